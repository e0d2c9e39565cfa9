/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_POWER_H
#define ST7066U_POWER_H

#include <linux/pm.h>

#include "panel.h"

extern const struct dev_pm_ops st7066u_pm_ops;

int st7066u_power_up(struct st7066u_panel *panel);
int st7066u_power_run(struct st7066u_panel *panel);
bool st7066u_power_has_last_words(const struct st7066u_panel *panel);

#endif
