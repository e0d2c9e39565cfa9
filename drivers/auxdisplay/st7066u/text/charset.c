// SPDX-License-Identifier: GPL-2.0
/*
 * What a character can be shown as: a ROM code, a shape of the built-in font
 * or the nearest ASCII. Any u32 is a valid argument for a character.
 */

#include <linux/bits.h>
#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/types.h>

#include "charset.h"
#include "tables.h"

#define ASCII_END	0x80

const char *const st7066u_rom_names[ST7066U_ROMS] = {
	[ST7066U_ROM_0A] = "0a",
	[ST7066U_ROM_0B] = "0b",
	[ST7066U_ROM_0E] = "0e",
	[ST7066U_ROM_0T] = "0t",
	[ST7066U_ROM_A02] = "a02",
};

static int compare_pair(const void *key, const void *entry)
{
	const struct st7066u_pair *pair = entry;
	u32 ch = *(const u32 *)key;

	return ch < pair->ch ? -1 : ch > pair->ch;
}

static int compare_span(const void *key, const void *entry)
{
	const struct st7066u_span *span = entry;
	u32 ch = *(const u32 *)key;

	return ch < span->first ? -1 : ch - span->first >= span->length;
}

static int compare_composition(const void *key, const void *entry)
{
	const struct st7066u_composition *a = key, *b = entry;

	return a->base != b->base ? a->base - b->base : a->mark - b->mark;
}

static int find_value(const struct st7066u_table *table, u32 ch)
{
	const struct st7066u_pair *pair;

	pair = bsearch(&ch, table->entries, table->count, sizeof(*pair), compare_pair);
	return pair ? pair->value : -ENOENT;
}

static const struct st7066u_span *find_span(const struct st7066u_table *table, u32 ch)
{
	return bsearch(&ch, table->entries, table->count, sizeof(struct st7066u_span),
		       compare_span);
}

/* Returns the character's own code, else that of a look-alike, else -ENOENT. */
int st7066u_rom_code(enum st7066u_rom rom, u32 ch)
{
	if (ch <= U8_MAX && (st7066u_rom_in_place[rom][ch / 32] & BIT(ch % 32)))
		return ch;

	return find_value(&st7066u_rom_codes[rom], ch);
}

/*
 * Returns the number of the character's shape, or -ENOENT. Characters that look
 * the same have the same number, so that they can share a CGRAM slot.
 */
int st7066u_font_find(u32 ch)
{
	return find_value(&st7066u_font, ch);
}

/* Draws a shape that st7066u_font_find() returned, as CGRAM takes it. */
void st7066u_font_draw(unsigned int shape, u8 rows[8])
{
	const u8 *columns = st7066u_shapes[shape];
	unsigned int x, y;

	for (y = 0; y < 8; y++) {
		rows[y] = 0;
		for (x = 0; x < ST7066U_FONT_COLUMNS; x++)
			rows[y] = rows[y] << 1 | (columns[x] >> y & 1);
	}
}

static u8 nearest_ascii(u32 ch)
{
	const struct st7066u_span *span = find_span(&st7066u_fallbacks, ch);

	return span ? st7066u_fallback_ascii[span->offset + ch - span->first] : '?';
}

/* Returns the code of the nearest ASCII that the ROM has, else that of '?'. */
u8 st7066u_fallback_code(enum st7066u_rom rom, u32 ch)
{
	int code;

	if (ch >= ASCII_END)
		ch = nearest_ascii(ch);

	code = st7066u_rom_code(rom, ch);

	/* ASCII that a ROM lacks has a substitute which is in place in all. */
	return code >= 0 ? code : nearest_ascii(ch);
}

bool st7066u_is_zero_width(u32 ch)
{
	return ch >= ASCII_END && find_span(&st7066u_zero_width, ch);
}

/*
 * Returns the character that @base and a combining @mark make. If neither the
 * font nor a ROM has it, returns @base: the bare letter is the best on offer.
 */
u32 st7066u_compose(u32 base, u32 mark)
{
	const struct st7066u_composition key = { .base = base, .mark = mark };
	const struct st7066u_composition *found;

	if (base > U16_MAX || mark > U16_MAX)
		return base;

	found = bsearch(&key, st7066u_compositions.entries, st7066u_compositions.count,
			sizeof(key), compare_composition);
	return found ? found->ch : base;
}
