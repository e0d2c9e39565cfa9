/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between Linux 6.1 and 7.3. The kernel tree would need none of it. */
#ifndef ST7066U_COMPAT_H
#define ST7066U_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#define ST7066U_ADD_DEV_ARGS	struct device *dev
#else
#define ST7066U_ADD_DEV_ARGS	struct device *dev, struct class_interface *interface
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 3, 0)
#define ST7066U_I2C_PROBE	probe
#else
#define ST7066U_I2C_PROBE	probe_new
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
#define ST7066U_TTY_SIZE	size_t
#define ST7066U_TTY_SSIZE	ssize_t
#else
#define ST7066U_TTY_SIZE	int
#define ST7066U_TTY_SSIZE	int
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 16, 0)
#define ST7066U_BIN_ATTR	const struct bin_attribute
#else
#define ST7066U_BIN_ATTR	struct bin_attribute
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 8, 0)
#define st7066u_pwm_apply	pwm_apply_might_sleep
#else
#define st7066u_pwm_apply	pwm_apply_state
#endif

static inline void st7066u_hrtimer_setup(struct hrtimer *timer,
					 enum hrtimer_restart (*function)(struct hrtimer *))
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#endif
}

#endif
