/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_TERMINAL_H
#define ST7066U_TERMINAL_H

#include "scene.h"

enum st7066u_terminal_state {
	ST7066U_TERMINAL_GROUND,
	ST7066U_TERMINAL_ESCAPE,
	ST7066U_TERMINAL_CSI,
};

struct st7066u_terminal {
	enum st7066u_terminal_state state;
	struct st7066u_utf8 utf8;
	unsigned int params[2], param;
	unsigned int x, y;
};

void st7066u_terminal_init(struct st7066u_terminal *terminal, const struct st7066u_layout *layout);
void st7066u_terminal_write(struct st7066u_terminal *terminal, struct st7066u_scene *scene,
			    const u8 *bytes, size_t len, ktime_t now);

#endif
