/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PLACE_H
#define LCDCTL_PLACE_H

#include "command.h"
#include "panel.h"

/* A row or column that was not given is -1. */
struct place {
	int row;
	int col;
	enum align align;
};

struct place place_parse(const struct request *request, const struct panel *panel);

#endif
