/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_EXPANDER_H
#define ST7066U_EXPANDER_H

#include "../config.h"
#include "i2c.h"

/**
 * struct st7066u_expander - an I2C port expander whose pins follow each byte of a write
 * @pins: the pin of each &enum st7066u_pin, unless sitronix,pins says otherwise
 * @has_register: every write has to start with @port_register
 * @port_register: the address of the output port
 * @pin_delay_ns: the longest time from a byte's acknowledge to the pins changing
 * @functionality: the I2C_FUNC_* bits that @setup needs
 * @setup: Make the chip ready for bursts from any state, a loss of power
 *	included; it runs at every repair. If the pins are not outputs yet,
 *	they are to start at the levels of @idle. Returns the pins' levels, or
 *	a negative error.
 */
struct st7066u_expander {
	u8 pins[ST7066U_PINS];
	bool has_register;
	u8 port_register;
	u32 pin_delay_ns;
	u32 functionality;
	int (*setup)(struct i2c_client *client, u8 idle);
};

struct st7066u_bus *st7066u_expander_get(struct i2c_client *client,
					 const struct st7066u_config *config,
					 const struct st7066u_expander *expander);

#endif
