/* SPDX-License-Identifier: GPL-2.0 */
/* The driver of each bus type. Each has a match table, and calls st7066u_probe(). */
#ifndef ST7066U_DRIVERS_H
#define ST7066U_DRIVERS_H

#include <linux/of.h>

int st7066u_platform_register(void);
void st7066u_platform_unregister(void);
bool st7066u_platform_matches(const struct device_node *node);

#if IS_ENABLED(CONFIG_I2C)
int st7066u_i2c_register(void);
void st7066u_i2c_unregister(void);
bool st7066u_i2c_matches(const struct device_node *node);
#else
static inline int st7066u_i2c_register(void)
{
	return 0;
}

static inline void st7066u_i2c_unregister(void)
{
}

static inline bool st7066u_i2c_matches(const struct device_node *node)
{
	return false;
}
#endif

/* Whether @node describes a panel that one of the drivers would bind. */
static inline bool st7066u_node_matches(const struct device_node *node)
{
	return st7066u_platform_matches(node) || st7066u_i2c_matches(node);
}

#endif
