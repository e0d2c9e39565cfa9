// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter that takes as long as a real one, with PCF8574s on its bus. */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/sched.h>

#include "vpanel.h"

/* The datasheet's limit, which does most harm to a fall of E. */
#define PIN_DELAY_NS	4000

struct bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 clock_ns;
	u32 functions;
};

/* In the order of the "wiring" property. */
static unsigned int pin_of(const struct vpanel *p, unsigned int i)
{
	static const unsigned int pins[] = {
		PIN_RS, PIN_RW, PIN_E, PIN_LIGHT, 0x10, 0x20, 0x40, 0x80
	};

	return pins[i] == PIN_RW && p->controllers == 2 ? PIN_E2 : pins[i];
}

/* Needs the lock. */
void backpack_set(struct vpanel *p, u8 port, s64 when)
{
	unsigned int i, wired = 0, levels = 0;

	for (i = 0; i < 8; i++) {
		wired |= pin_of(p, i);
		if (port & BIT(p->wiring[i]))
			levels |= pin_of(p, i);
	}
	if (p->levels & ~levels & (PIN_E | PIN_E2))
		when += PIN_DELAY_NS;

	/* A high pin is only a weak pull-up, which the controller may overrule. */
	vpanel_drive(p, wired & ~(levels & PIN_DATA), levels, when);
}

static u8 backpack_get(struct vpanel *p, s64 when)
{
	unsigned int i, pins = vpanel_sense(p, true, when) & (p->levels | ~p->driven);
	u8 port = 0;

	for (i = 0; i < 8; i++)
		if (pins & pin_of(p, i))
			port |= BIT(p->wiring[i]);
	return port;
}

static struct vpanel *addressed(u16 address)
{
	unsigned int i;

	for (i = 0; i < VPANELS; i++)
		if (vpanels[i] && vpanels[i]->address == address && vpanels[i]->powered)
			return vpanels[i];
	return NULL;
}

/* A start, then nine clocks a byte, the address first; then a stop. */
static s64 acknowledged(const struct bus *bus, s64 start, unsigned int bytes)
{
	return start + (s64)bus->clock_ns * (1 + 9 * (1 + bytes));
}

static int transfer(struct bus *bus, u16 address, bool read, u8 *bytes, unsigned int len)
{
	struct vpanel *p = addressed(address);
	s64 start = ktime_get_ns();
	bool broken = !p || p->failing;
	unsigned int i;
	ktime_t stop;

	if (broken)
		len = p ? min(len, p->good_bytes) : 0;

	stop = acknowledged(bus, start, len) + bus->clock_ns;
	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&stop, HRTIMER_MODE_ABS);
	if (!p)
		return -ENXIO;

	spin_lock(&p->lock);
	if (broken && p->failing)
		p->failing--;
	p->transfers++;
	p->longest = max(p->longest, len);
	for (i = 0; i < len && p->powered; i++) {
		if (read)
			bytes[i] = backpack_get(p, acknowledged(bus, start, i));
		else
			backpack_set(p, bytes[i], acknowledged(bus, start, i + 1));
	}
	broken |= !p->powered;
	spin_unlock(&p->lock);

	return broken ? -EREMOTEIO : 0;
}

static int bus_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = transfer(i2c_get_adapdata(adapter), msgs[i].addr, msgs[i].flags & I2C_M_RD,
			       msgs[i].buf, msgs[i].len);
	return ret ?: count;
}

static int bus_smbus(struct i2c_adapter *adapter, u16 address, unsigned short flags, char direction,
		     u8 command, int size, union i2c_smbus_data *data)
{
	struct bus *bus = i2c_get_adapdata(adapter);
	bool read = direction == I2C_SMBUS_READ;
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };

	if (size == I2C_SMBUS_BYTE)
		return transfer(bus, address, read, read ? &data->byte : bytes, 1);
	if (size != I2C_SMBUS_I2C_BLOCK_DATA || read ||
	    !(bus->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return -EOPNOTSUPP;

	memcpy(bytes + 1, data->block + 1, data->block[0]);
	return transfer(bus, address, false, bytes, 1 + data->block[0]);
}

static u32 bus_functions(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct bus, adapter)->functions;
}

static const struct i2c_algorithm plain_algorithm = {
	.master_xfer = bus_xfer,
	.functionality = bus_functions,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = bus_smbus,
	.functionality = bus_functions,
};

static int backpack_probe(struct platform_device *pdev)
{
	struct device_node *node = pdev->dev.of_node;
	u32 hz = 100000, smbus = 0, longest = 0;
	struct bus *bus;

	bus = devm_kzalloc(&pdev->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	/* Not "clock-frequency": that is what the driver is told, if anything. */
	of_property_read_u32(node, "hz", &hz);
	/* The longest write of an adapter that knows only SMBus: 1 or 33. */
	of_property_read_u32(node, "smbus", &smbus);
	of_property_read_u32(node, "longest", &longest);

	bus->clock_ns = NSEC_PER_SEC / hz;
	bus->functions = !smbus ? I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL :
			 I2C_FUNC_SMBUS_BYTE | (smbus > 1 ? I2C_FUNC_SMBUS_WRITE_I2C_BLOCK : 0);
	bus->quirks.max_write_len = longest;
	bus->adapter.quirks = &bus->quirks;
	bus->adapter.algo = smbus ? &smbus_algorithm : &plain_algorithm;
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.dev.parent = &pdev->dev;
	bus->adapter.dev.of_node = node;
	strscpy(bus->adapter.name, "vpanel", sizeof(bus->adapter.name));
	i2c_set_adapdata(&bus->adapter, bus);

	return devm_i2c_add_adapter(&pdev->dev, &bus->adapter);
}

static const struct of_device_id backpack_of_match[] = {
	{ .compatible = "vpanel,i2c" },
	{ }
};

struct platform_driver backpack_driver = {
	.probe = backpack_probe,
	.driver = {
		.name = "vpanel-i2c",
		.of_match_table = backpack_of_match,
	},
};
