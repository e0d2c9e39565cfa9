// SPDX-License-Identifier: GPL-2.0
/* show: the panel in the terminal. */

#include <stdio.h>

#include "lcdctl.h"

static const char *const marks[GLYPHS] = { "⓪", "①", "②", "③", "④", "⑤", "⑥", "⑦" };

static void show_edge(int width)
{
	putchar('+');
	while (width--)
		putchar('-');
	puts("+");
}

int cmd_show(const struct request *request)
{
	struct panel panel = panel_open(request->device);
	struct text screen = text_of(panel_read(&panel, "screen"));
	const char *names[GLYPHS], *codes = "";
	struct glyph glyphs[GLYPHS];
	bool used[GLYPHS] = {};
	int count = 0;

	show_edge(panel.width);
	for (int y = 0; y < panel.height; y++) {
		struct text line = text_line(&screen);

		putchar('|');
		for (int x = 0; x < panel.width; x++) {
			const char *start = line.at;
			int32_t ch = text_char(&line);

			if (ch >= CH_GLYPH && ch < CH_GLYPH + GLYPHS) {
				used[ch - CH_GLYPH] = true;
				fputs(marks[ch - CH_GLYPH], stdout);
			} else if (ch >= CH_RAW && ch <= CH_RAW + 0xff) {
				codes = format("%s %02x", codes, ch - CH_RAW);
				fputs("▒", stdout);
			} else if (ch < 0) {
				putchar(' ');
			} else if (ch >= 0x80 && ch < 0xa0) {
				/* A terminal would take these for commands. */
				putchar('?');
			} else {
				fwrite(start, 1, line.at - start, stdout);
			}
		}
		puts("|");
	}
	show_edge(panel.width);

	if (*codes)
		printf("▒ ROM codes:%s\n", codes);
	for (int n = 0; n < GLYPHS; n++) {
		if (!used[n])
			continue;
		glyphs[count] = glyph_get(&panel, n);
		names[count++] = format("%s glyph%d", marks[n], n);
	}
	glyphs_draw(glyphs, names, count);
	return 0;
}
