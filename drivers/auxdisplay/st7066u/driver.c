// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7066U and other HD44780-compatible character LCDs: binding a panel. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "front/charlcd/chardev.h"
#include "compat.h"
#include "power.h"
#include "probe.h"
#include "front/sysfs.h"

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
