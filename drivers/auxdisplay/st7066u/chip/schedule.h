/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_SCHEDULE_H
#define ST7066U_SCHEDULE_H

#include <linux/ktime.h>
#include <linux/types.h>

struct st7066u_chip;

/**
 * struct st7066u_schedule - when the next frame and the next step of repair may start
 * @paid_at: when the cost of everything sent so far will have been paid off
 * @frame_at: the earliest start of the next frame
 * @frame_cost_ns: the cost of the last frame
 * @step_at: the earliest start of the next step, by the cost of the last
 * @step_due: when the plan wants that step; KTIME_MAX while the repair is off
 * @pace_ns: the plan's time from one step to the next
 * @slice: the plan's bytes of RAM for each step
 * @period_ns: the plan's time from the start of one repair to the next
 * @repaired_at: the start of the last repair that was completed
 */
struct st7066u_schedule {
	ktime_t paid_at;
	ktime_t frame_at;
	s64 frame_cost_ns;
	ktime_t step_at;
	ktime_t step_due;
	s64 pace_ns;
	unsigned int slice;
	s64 period_ns;
	ktime_t repaired_at;
};

void st7066u_schedule_plan(struct st7066u_schedule *schedule, const struct st7066u_chip *chip,
			   unsigned int refresh_ms);
void st7066u_schedule_frame_done(struct st7066u_schedule *schedule, ktime_t start, u64 cost_ns);
void st7066u_schedule_step_done(struct st7066u_schedule *schedule, ktime_t start, u64 cost_ns);
ktime_t st7066u_schedule_next_step(const struct st7066u_schedule *schedule);

#endif
