// SPDX-License-Identifier: GPL-2.0
/* /sys/class/st7066u/lcdN, as Documentation/ABI/testing/sysfs-class-st7066u describes it. */

#include <linux/slab.h>

#include "../worker.h"
#include "charlcd/params.h"
#include "classdev.h"
#include "sysfs.h"

static void st7066u_classdev_release(struct device *dev)
{
	struct st7066u_classdev *classdev = to_st7066u_classdev(dev);

	st7066u_open_files_free(&classdev->readers);
	st7066u_open_files_free(&classdev->writers);
	mutex_destroy(&classdev->lock);
	kfree(classdev);
}

static const struct attribute_group *st7066u_class_groups[] = {
	&st7066u_text_group,
	&st7066u_glyph_group,
	&st7066u_settings_group,
	NULL
};

static struct class st7066u_class = {
	.name = "st7066u",
	.dev_groups = st7066u_class_groups,
	.dev_release = st7066u_classdev_release,
};

struct st7066u_classdev *st7066u_sysfs_add(struct st7066u_panel *panel, int number)
{
	struct st7066u_classdev *classdev;
	struct device *dev;
	int ret;

	classdev = kzalloc(sizeof(*classdev), GFP_KERNEL);
	if (!classdev)
		return ERR_PTR(-ENOMEM);

	classdev->panel = panel;
	classdev->raw = st7066u_param_raw();
	mutex_init(&classdev->lock);
	st7066u_open_files_init(&classdev->readers);
	st7066u_open_files_init(&classdev->writers);
	classdev->rows.bin_attrs = st7066u_row_attrs(st7066u_panel_layout(panel)->height);
	classdev->groups[0] = &classdev->rows;

	dev = &classdev->dev;
	device_initialize(dev);
	dev->class = &st7066u_class;
	dev->parent = st7066u_panel_device(panel);
	dev->groups = classdev->groups;
	device_set_pm_not_required(dev);

	ret = dev_set_name(dev, "lcd%d", number) ?: device_add(dev);
	if (ret) {
		put_device(dev);
		return ERR_PTR(ret);
	}

	ret = st7066u_light_publish(&st7066u_panel_worker(panel)->light, dev);
	if (ret) {
		device_unregister(dev);
		return ERR_PTR(ret);
	}
	return classdev;
}

void st7066u_sysfs_remove(struct st7066u_classdev *classdev)
{
	st7066u_light_withdraw(&st7066u_panel_worker(classdev->panel)->light);
	device_unregister(&classdev->dev);
}

int st7066u_sysfs_init(void)
{
	return class_register(&st7066u_class);
}

void st7066u_sysfs_exit(void)
{
	class_unregister(&st7066u_class);
}
