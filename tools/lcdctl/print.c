// SPDX-License-Identifier: GPL-2.0
/* print, clear and backlight. */

#include <string.h>

#include "lcdctl.h"

int cmd_print(const struct request *request)
{
	struct panel panel = panel_open(request->device);
	bool whole = request->row < 0 && request->col < 0;
	int row = request->row < 0 ? 0 : request->row, count = 0;
	struct line lines[MAX_ROWS] = {};
	struct text text;
	struct loan loan;

	panel_check_place(&panel, request);
	text = text_of_words(request);

	do {
		struct text line = text_line(&text);
		int cells = text_cells(line), room = panel.width - request->col;

		if (request->col < 0)
			line_align(&lines[count], line, request->align, panel.width);
		else
			line_add_cells(&lines[count], line, 0, cells < room ? cells : room);
	} while (++count < panel.height - row && (whole || text.at < text.end));

	if (request->for_ms < 0) {
		panel_put_rows(&panel, row, request->col, lines, count);
		return 0;
	}

	loan_start(&loan, &panel, row, request->col, count);
	loan_show(&loan, lines);
	loan_wait(request->for_ms);
	loan_end(&loan);
	return 0;
}

int cmd_clear(const struct request *request)
{
	struct panel panel = panel_open(request->device);
	const struct line blank[MAX_ROWS] = {};

	panel_put_rows(&panel, 0, -1, blank, panel.height);
	return 0;
}

int cmd_backlight(const struct request *request)
{
	bool on = !strcmp(request->words[0], "on");
	struct panel panel;

	if (!on && strcmp(request->words[0], "off"))
		misuse("the backlight is 'on' or 'off', not '%s'", request->words[0]);

	panel = panel_open(request->device);
	panel_write(&panel, "backlight", text_of(on ? "1" : "0"));
	return 0;
}
