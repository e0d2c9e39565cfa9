// SPDX-License-Identifier: GPL-2.0
/* The PCF8574. It has no registers: a write sets all its pins, and a read returns them. */

#include <linux/slab.h>

#include "chip.h"
#include "port.h"

#define PIN_DELAY_NS	4000

struct pcf8574 {
	struct chip chip;
	struct port port;
};

static struct port *port_of(struct chip *chip)
{
	return &container_of(chip, struct pcf8574, chip)->port;
}

/* A 0 is driven, but a 1 is only a weak pull-up. */
static void pcf8574_write(struct chip *chip, u8 byte, s64 when)
{
	port_drive(port_of(chip), byte ^ 0xff, 0, byte, when);
}

static u8 pcf8574_read(struct chip *chip, s64 when)
{
	return port_sense(port_of(chip), when);
}

static void pcf8574_reset(struct chip *chip, s64 when)
{
	pcf8574_write(chip, 0xff, when);
}

static const struct chip_ops pcf8574_ops = {
	.reset = pcf8574_reset,
	.write = pcf8574_write,
	.read = pcf8574_read,
};

struct chip *pcf8574_new(struct panel *panel, const struct device_node *node)
{
	struct pcf8574 *pcf = kzalloc(sizeof(*pcf), GFP_KERNEL);

	if (!pcf)
		return NULL;

	pcf->chip.ops = &pcf8574_ops;
	port_init(&pcf->port, panel, node, 8, PIN_DELAY_NS);
	return &pcf->chip;
}
