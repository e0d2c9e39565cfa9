/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdnoreturn.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(text, first)	__attribute__((__format__(__printf__, text, first)))

#define CLASS		"/sys/class/st7066u"
#define MAX_ROWS	4
#define MAX_TEXT	2048

#define GLYPHS		8
#define GLYPH_COLUMNS	5
#define GLYPH_ROWS	8
#define TALL_ROWS	11
#define CH_GLYPH	0xe000
#define CH_RAW		0xe100

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* The command line. A number that was not given is -1. */
struct request {
	int device;
	int row;
	int col;
	long for_ms;
	enum align align;
	const char *icon;
	bool list;
	bool no_pages;
	char **words;
	int count;
};

/* Bytes that belong to someone else. */
struct text {
	const char *at;
	const char *end;
};

/* What a row file takes or gives, without the line end. */
struct line {
	size_t len;
	char bytes[MAX_TEXT + 1];
};

struct panel {
	int number;
	int width;
	int height;
};

struct glyph {
	int height;
	uint8_t rows[TALL_ROWS];
};

/* util.c */
noreturn __printf(1, 2) void fail(const char *format, ...);
noreturn __printf(1, 2) void misuse(const char *format, ...);
__printf(1, 2) char *format(const char *format, ...);
char *read_file(const char *path, size_t *len);
struct text read_input(const char *path);
long parse_whole(const char *word, long max);
long parse_thousandths(const char *word, const char *unit, long max);

/* text.c */
struct text text_of(const char *string);
struct text text_of_words(const struct request *request);
int text_utf16_low_byte(struct text text, int letters);
void text_check(struct text text);
int32_t text_char(struct text *text);
struct text text_line(struct text *text);
struct text text_cell(struct text *text);
int text_cells(struct text text);
bool text_equal(struct text a, struct text b);
struct text line_text(const struct line *line);
void line_add(struct line *line, struct text text);
void line_repeat(struct line *line, const char *cell, int count);
void line_add_cells(struct line *line, struct text text, int first, int count);
void line_align(struct line *line, struct text text, enum align align, int width);

/* panel.c */
struct panel panel_open(int number);
char *panel_path(const struct panel *panel, const char *file);
char *panel_read(const struct panel *panel, const char *file);
void panel_write(const struct panel *panel, const char *file, struct text text);
int panel_lock(const struct panel *panel, const char *file);
void panel_check_place(const struct panel *panel, const struct request *request);
void panel_get_row(const struct panel *panel, int row, struct line *line);
void panel_get_cells(const struct panel *panel, int row, int col, int count, struct line *line);
void panel_put(const struct panel *panel, int row, int col, const struct line *line);
void panel_put_rows(const struct panel *panel, int row, int col, const struct line *lines,
		    int count);

/* loan.c */
struct loan {
	const struct panel *panel;
	int row;
	int col;
	int count;
	bool shown;
	int cells[MAX_ROWS];
	struct line before[MAX_ROWS];
	struct line ours[MAX_ROWS];
};

void loan_start(struct loan *loan, const struct panel *panel, int row, int col, int count);
void loan_show(struct loan *loan, const struct line *lines);
bool loan_wait(long ms);
void loan_end(struct loan *loan);

/* glyph.c, glyphfile.c and icons.c */
struct glyph glyph_get(const struct panel *panel, int n);
void glyphs_draw(const struct glyph *glyphs, const char *const *names, int count);
struct glyph glyph_parse(const char *name, struct text text, int height);
struct glyph icon_find(const char *name);
void icons_list(void);

/* doctor.c, probe.c and pages.c */
__printf(1, 2) void doctor_ok(const char *format, ...);
__printf(1, 2) void doctor_problem(const char *format, ...);
__printf(1, 2) void doctor_cure(const char *format, ...);
void probe_explain(const char *device);
void pages_show(const struct panel *panel);

int cmd_backlight(const struct request *request);
int cmd_bar(const struct request *request);
int cmd_big(const struct request *request);
int cmd_clear(const struct request *request);
int cmd_doctor(const struct request *request);
int cmd_glyph(const struct request *request);
int cmd_print(const struct request *request);
int cmd_show(const struct request *request);

#endif
