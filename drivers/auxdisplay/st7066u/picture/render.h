/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_RENDER_H
#define ST7066U_RENDER_H

#include "picture.h"

/**
 * struct st7066u_renderer - what keeps the slots stable; starts all zero
 * @frame: the last frame
 * @shown: mask of the slots that it shows
 * @steps: the picture's count when it was made
 * @denied: the owners that went without a slot in it
 * @denied_count: how many those are
 */
struct st7066u_renderer {
	struct st7066u_frame frame;
	unsigned long shown;
	unsigned int steps;
	u16 denied[ST7066U_CONTROLLERS * ST7066U_CELLS];
	unsigned int denied_count;
};

void st7066u_render(struct st7066u_renderer *renderer, struct st7066u_picture *picture);

#endif
