// SPDX-License-Identifier: GPL-2.0
/* The options that say where on the panel a command draws. */

#include "place.h"
#include "util.h"

struct place place_parse(const struct request *request, const struct panel *panel)
{
	bool center = request_option(request, "center"), right = request_option(request, "right");
	struct place place = {
		.row = request_number(request, "row"),
		.col = request_number(request, "col"),
		.align = center ? ALIGN_CENTER : right ? ALIGN_RIGHT : ALIGN_LEFT,
	};

	if ((center && right) || (place.align != ALIGN_LEFT && place.col >= 0))
		misuse("give only one of --col, --center and --right");
	if (place.row >= panel->height)
		misuse("--row must be 0 to %d on this panel", panel->height - 1);
	if (place.col >= panel->width)
		misuse("--col must be 0 to %d on this panel", panel->width - 1);
	return place;
}
