// SPDX-License-Identifier: GPL-2.0
/*
 * The wanted picture: its cells, its glyphs, and which cell shows where.
 *
 * The display shift is worked out here and never sent. A controller's shift
 * can be neither read nor set, only undone and counted up again, so repairing
 * a shifted controller would make the picture jump.
 */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "screen.h"

#define ST7066U_STEP_MS		500

void st7066u_screen_init(struct st7066u_screen *screen, const struct st7066u_layout *layout,
			 enum st7066u_rom rom)
{
	memset(screen, 0, sizeof(*screen));
	screen->layout = *layout;
	screen->rom = rom;
	screen->step_ms = ST7066U_STEP_MS;
	screen->modes = ST7066U_MODE_DISPLAY | (layout->height > 1 ? ST7066U_MODE_TWO_LINES : 0);
	st7066u_screen_clear(screen);
}

static void st7066u_screen_stop(struct st7066u_row *row)
{
	kfree(row->text);
	*row = (struct st7066u_row){};
}

void st7066u_screen_free(struct st7066u_screen *screen)
{
	st7066u_screen_clear(screen);
	st7066u_page_free(&screen->page);
}

/* Blanks every cell and undoes the shift. The cursor stays. */
void st7066u_screen_clear(struct st7066u_screen *screen)
{
	unsigned int y;

	for (y = 0; y < ST7066U_ROWS; y++)
		st7066u_screen_stop(&screen->rows[y]);
	memset32(screen->cells, ' ', ST7066U_PLACES);
	screen->shift = 0;
	screen->banner = false;
}

void st7066u_screen_shift(struct st7066u_screen *screen, bool left)
{
	screen->shift = (screen->shift + (left ? 1 : ST7066U_CELLS - 1)) % ST7066U_CELLS;
}

/*
 * Returns the place whose cell is seen at a position of the glass, or -1
 * where the controller, set to the wrong number of lines, shows nothing.
 */
int st7066u_screen_seen(const struct st7066u_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int start = st7066u_row_place(&screen->layout, y);
	unsigned int line = start & (ST7066U_SECOND_CHIP | ST7066U_SECOND_LINE);
	unsigned int position = start - line + x + screen->shift;

	if (screen->modes & ST7066U_MODE_TWO_LINES)
		return x < ST7066U_LINE_CELLS ? line + position % ST7066U_LINE_CELLS : -1;
	return y & 1 ? -1 : line + position % ST7066U_CELLS;
}

static u32 *st7066u_screen_cell(struct st7066u_screen *screen, unsigned int x, unsigned int y)
{
	return &screen->cells[st7066u_row_place(&screen->layout, y) + x];
}

/* The cell to write so that it is seen at a position, whatever the shift. */
u32 *st7066u_screen_window(struct st7066u_screen *screen, unsigned int x, unsigned int y)
{
	int place = st7066u_screen_seen(screen, x, y);

	return place < 0 ? st7066u_screen_cell(screen, x, y) : &screen->cells[place];
}

/* Makes way for a writer: what was due to vanish goes, what scrolls stops. */
void st7066u_screen_claim(struct st7066u_screen *screen, unsigned int y)
{
	unsigned int x;

	if (screen->banner) {
		memset32(screen->cells, ' ', ST7066U_PLACES);
		screen->banner = false;
	}
	if (screen->rows[y].leaving)
		for (x = 0; x < screen->layout.width; x++)
			*st7066u_screen_window(screen, x, y) = ' ';
	st7066u_screen_stop(&screen->rows[y]);
}

/* The cell to write as the controller would: a shift carries it along. */
u32 *st7066u_screen_edit(struct st7066u_screen *screen, unsigned int x, unsigned int y)
{
	if (unlikely(screen->banner || screen->rows[y].text || screen->rows[y].leaving))
		st7066u_screen_claim(screen, y);
	return st7066u_screen_cell(screen, x, y);
}

void st7066u_screen_read_cgram(const struct st7066u_screen *screen, u8 *cgram)
{
	unsigned int i, count = st7066u_screen_glyphs(screen);

	memset(cgram, 0, ST7066U_CGRAM_SIZE);
	for (i = 0; i < count; i++)
		memcpy(cgram + i * ST7066U_CGRAM_SIZE / count, screen->glyphs[i],
		       st7066u_screen_glyph_rows(screen));
}

int st7066u_screen_write_cgram(struct st7066u_screen *screen, const u8 *bytes, loff_t offset,
			       size_t len)
{
	unsigned int i, count = st7066u_screen_glyphs(screen);
	u8 cgram[ST7066U_CGRAM_SIZE];

	if (offset > ST7066U_CGRAM_SIZE || len > ST7066U_CGRAM_SIZE - offset)
		return -EFBIG;
	for (i = 0; i < len; i++)
		if (bytes[i] > ST7066U_GLYPH_DOTS)
			return -EINVAL;

	st7066u_screen_read_cgram(screen, cgram);
	memcpy(cgram + offset, bytes, len);
	for (i = 0; i < count; i++)
		memcpy(screen->glyphs[i], cgram + i * ST7066U_CGRAM_SIZE / count,
		       st7066u_screen_glyph_rows(screen));
	return 0;
}
