// SPDX-License-Identifier: GPL-2.0
/*
 * Registering with charlcd, around its faults. Documentation/charlcd.rst
 * describes them, and the patch with which none of this would be needed.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>

#include "lcddev.h"

/* A second longer than charlcd's flash of the backlight. */
#define ST7066U_FLASH_S		5

static struct miscdevice *st7066u_misc;
static const struct file_operations *st7066u_charlcd_fops;
static struct file_operations st7066u_owned_fops;

/*
 * An open /dev/lcd pins no module, and its next write after ours has gone
 * would crash. So it gets charlcd's own operations with us as their owner.
 */
static void st7066u_lcddev_own(struct device *sibling)
{
	struct device *dev = class_find_device_by_devt(sibling->class, sibling->devt);

	if (!dev)
		return;

	st7066u_misc = dev_get_drvdata(dev);
	st7066u_charlcd_fops = st7066u_misc->fops;
	st7066u_owned_fops = *st7066u_charlcd_fops;
	st7066u_owned_fops.owner = THIS_MODULE;
	/* Pairs with the dependent loads in misc_open(). */
	smp_store_release(&st7066u_misc->fops, &st7066u_owned_fops);
	put_device(dev);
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
	struct device *sibling;
	int ret;

	/* Letting charlcd find its minor taken would damage the list of misc devices. */
	ret = misc_register(&trial);
	if (ret)
		return ret;
	sibling = get_device(trial.this_device);
	misc_deregister(&trial);

	ret = charlcd_register(lcd);
	if (ret)
		/* An older charlcd leaves the timer of its flash running in @lcd. */
		ssleep(ST7066U_FLASH_S);
	else
		st7066u_lcddev_own(sibling);

	put_device(sibling);
	return ret;
}

void st7066u_lcddev_unregister(struct charlcd *lcd)
{
	charlcd_unregister(lcd);
	if (st7066u_misc)
		st7066u_misc->fops = st7066u_charlcd_fops;
}
