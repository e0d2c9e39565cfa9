// SPDX-License-Identifier: GPL-2.0
/* bar: made of the font's blocks, so that the user's glyphs stay theirs. */

#include "glyph/glyph.h"
#include "number.h"
#include "place.h"
#include "util.h"

#define FULL	100000

static int run_bar(const struct request *request)
{
	static const char *const parts[GLYPH_COLUMNS] = { "", "▏", "▎", "▍", "▌" };
	long part = parse_thousandths(request->words[0], "%", 100), dots;
	struct line line = {};
	struct panel panel;
	struct place place;
	int cells;

	if (!request_option(request, "row"))
		misuse("bar needs --row N");
	if (part < 0)
		misuse("PERCENT must be 0 to 100, not '%s'", request->words[0]);

	panel = panel_open(request->device);
	place = place_parse(request, &panel);
	cells = panel.width - (place.col < 0 ? 0 : place.col);
	dots = (part * cells * GLYPH_COLUMNS + FULL / 2) / FULL;

	line_repeat(&line, "█", dots / GLYPH_COLUMNS);
	line_add(&line, text_of(parts[dots % GLYPH_COLUMNS]));
	line_repeat(&line, " ", cells - text_cells(line_text(&line)));
	panel_put_rows(&panel, place.row, place.col, &line, 1);
	return 0;
}

static const struct command bar_command = {
	.name = "bar",
	.usage = "--row N [--col N] PERCENT",
	.help = "Fill a row from the left, dot by dot.",
	.options = "row= col=",
	.min_words = 1,
	.max_words = 1,
	.run = run_bar,
};

REGISTER_COMMAND(bar_command);
