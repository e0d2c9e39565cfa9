// SPDX-License-Identifier: GPL-2.0
/* Binding a panel, whichever bus it is on. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/of.h>

#include "front/charlcd/chardev.h"
#include "front/sysfs.h"
#include "power.h"
#include "probe.h"

static DEFINE_IDA(st7066u_ida);

/* Whether an alias keeps a number for one of our panels, bound or not. */
static bool st7066u_id_is_kept(int id)
{
	struct device_node *node;
	char alias[16];
	bool kept;

	snprintf(alias, sizeof(alias), "lcd%d", id);
	node = of_find_node_by_path(alias);
	kept = node && of_device_is_available(node) &&
	       (of_device_is_compatible(node, "sitronix,st7066u") ||
		of_device_is_compatible(node, "sitronix,st7066u-pcf8574"));
	of_node_put(node);
	return kept;
}

static void st7066u_id_free(void *id)
{
	ida_free(&st7066u_ida, (unsigned long)id);
}

static int st7066u_id_get(struct device *dev)
{
	int id = dev->of_node ? of_alias_get_id(dev->of_node, "lcd") : -ENODEV;
	int ret;

	if (id >= 0) {
		ret = ida_alloc_range(&st7066u_ida, id, id, GFP_KERNEL);
	} else {
		do {
			for (id = max(id + 1, 0); st7066u_id_is_kept(id);)
				id++;
			ret = ida_alloc_range(&st7066u_ida, id, id, GFP_KERNEL);
		} while (ret == -ENOSPC);
	}
	if (ret < 0)
		return dev_err_probe(dev, ret, "cannot be lcd%d\n", id);

	return devm_add_action_or_reset(dev, st7066u_id_free, (void *)(unsigned long)id) ?: id;
}

int st7066u_probe(struct device *dev, const struct st7066u_config *config,
		  struct st7066u_bus *bus)
{
	struct st7066u_panel *panel;
	int id, ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	panel = st7066u_panel_get(dev, config, bus);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	ret = st7066u_power_up(panel);
	if (ret)
		return ret;

	id = st7066u_id_get(dev);
	if (id < 0)
		return id;

	/* Most panels are unreadable in the dark. For lcd0, charlcd decides. */
	panel->screen.lit = true;
	panel->screen.lit_after_flash = true;

	if (id == 0) {
		ret = st7066u_chardev_attach(panel);
		if (ret)
			return ret;
	}

	return st7066u_power_run(panel) ?: st7066u_sysfs_add(panel, id);
}
