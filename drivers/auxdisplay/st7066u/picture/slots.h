/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_SLOTS_H
#define ST7066U_SLOTS_H

#include <linux/bitmap.h>

#include "words.h"

/* The owner of a slot is nobody, a user's glyph or a shape of the font. */
#define ST7066U_OWNER_NONE	0
#define ST7066U_OWNER_GLYPH	1
#define ST7066U_OWNER_FONT	(ST7066U_OWNER_GLYPH + ST7066U_GLYPHS)

/**
 * struct st7066u_wish - a shape that would make some cells look better
 * @shape: its number in the font
 * @weight: grows with the number of those cells
 * @scrolls: one of them scrolls
 * @loaded: they have it now
 */
struct st7066u_wish {
	u16 shape;
	u16 weight : 14;
	u16 scrolls : 1;
	u16 loaded : 1;
};

/**
 * struct st7066u_slots - the CGRAM slots, from one frame to the next; starts all zero
 * @owners: of each slot; one that is not in use keeps its last
 * @used: mask of the slots in use
 * @chosen: the set of families, in @words, that have a slot
 * @denied: bitmap of the shapes that a cell on the glass had to do without
 * @hash: that of the last picture, erased cells included
 * @erased_give_way: erased cells count for nothing in the choice
 * @words: the survey of the last picture
 * @cache: for the looks of characters
 * @wishes: room to work in
 * @wish_count: how much of that is filled
 */
struct st7066u_slots {
	u16 owners[ST7066U_SLOTS];
	unsigned long used;
	u32 chosen;
	DECLARE_BITMAP(denied, ST7066U_SHAPES_MAX);
	u32 hash;
	bool erased_give_way;
	struct st7066u_words words;
	struct st7066u_looks_cache cache;
	struct st7066u_wish wishes[ST7066U_CELLS_MAX + ST7066U_SLOTS];
	unsigned int wish_count;
};

/* Whether a cell's word is to be spelt in Latin. */
static inline bool st7066u_slots_by_sound(const struct st7066u_slots *slots, unsigned int cell)
{
	return slots->words.needs[cell] & ~slots->chosen;
}

/* Whether a cell was left out of the choice, and keeps its code only if its slot is not wanted. */
static inline bool st7066u_slots_gives_way(const struct st7066u_slots *slots,
					   const struct st7066u_picture *picture, unsigned int cell)
{
	return slots->erased_give_way && picture->hints[cell] & ST7066U_HINT_ERASED;
}

void st7066u_slots_release(struct st7066u_slots *slots);
void st7066u_slots_assign(struct st7066u_slots *slots, const struct st7066u_picture *picture);
int st7066u_slots_find(const struct st7066u_slots *slots, u16 owner);

#endif
