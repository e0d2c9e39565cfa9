/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CHARDEV_H
#define ST7066U_CHARDEV_H

#include "../../panel.h"

int st7066u_chardev_attach(struct st7066u_panel *panel);
void st7066u_chardev_exit(void);

#endif
