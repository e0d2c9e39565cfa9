// SPDX-License-Identifier: GPL-2.0
/* lcdctl print */

#include "loan.h"
#include "place.h"

static int run_print(const struct request *request)
{
	struct panel panel = panel_open(request->device);
	struct place place = place_parse(request, &panel);
	long for_ms = request_ms(request, "for");
	bool whole = place.row < 0 && place.col < 0;
	int row = place.row < 0 ? 0 : place.row, count = 0;
	struct line lines[MAX_ROWS] = {};
	struct st7066u_text text;
	struct loan loan;

	text = request_text(request);

	do {
		struct st7066u_text line = text_line(&text);
		int cells = text_cells(line), room = panel.width - place.col;

		if (place.col < 0)
			line_align(&lines[count], line, place.align, panel.width);
		else
			line_add_cells(&lines[count], line, 0, cells < room ? cells : room);
	} while (++count < panel.height - row && (whole || text.at < text.end));

	if (for_ms < 0) {
		panel_put_rows(&panel, row, place.col, lines, count);
		return 0;
	}

	loan_start(&loan, &panel, row, place.col, count);
	loan_show(&loan, lines);
	loan_wait(for_ms);
	loan_end(&loan);
	return 0;
}

static const struct command print_command = {
	.name = "print",
	.usage = "[--row N] [--col N] [--center|--right] [--for SECONDS] [TEXT...]",
	.help = "Show TEXT or standard input: on the whole panel, in a row, or from a\n"
		"column on. Both count from 0. --for puts the old text back afterwards.",
	.options = "row= col= center right for=",
	.max_words = ANY_WORDS,
	.run = run_print,
};

REGISTER_COMMAND(print_command);
