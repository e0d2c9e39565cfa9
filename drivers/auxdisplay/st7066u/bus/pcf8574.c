// SPDX-License-Identifier: GPL-2.0
/*
 * The bus on a PCF8574 backpack. Every byte written to the expander sets all
 * its pins, so one I2C transfer carries many edges, timed by the I2C clock.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "bus.h"

/* Other devices wait for the bus meanwhile: 9 ms at 100 kHz. */
#define ST7066U_BURST_MAX	96
/* A wait of more byte times than this is slept, leaving the bus free. */
#define ST7066U_PAD_MAX		12
/* A pin follows its acknowledge clock by anything up to this. */
#define ST7066U_PIN_DELAY_NS	4000

enum st7066u_pin {
	ST7066U_PIN_RS,
	ST7066U_PIN_RW,
	ST7066U_PIN_E,
	ST7066U_PIN_LIGHT,
	ST7066U_PIN_DB4,
	ST7066U_PINS = ST7066U_PIN_DB4 + 4
};

/**
 * struct st7066u_pcf8574 - a backpack
 * @bus: what the rest of the driver sees
 * @client: the expander
 * @pins: the mask of each &enum st7066u_pin
 * @enables: the mask of all pins that are an E
 * @light_low: the backlight is on when its pin is low
 * @light: the backlight's bit as it is to be
 * @port: the pins after the last byte of @burst
 * @byte_ns: the time of a byte on the wire
 * @owed_ns: how long after that last byte the controller is still busy
 * @burst: bytes not sent yet
 * @len: how many
 * @max: how many the adapter takes at once
 */
struct st7066u_pcf8574 {
	struct st7066u_bus bus;
	struct i2c_client *client;
	u8 pins[ST7066U_PINS];
	u8 enables;
	bool light_low;
	u8 light;
	u8 port;
	u32 byte_ns;
	u32 owed_ns;
	u8 burst[ST7066U_BURST_MAX];
	unsigned int len;
	unsigned int max;
};

#define to_st7066u_pcf8574(b)	container_of(b, struct st7066u_pcf8574, bus)

static void st7066u_pcf8574_send(struct st7066u_pcf8574 *pcf)
{
	struct i2c_client *client = pcf->client;
	unsigned int len = pcf->len;
	int ret;

	pcf->len = 0;
	if (!len || pcf->bus.error)
		return;

	/* The expander has no registers, so SMBus's command byte is just a byte. */
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		ret = i2c_master_send(client, pcf->burst, len);
	else if (len > 1)
		ret = i2c_smbus_write_i2c_block_data(client, *pcf->burst, len - 1, pcf->burst + 1);
	else
		ret = i2c_smbus_write_byte(client, *pcf->burst);

	pcf->bus.error = ret < 0 ? ret : ret && ret != len ? -EIO : 0;
}

static void st7066u_pcf8574_queue(struct st7066u_pcf8574 *pcf, u8 port)
{
	if (pcf->len == pcf->max)
		st7066u_pcf8574_send(pcf);
	pcf->burst[pcf->len++] = port;
	pcf->port = port;
	pcf->owed_ns -= min(pcf->owed_ns, pcf->byte_ns);
}

static void st7066u_pcf8574_flush(struct st7066u_bus *bus)
{
	struct st7066u_pcf8574 *pcf = to_st7066u_pcf8574(bus);

	st7066u_pcf8574_send(pcf);
	if (pcf->owed_ns > pcf->byte_ns)
		st7066u_bus_sleep(bus, pcf->owed_ns);
	pcf->owed_ns = 0;
}

static void st7066u_pcf8574_pulse(struct st7066u_pcf8574 *pcf, u8 port, u8 enable, u8 nibble)
{
	unsigned int bit;

	for (bit = 0; bit < 4; bit++)
		if (nibble & BIT(bit))
			port |= pcf->pins[ST7066U_PIN_DB4 + bit];
	st7066u_pcf8574_queue(pcf, port | enable);
	st7066u_pcf8574_queue(pcf, port);
}

static void st7066u_pcf8574_write(struct st7066u_bus *bus, unsigned int flags, u8 byte,
				  u32 busy_ns)
{
	struct st7066u_pcf8574 *pcf = to_st7066u_pcf8574(bus);
	u8 enable = pcf->pins[flags & ST7066U_BUS_SECOND ? ST7066U_PIN_RW : ST7066U_PIN_E];
	u8 port = pcf->light | (flags & ST7066U_BUS_DATA ? pcf->pins[ST7066U_PIN_RS] : 0);

	if (bus->error)
		return;

	if (pcf->owed_ns / ST7066U_PAD_MAX > pcf->byte_ns)
		st7066u_pcf8574_flush(bus);
	/* RS has to settle before E rises. The byte that raises E takes time too. */
	while ((pcf->port ^ port) & pcf->pins[ST7066U_PIN_RS] || pcf->owed_ns > pcf->byte_ns)
		st7066u_pcf8574_queue(pcf, port);

	st7066u_pcf8574_pulse(pcf, port, enable, byte >> 4);
	if (!(flags & ST7066U_BUS_NIBBLE))
		st7066u_pcf8574_pulse(pcf, port, enable, byte & 0xf);
	pcf->owed_ns = busy_ns + ST7066U_PIN_DELAY_NS;
}

static void st7066u_pcf8574_light(struct st7066u_bus *bus, bool on)
{
	struct st7066u_pcf8574 *pcf = to_st7066u_pcf8574(bus);
	u8 pin = pcf->pins[ST7066U_PIN_LIGHT];

	pcf->light = on != pcf->light_low ? pin : 0;
	st7066u_pcf8574_queue(pcf, (pcf->port & ~pin) | pcf->light);
}

/*
 * After power-on every pin is high, which is a read in progress, and a broken
 * transfer may have left a write in progress. Either must end by E alone.
 */
static void st7066u_pcf8574_reset(struct st7066u_bus *bus)
{
	struct st7066u_pcf8574 *pcf = to_st7066u_pcf8574(bus);
	int port;

	st7066u_pcf8574_flush(bus);
	if (bus->error)
		return;

	port = i2c_smbus_read_byte(pcf->client);
	if (port < 0) {
		bus->error = port;
		return;
	}

	if (port & pcf->enables)
		st7066u_pcf8574_queue(pcf, (port & ~pcf->enables & ~pcf->pins[ST7066U_PIN_LIGHT]) |
					   pcf->light);
	st7066u_pcf8574_queue(pcf, pcf->light);
}

static const struct st7066u_bus_ops st7066u_pcf8574_ops = {
	.reset = st7066u_pcf8574_reset,
	.write = st7066u_pcf8574_write,
	.light = st7066u_pcf8574_light,
	.flush = st7066u_pcf8574_flush,
};

static int st7066u_pcf8574_read_pins(struct st7066u_pcf8574 *pcf, struct device *dev)
{
	u32 pins[ST7066U_PINS] = { 0, 1, 2, 3, 4, 5, 6, 7 };
	static const char name[] = "sitronix,pins";
	unsigned int i, all = 0;

	if (!device_property_present(dev, name) ||
	    (device_property_count_u32(dev, name) == ST7066U_PINS &&
	     !device_property_read_u32_array(dev, name, pins, ST7066U_PINS))) {
		for (i = 0; i < ST7066U_PINS && pins[i] < ST7066U_PINS; i++) {
			pcf->pins[i] = BIT(pins[i]);
			all |= pcf->pins[i];
		}
	}
	if (all != U8_MAX)
		return dev_err_probe(dev, -EINVAL, "%s must be 0 to 7, each once\n", name);
	return 0;
}

/* Returns the most bytes that the adapter can write at once, or 0. */
static unsigned int st7066u_pcf8574_max(struct i2c_adapter *adapter)
{
	unsigned int max = 1;

	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_READ_BYTE))
		return 0;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		max = ST7066U_BURST_MAX;
	else if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE))
		return 0;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		max = 1 + I2C_SMBUS_BLOCK_MAX;

	if (adapter->quirks && adapter->quirks->max_write_len)
		max = min_t(unsigned int, max, adapter->quirks->max_write_len);
	return max;
}

struct st7066u_bus *st7066u_pcf8574_get(struct i2c_client *client, unsigned int controllers)
{
	u32 hz = st7066u_bus_i2c_hz(client->adapter) ?: I2C_MAX_FAST_MODE_FREQ;
	struct device *dev = &client->dev;
	struct st7066u_pcf8574 *pcf;
	int ret;

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return ERR_PTR(-ENOMEM);

	ret = st7066u_pcf8574_read_pins(pcf, dev);
	if (ret)
		return ERR_PTR(ret);

	pcf->max = st7066u_pcf8574_max(client->adapter);
	if (!pcf->max)
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP,
					     "the adapter must read and write single bytes\n"));

	pcf->bus.ops = &st7066u_pcf8574_ops;
	pcf->client = client;
	pcf->enables = pcf->pins[ST7066U_PIN_E] | (controllers > 1 ? pcf->pins[ST7066U_PIN_RW] : 0);
	pcf->light_low = device_property_read_bool(dev, "sitronix,backlight-active-low");
	pcf->light = pcf->light_low ? pcf->pins[ST7066U_PIN_LIGHT] : 0;
	pcf->byte_ns = 9 * (NSEC_PER_SEC / clamp(hz, 1000U, 5000000U));
	return &pcf->bus;
}
