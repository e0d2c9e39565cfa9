// SPDX-License-Identifier: GPL-2.0
/* Keeping time, for both kinds of bus. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "bus.h"

/* Sleeping and waking up again costs more than spinning for this long. */
#define ST7066U_SLEEP_MIN_NS	(8 * NSEC_PER_USEC)
#define ST7066U_WAKE_MAX_NS	(25 * NSEC_PER_USEC)
#define ST7066U_WAKE_STEP_NS	100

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

/*
 * Waking up takes a good part of a byte's time, so the timer is set early by
 * the least that it has taken lately, and whatever remains is spun.
 */
void st7066u_bus_wait(struct st7066u_bus *bus, ktime_t deadline)
{
	ktime_t wake = ktime_sub_ns(deadline, bus->wake_ns), now = ktime_get();

	while (wake - now > ST7066U_SLEEP_MIN_NS) {
		/* Idle, for a busy panel is no load on the system. */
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
