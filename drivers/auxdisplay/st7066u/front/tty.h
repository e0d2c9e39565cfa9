/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_TTY_H
#define ST7066U_TTY_H

#include <linux/stddef.h>

struct st7066u_panel;
struct st7066u_tty;

#ifdef CONFIG_ST7066U_TTY
struct st7066u_tty *st7066u_tty_add(struct st7066u_panel *panel, int number);
void st7066u_tty_remove(struct st7066u_tty *lcd);
#else
static inline struct st7066u_tty *st7066u_tty_add(struct st7066u_panel *panel, int number)
{
	return NULL;
}

static inline void st7066u_tty_remove(struct st7066u_tty *lcd)
{
}
#endif

#endif
