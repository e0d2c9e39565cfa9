/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_BUS_H
#define ST7066U_BUS_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct i2c_adapter;
struct i2c_client;
struct st7066u_bus;

/* What a transfer is: without a flag, a whole instruction for controller 0. */
#define ST7066U_BUS_SECOND	BIT(0)	/* for controller 1 */
#define ST7066U_BUS_DATA	BIT(1)	/* RS is high */
#define ST7066U_BUS_NIBBLE	BIT(2)	/* a 4-bit bus leaves out the low half */

/**
 * struct st7066u_bus_ops - a way to move bytes within the datasheets' timing
 * @reset: Bring every line of the bus low, from any state.
 * @write: Send a byte, and keep the next one back for @busy_ns.
 * @read: Fetch a byte likewise. NULL unless the panel may drive the lines.
 * @light: Switch the backlight.
 * @flush: Return once all has been sent and executed.
 *
 * All may sleep. A failure is kept in &st7066u_bus.error, and nothing more is
 * sent until the caller has cleared that.
 */
struct st7066u_bus_ops {
	void (*reset)(struct st7066u_bus *bus);
	void (*write)(struct st7066u_bus *bus, unsigned int flags, u8 byte, u32 busy_ns);
	u8 (*read)(struct st7066u_bus *bus, unsigned int flags, u32 busy_ns);
	void (*light)(struct st7066u_bus *bus, bool on);
	void (*flush)(struct st7066u_bus *bus);
};

/**
 * struct st7066u_bus - the part of a bus that is the same for both kinds
 * @ops: the rest
 * @eight_bit: there are eight data lines
 * @error: the first failure, or 0
 * @wake_ns: how long after its timer the worker is expected to run
 */
struct st7066u_bus {
	const struct st7066u_bus_ops *ops;
	bool eight_bit;
	int error;
	u32 wake_ns;
};

ktime_t st7066u_bus_deadline(u32 ns);
void st7066u_bus_wait(struct st7066u_bus *bus, ktime_t deadline);
void st7066u_bus_sleep(struct st7066u_bus *bus, u32 ns);
u32 st7066u_bus_i2c_hz(struct i2c_adapter *adapter);

struct st7066u_bus *st7066u_gpio_get(struct device *dev, unsigned int controllers);
struct st7066u_bus *st7066u_pcf8574_get(struct i2c_client *client, unsigned int controllers);

#endif
