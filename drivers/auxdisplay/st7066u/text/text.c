// SPDX-License-Identifier: GPL-2.0
/* Text in which no byte is a command: checking it, its lines, its cells. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "charset.h"
#include "text.h"
#include "utf8.h"

/* So many letters between NULs are not someone's use of glyph 0. */
#define ST7066U_UTF16_LETTERS	4

/*
 * Without a byte-order mark, English in UTF-16 is valid UTF-8 in which every
 * second character is glyph 0.
 */
bool st7066u_text_is_utf16(const char *bytes, size_t len)
{
	size_t i, low, letters = 0;

	if (len < 2 || len % 2)
		return false;
	if (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2))
		return true;

	low = !bytes[0];
	for (i = 0; i < len; i += 2) {
		if (bytes[i + !low] || !bytes[i + low])
			return false;
		letters += isalnum(bytes[i + low]);
	}
	return letters >= ST7066U_UTF16_LETTERS;
}

/* Returns how many bytes make whole characters, -E2BIG or -EILSEQ. */
ssize_t st7066u_text_check(const char *bytes, size_t len)
{
	struct st7066u_utf8 utf8 = {};
	size_t i;

	if (len > ST7066U_TEXT_MAX)
		return -E2BIG;
	if (st7066u_text_is_utf16(bytes, len))
		return -EILSEQ;

	for (i = 0; i < len; i++)
		if (st7066u_utf8_feed(&utf8, bytes[i]) == -EILSEQ)
			return -EILSEQ;

	return len - utf8.seen;
}

/* Takes the next line off @text, and returns it without trailing blanks. */
struct st7066u_text st7066u_text_line(struct st7066u_text *text)
{
	struct st7066u_text line = { text->at, text->at };

	while (text->at < text->end) {
		char c = *text->at++;

		if (c == '\r' && text->at < text->end && *text->at == '\n')
			text->at++;
		if (c == '\r' || c == '\n')
			break;
		if (c != ' ' && c != '\t')
			line.end = text->at;
	}
	return line;
}

static u32 st7066u_text_char(struct st7066u_text *line)
{
	struct st7066u_utf8 utf8 = {};

	while (line->at < line->end) {
		int ch = st7066u_utf8_feed(&utf8, *line->at++);

		if (ch >= 0)
			return ch == '\t' ? ' ' : st7066u_cell_char(ch);
	}
	return 0;
}

/* Takes one cell's character, with its marks, off a checked line; 0 at the end. */
u32 st7066u_text_cell(struct st7066u_text *line)
{
	u32 ch;

	do {
		ch = st7066u_text_char(line);
	} while (ch && st7066u_is_zero_width(ch));

	for (;;) {
		struct st7066u_text ahead = *line;
		u32 mark = st7066u_text_char(&ahead);

		if (!mark || !st7066u_is_zero_width(mark))
			return ch;
		ch = st7066u_compose(ch, mark);
		*line = ahead;
	}
}

/* Spells at most @cells of a line, with a line end. Returns the length or -E2BIG. */
ssize_t st7066u_text_print(struct st7066u_text line, size_t cells, char *out, size_t size)
{
	size_t len = 0, kept = 0;
	u32 ch;

	while (cells-- && (ch = st7066u_text_cell(&line))) {
		if (len + ST7066U_UTF8_MAX >= size)
			return -E2BIG;
		len += st7066u_utf8_encode(ch, out + len);
		if (ch != ' ')
			kept = len;
	}
	out[kept] = '\n';
	return kept + 1;
}
