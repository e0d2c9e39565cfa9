/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VPANEL_REPORT_H
#define VPANEL_REPORT_H

struct board;
struct seq_file;

void report_show(struct board *board, struct seq_file *out);
void report_to_console(struct board *board);

#endif
