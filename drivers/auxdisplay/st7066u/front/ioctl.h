/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_IOCTL_H
#define ST7066U_IOCTL_H

#include <linux/compiler_types.h>

struct st7066u_panel;

int st7066u_window_ioctl(struct st7066u_panel *panel, unsigned int command, void __user *argument);

#endif
