/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_SCREEN_H
#define ST7066U_SCREEN_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "../text/charset.h"
#include "../text/glyph.h"
#include "../text/text.h"
#include "frame.h"

/**
 * struct st7066u_row - what is going to happen to a row
 * @text: the line that scrolls in it, or NULL
 * @len: bytes of @text
 * @cells: cells of @text
 * @offset: the cell of @text in column 0
 * @leaving: the row is to be blanked
 * @due: time of the next step, or of the blanking
 */
struct st7066u_row {
	char *text;
	u16 len;
	u16 cells;
	u16 offset;
	bool leaving;
	ktime_t due;
};

/**
 * struct st7066u_screen - the picture that the users want
 * @layout: the panel's
 * @rom: the panel's character set
 * @cells: a character for each place, as there would be without a shift
 * @glyphs: the user's
 * @rows: scrolling and blanking
 * @page: what the last writer of the whole screen has sent so far
 * @page_shown: how many bytes of @page have reached @cells
 * @step_ms: time between two steps of a scrolling row; 0 for never
 * @steps: counts those steps
 * @x: column of the cursor; the width once a row is full
 * @y: row of the cursor
 * @shift: how far the display is shifted left, below ST7066U_CELLS
 * @modes: ST7066U_MODE_*
 * @raw: bytes from /dev/lcd are ROM codes, not UTF-8
 * @lit: the backlight is on
 * @lit_after_flash: what the end of charlcd's flash returns it to
 * @banner: @cells hold the boot text, which any other text replaces whole
 */
struct st7066u_screen {
	struct st7066u_layout layout;
	enum st7066u_rom rom;
	u32 cells[ST7066U_PLACES];
	u8 glyphs[ST7066U_GLYPHS][ST7066U_TALL_ROWS];
	struct st7066u_row rows[ST7066U_ROWS];
	struct st7066u_page page;
	size_t page_shown;
	unsigned int step_ms;
	unsigned int steps;
	u8 x;
	u8 y;
	u8 shift;
	u8 modes;
	bool raw;
	bool lit;
	bool lit_after_flash;
	bool banner;
};

static inline bool st7066u_screen_two_lines(const struct st7066u_screen *screen)
{
	return screen->layout.split || screen->modes & ST7066U_MODE_TWO_LINES;
}

/* The 5x11 font is in use. */
static inline bool st7066u_screen_tall(const struct st7066u_screen *screen)
{
	return screen->modes & ST7066U_MODE_BIG_FONT && !st7066u_screen_two_lines(screen);
}

static inline unsigned int st7066u_screen_glyphs(const struct st7066u_screen *screen)
{
	return st7066u_screen_tall(screen) ? ST7066U_GLYPHS / 2 : ST7066U_GLYPHS;
}

static inline unsigned int st7066u_screen_glyph_rows(const struct st7066u_screen *screen)
{
	return st7066u_screen_tall(screen) ? ST7066U_TALL_ROWS : ST7066U_GLYPH_ROWS;
}

void st7066u_screen_init(struct st7066u_screen *screen, const struct st7066u_layout *layout,
			 enum st7066u_rom rom);
void st7066u_screen_free(struct st7066u_screen *screen);
void st7066u_screen_clear(struct st7066u_screen *screen);
void st7066u_screen_shift(struct st7066u_screen *screen, bool left);
int st7066u_screen_seen(const struct st7066u_screen *screen, unsigned int x, unsigned int y);
u32 *st7066u_screen_window(struct st7066u_screen *screen, unsigned int x, unsigned int y);
void st7066u_screen_claim(struct st7066u_screen *screen, unsigned int y);
u32 *st7066u_screen_edit(struct st7066u_screen *screen, unsigned int x, unsigned int y);
void st7066u_screen_read_cgram(const struct st7066u_screen *screen, u8 *cgram);
int st7066u_screen_write_cgram(struct st7066u_screen *screen, const u8 *bytes, loff_t offset,
			       size_t len);

#endif
