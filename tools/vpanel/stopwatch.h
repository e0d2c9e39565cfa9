/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VPANEL_STOPWATCH_H
#define VPANEL_STOPWATCH_H

#include <linux/types.h>

#define STOPWATCH_SPANS	512

struct seq_file;

/* Measures for how long a condition holds. Times are in ns. */
struct stopwatch {
	bool running;
	/* When it last started, and up to when the results below count. */
	s64 started, counted;
	s64 total, longest;
	/* The most time within any window of 100 ms. */
	s64 peak;

	/* A ring of the spans that reach into the last 100 ms, and their sum. */
	struct {
		s64 start, end;
	} spans[STOPWATCH_SPANS];
	unsigned int head, tail;
	s64 recent;
};

void stopwatch_reset(struct stopwatch *sw, s64 now);
void stopwatch_set(struct stopwatch *sw, bool running, s64 now);
void stopwatch_show(struct stopwatch *sw, const char *name, s64 now, struct seq_file *out);

#endif
