/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_TERMINAL_H
#define ST7066U_TERMINAL_H

#include "scene.h"
#include "terminal-parser.h"
#include "terminal-screen.h"

/* After this long, a sequence that has been left unfinished is forgotten. */
#define ST7066U_SEQUENCE_TIMEOUT_MS	1000

/**
 * struct st7066u_charsets - a VT100's two character sets, G0 and G1
 * @draws_lines: for each, whether it is DEC's line drawing set
 * @active: the one in use
 */
struct st7066u_charsets {
	bool draws_lines[2];
	u8 active;
};

/**
 * struct st7066u_saved_cursor - what DECSC saves
 * @x: the column
 * @y: the row
 * @origin: DECOM
 * @charsets: the character sets
 */
struct st7066u_saved_cursor {
	int x;
	int y;
	bool origin;
	struct st7066u_charsets charsets;
};

/**
 * struct st7066u_terminal - all that a terminal remembers between two bytes
 * @utf8: makes characters of bytes
 * @parser: makes text and sequences of characters
 * @forget_at: when an unfinished sequence in @parser is forgotten
 * @screen: the cursor's place and the editing modes
 * @charsets: the character sets
 * @saved: the saved cursor
 * @joiner: makes cells of characters
 * @last: what the last cell printed was given, or 0 if a control has come since
 * @last_cell: that cell
 * @cursor_shape: which of ST7066U_MODE_CURSORS make the cursor
 * @cursor_visible: it is switched on
 * @cursor_switched: one of those two has been set in this write
 */
struct st7066u_terminal {
	struct st7066u_utf8 utf8;
	struct st7066u_parser parser;
	ktime_t forget_at;
	struct st7066u_screen screen;
	struct st7066u_charsets charsets;
	struct st7066u_saved_cursor saved;
	struct st7066u_joiner joiner;
	u32 last;
	u32 *last_cell;
	u8 cursor_shape;
	bool cursor_visible;
	bool cursor_switched;
};

void st7066u_terminal_init(struct st7066u_terminal *terminal, const struct st7066u_layout *layout);
void st7066u_terminal_write(struct st7066u_terminal *terminal, struct st7066u_scene *scene,
			    const u8 *bytes, size_t len, ktime_t now);

#endif
