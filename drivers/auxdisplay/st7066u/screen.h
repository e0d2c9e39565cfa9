/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_SCREEN_H
#define ST7066U_SCREEN_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "charset.h"
#include "glyph.h"
#include "text.h"

#define ST7066U_ROWS		4
#define ST7066U_CONTROLLERS	2
/* A controller has one line of 80 cells, or two of 40. */
#define ST7066U_CELLS		80
#define ST7066U_LINE_CELLS	40
#define ST7066U_CGRAM_SIZE	64

/* A place is a DDRAM address, with the number of the controller above it. */
#define ST7066U_SECOND_LINE	0x40
#define ST7066U_SECOND_CHIP	0x80
#define ST7066U_DDRAM_END	(ST7066U_SECOND_LINE + ST7066U_LINE_CELLS)
#define ST7066U_PLACES		(ST7066U_SECOND_CHIP + ST7066U_DDRAM_END)

#define ST7066U_MODE_BLINK	BIT(0)
#define ST7066U_MODE_CURSOR	BIT(1)
#define ST7066U_MODE_DISPLAY	BIT(2)
#define ST7066U_MODE_BIG_FONT	BIT(3)
#define ST7066U_MODE_TWO_LINES	BIT(4)

/**
 * struct st7066u_layout - how the glass is wired to the controllers
 * @width: columns
 * @height: rows
 * @controllers: 1 or 2
 * @fold: with one controller, where rows 2 and 3 start in lines 0 and 1
 * @split: the right half of the only row is the controller's second line
 */
struct st7066u_layout {
	u8 width;
	u8 height;
	u8 controllers;
	u8 fold;
	bool split;
};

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

/* The place of column 0 of a row. */
static inline unsigned int st7066u_row_place(const struct st7066u_layout *layout, unsigned int y)
{
	unsigned int lower = layout->controllers > 1 ? ST7066U_SECOND_CHIP : layout->fold;

	return (y & 1 ? ST7066U_SECOND_LINE : 0) + (y & 2 ? lower : 0);
}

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
