// SPDX-License-Identifier: GPL-2.0
/*
 * Binding a panel, whichever bus it is on.
 *
 * A panel that does not answer stays bound, and the worker retries as it does
 * after any bus error: its supply may come up later than the system's. Only a
 * panel that has answered gets a number and its files, so that a node for a
 * panel that is not fitted takes nothing from one that is.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "config.h"
#include "front/charlcd/chardev.h"
#include "front/sysfs.h"
#include "front/tty.h"
#include "number.h"
#include "panel.h"
#include "power.h"
#include "probe.h"
#include "worker.h"

/**
 * struct st7066u_binding - what a bound device holds
 * @power: its supply, and the way to its panel
 * @answered: adds the user interfaces of a panel that was silent at probe
 * @ignore_aliases: it is to take the lowest number that is not in use
 * @number: the N of lcdN, while there is a @classdev
 * @tty: its terminal, likewise
 * @classdev: its folder in sysfs; NULL until the panel has answered
 */
struct st7066u_binding {
	struct st7066u_power power;
	struct work_struct answered;
	bool ignore_aliases;
	int number;
	struct st7066u_tty *tty;
	struct st7066u_classdev *classdev;
};

static void st7066u_switch_light_on(struct st7066u_panel *panel)
{
	CLASS(st7066u_edit, scene)(panel);

	scene->backlight = ST7066U_BACKLIGHT_ON;
}

/* The class device comes last: whoever udev tells of it finds the rest in place. */
static int st7066u_add_fronts(struct st7066u_binding *binding)
{
	struct st7066u_panel *panel = binding->power.panel;
	struct device *dev = st7066u_panel_device(panel);
	struct st7066u_classdev *classdev;
	int number, ret;

	number = st7066u_number_get(dev, binding->ignore_aliases);
	if (number < 0)
		return dev_err_probe(dev, number, "cannot have the number of its lcd alias\n");

	ret = number ? -ENODEV : st7066u_chardev_attach(panel);
	if (ret == -EBUSY)
		dev_warn(dev, "/dev/lcd is held by another driver; use sysfs\n");
	/* Most panels are unreadable in the dark. Behind /dev/lcd, charlcd decides. */
	if (number || ret == -EBUSY)
		st7066u_switch_light_on(panel);
	else if (ret)
		goto err_number;

	binding->tty = st7066u_tty_add(panel, number);
	if (IS_ERR(binding->tty)) {
		ret = PTR_ERR(binding->tty);
		goto err_chardev;
	}

	classdev = st7066u_sysfs_add(panel, number);
	if (IS_ERR(classdev)) {
		ret = PTR_ERR(classdev);
		goto err_tty;
	}

	binding->number = number;
	WRITE_ONCE(binding->classdev, classdev);
	return 0;

err_tty:
	st7066u_tty_remove(binding->tty);
err_chardev:
	st7066u_chardev_detach(panel);
err_number:
	st7066u_number_put(number);
	return ret;
}

static void st7066u_remove_fronts(void *data)
{
	struct st7066u_binding *binding = data;
	struct st7066u_panel *panel = binding->power.panel;

	/* Only a running worker schedules @answered. */
	st7066u_worker_stop(st7066u_panel_worker(panel));
	cancel_work_sync(&binding->answered);
	if (!binding->classdev)
		return;

	st7066u_sysfs_remove(binding->classdev);
	st7066u_tty_remove(binding->tty);
	st7066u_chardev_detach(panel);
	st7066u_number_put(binding->number);
}

static void st7066u_answered(struct work_struct *work)
{
	struct st7066u_binding *binding = container_of(work, struct st7066u_binding, answered);
	struct st7066u_panel *panel = binding->power.panel;
	int ret;

	/* An expander answers at once, while the controller behind it is still in reset. */
	msleep(binding->power.reset_ms);
	st7066u_worker_repair(st7066u_panel_worker(panel));

	ret = st7066u_add_fronts(binding);
	if (ret)
		dev_err(st7066u_panel_device(panel), "the panel answers but cannot be added (%pe)\n",
			ERR_PTR(ret));
}

int st7066u_probe(struct device *dev, const struct st7066u_config *config,
		  struct st7066u_bus *bus)
{
	struct st7066u_binding *binding;
	struct st7066u_worker *worker;
	struct st7066u_panel *panel;
	int ret, silent;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	binding = devm_kzalloc(dev, sizeof(*binding), GFP_KERNEL);
	if (!binding)
		return -ENOMEM;
	binding->ignore_aliases = config->overridden;
	INIT_WORK(&binding->answered, st7066u_answered);

	panel = st7066u_panel_create(dev, config, bus);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	worker = st7066u_panel_worker(panel);

	ret = st7066u_power_up(&binding->power, panel, config->variant->power_on_ms);
	if (ret)
		return ret;

	/* A first, blank frame finds out whether the panel is there. */
	silent = st7066u_worker_sync(worker);
	if (silent)
		dev_warn(dev, "no panel answers (%pe): check the address and wires; still trying\n",
			 ERR_PTR(silent));

	ret = st7066u_power_run(&binding->power) ?:
	      devm_add_action_or_reset(dev, st7066u_remove_fronts, binding);
	if (ret)
		return ret;
	if (!silent)
		return st7066u_add_fronts(binding);

	st7066u_worker_await_answer(worker, &binding->answered);
	return 0;
}

static ssize_t panel_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_binding *binding = container_of(dev_get_drvdata(dev), struct st7066u_binding,
						       power);

	return sysfs_emit(buf, "%s\n", READ_ONCE(binding->classdev) ? "ready" : "waiting");
}
static DEVICE_ATTR_RO(panel_state);

static struct attribute *st7066u_parent_attrs[] = {
	&dev_attr_panel_state.attr,
	NULL
};

static const struct attribute_group st7066u_parent_group = {
	.attrs = st7066u_parent_attrs,
};

const struct attribute_group *st7066u_parent_groups[] = {
	&st7066u_parent_group,
	NULL
};
