// SPDX-License-Identifier: GPL-2.0
/* The driver for panels on GPIO lines. The match data is the controller's variant. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../chip/variant.h"
#include "../config.h"
#include "../power.h"
#include "../probe.h"
#include "bus.h"
#include "drivers.h"

static const struct of_device_id st7066u_platform_of_match[] = {
	{ .compatible = "sitronix,st7066u", .data = &st7066u_hd44780 },
#ifdef CONFIG_ST7066U_WS0010
	{ .compatible = "winstar,ws0010", .data = &st7066u_ws0010 },
#endif
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_platform_of_match);

static int st7066u_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct st7066u_config config;
	int ret;

	/* A device bound by name or by driver_override has no match data. */
	ret = st7066u_config_read(&config, dev, device_get_match_data(dev) ?: &st7066u_hd44780,
				  0, 0);
	if (ret)
		return ret;

	return st7066u_probe(dev, &config, st7066u_gpio_get(dev, &config));
}

static struct platform_driver st7066u_platform_driver = {
	.probe = st7066u_platform_probe,
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_platform_of_match,
		.dev_groups = st7066u_parent_groups,
		.pm = pm_sleep_ptr(&st7066u_pm_ops),
	},
};

bool st7066u_platform_matches(const struct device_node *node)
{
	return of_match_node(st7066u_platform_of_match, node);
}

int st7066u_platform_register(void)
{
	return platform_driver_register(&st7066u_platform_driver);
}

void st7066u_platform_unregister(void)
{
	platform_driver_unregister(&st7066u_platform_driver);
}
