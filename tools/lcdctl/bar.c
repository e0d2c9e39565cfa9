// SPDX-License-Identifier: GPL-2.0
/* bar: made of the font's blocks, so that the user's glyphs stay theirs. */

#include "lcdctl.h"

#define FULL	100000

int cmd_bar(const struct request *request)
{
	static const char *const parts[GLYPH_COLUMNS] = { "", "▏", "▎", "▍", "▌" };
	long part = parse_thousandths(request->words[0], "%", 100), dots;
	struct line line = {};
	struct panel panel;
	int cells;

	if (request->row < 0)
		misuse("bar needs --row N");
	if (part < 0)
		misuse("PERCENT must be 0 to 100, not '%s'", request->words[0]);

	panel = panel_open(request->device);
	panel_check_place(&panel, request);
	cells = panel.width - (request->col < 0 ? 0 : request->col);
	dots = (part * cells * GLYPH_COLUMNS + FULL / 2) / FULL;

	line_repeat(&line, "█", dots / GLYPH_COLUMNS);
	line_add(&line, text_of(parts[dots % GLYPH_COLUMNS]));
	line_repeat(&line, " ", cells - text_cells(line_text(&line)));
	panel_put_rows(&panel, request->row, request->col, &line, 1);
	return 0;
}
