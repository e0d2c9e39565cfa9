// SPDX-License-Identifier: GPL-2.0
/* From a picture to a frame: ROM codes, and CGRAM slots for what the ROM lacks. */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "render.h"

/* The owner of a slot is nobody, a user's glyph or a shape of the font. */
#define ST7066U_OWNER_NONE	0
#define ST7066U_OWNER_GLYPH	1
#define ST7066U_OWNER_FONT	(ST7066U_OWNER_GLYPH + ST7066U_GLYPHS)

/* A cell whose character is not in the ROM. */
struct st7066u_need {
	u16 owner;
	u8 place;
	u8 cell;
};

static u16 *st7066u_frame_cell(struct st7066u_frame *frame, unsigned int place)
{
	return &frame->memory[place / ST7066U_SECOND_CHIP]
			     [ST7066U_DDRAM + place % ST7066U_SECOND_CHIP];
}

/* Returns the code that needs no slot. @owner is set if a slot would be better. */
static u8 st7066u_render_char(const struct st7066u_picture *picture, u32 ch, u16 *owner)
{
	u32 glyph = ch - ST7066U_CH_GLYPH;
	int found;

	if (glyph < ST7066U_GLYPHS) {
		if (glyph < st7066u_glyph_count(picture->modes) &&
		    memchr_inv(picture->glyphs[glyph], 0, st7066u_glyph_height(picture->modes)))
			*owner = ST7066U_OWNER_GLYPH + glyph;
		return ' ';
	}
	if (ch - ST7066U_CH_RAW <= U8_MAX)
		return ch - ST7066U_CH_RAW;

	found = st7066u_rom_code(picture->rom, ch);
	if (found >= 0)
		return found;

	found = st7066u_font_find(ch);
	if (found >= 0)
		*owner = ST7066U_OWNER_FONT + found;
	return st7066u_fallback_code(picture->rom, ch);
}

/* A cursor that is shifted off the glass goes to a place that is not seen. */
static void st7066u_render_park(struct st7066u_frame *frame)
{
	unsigned int i = frame->modes & ST7066U_MODE_TWO_LINES ? ST7066U_LINE_CELLS : ST7066U_CELLS;

	while (i--) {
		frame->cursor = i;
		if (*st7066u_frame_cell(frame, frame->cursor) == ST7066U_UNSEEN)
			return;
	}
	frame->modes &= ~(ST7066U_MODE_CURSOR | ST7066U_MODE_BLINK);
}

static unsigned int st7066u_render_place(const struct st7066u_layout *layout, unsigned int x,
					 unsigned int y)
{
	if (layout->split && x >= layout->width / 2U)
		return ST7066U_SECOND_LINE + x - layout->width / 2;
	return st7066u_row_place(layout, y) + x;
}

/* Fills in DDRAM and the cursor, and returns the end of the needs put at @need. */
static struct st7066u_need *st7066u_render_cells(struct st7066u_frame *frame,
						 struct st7066u_picture *picture,
						 struct st7066u_need *need)
{
	const struct st7066u_layout *layout = &picture->layout;
	bool cursor_seen = false;
	unsigned int x, y;

	for (y = 0; y < layout->height; y++) {
		for (x = 0; x < st7066u_driven_cells(layout->width, picture->modes, y); x++) {
			unsigned int place = st7066u_render_place(layout, x, y);
			int cell = y * layout->width + x;
			u32 ch = picture->surface.cells[cell];
			u16 owner = ST7066U_OWNER_NONE;
			u8 code = st7066u_render_char(picture, ch, &owner);

			*st7066u_frame_cell(frame, place) = code;
			if (owner)
				*need++ = (struct st7066u_need){ owner, place, cell };
			else if (code == '?')
				picture->surface.cells[cell] = '?';
			if (cell == picture->cursor) {
				frame->cursor = place;
				cursor_seen = true;
			}
		}
	}
	if (!cursor_seen)
		st7066u_render_park(frame);

	return need;
}

static int st7066u_owner_index(const u16 *owners, unsigned int count, u16 owner)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (owners[i] == owner)
			return i;
	return -1;
}

static int st7066u_slot_of(const struct st7066u_frame *frame, u16 owner)
{
	return st7066u_owner_index(frame->owners, ST7066U_SLOTS, owner);
}

/* Mask of the slots whose owner is at least @lowest. */
static unsigned long st7066u_slots_from(const struct st7066u_frame *frame, u16 lowest)
{
	unsigned long mask = 0;
	unsigned int slot;

	for (slot = 0; slot < ST7066U_SLOTS; slot++)
		if (frame->owners[slot] >= lowest)
			mask |= BIT(slot);
	return mask;
}

/*
 * Gives @owner one of the @free slots and returns its bit. A slot that is off
 * the glass can be reloaded without blanking a cell first, and an empty one
 * leaves the others loaded for characters that come back.
 */
static unsigned long st7066u_slot_give(struct st7066u_renderer *renderer, u16 owner,
				       unsigned long free)
{
	unsigned long loaded = st7066u_slots_from(&renderer->frame, ST7066U_OWNER_GLYPH);
	unsigned int slot = owner - ST7066U_OWNER_GLYPH;

	free = free & ~renderer->shown ?: free;
	if (owner >= ST7066U_OWNER_FONT || !(free & BIT(slot)))
		slot = __fls(free & ~loaded ?: free);

	renderer->frame.owners[slot] = owner;
	return BIT(slot);
}

/* Hands out slots, and returns the mask of those in use. */
static unsigned long st7066u_render_slots(struct st7066u_renderer *renderer,
					  const struct st7066u_picture *picture,
					  const struct st7066u_need *needs,
					  const struct st7066u_need *end)
{
	unsigned long all = BIT(st7066u_glyph_count(picture->modes)) - 1, used = 0;
	struct st7066u_frame *frame = &renderer->frame;
	const struct st7066u_need *need;
	bool freed_by_writer;

	for (need = needs; need < end; need++) {
		int slot = st7066u_slot_of(frame, need->owner);

		if (slot >= 0)
			used |= BIT(slot);
	}
	freed_by_writer = renderer->shown & ~used && renderer->steps == picture->steps;

	/* There are no more glyphs than slots, so the font can always make room. */
	for (need = needs; need < end; need++) {
		unsigned long free = all & ~used;

		if (need->owner >= ST7066U_OWNER_FONT || st7066u_slot_of(frame, need->owner) >= 0)
			continue;
		used |= st7066u_slot_give(renderer, need->owner,
					  free ?: st7066u_slots_from(frame, ST7066U_OWNER_FONT));
	}

	for (need = needs; need < end && used != all; need++) {
		if (st7066u_slot_of(frame, need->owner) >= 0)
			continue;
		/* A letter must not change its form on its way across the glass. */
		if (picture->hints[need->cell] & ST7066U_HINT_SCROLLS && !freed_by_writer &&
		    st7066u_owner_index(renderer->denied, renderer->denied_count, need->owner) >= 0)
			continue;
		used |= st7066u_slot_give(renderer, need->owner, all & ~used);
	}
	return used;
}

static void st7066u_render_shape(struct st7066u_frame *frame, const struct st7066u_picture *picture,
				 unsigned int slot)
{
	unsigned int at = ST7066U_CGRAM + slot * ST7066U_CGRAM_SIZE / st7066u_glyph_count(picture->modes);
	u8 rows[ST7066U_TALL_ROWS] = {};
	u16 owner = frame->owners[slot];
	unsigned int chip, row;

	if (owner >= ST7066U_OWNER_FONT)
		st7066u_font_draw(owner - ST7066U_OWNER_FONT, rows);
	else
		memcpy(rows, picture->glyphs[owner - ST7066U_OWNER_GLYPH], sizeof(rows));

	for (chip = 0; chip < picture->layout.controllers; chip++)
		for (row = 0; row < st7066u_glyph_height(picture->modes); row++)
			frame->memory[chip][at + row] = rows[row];
}

/*
 * Brings @renderer->frame up to date. A character that cannot be shown as
 * itself is replaced in @picture by what stands in for it.
 */
void st7066u_render(struct st7066u_renderer *renderer, struct st7066u_picture *picture)
{
	struct st7066u_frame *frame = &renderer->frame;
	struct st7066u_need needs[ST7066U_CELLS_MAX], *need, *end;
	bool tall = picture->modes & ST7066U_MODE_BIG_FONT;
	unsigned int i;

	if ((picture->modes ^ frame->modes) & ST7066U_MODE_BIG_FONT)
		memset(frame->owners, 0, sizeof(frame->owners));

	frame->modes = picture->modes;
	frame->contrast = picture->contrast;
	frame->lit = picture->lit;
	memset(frame->memory, 0xff, sizeof(frame->memory));

	end = st7066u_render_cells(frame, picture, needs);
	renderer->shown = st7066u_render_slots(renderer, picture, needs, end);
	renderer->steps = picture->steps;

	renderer->denied_count = 0;
	for (need = needs; need < end; need++) {
		u16 *code = st7066u_frame_cell(frame, need->place);
		int slot = st7066u_slot_of(frame, need->owner);

		/* In the 5x11 font the controller ignores a code's lowest bit. */
		if (slot >= 0) {
			*code = slot << tall;
		} else {
			renderer->denied[renderer->denied_count++] = need->owner;
			picture->surface.cells[need->cell] = st7066u_raw_char(*code);
		}
	}

	for_each_set_bit(i, &renderer->shown, ST7066U_SLOTS)
		st7066u_render_shape(frame, picture, i);
}
