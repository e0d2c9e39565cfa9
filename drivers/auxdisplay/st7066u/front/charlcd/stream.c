// SPDX-License-Identifier: GPL-2.0
/*
 * From charlcd's calls to cells and a cursor.
 *
 * charlcd counts a byte as a cell, stops calling at the end of a row, and
 * turns a line feed into spaces and a move. To get UTF-8 and CR LF through
 * that, it is told of two more columns than the panel has. Text stops in the
 * first, where the rest of a sequence or an accent can still arrive. Only the
 * spaces of a line feed, which advance whatever we return, reach the second.
 *
 * The screen has a cursor of its own, as the controller does for hd44780:
 * charlcd's stands still during ESC [ L k and is not reset by ESC [ L I.
 */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "stream.h"

/* Puts the cursor where charlcd believes it is, and both on the panel. */
void st7066u_stream_follow(struct st7066u_screen *screen, struct charlcd *lcd)
{
	screen->x = min_t(unsigned long, READ_ONCE(lcd->addr.x), screen->layout.width);
	screen->y = min_t(unsigned long, READ_ONCE(lcd->addr.y), screen->layout.height - 1);
	lcd->addr.x = screen->x;
	lcd->addr.y = screen->y;
}

/* Returns the cell under the cursor, and moves on; NULL if the row is full. */
static u32 *st7066u_stream_take(struct st7066u_screen *screen, struct charlcd *lcd)
{
	unsigned int width = screen->layout.width;
	u32 *cell;

	if (lcd->addr.x >= width || screen->x >= width)
		return NULL;

	cell = st7066u_screen_edit(screen, screen->x++, screen->y);
	if (lcd->addr.x == width - 1) {
		screen->x = width;
		screen->y = min_t(unsigned long, READ_ONCE(lcd->addr.y), screen->layout.height - 1);
	}
	return cell;
}

/* Returns what charlcd wants of print(): 0 to count a cell. */
static int st7066u_stream_put(struct st7066u_stream *stream, struct st7066u_screen *screen,
			      struct charlcd *lcd, u32 ch)
{
	stream->letter = st7066u_stream_take(screen, lcd);
	if (!stream->letter)
		return -ENOSPC;
	*stream->letter = ch;
	return 0;
}

/* No more may ever come, so until it does each byte of a sequence is a ROM code. */
static int st7066u_stream_hold(struct st7066u_stream *stream, struct st7066u_screen *screen,
			       struct charlcd *lcd, u8 byte)
{
	unsigned int i = stream->utf8.seen - 1;
	u32 *cell;

	if (!i)
		stream->start = (struct st7066u_position){ lcd->addr.x, screen->x, screen->y };

	stream->shown[i] = 0;
	cell = st7066u_stream_take(screen, lcd);
	if (!cell)
		return -ENOSPC;

	stream->covered[i] = *cell;
	stream->shown[i] = st7066u_raw_char(byte);
	*cell = stream->shown[i];
	return 0;
}

/* Takes back the first @count of those codes, unless they have been written over. */
static void st7066u_stream_rewind(struct st7066u_stream *stream, struct st7066u_screen *screen,
				  struct charlcd *lcd, unsigned int count)
{
	const struct st7066u_position *start = &stream->start;
	u32 *cells = &screen->cells[st7066u_row_place(&screen->layout, start->y) + start->x];
	unsigned int i;

	for (i = 0; i < count && stream->shown[i]; i++)
		if (cells[i] == stream->shown[i])
			cells[i] = stream->covered[i];

	lcd->addr.x = start->column;
	screen->x = start->x;
	screen->y = start->y;
}

static int st7066u_stream_decode(struct st7066u_stream *stream, struct st7066u_screen *screen,
				 struct charlcd *lcd, u8 byte)
{
	unsigned int held = stream->utf8.seen;
	int ch = st7066u_utf8_feed(&stream->utf8, byte);

	if (ch == -EILSEQ && held) {
		stream->letter = NULL;
		held = 0;
		ch = st7066u_utf8_feed(&stream->utf8, byte);
	}
	if (ch == -EAGAIN)
		return st7066u_stream_hold(stream, screen, lcd, byte);
	if (ch == -EILSEQ)
		return st7066u_stream_put(stream, screen, lcd, st7066u_raw_char(byte));

	if (held) {
		st7066u_stream_rewind(stream, screen, lcd, held);
		if (st7066u_is_zero_width(ch)) {
			if (stream->letter)
				*stream->letter = st7066u_compose(*stream->letter, ch);
			return -EAGAIN;
		}
	}
	return st7066u_stream_put(stream, screen, lcd, st7066u_cell_char(ch));
}

/*
 * A space after a carriage return is either typed or the first of a line feed,
 * which must not erase the row. It is shown and counted here, and charlcd is
 * told not to count it: if charlcd's column moves on all the same, it was a
 * line feed's, and the rest of them belong where the carriage return left off.
 */
static bool st7066u_stream_after_return(struct st7066u_stream *stream,
					struct st7066u_screen *screen, struct charlcd *lcd, u8 byte)
{
	if (!stream->probing && byte == ' ') {
		u32 *cell = st7066u_screen_edit(screen, 0, screen->y);

		stream->covered[0] = *cell;
		*cell = ' ';
		screen->x = 1;
		stream->probing = true;
		lcd->addr.x = 1;
		return true;
	}

	if (stream->probing && lcd->addr.x == 2) {
		*st7066u_screen_edit(screen, 0, screen->y) = stream->covered[0];
		screen->x = stream->returned_from;
		lcd->addr.x = stream->returned_from;
	}
	stream->returned_from = 0;
	stream->probing = false;
	return false;
}

int st7066u_stream_print(struct st7066u_stream *stream, struct st7066u_screen *screen,
			 struct charlcd *lcd, u8 byte)
{
	if (unlikely(stream->returned_from) &&
	    st7066u_stream_after_return(stream, screen, lcd, byte))
		return -EAGAIN;

	stream->in_line_feed = lcd->addr.x > screen->layout.width;

	if (!screen->raw)
		return st7066u_stream_decode(stream, screen, lcd, byte);

	stream->utf8 = (struct st7066u_utf8){};
	return st7066u_stream_put(stream, screen, lcd, st7066u_raw_char(byte));
}

/* charlcd has set its position. */
void st7066u_stream_move(struct st7066u_stream *stream, struct st7066u_screen *screen,
			 struct charlcd *lcd)
{
	u8 from = screen->x ?: stream->returned_from, row = screen->y;
	bool line_feed = stream->in_line_feed;

	*stream = (struct st7066u_stream){};
	st7066u_stream_follow(screen, lcd);
	if (!screen->raw && !line_feed && !screen->x && screen->y == row)
		stream->returned_from = from;
}

/* Moves one cell. Returns 0 if charlcd is to do the same. */
int st7066u_stream_step(struct st7066u_screen *screen, struct charlcd *lcd, bool left)
{
	if (left ? !lcd->addr.x : lcd->addr.x >= screen->layout.width)
		return -ERANGE;

	screen->x = clamp_t(int, screen->x + (left ? -1 : 1), 0, screen->layout.width);
	return 0;
}
