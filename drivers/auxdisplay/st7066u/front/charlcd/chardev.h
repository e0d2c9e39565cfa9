/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CHARDEV_H
#define ST7066U_CHARDEV_H

#include <linux/types.h>

struct st7066u_panel;

void st7066u_chardev_set_raw(struct st7066u_panel *panel, bool raw);
int st7066u_chardev_attach(struct st7066u_panel *panel);
void st7066u_chardev_detach(struct st7066u_panel *panel);
void st7066u_chardev_exit(void);

#endif
