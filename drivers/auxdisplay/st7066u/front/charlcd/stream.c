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
 * The stream has a cursor of its own, as the controller does for hd44780:
 * charlcd's stands still during ESC [ L k and is not reset by ESC [ L I.
 */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "stream.h"

static unsigned int st7066u_stream_charlcd_row(const struct st7066u_stream *stream)
{
	return min_t(unsigned long, READ_ONCE(stream->lcd->addr.y),
		     stream->scene->layout.height - 1);
}

/* Moves the cursor to charlcd's position, and brings both within the panel. */
void st7066u_stream_follow(struct st7066u_stream *stream)
{
	struct charlcd *lcd = stream->lcd;

	stream->x = min_t(unsigned long, READ_ONCE(lcd->addr.x), stream->scene->layout.width);
	stream->y = st7066u_stream_charlcd_row(stream);
	lcd->addr.x = stream->x;
	lcd->addr.y = stream->y;
}

static u32 *st7066u_stream_cell(struct st7066u_stream *stream, unsigned int x)
{
	return st7066u_ddram_edit(&stream->ddram, stream->scene, x, stream->y);
}

/* Returns the cell under the cursor, and moves on; NULL if the row is full. */
static u32 *st7066u_stream_take(struct st7066u_stream *stream)
{
	unsigned int width = stream->scene->layout.width;
	u32 *cell;

	if (stream->lcd->addr.x >= width || stream->x >= width)
		return NULL;

	cell = st7066u_stream_cell(stream, stream->x++);
	if (stream->lcd->addr.x == width - 1) {
		stream->x = width;
		stream->y = st7066u_stream_charlcd_row(stream);
	}
	return cell;
}

/* Fills a cell. Like print(), returns 0 if charlcd is to count a cell. */
static int st7066u_stream_put(struct st7066u_stream *stream, u32 ch)
{
	stream->pending.letter = st7066u_stream_take(stream);
	if (!stream->pending.letter)
		return -ENOSPC;
	*stream->pending.letter = ch;
	return 0;
}

/* The same for a decoded character, which may take no cell or two. */
static int st7066u_stream_put_char(struct st7066u_stream *stream, u32 ch)
{
	struct st7066u_stream_pending *pending = &stream->pending;
	u32 cells[ST7066U_CHAR_CELLS];
	unsigned int count;

	count = st7066u_char_cells(&pending->joiner, pending->letter, ch, cells);
	if (!count)
		return -EAGAIN;

	/* charlcd counts at most one cell for a call, so the first of two is counted here. */
	if (count > 1 && !st7066u_stream_put(stream, cells[0]))
		stream->lcd->addr.x++;
	return st7066u_stream_put(stream, cells[count - 1]);
}

/*
 * A byte that may begin a UTF-8 sequence may also be a ROM code with nothing
 * after it. So it is shown as one until the sequence is complete.
 */
static int st7066u_stream_borrow(struct st7066u_stream *stream, u8 byte)
{
	struct st7066u_stream_pending *pending = &stream->pending;
	unsigned int i = pending->utf8.seen - 1;
	u32 *cell;

	if (!i) {
		pending->start_column = stream->lcd->addr.x;
		pending->start_x = stream->x;
		pending->start_y = stream->y;
	}

	cell = st7066u_stream_take(stream);
	pending->borrowed[i] = cell;
	if (!cell)
		return -ENOSPC;

	pending->covered[i] = *cell;
	pending->shown[i] = st7066u_raw_char(byte);
	*cell = pending->shown[i];
	return 0;
}

/* Restores the first @count borrowed cells, unless another writer has changed them. */
static void st7066u_stream_give_back(struct st7066u_stream *stream, unsigned int count)
{
	struct st7066u_stream_pending *pending = &stream->pending;
	unsigned int i;

	for (i = 0; i < count && pending->borrowed[i]; i++)
		if (*pending->borrowed[i] == pending->shown[i])
			*pending->borrowed[i] = pending->covered[i];

	stream->lcd->addr.x = pending->start_column;
	stream->x = pending->start_x;
	stream->y = pending->start_y;
}

static int st7066u_stream_decode(struct st7066u_stream *stream, u8 byte)
{
	struct st7066u_stream_pending *pending = &stream->pending;
	unsigned int borrowed = pending->utf8.seen;
	int ch = st7066u_utf8_feed(&pending->utf8, byte);

	/* The bytes so far stay as ROM codes, and this one starts afresh. */
	if (ch == -EILSEQ && borrowed) {
		pending->letter = NULL;
		pending->joiner = (struct st7066u_joiner){};
		borrowed = 0;
		ch = st7066u_utf8_feed(&pending->utf8, byte);
	}
	if (ch == -EAGAIN)
		return st7066u_stream_borrow(stream, byte);
	if (ch == -EILSEQ)
		ch = st7066u_raw_char(byte);

	if (borrowed)
		st7066u_stream_give_back(stream, borrowed);
	return st7066u_stream_put_char(stream, ch);
}

/*
 * A space after a carriage return is either typed or the first of a line feed,
 * which must not erase the row. It is shown and counted here, and charlcd is
 * told not to count it: if charlcd's column moves on all the same, it was a
 * line feed's, and the rest of them belong where the carriage return left off.
 *
 * Returns whether @byte has been dealt with.
 */
static bool st7066u_stream_after_return(struct st7066u_stream *stream, u8 byte)
{
	struct st7066u_stream_pending *pending = &stream->pending;
	struct charlcd *lcd = stream->lcd;

	if (!pending->after_space && byte == ' ') {
		u32 *cell = st7066u_stream_cell(stream, 0);

		pending->covered[0] = *cell;
		*cell = ' ';
		stream->x = 1;
		pending->after_space = true;
		lcd->addr.x = 1;
		return true;
	}

	if (pending->after_space && lcd->addr.x == 2) {
		*st7066u_stream_cell(stream, 0) = pending->covered[0];
		stream->x = pending->returned_from;
		lcd->addr.x = pending->returned_from;
	}
	pending->returned_from = 0;
	pending->after_space = false;
	return false;
}

/* Not inlined, so that the short path below needs no stack frame of this size. */
static noinline int st7066u_stream_print_any(struct st7066u_stream *stream, u8 byte)
{
	if (unlikely(stream->pending.returned_from) && st7066u_stream_after_return(stream, byte))
		return -EAGAIN;

	stream->pending.in_line_feed = stream->lcd->addr.x > stream->scene->layout.width;

	if (!stream->raw)
		return st7066u_stream_decode(stream, byte);

	stream->pending.utf8 = (struct st7066u_utf8){};
	return st7066u_stream_put(stream, st7066u_raw_char(byte));
}

/* charlcd's print(): returns 0 if charlcd is to count a cell. */
int st7066u_stream_print(struct st7066u_stream *stream, u8 byte)
{
	struct st7066u_stream_pending *pending = &stream->pending;
	unsigned int width = stream->scene->layout.width;

	/* Nearly every byte is printable ASCII, with nothing pending, before the last column. */
	if (unlikely(byte < ' ' || byte > '~' || pending->returned_from || pending->utf8.seen ||
		     stream->lcd->addr.x >= width - 1 || stream->x >= width))
		return st7066u_stream_print_any(stream, byte);

	pending->in_line_feed = false;
	pending->joiner = (struct st7066u_joiner){};
	pending->letter = st7066u_stream_cell(stream, stream->x++);
	*pending->letter = stream->raw ? st7066u_raw_char(byte) : byte;
	return 0;
}

/* charlcd's gotoxy(): it has set its position. */
void st7066u_stream_move(struct st7066u_stream *stream)
{
	u8 from = stream->x ?: stream->pending.returned_from, row = stream->y;
	bool line_feed = stream->pending.in_line_feed;

	st7066u_stream_interrupt(stream);
	st7066u_stream_follow(stream);
	if (!stream->raw && !line_feed && !stream->x && stream->y == row)
		stream->pending.returned_from = from;
}

/* charlcd's shift_cursor(): moves one cell, and returns 0 if charlcd is to do the same. */
int st7066u_stream_step(struct st7066u_stream *stream, bool left)
{
	unsigned int width = stream->scene->layout.width;

	st7066u_stream_interrupt(stream);
	if (left ? !stream->lcd->addr.x : stream->lcd->addr.x >= width)
		return -ERANGE;

	stream->x = clamp_t(int, stream->x + (left ? -1 : 1), 0, width);
	return 0;
}
