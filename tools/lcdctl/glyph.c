// SPDX-License-Identifier: GPL-2.0
/* glyph: defining the user's glyphs, and drawing glyphs in the terminal. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

#define ABREAST		6
#define PITCH		13

/* The height is 0 for a glyph that the 5x11 font does not have. */
struct glyph glyph_get(const struct panel *panel, int n)
{
	char *path = panel_path(panel, format("glyph%d", n)), *hex = read_file(path, NULL);
	struct glyph glyph = {};

	if (!hex && errno != EINVAL)
		fail("cannot read %s: %m; run 'lcdctl doctor'", path);
	while (hex && *hex && *hex != '\n' && glyph.height < TALL_ROWS)
		glyph.rows[glyph.height++] = strtoul(hex, &hex, 16);
	return glyph;
}

/* In the form that a glyph file has. */
void glyphs_draw(const struct glyph *glyphs, const char *const *names, int count)
{
	for (int first = 0; first < count; first += ABREAST) {
		int last = (first + ABREAST < count ? first + ABREAST : count) - 1;

		putchar('\n');
		for (int i = first; i < last; i++)
			printf("%s%*s", names[i], PITCH - text_cells(text_of(names[i])), "");
		puts(names[last]);

		for (int y = 0; y < glyphs[first].height; y++) {
			for (int i = first; i <= last; i++) {
				for (int x = GLYPH_COLUMNS; x--;)
					putchar(glyphs[i].rows[y] >> x & 1 ? '#' : '.');
				printf("%*s", i < last ? PITCH - GLYPH_COLUMNS : 0, "");
			}
			putchar('\n');
		}
	}
}

int cmd_glyph(const struct request *request)
{
	struct glyph glyph = {};
	struct line hex = {};
	struct panel panel;
	int n, height;

	if (request->list && !request->count && !request->icon) {
		icons_list();
		return 0;
	}
	if (request->list || request->count != (request->icon ? 1 : 2))
		misuse("use glyph N FILE, glyph N --icon NAME or glyph --list");

	n = parse_whole(request->words[0], GLYPHS - 1);
	if (n < 0)
		misuse("a glyph's number is 0 to %d, not '%s'", GLYPHS - 1, request->words[0]);
	if (request->icon)
		glyph = icon_find(request->icon);

	panel = panel_open(request->device);
	height = glyph_get(&panel, n).height;
	if (!height)
		fail("the panel is set to the 5x11 font, which has glyphs 0 to 3 only");
	if (!request->icon) {
		const char *file = request->words[1];

		glyph = glyph_parse(strcmp(file, "-") ? file : "standard input", read_input(file),
				    height);
	}

	for (int y = 0; y < height; y++)
		line_add(&hex, text_of(format("%02x ", glyph.rows[y])));
	panel_write(&panel, format("glyph%d", n), line_text(&hex));
	return 0;
}
