// SPDX-License-Identifier: GPL-2.0
/*
 * Registering with charlcd, around its faults. Documentation/dev/charlcd.rst
 * describes them, and the patch with which none of this would be needed.
 */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>

#include "../../compat.h"
#include "lcddev.h"

/* A second longer than charlcd's flash of the backlight. */
#define ST7066U_FLASH_S		5

static struct miscdevice *st7066u_misc;
static const struct file_operations *st7066u_charlcd_fops;
static DECLARE_COMPLETION(st7066u_registered);
static DEFINE_MUTEX(st7066u_write_lock);

/* /dev/lcd appears before charlcd has noted which panel is behind it. */
static int st7066u_lcddev_open(struct inode *inode, struct file *file)
{
	wait_for_completion(&st7066u_registered);
	return st7066u_charlcd_fops->open(inode, file);
}

/* Two writers that share the open file would overrun charlcd's escape buffer. */
static ssize_t st7066u_lcddev_write(struct file *file, const char __user *buf, size_t count,
				    loff_t *pos)
{
	ssize_t ret;

	if (mutex_lock_killable(&st7066u_write_lock))
		return -EINTR;
	ret = st7066u_charlcd_fops->write(file, buf, count, pos);
	mutex_unlock(&st7066u_write_lock);
	return ret;
}

static int st7066u_lcddev_release(struct inode *inode, struct file *file)
{
	return st7066u_charlcd_fops->release(inode, file);
}

/* charlcd's own have no owner, so an open file would outlive our module. */
static const struct file_operations st7066u_lcddev_fops = {
	.owner = THIS_MODULE,
	.open = st7066u_lcddev_open,
	.write = st7066u_lcddev_write,
	.release = st7066u_lcddev_release,
};

/* Runs inside misc_register(), so no open() can come before it. */
static int st7066u_lcddev_wrap(ST7066U_ADD_DEV_ARGS)
{
	if (MINOR(dev->devt) == LCD_MINOR && !st7066u_misc) {
		st7066u_misc = dev_get_drvdata(dev);
		st7066u_charlcd_fops = st7066u_misc->fops;
		st7066u_misc->fops = &st7066u_lcddev_fops;
	}
	return 0;
}

static void st7066u_lcddev_unwrap(void)
{
	if (st7066u_misc)
		st7066u_misc->fops = st7066u_charlcd_fops;
	st7066u_misc = NULL;
}

/* Returns -EBUSY if another driver has /dev/lcd. After any error @lcd may be freed. */
int st7066u_lcddev_register(struct charlcd *lcd)
{
	static const struct file_operations no_fops = { .owner = THIS_MODULE };
	static struct miscdevice trial = {
		.minor = LCD_MINOR,
		.name = "st7066u-trial",
		.fops = &no_fops,
	};
	struct class_interface watcher = { .add_dev = st7066u_lcddev_wrap };
	int ret;

	/* Letting charlcd find its minor taken would damage the list of misc devices. */
	ret = misc_register(&trial);
	if (ret)
		return ret;
	watcher.class = trial.this_device->class;
	misc_deregister(&trial);

	ret = class_interface_register(&watcher);
	if (ret)
		return ret;
	reinit_completion(&st7066u_registered);
	ret = charlcd_register(lcd);
	complete_all(&st7066u_registered);
	class_interface_unregister(&watcher);

	if (ret) {
		st7066u_lcddev_unwrap();
		/* An older charlcd leaves the timer of its flash running in @lcd. */
		ssleep(ST7066U_FLASH_S);
	}
	return ret;
}

void st7066u_lcddev_unregister(struct charlcd *lcd)
{
	charlcd_unregister(lcd);
	st7066u_lcddev_unwrap();
}
