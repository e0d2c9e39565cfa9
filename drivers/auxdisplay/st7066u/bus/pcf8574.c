// SPDX-License-Identifier: GPL-2.0
/* The PCF8574 and PCF8574A, which most I2C backpacks carry. */

#include "expander.h"

/* The chip has no registers and needs no set-up: a read returns its pins. */
static int st7066u_pcf8574_setup(struct i2c_client *client, u8 idle)
{
	return i2c_smbus_read_byte(client);
}

static const struct st7066u_expander st7066u_pcf8574 = {
	.pins = { 0, 1, 2, 3, 4, 5, 6, 7 },
	.pin_delay_ns = 4000,
	.functionality = I2C_FUNC_SMBUS_BYTE,
	.setup = st7066u_pcf8574_setup,
};

struct st7066u_bus *st7066u_pcf8574_get(struct i2c_client *client,
					const struct st7066u_config *config)
{
	return st7066u_expander_get(client, config, &st7066u_pcf8574);
}
