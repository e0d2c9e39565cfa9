/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CHARDEV_H
#define ST7066U_CHARDEV_H

#include <linux/types.h>

struct st7066u_panel;

/* The names of the encodings of /dev/lcd, indexed by whether it is the raw one. */
extern const char *const st7066u_encodings[2];

bool st7066u_chardev_starts_raw(void);
void st7066u_chardev_set_raw(struct st7066u_panel *panel, bool raw);
int st7066u_chardev_attach(struct st7066u_panel *panel);
void st7066u_chardev_detach(struct st7066u_panel *panel);
void st7066u_chardev_exit(void);

#endif
