// SPDX-License-Identifier: GPL-2.0
/* big: digits made of the font's blocks, so that the user's glyphs stay theirs. */

#include "place.h"
#include "util.h"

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

static const struct figure *find_figure(u32 ch)
{
	struct line cell = {};

	line_add_char(&cell, ch);
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		if (text_equal(line_text(&cell), text_of(figures[i].name)))
			return &figures[i];
	misuse("big has no '%.*s'; it has digits, space and - : . , ° C F",
	       (int)cell.len, cell.bytes);
}

static int run_big(const struct request *request)
{
	struct panel panel = panel_open(request->device);
	struct place place = place_parse(request, &panel);
	int row = place.row < 0 ? 0 : place.row;
	int height = panel.height == 4 && place.row < 0 ? 4 : 2;
	struct line drawn[MAX_ROWS] = {}, lines[MAX_ROWS] = {};
	struct st7066u_text input, text;
	bool gap = false;

	if (panel.height < 2)
		fail("big digits need two rows, and this panel has one; use print");
	if (row + height > panel.height)
		misuse("--row must be 0 to %d, for the digits take two rows", panel.height - 2);

	input = request_text(request);
	text = text_line(&input);
	if (text_cells(input))
		misuse("big takes one line of text");

	for (int left = text_cells(text); left; left--) {
		const struct figure *figure = find_figure(st7066u_text_cell(&text));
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
		line_align(&lines[y], line_text(&drawn[y]), place.align, panel.width);
	panel_put_rows(&panel, row, -1, lines, height);
	return 0;
}

static const struct command big_command = {
	.name = "big",
	.usage = "[--row N] [--center|--right] [TEXT...]",
	.help = "Show digits and - : . , ° C F two or four rows high; two with --row.",
	.options = "row= center right",
	.max_words = ANY_WORDS,
	.run = run_big,
};

REGISTER_COMMAND(big_command);
