// SPDX-License-Identifier: GPL-2.0
/* UTF-8 text, divided into lines and cells as the driver divides it. */

#include <ctype.h>
#include <string.h>

#include "lcdctl.h"

/* As in the driver: so many letters between NULs are not someone's use of glyph 0. */
#define UTF16_LETTERS	4

static const struct {
	int32_t first;
	int32_t length;
} zero_width[] = {
#include "zero-width.inc"
};

static bool is_zero_width(int32_t ch)
{
	for (size_t i = 0; i < ARRAY_SIZE(zero_width) && ch >= zero_width[i].first; i++)
		if (ch < zero_width[i].first + zero_width[i].length)
			return true;
	return false;
}

struct text text_of(const char *string)
{
	return (struct text){ string, string + strlen(string) };
}

/* The arguments with spaces between them or, if there are none, standard input. */
struct text text_of_words(const struct request *request)
{
	struct text text;
	char *joined;

	if (request->count) {
		size_t size = 0;

		for (int i = 0; i < request->count; i++)
			size += strlen(request->words[i]) + 1;
		joined = format("%*s", (int)size - 1, "");
		text = text_of(joined);
		for (int i = 0; i < request->count; i++)
			joined = mempcpy(joined, request->words[i], strlen(request->words[i])) + 1;
	} else {
		text = read_input("-");
	}
	text_check(text);
	return text;
}

/*
 * If the text is UTF-16, returns which byte of a pair is the low one; else -1.
 * Without a byte-order mark, it takes @letters letters or digits between NULs.
 */
int text_utf16_low_byte(struct text text, int letters)
{
	size_t len = text.end - text.at;
	int low;

	if (len >= 2 && (!memcmp(text.at, "\xff\xfe", 2) || !memcmp(text.at, "\xfe\xff", 2)))
		return text.at[0] == '\xfe';
	if (!len || len % 2)
		return -1;

	low = !text.at[0];
	for (size_t i = 0; i < len; i += 2) {
		unsigned char ch = text.at[i + low];

		if (text.at[i + !low] || !ch)
			return -1;
		letters -= isalnum(ch) || ch >= 0x80;
	}
	return letters <= 0 ? low : -1;
}

/* Takes a character off @text. Returns -1 at the end, or at what is not UTF-8. */
int32_t text_char(struct text *text)
{
	static const int32_t lowest[] = { 0, 0x80, 0x800, 0x10000 };
	int32_t ch;
	int more;

	if (text->at == text->end)
		return -1;
	ch = (unsigned char)*text->at;
	more = (ch >= 0xc0) + (ch >= 0xe0) + (ch >= 0xf0);
	if ((ch >= 0x80 && !more) || ch > 0xf4 || text->end - text->at <= more)
		return -1;

	if (more)
		ch &= 0x3f >> more;
	for (int i = 1; i <= more; i++) {
		if ((text->at[i] & 0xc0) != 0x80)
			return -1;
		ch = ch << 6 | (text->at[i] & 0x3f);
	}
	if (ch < lowest[more] || ch > 0x10ffff || (ch >= 0xd800 && ch <= 0xdfff))
		return -1;

	text->at += 1 + more;
	return ch;
}

void text_check(struct text text)
{
	struct text rest = text;

	if (text_utf16_low_byte(text, UTF16_LETTERS) >= 0)
		fail("the text is UTF-16; save it as UTF-8, or pass it through iconv -f utf-16");
	while (text_char(&rest) >= 0)
		;
	if (rest.at < rest.end)
		fail("byte %td of the text is not UTF-8; try passing it through iconv -f latin1",
		     rest.at - text.at + 1);
}

/* Takes a line off @text. LF, CR LF and CR end one. */
struct text text_line(struct text *text)
{
	struct text line = { text->at, text->at };

	while (line.end < text->end && *line.end != '\n' && *line.end != '\r')
		line.end++;

	text->at = line.end;
	if (text->at < text->end && *text->at == '\r')
		text->at++;
	if (text->at < text->end && *text->at == '\n')
		text->at++;
	return line;
}

static void skip_zero_width(struct text *text)
{
	struct text ahead = *text;

	while (is_zero_width(text_char(&ahead)))
		*text = ahead;
}

/* Takes a character and its marks off a line. At the end, the result is empty. */
struct text text_cell(struct text *text)
{
	const char *start;

	skip_zero_width(text);
	start = text->at;
	text_char(text);
	skip_zero_width(text);
	return (struct text){ start, text->at };
}

int text_cells(struct text text)
{
	for (int count = 0;; count++) {
		struct text cell = text_cell(&text);

		if (cell.at == cell.end)
			return count;
	}
}

bool text_equal(struct text a, struct text b)
{
	return a.end - a.at == b.end - b.at && !memcmp(a.at, b.at, a.end - a.at);
}

struct text line_text(const struct line *line)
{
	return (struct text){ line->bytes, line->bytes + line->len };
}

void line_add(struct line *line, struct text text)
{
	size_t len = text.end - text.at;

	if (len > MAX_TEXT - line->len)
		fail("a row takes at most %d bytes; shorten the text", MAX_TEXT);
	memcpy(line->bytes + line->len, text.at, len);
	line->len += len;
}

void line_repeat(struct line *line, const char *cell, int count)
{
	while (count-- > 0)
		line_add(line, text_of(cell));
}

/* Adds exactly @count cells of @text, from cell @first on; spaces past its end. */
void line_add_cells(struct line *line, struct text text, int first, int count)
{
	for (int i = 0; i < first + count; i++) {
		struct text cell = text_cell(&text);

		if (i >= first)
			line_add(line, cell.at < cell.end ? cell : text_of(" "));
	}
}

void line_align(struct line *line, struct text text, enum align align, int width)
{
	int spare = align == ALIGN_LEFT ? 0 : width - text_cells(text);

	line_repeat(line, " ", align == ALIGN_CENTER ? spare / 2 : spare);
	/* A mark that has no letter would join the last of those spaces. */
	skip_zero_width(&text);
	line_add(line, text);
}
