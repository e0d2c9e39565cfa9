// SPDX-License-Identifier: GPL-2.0
/* doctor: test pages, for the faults that only an eye can find. */

#include <stdio.h>
#include <unistd.h>

#include "doctor.h"
#include "loan.h"

#define PAGE_MS		2000

static void page_contrast(const struct panel *panel, struct line *lines)
{
	puts("\nContrast: every row alternates between a block and its number.\n"
	     "  Blank or all blocks: turn the contrast trimmer (V0) through its whole range.\n"
	     "  Blocks in every other row, and no digit: check RS, E and DB4 to DB7, and that\n"
	     "  R/W is low. Wrong signs: data wires are swapped, or osc_hz must be lower.");
	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			line_repeat(&lines[y], x % 2 ? format("%d", y) : "█", 1);
}

static void page_geometry(const struct panel *panel, struct line *lines)
{
	printf("\nGeometry: %d rows of %d, from A down, each with < and > at the very edges.\n"
	       "  Otherwise set display_width and display_height. If only the right half of a\n"
	       "  16x1 is blank, set single_line.\n", panel->height, panel->width);
	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			line_repeat(&lines[y], !x ? "<" : x == panel->width - 1 ? ">" :
				    format("%c", x == 1 ? 'A' + y : '0' + x % 10), 1);
}

static void page_rom(const struct panel *panel, struct line *lines)
{
	printf("\nROM: the first two signs tell which one the panel has.\n"
	       "  ｱｼ 0a    ¨» 0b    ±¶ 0e    Ям 0t    ±¼ a02\n"
	       "  If it is another, set rom= in config.txt. The driver now assumes %s",
	       panel_read(panel, "rom"));
	line_add_cells(lines, text_of("\ue1b1\ue1bc ROM"), 0, panel->width);
}

void pages_show(const struct panel *panel)
{
	static void (*const pages[])(const struct panel *, struct line *) = {
		page_contrast, page_geometry, page_rom,
	};
	const char *light = panel_read(panel, "backlight");
	bool keyboard = isatty(STDIN_FILENO), go_on = true;
	struct loan loan;

	printf("\nTest pages on lcd%d; its text comes back afterwards.\n", panel->number);
	loan_start(&loan, panel, 0, -1, panel->height);
	panel_write(panel, "backlight", text_of("1"));

	for (size_t i = 0; i < ARRAY_SIZE(pages) && go_on; i++) {
		struct line lines[MAX_ROWS] = {};

		pages[i](panel, lines);
		loan_show(&loan, lines);
		if (keyboard)
			fputs("Press Enter. ", stdout);
		go_on = loan_wait(keyboard ? -1 : PAGE_MS);
	}

	panel_write(panel, "backlight", text_of(light));
	loan_end(&loan);
}
