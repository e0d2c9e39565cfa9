/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_RENDER_H
#define ST7066U_RENDER_H

#include "screen.h"

#define ST7066U_SLOTS		8

/* Both memories are one array, indexed by the instruction that addresses a byte. */
#define ST7066U_CGRAM		0x40
#define ST7066U_DDRAM		0x80
#define ST7066U_MEMORY		(ST7066U_DDRAM + ST7066U_DDRAM_END)
#define ST7066U_UNSEEN		0xffff

/**
 * struct st7066u_frame - what the controllers are to hold
 * @memory: for each controller, a byte or ST7066U_UNSEEN
 * @owners: tells apart the characters that a CGRAM slot is given to
 * @cursor: the place of the cursor
 * @modes: ST7066U_MODE_*, as the controller is to be set
 * @lit: the backlight is on
 */
struct st7066u_frame {
	u16 memory[ST7066U_CONTROLLERS][ST7066U_MEMORY];
	u16 owners[ST7066U_SLOTS];
	u8 cursor;
	u8 modes;
	bool lit;
};

/**
 * struct st7066u_renderer - what keeps the slots stable; starts all zero
 * @frame: the last frame
 * @shown: mask of the slots that it shows
 * @steps: the screen's count when it was made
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

void st7066u_render(struct st7066u_renderer *renderer, const struct st7066u_screen *screen);

#endif
