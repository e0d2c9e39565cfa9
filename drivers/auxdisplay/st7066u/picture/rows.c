// SPDX-License-Identifier: GPL-2.0
/* The screen as lines of text: writing them, scrolling them, reading them. */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "rows.h"

#define ST7066U_SCROLL_PAUSE	3	/* steps */
#define ST7066U_SCROLL_GAP	3	/* cells */

/* A shell sends a screen line by line; this is how long it may take. */
#define ST7066U_LEAVE_MS	20

/* Fills a row from column @x on. */
static void st7066u_row_fill(struct st7066u_screen *screen, unsigned int x, unsigned int y,
			     struct st7066u_text line)
{
	for (; x < screen->layout.width; x++)
		*st7066u_screen_window(screen, x, y) = st7066u_text_cell(&line) ?: ' ';
}

static void st7066u_row_set(struct st7066u_screen *screen, unsigned int y,
			    struct st7066u_text line)
{
	st7066u_screen_claim(screen, y);
	st7066u_row_fill(screen, 0, y, line);
}

/* Shows a scrolling row at @offset, and sets the time of its next step. */
static void st7066u_row_scroll(struct st7066u_screen *screen, unsigned int y, unsigned int offset,
			       ktime_t from)
{
	struct st7066u_row *row = &screen->rows[y];
	struct st7066u_text whole = st7066u_text(row->text, row->len), rest = whole;
	unsigned int ms = screen->step_ms * (offset ? 1 : ST7066U_SCROLL_PAUSE);
	unsigned int i;

	for (i = 0; i < offset; i++)
		st7066u_text_cell(&rest);
	st7066u_row_fill(screen, 0, y, rest);
	st7066u_row_fill(screen, row->cells + ST7066U_SCROLL_GAP - offset, y, whole);

	row->offset = offset;
	row->due = ms ? ktime_add_ms(from, ms) : KTIME_MAX;
}

/* Puts the first line of some text in a row. An error changes nothing. */
int st7066u_row_write(struct st7066u_screen *screen, unsigned int y, const char *bytes,
		      size_t len, ktime_t now)
{
	struct st7066u_text text = st7066u_text(bytes, len), line, rest;
	struct st7066u_row *row = &screen->rows[y];
	ssize_t whole = st7066u_text_check(bytes, len);
	unsigned int cells = 0;
	char *copy;

	if (whole != len)
		return whole < 0 ? whole : -EILSEQ;

	line = st7066u_text_line(&text);
	for (rest = line; st7066u_text_cell(&rest);)
		cells++;
	if (cells <= screen->layout.width) {
		st7066u_row_set(screen, y, line);
		return 0;
	}

	len = line.end - line.at;
	if (row->len == len && !memcmp(row->text, line.at, len))
		return 0;

	copy = kmemdup(line.at, len, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	st7066u_screen_claim(screen, y);
	*row = (struct st7066u_row){ .text = copy, .len = len, .cells = cells };
	st7066u_row_scroll(screen, y, 0, now);
	return 0;
}

/* Spells what a row shows, or is about to. */
static size_t st7066u_row_print(const struct st7066u_screen *screen, unsigned int y, char *out)
{
	size_t len = 0, kept = 0;
	unsigned int x;

	for (x = 0; x < screen->layout.width && !screen->rows[y].leaving; x++) {
		int place = st7066u_screen_seen(screen, x, y);
		u32 ch = place < 0 ? ' ' : screen->cells[place];
		u32 code = ch - ST7066U_CH_RAW;

		/* What was sent as raw codes stays readable where the ROM is ASCII. */
		if (code < 0x7f && st7066u_rom_code(screen->rom, code) == code)
			ch = code;

		len += st7066u_utf8_encode(ch, out + len);
		if (ch != ' ')
			kept = len;
	}
	out[kept] = '\n';
	return kept + 1;
}

/* Spells a row, a scrolling one whole, in at most ST7066U_TEXT_MAX bytes. */
size_t st7066u_row_read(const struct st7066u_screen *screen, unsigned int y, char *out)
{
	const struct st7066u_row *row = &screen->rows[y];
	ssize_t len;

	if (!row->text)
		return st7066u_row_print(screen, y, out);

	len = st7066u_text_print(st7066u_text(row->text, row->len), row->cells, out,
				 ST7066U_TEXT_MAX);
	if (len >= 0)
		return len;

	/* Glyph bytes grow when they are spelt, and it must fit a write again. */
	len = row->len;
	memcpy(out, row->text, len);
	if (len < ST7066U_TEXT_MAX)
		out[len++] = '\n';
	return len;
}

static void st7066u_row_leave(struct st7066u_screen *screen, unsigned int y, ktime_t now)
{
	struct st7066u_row *row = &screen->rows[y];

	if (row->leaving)
		return;
	st7066u_screen_claim(screen, y);
	row->leaving = true;
	row->due = ktime_add_ms(now, ST7066U_LEAVE_MS);
}

/**
 * st7066u_rows_write() - replace the screen, or continue doing so
 * @screen: the screen
 * @bytes: lines of text
 * @len: their length
 * @append: they follow those of the last call
 * @now: the time
 *
 * A page that stops inside a character is not shown until it goes on: it may
 * just as well be a file in Latin-1 that ends in an accented letter.
 *
 * Return: 0, or an error, which changes nothing.
 */
int st7066u_rows_write(struct st7066u_screen *screen, const char *bytes, size_t len, bool append,
		       ktime_t now)
{
	struct st7066u_page *page = &screen->page;
	struct st7066u_text text;
	const char *fresh;
	unsigned int y;
	int ret;

	ret = st7066u_page_write(page, bytes, len, append);
	if (ret)
		return ret;
	if (!append)
		screen->page_shown = 0;
	if (page->whole < page->len)
		return 0;

	text = st7066u_text(page->bytes, page->len);
	fresh = page->bytes + screen->page_shown;
	for (y = 0; y < screen->layout.height; y++) {
		if (text.at < text.end) {
			struct st7066u_text line = st7066u_text_line(&text);

			/* Someone else may have written the earlier rows since. */
			if (line.at >= fresh || line.end > fresh)
				st7066u_row_set(screen, y, line);
		} else if (!screen->page_shown) {
			st7066u_row_leave(screen, y, now);
		}
	}
	screen->page_shown = page->len;
	return 0;
}

/* Replaces the screen at once with text that has been checked. */
void st7066u_rows_replace(struct st7066u_screen *screen, struct st7066u_text text)
{
	unsigned int y;

	st7066u_screen_clear(screen);
	for (y = 0; y < screen->layout.height; y++)
		st7066u_row_fill(screen, 0, y, st7066u_text_line(&text));
}

/* Spells the whole glass in at most ST7066U_PRINT_MAX bytes. */
size_t st7066u_rows_read(const struct st7066u_screen *screen, char *out)
{
	unsigned int y;
	size_t len = 0;

	for (y = 0; y < screen->layout.height; y++)
		len += st7066u_row_print(screen, y, out + len);
	return len;
}

void st7066u_rows_set_step(struct st7066u_screen *screen, unsigned int ms, ktime_t now)
{
	unsigned int y;

	if (screen->step_ms == ms)
		return;

	screen->step_ms = ms;
	for (y = 0; y < screen->layout.height; y++)
		if (screen->rows[y].text)
			st7066u_row_scroll(screen, y, ms ? screen->rows[y].offset : 0, now);
}

/* Does what is due. Returns when there is more to do, or KTIME_MAX. */
ktime_t st7066u_rows_advance(struct st7066u_screen *screen, ktime_t now)
{
	ktime_t next = KTIME_MAX;
	unsigned int y;

	for (y = 0; y < screen->layout.height; y++) {
		struct st7066u_row *row = &screen->rows[y];

		if (row->leaving && row->due <= now)
			st7066u_screen_claim(screen, y);

		if (row->text && row->due <= now) {
			unsigned int offset = (row->offset + 1) % (row->cells + ST7066U_SCROLL_GAP);
			bool late = ktime_add_ms(row->due, screen->step_ms) <= now;

			/* Keep the beat, but do not race to catch up with it. */
			st7066u_row_scroll(screen, y, offset, late ? now : row->due);
			screen->steps++;
		}

		if (row->leaving || row->text)
			next = min(next, row->due);
	}
	return next;
}
