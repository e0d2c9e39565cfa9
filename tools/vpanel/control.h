/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VPANEL_CONTROL_H
#define VPANEL_CONTROL_H

struct board;

void control_add(struct board *board);
void control_remove(struct board *board);

#endif
