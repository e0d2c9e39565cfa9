// SPDX-License-Identifier: GPL-2.0
/* lcdctl backlight */

#include <string.h>

#include "command.h"
#include "panel.h"
#include "util.h"

static int run_backlight(const struct request *request)
{
	bool on = !strcmp(request->words[0], "on");
	struct panel panel;

	if (!on && strcmp(request->words[0], "off"))
		misuse("the backlight is 'on' or 'off', not '%s'", request->words[0]);

	panel = panel_open(request->device);
	panel_write(&panel, "backlight", text_of(on ? "1" : "0"));
	return 0;
}

static const struct command backlight_command = {
	.name = "backlight",
	.usage = "on|off",
	.help = "Switch the backlight.",
	.min_words = 1,
	.max_words = 1,
	.run = run_backlight,
};

REGISTER_COMMAND(backlight_command);
