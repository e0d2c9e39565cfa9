// SPDX-License-Identifier: GPL-2.0
/*
 * The arrays in a program: C, an Arduino sketch, an XBM, Python or JSON. This
 * is no parser for any of them. It finds each innermost pair of brackets and
 * the name that it is assigned to, and judges whether that list is a glyph.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "program.h"
#include "rows.h"
#include "source.h"

#define OPENERS		"{[("
#define CLOSERS		"}])"
#define MAX_DEPTH	32
#define MAX_USED	64

/* The name in "name[length] = ..." or "name: ...". @at is NULL if there is none. */
struct target {
	const char *at;
	int len;
	long length;
};

/**
 * struct level - the state inside one pair of brackets
 * @start: just after the opening bracket
 * @innermost: no other bracket has opened since
 * @is_call: they enclose a function's arguments
 * @defines: they are inside a call that defines a glyph, such as createChar()
 * @latest: the latest name, which becomes @target at a '=' or ':'
 * @target: what the current statement or item assigns to
 */
struct level {
	const char *start;
	bool innermost;
	bool is_call;
	bool defines;
	struct target latest;
	struct target target;
};

/**
 * struct scan - the state of a pass over the program
 * @reader: receives the lists; NULL while the names are still being collected
 * @levels: the open brackets; the first is the file itself
 * @depth: the index of the current level
 * @previous: the first character of the previous token, or 'a' for any name
 * @used: the names that the program passes to a call that defines a glyph
 * @used_count: the number of @used
 * @uses_a_list: one of those is the name of a list, and not just of a variable
 * @last_target: the name of the list that was taken last
 * @first_sibling: the first entry with that name, as in an array of arrays
 */
struct scan {
	struct reader *reader;
	struct level levels[MAX_DEPTH];
	int depth;
	char previous;
	struct target used[MAX_USED];
	int used_count;
	bool uses_a_list;
	const char *last_target;
	int first_sibling;
};

static bool contains(struct target name, const char *part)
{
	size_t len = strlen(part);

	for (int i = 0; i + len <= name.len; i++)
		if (!strncasecmp(name.at + i, part, len))
			return true;
	return false;
}

/* createChar, create_char, custom_char, lcd_load_custom_chars and the like. */
static bool is_definer(struct target name)
{
	return contains(name, "char") && (contains(name, "create") || contains(name, "custom"));
}

static bool is_used(const struct scan *scan, struct target name)
{
	for (int i = 0; i < scan->used_count; i++)
		if (scan->used[i].len == name.len && !memcmp(scan->used[i].at, name.at, name.len))
			return true;
	return false;
}

/* Returns the number in "#define NAME_@what 5" before an array NAME_bits, or -1. */
static long xbm_size(const struct reader *reader, struct target name, const char *what,
		     const char **where)
{
	int stem = name.len - strlen("bits");
	char key[GLYPH_NAME_SIZE + 8];
	long size = -1;

	if (stem < 0 || strncmp(name.at + stem, "bits", strlen("bits")))
		return -1;
	snprintf(key, sizeof(key), "%.*s%s", stem, name.at, what);

	/* The defines stand just above the array; a hot spot may add two more. */
	for (const char *at = max(name.at - reader->start, 1024) - 1024 + reader->start;
	     (at = memmem(at, name.at - at, key, strlen(key))); at++) {
		const char *value = at + strlen(key);

		if (strspn(value, BLANKS) && isdigit(value[strspn(value, BLANKS)])) {
			size = strtol(value, NULL, 0);
			*where = at;
		}
	}
	return size;
}

static struct entry *add_entry(struct scan *scan, struct target name, const char *at, bool doubtful)
{
	struct reader *reader = scan->reader;
	struct entry *entry;

	if (!name.at || name.at != scan->last_target) {
		entries_index(reader, scan->first_sibling);
		scan->first_sibling = reader->count;
	}
	scan->last_target = name.at;

	entry = entry_new(reader, at);
	entry->doubtful = doubtful;
	snprintf(entry->name, sizeof(entry->name), "%.*s", name.len, name.at ?: "");
	return entry;
}

static bool take_xbm(struct scan *scan, struct target name, struct st7066u_text list)
{
	const struct reader *reader = scan->reader;
	const char *where = NULL;
	long height = xbm_size(reader, name, "height", &where);
	long width = xbm_size(reader, name, "width", &where);
	struct entry *entry;

	if (width < 0 || height < 0)
		return false;

	name.len = max(name.len - (int)strlen("_bits"), 0);
	entry = add_entry(scan, name, list.at, false);
	if (width != GLYPH_COLUMNS || height != reader->height)
		entry_refuse_size(reader, entry, where, width, height);
	rows_add_xbm(reader, entry, list);
	entry_check_complete(reader, entry, list.end);
	return true;
}

/*
 * Programs also have lists of pins, addresses and segment patterns. A mistyped
 * glyph must still count, or --all would silently renumber those after it.
 */
static bool is_glyph(const struct scan *scan, const struct level *level, struct target name,
		     const struct rows_census *census)
{
	int height = scan->reader->height;
	bool fits = census->words == height || (name.length == height && census->words < height);
	bool used = level->defines || is_used(scan, name);

	if (used && !level->is_call)
		return census->binary || census->numbers > 1;
	if (2 * census->too_great >= census->numbers)
		return false;
	if (2 * census->binary > census->words)
		return fits || census->numbers >= height / 2;
	if (!fits || census->numbers < height / 2)
		return false;
	return census->hex || !(level->is_call || scan->uses_a_list || contains(name, "pin"));
}

/* The name that the current brackets are assigned to, directly or as part of a value. */
static struct target list_name(const struct scan *scan)
{
	struct target name = {};

	for (int depth = scan->depth - 1; depth >= 0 && !name.at; depth--)
		name = scan->levels[depth].target;
	return name;
}

static void take_list(struct scan *scan, const char *end)
{
	const struct level *level = &scan->levels[scan->depth];
	struct st7066u_text list = st7066u_text(level->start, end - level->start);
	struct rows_census census = rows_count(list);
	int height = scan->reader->height, count = 1;
	struct target name = list_name(scan);
	bool glyph;

	if (!census.numbers || (census.words > 1 && name.at && take_xbm(scan, name, list)))
		return;

	glyph = is_glyph(scan, level, name, &census);
	if (!glyph && (census.numbers < height / 2 || scan->reader->count >= MAX_ENTRIES / 2))
		return;

	/* Some programs keep several glyphs in one flat array. */
	if (census.words % height == 0 && census.numbers == census.words && !census.too_great)
		count = census.words / height;

	while (count--) {
		struct st7066u_text rows = count ? rows_take(&list, height) : list;
		struct entry *entry = add_entry(scan, name, rows.at, !glyph);
		const char *last = rows_add(scan->reader, entry, rows);

		/* C fills an array of a declared length with zeros. */
		if (name.length == height)
			entry->glyph.height = height;
		entry_check_complete(scan->reader, entry, last);
	}
}

static void take_name(struct scan *scan, const char *at, int len)
{
	struct level *level = &scan->levels[scan->depth];
	struct target name = { at, len };

	/* These may stand between a declaration's name and its '='. */
	if (contains(name, "PROGMEM") || contains(name, "__attribute__"))
		return;
	level->latest = name;
	if (!scan->reader && level->defines && scan->used_count < MAX_USED && !is_used(scan, name))
		scan->used[scan->used_count++] = name;
}

static void open_bracket(struct scan *scan, const char *at)
{
	struct level *outer = &scan->levels[scan->depth];
	bool is_call = *at == '(' && scan->previous == 'a';

	if (*at == '[' && (scan->previous == 'a' || scan->previous == ']'))
		outer->latest.length = strtol(at + 1, NULL, 0);
	/* C++ lets "byte name[8] { ... }" do without the '='. */
	if (*at == '{' && scan->previous == ']' && !outer->target.at)
		outer->target = outer->latest;

	outer->innermost = false;
	if (scan->depth < MAX_DEPTH - 1)
		scan->depth++;
	scan->levels[scan->depth] = (struct level){
		.start = at + 1,
		.innermost = true,
		.is_call = is_call,
		.defines = outer->defines || (is_call && is_definer(outer->latest)),
	};
}

static void close_bracket(struct scan *scan, const char *at)
{
	const struct level *level = &scan->levels[scan->depth];

	if (level->innermost && scan->reader)
		take_list(scan, at);
	else if (level->innermost && is_used(scan, list_name(scan)))
		scan->uses_a_list |= rows_count(st7066u_text(level->start,
							     at - level->start)).numbers > 1;
	if (scan->depth)
		scan->depth--;
}

/* Returns the end of the token at @at. */
static const char *take_token(struct scan *scan, const char *at)
{
	struct level *level = &scan->levels[scan->depth];
	const char *end = at + 1;
	char kind = *at;

	if (*at == '"' || *at == '\'') {
		/* A string may be the key of a dictionary. */
		end = source_string_end(at);
		level->latest = (struct target){ at + 1, max(end - at - 2, 0) };
		kind = '"';
	} else if (isalnum(*at) || *at == '_') {
		while (isalnum(*end) || *end == '_')
			end++;
		if (!isdigit(*at))
			take_name(scan, at, end - at);
		kind = isdigit(*at) ? '0' : 'a';
	} else if (strchr(OPENERS, *at)) {
		open_bracket(scan, at);
	} else if (strchr(CLOSERS, *at)) {
		close_bracket(scan, at);
	} else if (*at == '=' || (*at == ':' && strchr("a\"", scan->previous))) {
		/* In "name: type = ...", the first name is the one. */
		if (!level->target.at)
			level->target = level->latest;
	} else if (*at == ';' || *at == ',') {
		level->target = (struct target){};
	}
	scan->previous = kind;
	return end;
}

static void scan_text(struct scan *scan, const char *at)
{
	scan->levels[0] = (struct level){};
	scan->depth = 0;
	scan->previous = ';';

	while (*at) {
		size_t gap = strspn(at, BLANKS "\n");
		bool value_follows = strchr("=:", scan->previous) && strchr(OPENERS, at[gap]);

		/* A line end also ends a statement, unless its value starts on the next line. */
		if (memchr(at, '\n', gap) && !value_follows)
			scan->levels[scan->depth].target = (struct target){};
		at += gap;
		if (*at)
			at = take_token(scan, at);
	}
}

void program_read(struct reader *reader)
{
	struct scan scan = {};

	/* A call may come before or after its list, so this takes three passes. */
	scan_text(&scan, reader->start);
	scan_text(&scan, reader->start);
	scan.reader = reader;
	scan_text(&scan, reader->start);
	entries_index(reader, scan.first_sibling);
}
