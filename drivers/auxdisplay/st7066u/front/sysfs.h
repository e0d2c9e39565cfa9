/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_SYSFS_H
#define ST7066U_SYSFS_H

#include "../panel.h"

int st7066u_sysfs_init(void);
void st7066u_sysfs_exit(void);
int st7066u_sysfs_add(struct st7066u_panel *panel, int id);

#endif
