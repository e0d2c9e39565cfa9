/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_RENDER_H
#define ST7066U_RENDER_H

#include "slots.h"

/**
 * struct st7066u_renderer - turns one panel's pictures into frames; starts all zero
 * @frame: the last frame
 * @started: there has been one
 * @used_slots: it had cells whose look depends on the slots
 * @slots: who has the CGRAM slots in it, and why
 */
struct st7066u_renderer {
	struct st7066u_frame frame;
	bool started;
	bool used_slots;
	struct st7066u_slots slots;
};

void st7066u_render(struct st7066u_renderer *renderer, struct st7066u_picture *picture);

#endif
