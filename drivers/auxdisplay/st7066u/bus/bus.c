// SPDX-License-Identifier: GPL-2.0
/* Waiting for a busy controller, for every kind of bus. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus.h"

/* Sleeping and waking up again costs more than spinning for this long. */
#define ST7066U_SLEEP_MIN_NS	(8 * NSEC_PER_USEC)
/* Limits of the estimated wake-up latency, and of its growth with each sample. */
#define ST7066U_WAKE_MAX_NS	(25 * NSEC_PER_USEC)
#define ST7066U_WAKE_STEP_NS	100

/* One tick of ktime_get(), rounded up: a microsecond on a Raspberry Pi 1 or Zero. */
u32 st7066u_bus_tick_ns(void)
{
	return ktime_get_resolution_ns() + 1;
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

	if (likely(hrtimer_resolution <= NSEC_PER_USEC))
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
		bus->wake_ns = min_t(u32, bus->wake_ns + ST7066U_WAKE_STEP_NS,
				     clamp_t(s64, now - wake, 0, ST7066U_WAKE_MAX_NS));
	}
	for (; now < deadline; now = ktime_get())
		cpu_relax();
}

void st7066u_bus_sleep(struct st7066u_bus *bus, u32 ns)
{
	st7066u_bus_wait(bus, st7066u_bus_deadline(ns));
}
