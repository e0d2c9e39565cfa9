// SPDX-License-Identifier: GPL-2.0
/* Glyph files as people save them: art, an array from a program, or PBM. */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "util.h"

#define BLANKS		" \t\f\v"
#define DOTS		".#"
#define SEPARATORS	BLANKS "\n,;\"'"
#define OPENERS		"{[("
#define CLOSERS		"}])"
#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define ALL_DOTS	((1 << GLYPH_COLUMNS) - 1)
#define QUOTED		24

struct file {
	const char *name;
	const char *start;
	const char *end;
	int height;
	struct glyph glyph;
};

static __noreturn __printf(3, 4) void refuse(const struct file *file, const char *at,
					     const char *format, ...)
{
	char reason[200];
	va_list args;
	int line = 1;

	for (const char *c = file->start; c < at; c++)
		line += *c == '\n';

	va_start(args, format);
	vsnprintf(reason, sizeof(reason), format, args);
	va_end(args);
	for (char *c = reason; *c; c++)
		if (!isprint((unsigned char)*c))
			*c = '?';
	fail("%s: line %d: %s", file->name, line, reason);
}

static void add_row(struct file *file, const char *at, unsigned int row)
{
	if (file->glyph.height == file->height)
		refuse(file, at, "a glyph has %d rows, and this is one more", file->height);
	file->glyph.rows[file->glyph.height++] = row;
}

static void check_complete(const struct file *file, const char *last)
{
	if (file->glyph.height < file->height)
		refuse(file, last, "a glyph has %d rows, and this ends after %d; add blank ones",
		       file->height, file->glyph.height);
}

static const char *pbm_skip(const struct file *file, const char *at)
{
	for (bool comment = false; at < file->end; at++) {
		comment = *at == '#' || (comment && *at != '\n' && *at != '\r');
		if (!comment && !isspace((unsigned char)*at))
			break;
	}
	return at;
}

static const char *pbm_size(const struct file *file, const char *at, long wanted)
{
	char *end;

	at = pbm_skip(file, at);
	if (strtol(at, &end, 10) != wanted)
		refuse(file, at, "the picture must be %d dots wide and %d high", GLYPH_COLUMNS,
		       file->height);
	return end;
}

static void parse_pbm(struct file *file)
{
	const char *at = file->start + 2;

	if (file->start[1] != '1' && file->start[1] != '4')
		refuse(file, at, "the picture is grey or in colour; save it as PBM");
	at = pbm_size(file, pbm_size(file, at, GLYPH_COLUMNS), file->height);

	if (file->start[1] == '4') {
		/* Any byte can be a row, so only the count tells CR LF from CR and a row. */
		const char *rows = at + 1 + (!strncmp(at, "\r\n", 2) &&
					     file->end - at > file->height + 1);

		if (file->end - rows < file->height ||
		    pbm_skip(file, rows + file->height) < file->end)
			refuse(file, at, "%d bytes must follow the header", file->height);
		for (int y = 0; y < file->height; y++)
			add_row(file, at, (unsigned char)rows[y] >> (8 - GLYPH_COLUMNS));
		return;
	}

	while (pbm_skip(file, at) < file->end) {
		unsigned int row = 0;

		for (int x = 0; x < GLYPH_COLUMNS; x++) {
			const char *dot = pbm_skip(file, at);

			if (dot == file->end)
				refuse(file, at, "the picture ends inside a row");
			if (*dot != '0' && *dot != '1')
				refuse(file, dot, "a dot is 0 or 1, not '%c'", *dot);
			row = row << 1 | (*dot == '1');
			at = dot + 1;
		}
		add_row(file, at, row);
	}
	check_complete(file, at);
}

/* Returns the row that a line of art draws, or -1. Dots may stand apart. */
static int art_row(const char *at)
{
	int row = 0;

	for (int x = 0; x < GLYPH_COLUMNS; x++) {
		at += strspn(at, BLANKS);
		if (*at != '#' && *at != '.')
			return -1;
		row = row << 1 | (*at++ == '#');
	}
	if (*at == ',')
		at++;
	if (!strchr(BLANKS "\n", *at))
		return -1;

	at += strspn(at, BLANKS);
	if (*at == '#')
		return strchr("\n", at[strspn(at, BLANKS DOTS)]) ? -1 : row;
	return strchr("\n;", *at) ? row : -1;
}

/* A row can start with # too, and one with a slip in it must not pass for a comment. */
static bool art_comment(const char *at)
{
	const char *after = at + strspn(at, "#"), *text = after + strspn(after, BLANKS);

	if (*at != '#')
		return strchr("\n;", *at);
	if (strchr("\n", *text))
		return after == at + 1;
	if (text > after)
		return !strchr("\n", text[strspn(text, BLANKS DOTS)]);
	return after == at + 1 && strcspn(after, DOTS "\n") > 1;
}

static const char *next_line(const char *at)
{
	at += strcspn(at, "\n");
	return *at ? at + 1 : at;
}

static bool is_art(const struct file *file)
{
	bool digits = false;
	int rows = 0;

	for (const char *at = file->start; *at; at = next_line(at)) {
		rows += art_row(at) >= 0;
		digits |= strcspn(at, DIGITS) < strcspn(at, "#\n");
	}
	return rows > 1 || !digits;
}

static void parse_art(struct file *file)
{
	const char *last = file->start;

	for (const char *at = file->start; *at; at = next_line(at)) {
		const char *line = at + strspn(at, BLANKS);
		int row = art_row(line), len = strcspn(line, "\n");

		if (row >= 0) {
			add_row(file, line, row);
			last = line;
		} else if (!art_comment(line)) {
			refuse(file, line, "a row is %d dots, each # or . and not '%.*s'",
			       GLYPH_COLUMNS, len < QUOTED ? len : QUOTED, line);
		}
	}
	check_complete(file, last);
}

/* Takes a word off a list, unless that is at its end. */
static bool next_word(struct st7066u_text *list, struct st7066u_text *word)
{
	while (list->at < list->end && strchr(SEPARATORS, *list->at))
		list->at++;
	word->at = list->at;
	while (list->at < list->end && !strchr(SEPARATORS, *list->at))
		list->at++;
	word->end = list->at;
	return word->at < word->end;
}

/* Returns -1 unless the word is @prefix and then nothing but @digits. */
static long word_value(struct st7066u_text word, const char *prefix, const char *digits, int base)
{
	const char *at = word.at + strlen(prefix);

	if (at >= word.end || strncasecmp(word.at, prefix, at - word.at) ||
	    at + strspn(at, digits) != word.end)
		return -1;
	return strtol(at, NULL, base);
}

static long row_value(struct st7066u_text word)
{
	int len = word.end - word.at;
	long value = word_value(word, "0x", HEX_DIGITS, 16);

	if (value < 0)
		value = word_value(word, "0b", "01", 2);
	if (value < 0)
		value = word_value(word, "b", "01", 2);
	if (value < 0 && (len == GLYPH_COLUMNS || len == 8))
		value = word_value(word, "", "01", 2);
	if (value >= 0)
		return value;

	/* 010 would be 8 to a compiler and 10 to a reader. */
	value = word_value(word, "", DIGITS, 10);
	return *word.at == '0' && value >= 8 ? -1 : value;
}

static int count_numbers(struct st7066u_text list)
{
	int count = 0;

	for (struct st7066u_text word, rest = list; next_word(&rest, &word);)
		count += row_value(word) >= 0;
	return count;
}

/*
 * A whole program has other lists too. Of those that hold no further one, the
 * glyph is the one that has as many numbers as it has rows, else the longest.
 */
static bool find_array(const struct file *file, struct st7066u_text *array)
{
	int best = file->height / 2 - 1;
	bool found = false;

	for (const char *at = file->start; (at = strpbrk(at, OPENERS));) {
		struct st7066u_text list = { at + 1, at + 1 + strcspn(at + 1, OPENERS CLOSERS) };
		int count = *list.end && strchr(OPENERS, *list.end) ? 0 : count_numbers(list);

		if (count == file->height && best == count)
			refuse(file, at, "a second glyph starts here; give each its own file");
		if (count == file->height || (count > best && best != file->height)) {
			*array = list;
			best = count;
			found = true;
		}
		at = list.end;
	}
	return found;
}

/* Hex without a prefix, as a glyph's file in sysfs has it. */
static bool parse_plain_hex(struct file *file, struct st7066u_text list)
{
	const char *last = list.at;

	for (struct st7066u_text word, rest = list; next_word(&rest, &word);) {
		int len = word.end - word.at;

		if ((len != 2 && len != 2 * file->height) ||
		    word_value(word, "", HEX_DIGITS, 16) < 0)
			return false;
	}
	for (struct st7066u_text word, rest = list; next_word(&rest, &word);) {
		for (last = word.at; last < word.end; last += 2) {
			long row = strtol(format("%.2s", last), NULL, 16);

			if (row > ALL_DOTS)
				refuse(file, last, "'%.2s' is above hex 1f; decimal needs { }",
				       last);
			add_row(file, last, row);
		}
	}
	check_complete(file, last);
	return true;
}

static void parse_numbers(struct file *file)
{
	struct st7066u_text list = text_of(file->start);
	const char *last = list.at;

	if (!find_array(file, &list) && parse_plain_hex(file, list))
		return;

	for (struct st7066u_text word, rest = list; next_word(&rest, &word);) {
		int len = word.end - word.at < QUOTED ? word.end - word.at : QUOTED;
		long row = row_value(word);

		if (row < 0)
			refuse(file, word.at, "'%.*s' is no row; write 0b01110, B01110, 0x0e or 14",
			       len, word.at);
		if (row > ALL_DOTS)
			refuse(file, word.at, "'%.*s' has more than %d dots; the most is 0b11111",
			       len, word.at, GLYPH_COLUMNS);
		add_row(file, word.at, row);
		last = word.at;
	}
	check_complete(file, last);
}

/* Line ends stay, so that lines keep their numbers. */
static void blank_comments(char *at, bool hashes)
{
	while (*at) {
		char *end;

		if (!strncmp(at, "//", 2) || (hashes && *at == '#')) {
			end = at + strcspn(at, "\n");
		} else if (!strncmp(at, "/*", 2) && strstr(at + 2, "*/")) {
			end = strstr(at + 2, "*/") + 2;
		} else {
			at++;
			continue;
		}
		for (; at < end; at++)
			*at = *at == '\n' ? '\n' : ' ';
	}
}

/*
 * Returns which byte of a UTF-16 unit is the low one, or -1 for other text. A glyph
 * file holds no NUL and starts with ASCII, so its first two bytes decide.
 */
static int utf16_low_byte(struct st7066u_text text)
{
	if (text.end - text.at < 2)
		return -1;
	if (!text.at[0] || !memcmp(text.at, "\xfe\xff", 2))
		return 1;
	return !text.at[1] || !memcmp(text.at, "\xff\xfe", 2) ? 0 : -1;
}

/* Returns a string of one byte a character, with LF for every line end. */
static char *plain_text(const char *name, struct st7066u_text text)
{
	char *plain = format("%*s", (int)(text.end - text.at), ""), *out = plain;
	int low = utf16_low_byte(text), step = low < 0 ? 1 : 2;
	unsigned int previous = 0;

	for (; text.end - text.at >= step; text.at += step) {
		const unsigned char *bytes = (const unsigned char *)text.at;
		unsigned int ch = low < 0 ? bytes[0] : bytes[low] | bytes[!low] << 8;

		if (!ch)
			fail("%s: not text; a glyph is # and . art, an array or PBM", name);
		/* Copying from a web page brings no-break spaces. */
		if (ch == 0xa0 && previous == 0xc2)
			out--;
		if (ch == 0xa0)
			ch = ' ';
		/* Ctrl-Z ends a file from DOS. */
		if (ch != 0xfeff && ch != 0x1a && (ch != '\n' || previous != '\r'))
			*out++ = ch == '\r' ? '\n' : ch < 0x80 ? ch : '?';
		previous = ch;
	}
	*out = '\0';
	return plain;
}

/* @text ends in a NUL. An error ends the program. */
struct glyph glyph_parse(const char *name, struct st7066u_text text, int height)
{
	struct file file = { name, text.at, text.end, height, {} };
	char *plain;

	if (text.at[0] == 'P' && text.at[1] && strchr("456", text.at[1])) {
		parse_pbm(&file);
		return file.glyph;
	}

	if (!strncmp(text.at, "\xef\xbb\xbf", 3))
		text.at += 3;
	plain = plain_text(name, text);
	file.start = plain;
	file.end = plain + strlen(plain);
	if (plain[0] == 'P' && isdigit((unsigned char)plain[1])) {
		parse_pbm(&file);
		return file.glyph;
	}

	blank_comments(plain, false);
	if (is_art(&file)) {
		parse_art(&file);
	} else {
		blank_comments(plain, true);
		parse_numbers(&file);
	}
	return file.glyph;
}
