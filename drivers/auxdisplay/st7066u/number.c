// SPDX-License-Identifier: GPL-2.0
/* The N of lcdN: that of the node's alias, or else the lowest that is free. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/kstrtox.h>
#include <linux/of.h>
#include <linux/string.h>

#include "bus/drivers.h"
#include "number.h"

static DEFINE_IDA(st7066u_numbers);

#ifdef CONFIG_OF
/*
 * of_alias_get_id() knows only the aliases that were there at boot. One that an
 * overlay has brought since is found only among the properties of /aliases.
 */
static int st7066u_number_of_alias(struct device_node *node)
{
	struct device_node *aliases = of_find_node_by_path("/aliases");
	struct property *alias;
	int found = -ENOENT;

	if (!aliases)
		return found;

	for_each_property_of_node(aliases, alias) {
		struct device_node *target;
		u16 number;

		if (!str_has_prefix(alias->name, "lcd") ||
		    kstrtou16(alias->name + strlen("lcd"), 10, &number))
			continue;
		target = of_find_node_by_path(alias->name);
		of_node_put(target);
		if (target == node) {
			found = number;
			break;
		}
	}
	of_node_put(aliases);
	return found;
}
#else
static int st7066u_number_of_alias(struct device_node *node)
{
	return -ENOENT;
}
#endif

/* Whether an alias reserves a number for one of our panels, bound or not. */
static bool st7066u_number_is_reserved(int number)
{
	struct device_node *node;
	char alias[16];
	bool reserved;

	snprintf(alias, sizeof(alias), "lcd%d", number);
	node = of_find_node_by_path(alias);
	reserved = node && of_device_is_available(node) && st7066u_node_matches(node);
	of_node_put(node);
	return reserved;
}

/* Returns a number, or -ENOSPC if that of the alias is in use. */
int st7066u_number_get(struct device *dev, bool ignore_aliases)
{
	int number = dev->of_node && !ignore_aliases ? st7066u_number_of_alias(dev->of_node) : -1;
	int ret = -ENOSPC;

	if (number >= 0)
		return ida_alloc_range(&st7066u_numbers, number, number, GFP_KERNEL);

	for (number = 0; ret == -ENOSPC; number++)
		if (ignore_aliases || !st7066u_number_is_reserved(number))
			ret = ida_alloc_range(&st7066u_numbers, number, number, GFP_KERNEL);
	return ret;
}

void st7066u_number_put(int number)
{
	ida_free(&st7066u_numbers, number);
}
