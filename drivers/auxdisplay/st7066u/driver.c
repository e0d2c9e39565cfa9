// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7066U and other HD44780-compatible character LCDs: loading the module. */

#include <linux/module.h>

#include "bus/drivers.h"
#include "compat.h"
#include "front/charlcd/chardev.h"
#include "front/sysfs.h"
#include "worker.h"

static int __init st7066u_init(void)
{
	int ret;

	st7066u_unlink_post_init_providers(st7066u_node_matches);

	ret = st7066u_workers_init();
	if (ret)
		return ret;
	ret = st7066u_sysfs_init();
	if (ret)
		goto err_workers;
	ret = st7066u_platform_register();
	if (ret)
		goto err_sysfs;
	ret = st7066u_i2c_register();
	if (ret)
		goto err_platform;
	return 0;

err_platform:
	st7066u_chardev_exit();
	st7066u_platform_unregister();
err_sysfs:
	st7066u_sysfs_exit();
err_workers:
	st7066u_workers_exit();
	return ret;
}
module_init(st7066u_init);

static void __exit st7066u_exit(void)
{
	st7066u_chardev_exit();
	st7066u_i2c_unregister();
	st7066u_platform_unregister();
	st7066u_sysfs_exit();
	st7066u_workers_exit();
}
module_exit(st7066u_exit);

MODULE_DESCRIPTION("Sitronix ST7066U (HD44780-compatible) character LCD driver");
MODULE_LICENSE("GPL");
