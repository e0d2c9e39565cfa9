// SPDX-License-Identifier: GPL-2.0
/* For how long a condition holds: in all, at a stretch, and within any 100 ms. */

#include <linux/minmax.h>
#include <linux/seq_file.h>
#include <linux/time64.h>

#include "stopwatch.h"

#define WINDOW_NS	(100 * NSEC_PER_MSEC)
#define SPAN(sw, i)	(&(sw)->spans[(i) % STOPWATCH_SPANS])

/* Zero the results. A running stopwatch keeps running. */
void stopwatch_reset(struct stopwatch *sw, s64 now)
{
	sw->started = now;
	sw->counted = now;
	sw->total = 0;
	sw->longest = 0;
	sw->peak = 0;
	sw->head = sw->tail;
	sw->recent = 0;
}

/* The fullest window always ends where a span ends, so only those are tried. */
static void count_until(struct stopwatch *sw, s64 now)
{
	s64 start = sw->counted, window = now - WINDOW_NS;

	sw->counted = now;
	sw->total += now - start;
	sw->recent += now - start;
	sw->longest = max(sw->longest, now - sw->started);

	/* If the ring is full, the newest span moves up to join this one. */
	if (sw->head - sw->tail == STOPWATCH_SPANS) {
		sw->head--;
		start -= SPAN(sw, sw->head)->end - SPAN(sw, sw->head)->start;
	}
	SPAN(sw, sw->head)->start = start;
	SPAN(sw, sw->head)->end = now;
	sw->head++;

	for (; SPAN(sw, sw->tail)->end <= window; sw->tail++)
		sw->recent -= SPAN(sw, sw->tail)->end - SPAN(sw, sw->tail)->start;
	sw->peak = max(sw->peak, sw->recent - max(window - SPAN(sw, sw->tail)->start, 0LL));
}

void stopwatch_set(struct stopwatch *sw, bool running, s64 now)
{
	if (running == sw->running)
		return;

	/* The bytes of an I2C transfer take effect after it, with times in the past. */
	now = max(now, sw->counted);
	sw->running = running;
	if (running) {
		sw->started = now;
		sw->counted = now;
	} else {
		count_until(sw, now);
	}
}

/* Print members of a JSON object, each followed by a comma. */
void stopwatch_show(struct stopwatch *sw, const char *name, s64 now, struct seq_file *out)
{
	if (sw->running && now > sw->counted)
		count_until(sw, now);
	seq_printf(out, "\"%s_ns\":%lld,\"%s_longest_ns\":%lld,\"%s_peak_ns\":%lld,", name,
		   sw->total, name, sw->longest, name, sw->peak);
}
