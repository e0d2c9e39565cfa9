// SPDX-License-Identifier: GPL-2.0
/* lcdctl glyph */

#include <string.h>

#include "command.h"
#include "file.h"
#include "glyph/file.h"
#include "glyph/icons.h"
#include "number.h"
#include "util.h"

static int run_glyph(const struct request *request)
{
	const char *icon = request_option(request, "icon");
	bool list = request_option(request, "list");
	struct glyph glyph = {};
	struct panel panel;
	int n, height;

	if (list && !request->count && !icon) {
		icons_list();
		return 0;
	}
	if (list || request->count != (icon ? 1 : 2))
		misuse("use glyph N FILE, glyph N --icon NAME or glyph --list");

	n = parse_whole(request->words[0], ST7066U_GLYPHS - 1);
	if (n < 0)
		misuse("a glyph's number is 0 to %d, not '%s'", ST7066U_GLYPHS - 1,
		       request->words[0]);
	if (icon)
		glyph = icon_find(icon);

	panel = panel_open(request->device);
	height = glyph_get(&panel, n).height;
	if (!height)
		fail("the panel is set to the 5x11 font, which has glyphs 0 to 3 only");
	if (!icon) {
		const char *file = request->words[1];

		glyph = glyph_parse(strcmp(file, "-") ? file : "standard input", read_input(file),
				    height);
	}

	glyph.height = height;
	glyph_set(&panel, n, &glyph);
	return 0;
}

static const struct command glyph_command = {
	.name = "glyph",
	.usage = "N FILE | N --icon NAME | --list",
	.help = "Define glyph N (0 to 7) from # and . art, an array of rows, PBM or an\n"
		"icon. FILE - is standard input. The character U+E000 + N shows it.",
	.options = "icon= list",
	.max_words = 2,
	.run = run_glyph,
};

REGISTER_COMMAND(glyph_command);
