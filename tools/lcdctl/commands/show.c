// SPDX-License-Identifier: GPL-2.0
/* show: the panel in the terminal. */

#include <stdio.h>

#include "command.h"
#include "glyph/glyph.h"
#include "util.h"

static const char *const marks[ST7066U_GLYPHS] = {
	"⓪", "①", "②", "③", "④", "⑤", "⑥", "⑦"
};

static void show_edge(int width)
{
	putchar('+');
	while (width--)
		putchar('-');
	puts("+");
}

static int run_show(const struct request *request)
{
	struct panel panel = panel_open(request->device);
	struct st7066u_text screen = text_of(panel_read(&panel, "screen"));
	const char *names[ST7066U_GLYPHS], *codes = "";
	struct glyph glyphs[ST7066U_GLYPHS];
	bool used[ST7066U_GLYPHS] = {};
	int count = 0;

	show_edge(panel.width);
	for (int y = 0; y < panel.height; y++) {
		struct st7066u_text line = text_line(&screen);

		putchar('|');
		for (int x = 0; x < panel.width; x++) {
			u32 ch = st7066u_text_cell(&line);

			if (ch >= ST7066U_CH_GLYPH && ch < ST7066U_CH_GLYPH + ST7066U_GLYPHS) {
				used[ch - ST7066U_CH_GLYPH] = true;
				fputs(marks[ch - ST7066U_CH_GLYPH], stdout);
			} else if (ch >= ST7066U_CH_RAW && ch <= ST7066U_CH_RAW + 0xff) {
				codes = format("%s %02x", codes, ch - ST7066U_CH_RAW);
				fputs("▒", stdout);
			} else if (!ch) {
				putchar(' ');
			} else if (ch >= 0x80 && ch < 0xa0) {
				/* A terminal would take these for commands. */
				putchar('?');
			} else {
				struct line cell = {};

				line_add_char(&cell, ch);
				fwrite(cell.bytes, 1, cell.len, stdout);
			}
		}
		puts("|");
	}
	show_edge(panel.width);

	if (*codes)
		printf("▒ ROM codes:%s\n", codes);
	for (int n = 0; n < ST7066U_GLYPHS; n++) {
		if (!used[n])
			continue;
		glyphs[count] = glyph_get(&panel, n);
		names[count++] = format("%s glyph%d", marks[n], n);
	}
	glyphs_draw(glyphs, names, count);
	return 0;
}

static const struct command show_command = {
	.name = "show",
	.help = "Draw the panel's content here, glyphs included.",
	.run = run_show,
};

REGISTER_COMMAND(show_command);
