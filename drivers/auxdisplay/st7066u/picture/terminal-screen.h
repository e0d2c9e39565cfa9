/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_TERMINAL_SCREEN_H
#define ST7066U_TERMINAL_SCREEN_H

#include "base.h"

/**
 * struct st7066u_screen - the terminal's place in the base picture, and its editing modes
 * @base: the picture; set by st7066u_screen_begin()
 * @now: the time of the write; likewise
 * @width: the panel's
 * @height: likewise
 * @x: the cursor's column
 * @y: its row
 * @top: the first row of the scroll region
 * @bottom: its last row
 * @scrolls_due: by how many rows the region has yet to scroll up
 * @on_new_line: the cursor is on the empty line that the last of those will bring
 * @wrap_due: the last column has been written, so more text starts a new line
 * @moved: the cursor has been moved in this write, if only to where it was
 * @origin: rows count from @top, and the cursor stays in the region (DECOM)
 * @autowrap: text wraps at the right edge (DECAWM)
 * @insert: text pushes the rest of its row to the right (IRM)
 * @tab_stops: for each column, whether it has one
 */
struct st7066u_screen {
	struct st7066u_base *base;
	ktime_t now;
	int width;
	int height;
	int x;
	int y;
	int top;
	int bottom;
	int scrolls_due;
	bool on_new_line;
	bool wrap_due;
	bool moved;
	bool origin;
	bool autowrap;
	bool insert;
	bool tab_stops[ST7066U_CELLS];
};

/* In the order of the parameter of ED and EL. Each part includes the cursor's cell. */
enum st7066u_erase {
	ST7066U_ERASE_TO_END,
	ST7066U_ERASE_TO_START,
	ST7066U_ERASE_ALL,
};

void st7066u_screen_init(struct st7066u_screen *screen, int width, int height);
void st7066u_screen_reset_tabs(struct st7066u_screen *screen);
void st7066u_screen_begin(struct st7066u_screen *screen, struct st7066u_base *base, ktime_t now);
void st7066u_screen_end(struct st7066u_screen *screen);

/* These go between the two above. A position or count out of range is clamped. */
void st7066u_screen_move(struct st7066u_screen *screen, int x, int y);
void st7066u_screen_return(struct st7066u_screen *screen);
void st7066u_screen_tab(struct st7066u_screen *screen, int count);
void st7066u_screen_line_feed(struct st7066u_screen *screen);
void st7066u_screen_reverse_line_feed(struct st7066u_screen *screen);
void st7066u_screen_set_region(struct st7066u_screen *screen, int top, int bottom);
u32 *st7066u_screen_put(struct st7066u_screen *screen, u32 ch);
void st7066u_screen_shift_cells(struct st7066u_screen *screen, int right);
void st7066u_screen_shift_rows(struct st7066u_screen *screen, int first, int down);
void st7066u_screen_erase_cells(struct st7066u_screen *screen, int count);
void st7066u_screen_erase_line(struct st7066u_screen *screen, enum st7066u_erase part);
void st7066u_screen_erase_display(struct st7066u_screen *screen, enum st7066u_erase part);

#endif
