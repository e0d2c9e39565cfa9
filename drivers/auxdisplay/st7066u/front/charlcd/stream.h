/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_STREAM_H
#define ST7066U_STREAM_H

#include "charlcd-abi.h"
#include "../../picture/screen.h"
#include "../../text/utf8.h"

/* Columns that charlcd is told of beyond the panel's own. */
#define ST7066U_SPARE_COLUMNS	2

/* Where a stream stands: charlcd's column, and the screen's cursor. */
struct st7066u_position {
	unsigned long column;
	u8 x;
	u8 y;
};

/**
 * struct st7066u_stream - what charlcd's last calls leave open; all zero for nothing
 * @utf8: the sequence being received
 * @start: where it began
 * @shown: the raw codes that stand for its bytes meanwhile
 * @covered: what their cells held before
 * @letter: the cell that a combining mark would join, or NULL
 * @returned_from: the column that a carriage return just left, or 0
 * @probing: a space followed that, and may be a line feed's
 * @in_line_feed: the next move is the end of a line feed
 */
struct st7066u_stream {
	struct st7066u_utf8 utf8;
	struct st7066u_position start;
	u32 shown[ST7066U_UTF8_MAX - 1];
	u32 covered[ST7066U_UTF8_MAX - 1];
	u32 *letter;
	u8 returned_from;
	bool probing;
	bool in_line_feed;
};

int st7066u_stream_print(struct st7066u_stream *stream, struct st7066u_screen *screen,
			 struct charlcd *lcd, u8 byte);
void st7066u_stream_move(struct st7066u_stream *stream, struct st7066u_screen *screen,
			 struct charlcd *lcd);
void st7066u_stream_follow(struct st7066u_screen *screen, struct charlcd *lcd);
int st7066u_stream_step(struct st7066u_screen *screen, struct charlcd *lcd, bool left);

#endif
