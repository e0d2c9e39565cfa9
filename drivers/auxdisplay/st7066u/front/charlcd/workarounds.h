/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_WORKAROUNDS_H
#define ST7066U_WORKAROUNDS_H

#include <linux/types.h>

#include "charlcd-abi.h"

/* Called at each ESC, with the rest of the write. Returns how many bytes to drop. */
typedef size_t st7066u_skip_fn(struct charlcd *lcd, const u8 *bytes, size_t len);

#ifdef CONFIG_CHARLCD_HOTPLUG
static inline int st7066u_charlcd_register(struct charlcd *lcd, st7066u_skip_fn *skip)
{
	lcd->skip_escape = skip;
	return charlcd_register(lcd);
}

static inline void st7066u_charlcd_unregister(struct charlcd *lcd)
{
	charlcd_unregister(lcd);
}
#else
int st7066u_charlcd_register(struct charlcd *lcd, st7066u_skip_fn *skip);
void st7066u_charlcd_unregister(struct charlcd *lcd);
#endif

#endif
