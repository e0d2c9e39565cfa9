/* SPDX-License-Identifier: GPL-2.0 */
/* What all buses on I2C share: collecting bytes, and writing them in bursts. */
#ifndef ST7066U_I2C_H
#define ST7066U_I2C_H

#include <linux/i2c.h>

#include "bus.h"

#define ST7066U_BURST_MAX	96

/**
 * struct st7066u_i2c - a bus on I2C
 * @bus: what the rest of the driver sees
 * @client: the expander or controller
 * @byte_ns: the time of a byte on the wire, at the adapter's stated clock
 * @measured_ns: the same as measured, which is longer if the clock is slower
 * @transfer_bytes: how many of those carry one byte for the panel; 1 unless the
 *	user of this struct sets it
 * @max: the most bytes that the adapter writes at once
 * @len: bytes in @burst
 * @burst: the next transfer; the user of this struct fills it
 */
struct st7066u_i2c {
	struct st7066u_bus bus;
	struct i2c_client *client;
	u32 byte_ns;
	u32 measured_ns;
	unsigned int transfer_bytes;
	unsigned int max;
	unsigned int len;
	u8 burst[ST7066U_BURST_MAX];
};

u32 st7066u_i2c_hz(struct i2c_adapter *adapter);
int st7066u_i2c_init(struct st7066u_i2c *i2c, struct i2c_client *client, unsigned int min_len);
bool st7066u_i2c_fits(const struct st7066u_i2c *i2c, unsigned int len);
void st7066u_i2c_account(struct st7066u_i2c *i2c, ktime_t start);
void st7066u_i2c_send(struct st7066u_i2c *i2c);

/* One for each kind of bus, to be named in i2c-driver.c. */
struct st7066u_bus *st7066u_pcf8574_get(struct i2c_client *client,
					const struct st7066u_config *config);
struct st7066u_bus *st7066u_mcp23008_get(struct i2c_client *client,
					 const struct st7066u_config *config);
struct st7066u_bus *st7066u_aip31068_get(struct i2c_client *client,
					 const struct st7066u_config *config);
struct st7066u_bus *st7066u_st7032i_get(struct i2c_client *client,
					const struct st7066u_config *config);

#endif
