/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_POWER_H
#define ST7066U_POWER_H

#include <linux/notifier.h>
#include <linux/pm.h>

struct regulator;
struct st7066u_panel;

/**
 * struct st7066u_power - a panel's supply; the driver data of its device
 * @panel: the panel
 * @vdd: the supply, or NULL if it is always on
 * @powered: it is on
 * @reset_ms: from switching it on to the end of the controller's own reset
 * @closing: the first reboot notifier to run
 * @closed: the last
 */
struct st7066u_power {
	struct st7066u_panel *panel;
	struct regulator *vdd;
	bool powered;
	unsigned int reset_ms;
	struct notifier_block closing;
	struct notifier_block closed;
};

extern const struct dev_pm_ops st7066u_pm_ops;

int st7066u_power_up(struct st7066u_power *power, struct st7066u_panel *panel,
		     unsigned int reset_ms);
int st7066u_power_run(struct st7066u_power *power);

#endif
