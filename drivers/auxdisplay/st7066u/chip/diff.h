/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes that take a controller from what it holds to what a frame wants. No hardware here. */
#ifndef ST7066U_DIFF_H
#define ST7066U_DIFF_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../picture/frame.h"

/* In a cache, a byte whose value is not known. */
#define ST7066U_UNKNOWN		ST7066U_UNSEEN

/* Marks a result of st7066u_diff_next() as data rather than an instruction. */
#define ST7066U_DIFF_DATA	BIT(8)
#define ST7066U_DIFF_END	(-1)

/**
 * struct st7066u_cache - our copy of one controller's state
 * @memory: both RAMs, indexed as in a frame; each a byte or ST7066U_UNKNOWN
 * @owners: the characters in the CGRAM slots, as in a frame
 * @address: the address counter, as a Set address instruction; 0 if unknown
 * @control: the last Display control instruction; 0 if unknown
 */
struct st7066u_cache {
	u16 memory[ST7066U_MEMORY];
	u16 owners[ST7066U_SLOTS];
	u8 address;
	u8 control;
};

/**
 * struct st7066u_diff - an iterator over the bytes to send to one controller
 * @cache: is updated as though each byte were sent
 * @frame: the wanted state
 * @controller: which of the frame's controllers this is
 * @vacate_at: the next cell to check for a slot that is about to be reloaded
 * @draw_at: the next byte of RAM to compare
 */
struct st7066u_diff {
	struct st7066u_cache *cache;
	const struct st7066u_frame *frame;
	unsigned int controller;
	unsigned int vacate_at;
	unsigned int draw_at;
};

void st7066u_cache_forget(struct st7066u_cache *cache);
void st7066u_cache_step(struct st7066u_cache *cache);

void st7066u_diff_init(struct st7066u_diff *diff, struct st7066u_cache *cache,
		       const struct st7066u_frame *frame, unsigned int controller);
int st7066u_diff_next(struct st7066u_diff *diff);

#endif
