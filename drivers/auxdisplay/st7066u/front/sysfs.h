/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_SYSFS_H
#define ST7066U_SYSFS_H

struct st7066u_classdev;
struct st7066u_panel;

int st7066u_sysfs_init(void);
void st7066u_sysfs_exit(void);
struct st7066u_classdev *st7066u_sysfs_add(struct st7066u_panel *panel, int number);
void st7066u_sysfs_remove(struct st7066u_classdev *classdev);

#endif
