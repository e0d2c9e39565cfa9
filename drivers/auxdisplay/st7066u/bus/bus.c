// SPDX-License-Identifier: GPL-2.0
/* Keeping time, for every kind of bus. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus.h"

/* Sleeping and waking up again costs more than spinning for this long. */
#define ST7066U_SLEEP_MIN_NS	(8 * NSEC_PER_USEC)
/* A sleeper's timer is never set earlier than this. */
#define ST7066U_WAKE_MAX_NS	(25 * NSEC_PER_USEC)
#define ST7066U_LATENCY_STEP_NS	100

/* One tick of ktime_get(), rounded up: a microsecond on a Raspberry Pi 1 or Zero. */
u32 st7066u_bus_tick_ns(void)
{
	return ktime_get_resolution_ns() + 1;
}

/* Track the shortest recent latency: follow a sample down at once, but up slowly. */
void st7066u_bus_learn_latency(u32 *latency_ns, s64 sample_ns, u32 max_ns)
{
	*latency_ns = min_t(u32, *latency_ns + ST7066U_LATENCY_STEP_NS,
			    clamp_t(s64, sample_ns, 0, max_ns));
}

/* Likewise for a transfer's time, where a sample may include a wait for the CPU or the bus. */
void st7066u_bus_learn_time(u32 *time_ns, s64 sample_ns)
{
	u32 limit = *time_ns ? *time_ns + *time_ns / 4 + 1 : U32_MAX;

	*time_ns = clamp_t(s64, sample_ns, 1, min_t(u32, limit, 100 * NSEC_PER_MSEC));
}

/*
 * Return a ktime_get() value by which at least @ns will have passed, so that
 * the caller can do other work meanwhile. The clock may be about to tick, which
 * is why one tick is added.
 *
 * Without high-resolution timers neither short sleeps nor the clock are of any
 * use. The whole wait is then done here, and the deadline is in the past.
 */
ktime_t st7066u_bus_deadline(u32 ns)
{
	unsigned int us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	if (likely(st7066u_bus_has_hrtimers()))
		return ktime_add_ns(ktime_get(), ns + st7066u_bus_tick_ns());

	if (us <= USEC_PER_MSEC)
		udelay(us);
	else
		msleep(DIV_ROUND_UP(us, USEC_PER_MSEC) + jiffies_to_msecs(1));
	return 0;
}

/*
 * Sleep until @deadline. Waking up takes a good part of a byte's time, so the
 * timer is set early by the shortest recent latency, and the rest is spun.
 */
void st7066u_bus_wait(struct st7066u_bus *bus, ktime_t deadline)
{
	ktime_t wake = ktime_sub_ns(deadline, bus->wake_ns), now = ktime_get();

	while (wake - now > ST7066U_SLEEP_MIN_NS) {
		/* Unlike an uninterruptible sleep, this does not raise the load average. */
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
		now = ktime_get();
		st7066u_bus_learn_latency(&bus->wake_ns, now - wake, ST7066U_WAKE_MAX_NS);
	}
	st7066u_bus_spin(deadline);
}

void st7066u_bus_sleep(struct st7066u_bus *bus, u32 ns)
{
	st7066u_bus_wait(bus, st7066u_bus_deadline(ns));
}
