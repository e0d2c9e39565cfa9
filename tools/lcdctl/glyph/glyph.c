// SPDX-License-Identifier: GPL-2.0
/* The user's glyphs in sysfs, and drawing glyphs in the terminal. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "../file.h"
#include "glyph.h"
#include "util.h"

#define ABREAST		6
#define PITCH		13

/* The height is 0 for a glyph that the 5x11 font does not have. */
struct glyph glyph_get(const struct panel *panel, int n)
{
	char *path = panel_path(panel, format("glyph%d", n)), *hex = read_file(path, NULL);
	struct glyph glyph = {};

	if (!hex && errno != EINVAL)
		fail("cannot read %s: %m; run 'lcdctl doctor'", path);
	while (hex && *hex && *hex != '\n' && glyph.height < ST7066U_TALL_ROWS)
		glyph.rows[glyph.height++] = strtoul(hex, &hex, 16);
	return glyph;
}

void glyph_set(const struct panel *panel, int n, const struct glyph *glyph)
{
	struct line hex = {};

	for (int y = 0; y < glyph->height; y++)
		line_add(&hex, text_of(format("%02x ", glyph->rows[y])));
	panel_write(panel, format("glyph%d", n), line_text(&hex));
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
