// SPDX-License-Identifier: GPL-2.0
/* big: digits made of the font's blocks, so that the user's glyphs stay theirs. */

#include "lcdctl.h"

struct figure {
	const char *name;
	const char *two[2];
	const char *four[4];
};

static const struct figure figures[] = {
	{ "0", { "█▔█", "█▂█" }, { "█▀█", "█ █", "█ █", "█▄█" } },
	{ "1", { "▔█ ", "▂█▂" }, { "▀█ ", " █ ", " █ ", "▄█▄" } },
	{ "2", { "⚌⚌█", "█▂▂" }, { "▀▀█", "▄▄█", "█  ", "█▄▄" } },
	{ "3", { "▔⚌█", "▂▂█" }, { "▀▀█", " ▄█", "  █", "▄▄█" } },
	{ "4", { "█▂█", "  █" }, { "█ █", "█▄█", "  █", "  █" } },
	{ "5", { "█⚌⚌", "▂▂█" }, { "█▀▀", "█▄▄", "  █", "▄▄█" } },
	{ "6", { "█⚌⚌", "█▂█" }, { "█▀▀", "█▄▄", "█ █", "█▄█" } },
	{ "7", { "▔▔█", "  █" }, { "▀▀█", "  █", "  █", "  █" } },
	{ "8", { "█⚌█", "█▂█" }, { "█▀█", "█▄█", "█ █", "█▄█" } },
	{ "9", { "█⚌█", "▂▂█" }, { "█▀█", "█▄█", "  █", "▄▄█" } },
	{ "C", { "█▔▔", "█▂▂" }, { "█▀▀", "█  ", "█  ", "█▄▄" } },
	{ "F", { "█⚌⚌", "█  " }, { "█▀▀", "█▄ ", "█  ", "█  " } },
	{ "-", { "▂▂", "  " }, { "  ", "▄▄", "  ", "  " } },
	{ ":", { "•", "•" }, { " ", "•", "•", " " } },
	{ ".", { " ", "." }, { " ", " ", " ", "•" } },
	{ ",", { " ", "," }, { " ", " ", " ", "," } },
	{ "°", { "°", " " }, { "°", " ", " ", " " } },
	{ " ", { " ", " " }, { " ", " ", " ", " " } },
};

static const struct figure *find_figure(struct text cell)
{
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		if (text_equal(cell, text_of(figures[i].name)))
			return &figures[i];
	misuse("big has no '%.*s'; it has digits, space and - : . , ° C F",
	       (int)(cell.end - cell.at), cell.at);
}

int cmd_big(const struct request *request)
{
	struct panel panel = panel_open(request->device);
	int row = request->row < 0 ? 0 : request->row;
	int height = panel.height == 4 && request->row < 0 ? 4 : 2;
	struct line drawn[MAX_ROWS] = {}, lines[MAX_ROWS] = {};
	struct text input, text;
	bool gap = false;

	if (panel.height < 2)
		fail("big digits need two rows, and this panel has one; use print");
	if (row + height > panel.height)
		misuse("--row must be 0 to %d, for the digits take two rows", panel.height - 2);

	input = text_of_words(request);
	text = text_line(&input);
	if (text_cells(input))
		misuse("big takes one line of text");

	for (int left = text_cells(text); left; left--) {
		const struct figure *figure = find_figure(text_cell(&text));
		/* A figure of one column stands between two digits in place of their gap. */
		bool thin = text_cells(text_of(figure->two[0])) == 1;

		for (int y = 0; y < height; y++) {
			line_repeat(&drawn[y], " ", gap && !thin);
			line_repeat(&drawn[y], height == 4 ? figure->four[y] : figure->two[y], 1);
		}
		gap = !thin;
		if (text_cells(line_text(drawn)) > panel.width)
			fail("the text is too wide: a big digit takes 4 of the panel's %d columns",
			     panel.width);
	}

	for (int y = 0; y < height; y++)
		line_align(&lines[y], line_text(&drawn[y]), request->align, panel.width);
	panel_put_rows(&panel, row, -1, lines, height);
	return 0;
}
