// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7066U and other HD44780-compatible character LCDs: binding a panel. */

#include <linux/i2c.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "chardev.h"
#include "compat.h"
#include "power.h"
#include "sysfs.h"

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

static int st7066u_probe(struct device *dev, const struct st7066u_config *config,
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

static int st7066u_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct st7066u_config config;

	return st7066u_config_read(&config, dev, 0, 0) ?:
	       st7066u_probe(dev, &config, st7066u_gpio_get(dev, config.layout.controllers));
}

static const struct of_device_id st7066u_platform_of_match[] = {
	{ .compatible = "sitronix,st7066u" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_platform_of_match);

static struct platform_driver st7066u_platform_driver = {
	.probe = st7066u_platform_probe,
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_platform_of_match,
		.pm = pm_sleep_ptr(&st7066u_pm_ops),
	},
};

#if IS_ENABLED(CONFIG_I2C)
#define ST7066U_SIZE(width, height)	((width) << 8 | (height))

static const struct i2c_device_id st7066u_i2c_ids[] = {
	{ .name = "st7066u-pcf8574" },
	{ .name = "lcd1602", .driver_data = ST7066U_SIZE(16, 2) },
	{ .name = "lcd2004", .driver_data = ST7066U_SIZE(20, 4) },
	{ .name = "lcd4004", .driver_data = ST7066U_SIZE(40, 4) },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7066u_i2c_ids);

static int st7066u_i2c_probe(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(st7066u_i2c_ids, client);
	unsigned int size = id ? id->driver_data : 0;
	struct device *dev = &client->dev;
	struct st7066u_config config;

	return st7066u_config_read(&config, dev, size >> 8, size & 0xff) ?:
	       st7066u_probe(dev, &config, st7066u_pcf8574_get(client, config.layout.controllers));
}

static const struct of_device_id st7066u_i2c_of_match[] = {
	{ .compatible = "sitronix,st7066u-pcf8574" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_i2c_of_match);

static struct i2c_driver st7066u_i2c_driver = {
	.ST7066U_I2C_PROBE = st7066u_i2c_probe,
	.id_table = st7066u_i2c_ids,
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_i2c_of_match,
		.pm = pm_sleep_ptr(&st7066u_pm_ops),
	},
};

static int st7066u_i2c_register(void)
{
	return i2c_add_driver(&st7066u_i2c_driver);
}

static void st7066u_i2c_unregister(void)
{
	i2c_del_driver(&st7066u_i2c_driver);
}
#else
static int st7066u_i2c_register(void)
{
	return 0;
}

static void st7066u_i2c_unregister(void)
{
}
#endif

static int __init st7066u_init(void)
{
	int ret;

	ret = st7066u_panels_init();
	if (ret)
		return ret;
	ret = st7066u_sysfs_init();
	if (ret)
		goto err_panels;
	ret = platform_driver_register(&st7066u_platform_driver);
	if (ret)
		goto err_sysfs;
	ret = st7066u_i2c_register();
	if (ret)
		goto err_platform;
	return 0;

err_platform:
	st7066u_chardev_exit();
	platform_driver_unregister(&st7066u_platform_driver);
err_sysfs:
	st7066u_sysfs_exit();
err_panels:
	st7066u_panels_exit();
	return ret;
}
module_init(st7066u_init);

static void __exit st7066u_exit(void)
{
	st7066u_chardev_exit();
	st7066u_i2c_unregister();
	platform_driver_unregister(&st7066u_platform_driver);
	st7066u_sysfs_exit();
	st7066u_panels_exit();
}
module_exit(st7066u_exit);

MODULE_DESCRIPTION("Sitronix ST7066U (HD44780-compatible) character LCD driver");
MODULE_LICENSE("GPL");
