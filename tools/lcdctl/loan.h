/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LOAN_H
#define LCDCTL_LOAN_H

#include "panel.h"

struct loan {
	const struct panel *panel;
	int row;
	int col;
	int count;
	bool shown;
	int cells[MAX_ROWS];
	struct line before[MAX_ROWS];
	struct line ours[MAX_ROWS];
};

void loan_start(struct loan *loan, const struct panel *panel, int row, int col, int count);
void loan_show(struct loan *loan, const struct line *lines);
bool loan_wait(long ms);
void loan_end(struct loan *loan);

#endif
