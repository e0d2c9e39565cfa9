// SPDX-License-Identifier: GPL-2.0
/* The MCP23008, and the MCP23017 and MCP23S17, which have its registers twice. */

#include <linux/slab.h>

#include "chip.h"
#include "port.h"

#define PIN_DELAY_NS	500

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define IOCON_BANK	0x80
#define IOCON_MIRROR	0x40
#define IOCON_SEQOP	0x20
/* Port B's registers start here when BANK is set. */
#define BANK_B		0x10

struct mcp23xxx {
	struct chip chip;
	struct port port;
	unsigned int ports;
	/* Port A is the low byte and port B the high. IOCON is the same in both. */
	u16 regs[REGISTERS];
	/* The pins as they last were, to tell a change. */
	u16 pins;
	u8 pointer;
	/* The next byte written is a register's address. */
	bool pointer_next;
};

#define to_mcp23xxx(c)	container_of(c, struct mcp23xxx, chip)

/* Whether the registers of the two ports alternate. */
static bool paired(const struct mcp23xxx *mcp)
{
	return mcp->ports == 2 && !(mcp->regs[IOCON] & IOCON_BANK);
}

/* The register at the pointer, or -1 if there is none; @mask is its port's byte. */
static int addressed_register(const struct mcp23xxx *mcp, u16 *mask)
{
	unsigned int reg = paired(mcp) ? mcp->pointer / 2 : mcp->pointer % BANK_B;
	unsigned int port = paired(mcp) ? mcp->pointer % 2 : mcp->pointer / BANK_B;

	*mask = port ? 0xff00 : 0x00ff;
	return reg < REGISTERS && port < mcp->ports ? reg : -1;
}

static void step_pointer(struct mcp23xxx *mcp)
{
	if (mcp->regs[IOCON] & IOCON_SEQOP)
		mcp->pointer ^= paired(mcp);
	else if (paired(mcp))
		mcp->pointer = (mcp->pointer + 1) % (2 * REGISTERS);
	else if (mcp->pointer % BANK_B < OLAT)
		mcp->pointer++;
	else
		mcp->pointer = mcp->ports == 2 && mcp->pointer < BANK_B ? BANK_B : 0;
}

static u16 read_pins(struct mcp23xxx *mcp, s64 when)
{
	return port_sense(&mcp->port, when) ^ (mcp->regs[IPOL] & mcp->regs[IODIR]);
}

/* A port captures its pins at its first interrupt, and has no other until that is cleared. */
static void update_interrupt(struct mcp23xxx *mcp, u16 pins)
{
	u16 *regs = mcp->regs, mask, causes;
	unsigned int port;

	causes = pins ^ ((regs[DEFVAL] & regs[INTCON]) | (mcp->pins & ~regs[INTCON]));
	causes &= regs[GPINTEN] & regs[IODIR];
	mcp->pins = pins;

	for (port = 0; port < mcp->ports; port++) {
		mask = 0xff << 8 * port;
		if (regs[INTF] & mask || !(causes & mask))
			continue;
		regs[INTF] |= causes & mask;
		regs[INTCAP] = (regs[INTCAP] & ~mask) | (pins & mask);
	}
	/* This is the pin INTA. */
	mcp->chip.interrupting = regs[INTF] & (regs[IOCON] & IOCON_MIRROR ? 0xffff : 0x00ff);
}

static void drive_pins(struct mcp23xxx *mcp, s64 when)
{
	port_drive(&mcp->port, ~mcp->regs[IODIR], mcp->regs[OLAT], mcp->regs[GPPU], when);
}

static void write_register(struct mcp23xxx *mcp, int reg, u16 mask, u8 byte, s64 when)
{
	if (reg == INTF || reg == INTCAP)
		return;
	if (reg == GPIO)
		reg = OLAT;
	if (reg == IOCON) {
		byte &= mcp->ports == 2 ? 0xfe : 0x3e;
		mask = 0xffff;
	}

	mcp->regs[reg] = (mcp->regs[reg] & ~mask) | (byte * 0x0101 & mask);
	if (reg == OLAT || reg == IODIR || reg == GPPU)
		drive_pins(mcp, when);
	/* Sampling as E rises would count as a read that comes too early. */
	if (reg != OLAT)
		update_interrupt(mcp, read_pins(mcp, when + PIN_DELAY_NS));
}

static void mcp23xxx_write(struct chip *chip, u8 byte, s64 when)
{
	struct mcp23xxx *mcp = to_mcp23xxx(chip);
	u16 mask;
	int reg;

	if (mcp->pointer_next) {
		mcp->pointer_next = false;
		mcp->pointer = byte;
		return;
	}

	reg = addressed_register(mcp, &mask);
	if (reg >= 0)
		write_register(mcp, reg, mask, byte, when);
	step_pointer(mcp);
}

static u8 mcp23xxx_read(struct chip *chip, s64 when)
{
	struct mcp23xxx *mcp = to_mcp23xxx(chip);
	u16 mask, value, pins;
	int reg = addressed_register(mcp, &mask);

	step_pointer(mcp);
	if (reg < 0)
		return 0;

	value = mcp->regs[reg];
	if (reg == GPIO || reg == INTCAP) {
		pins = read_pins(mcp, when);
		if (reg == GPIO)
			value = pins;
		mcp->regs[INTF] &= ~mask;
		update_interrupt(mcp, pins);
	}
	return mask == 0x00ff ? value : value >> 8;
}

static bool mcp23xxx_start(struct chip *chip, bool read, u32 hz)
{
	to_mcp23xxx(chip)->pointer_next = true;
	return true;
}

static void mcp23xxx_press(struct chip *chip, u16 pins, s64 when)
{
	struct mcp23xxx *mcp = to_mcp23xxx(chip);

	mcp->port.pressed = pins;
	update_interrupt(mcp, read_pins(mcp, when + PIN_DELAY_NS));
}

static void mcp23xxx_reset(struct chip *chip, s64 when)
{
	struct mcp23xxx *mcp = to_mcp23xxx(chip);

	memset(mcp->regs, 0, sizeof(mcp->regs));
	mcp->regs[IODIR] = 0xffff;
	mcp->pointer = 0;
	chip->interrupting = false;
	drive_pins(mcp, when);
}

static const struct chip_ops mcp23xxx_ops = {
	.reset = mcp23xxx_reset,
	.start = mcp23xxx_start,
	.write = mcp23xxx_write,
	.read = mcp23xxx_read,
	.press = mcp23xxx_press,
};

struct chip *mcp23xxx_new(struct panel *panel, const struct device_node *node, unsigned int ports)
{
	struct mcp23xxx *mcp = kzalloc(sizeof(*mcp), GFP_KERNEL);

	if (!mcp)
		return NULL;

	mcp->chip.ops = &mcp23xxx_ops;
	mcp->ports = ports;
	port_init(&mcp->port, panel, node, 8 * ports, PIN_DELAY_NS);
	return &mcp->chip;
}
