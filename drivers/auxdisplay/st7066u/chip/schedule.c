// SPDX-License-Identifier: GPL-2.0
/*
 * Sharing time between frames, the repair and the rest of the system.
 *
 * Whatever is sent has a cost (see &st7066u_bus.cost_ns), which is a time
 * that has to pass. As in a leaky bucket, the costs add up to a debt that the
 * clock pays off. A frame waits only for the debt that there was at the end of the
 * previous frame. A flood thus keeps to the driver's share, while a write after a
 * quiet spell does not wait at all, whatever the repair has sent since.
 *
 * The repair's steps are spread out, and timed to end by its deadline. They may
 * run up one frame's cost more debt than frames, so that a flood cannot starve them.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "chip.h"
#include "schedule.h"

/* Added for composing a frame, which takes CPU time even if nothing is sent. */
#define ST7066U_FRAME_COST_NS	(2 * NSEC_PER_MSEC)
/* The debt that a frame need not wait for, so that a text in pieces is not held up. */
#define ST7066U_CREDIT_NS	(10 * NSEC_PER_MSEC)
/* A cost is measured time, which a stalled adapter can inflate without limit. */
#define ST7066U_COST_MAX_NS	(2LL * NSEC_PER_SEC)

/* How long a slice may keep the cursor from its cell, and a writer from the bus. */
#define ST7066U_SLICE_NS	(3 * NSEC_PER_MSEC)
/* With fewer bytes, a slow bus would spend most of its time on setting addresses. */
#define ST7066U_SLICE_MIN	4
/* Slices are this many times their own length apart: at most three in any 100 ms. */
#define ST7066U_SLICE_SPACING	14

/*
 * Plan the next repair. A fault just after the last one began has to be gone
 * @refresh_ms later. So has a loss of power just before it, which spoilt it by
 * keeping the controller in reset.
 */
void st7066u_schedule_plan(struct st7066u_schedule *schedule, const struct st7066u_chip *chip,
			   unsigned int refresh_ms)
{
	s64 within = max_t(s64, (s64)refresh_ms - chip->variant->power_on_ms, 0) * NSEC_PER_MSEC;
	u32 byte_ns = chip->bus->transfer_ns + chip->short_ns;
	unsigned int steps;

	/* One more byte takes the cursor back. */
	schedule->slice = max_t(u32, (u32)ST7066U_SLICE_NS / byte_ns, ST7066U_SLICE_MIN + 1) - 1;
	steps = st7066u_chip_repair_steps(chip, schedule->slice);

	/* One repair has to end before the next starts, so each gets at most half the time. */
	schedule->pace_ns = min_t(s64, (s64)ST7066U_SLICE_SPACING * (schedule->slice + 1) * byte_ns,
				  div_u64(within, 2 * steps));
	schedule->period_ns = within - steps * schedule->pace_ns;
	schedule->step_due = refresh_ms ? schedule->repaired_at + schedule->period_ns : KTIME_MAX;
}

static s64 st7066u_schedule_charge(struct st7066u_schedule *schedule, ktime_t start, u64 cost_ns)
{
	s64 cost = min_t(u64, cost_ns, ST7066U_COST_MAX_NS);

	schedule->paid_at = max(schedule->paid_at, start) + cost;
	return cost;
}

void st7066u_schedule_frame_done(struct st7066u_schedule *schedule, ktime_t start, u64 cost_ns)
{
	schedule->frame_cost_ns = st7066u_schedule_charge(schedule, start,
							  cost_ns + ST7066U_FRAME_COST_NS);
	schedule->frame_at = schedule->paid_at - ST7066U_CREDIT_NS;
}

void st7066u_schedule_step_done(struct st7066u_schedule *schedule, ktime_t start, u64 cost_ns)
{
	schedule->step_at = start + st7066u_schedule_charge(schedule, start, cost_ns);
	schedule->step_due += schedule->pace_ns;
}

ktime_t st7066u_schedule_next_step(const struct st7066u_schedule *schedule)
{
	ktime_t affordable = schedule->paid_at - ST7066U_CREDIT_NS - schedule->frame_cost_ns;

	return max3(schedule->step_due, schedule->step_at, affordable);
}
