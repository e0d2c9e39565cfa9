// SPDX-License-Identifier: GPL-2.0
/* Keeping time, for both kinds of bus. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "bus.h"

/* Sleeping and waking up again costs more than spinning for this long. */
#define ST7066U_SLEEP_MIN_NS	(10 * NSEC_PER_USEC)
/* No machine wakes a task faster, so the timer may be set this much early. */
#define ST7066U_WAKE_NS		1500

/*
 * Returns the time at which @ns from now have passed, so that work done
 * meanwhile is not waited for again. Without high-resolution timers neither a
 * short sleep nor the clock can be trusted, and the time is spent here.
 */
ktime_t st7066u_bus_deadline(u32 ns)
{
	unsigned int us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	if (likely(hrtimer_resolution <= NSEC_PER_USEC))
		return ktime_add_ns(ktime_get(), ns);

	if (us <= USEC_PER_MSEC)
		udelay(us);
	else
		msleep(DIV_ROUND_UP(us, USEC_PER_MSEC) + jiffies_to_msecs(1));
	return 0;
}

void st7066u_bus_wait(ktime_t deadline)
{
	s64 left;

	while ((left = ktime_sub(deadline, ktime_get())) > 0) {
		ktime_t wake = ktime_sub_ns(deadline, ST7066U_WAKE_NS);

		if (left < ST7066U_SLEEP_MIN_NS) {
			cpu_relax();
			continue;
		}
		/* Idle, for a busy panel is no load on the system. */
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
	}
}

#if IS_ENABLED(CONFIG_I2C)
/* The clock of an adapter, or of the one above a multiplexer; 0 if none is stated. */
u32 st7066u_bus_i2c_hz(struct i2c_adapter *adapter)
{
	struct device *dev;
	u32 hz = 0;

	for (dev = &adapter->dev; dev; dev = dev->parent)
		if (i2c_verify_adapter(dev) &&
		    device_property_read_u32(dev, "clock-frequency", &hz) && dev->parent)
			device_property_read_u32(dev->parent, "clock-frequency", &hz);
	return hz;
}
#endif
