/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_PROBE_H
#define ST7066U_PROBE_H

struct attribute_group;
struct device;
struct st7066u_bus;
struct st7066u_config;

/* For the dev_groups of each bus's driver. */
extern const struct attribute_group *st7066u_parent_groups[];

int st7066u_probe(struct device *dev, const struct st7066u_config *config,
		  struct st7066u_bus *bus);

#endif
