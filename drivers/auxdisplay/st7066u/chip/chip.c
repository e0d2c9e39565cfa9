// SPDX-License-Identifier: GPL-2.0
/* The controller's instructions: from what it holds to what a frame wants. */

#include <linux/errno.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chip.h"

#define ST7066U_HOME			0x02
#define ST7066U_ENTRY_RIGHTWARDS	0x06
#define ST7066U_CONTROL			0x08
#define ST7066U_FUNCTION		0x20
#define ST7066U_FUNCTION_8BIT		BIT(4)
#define ST7066U_FUNCTION_TWO_LINES	BIT(3)
#define ST7066U_FUNCTION_TALL		BIT(2)
#define ST7066U_STATUS_BUSY		BIT(7)

/* Waits in us at ST7066U_OSCILLATOR_DEFAULT, for the slowest known controller. */
#define ST7066U_SHORT_US		62
#define ST7066U_LONG_US			2200
#define ST7066U_RESET1_US		4200
#define ST7066U_RESET2_US		110
/* No status may be read this soon after an instruction. */
#define ST7066U_STATUS_US		80

/* Home takes 1.52 ms at 270 kHz. */
#define ST7066U_HOME_CLOCKS		410
#define ST7066U_POLL_NS			(10 * NSEC_PER_USEC)
#define ST7066U_MARGIN_PERCENT		10
/* Exists with one line and with two, and floating wires do not make it. */
#define ST7066U_TEST_ADDRESS		0x25

#define ST7066U_DOUBT			BIT(8)

static u32 st7066u_scale(u32 us, u32 hz)
{
	return DIV_ROUND_UP_ULL((u64)us * NSEC_PER_USEC * ST7066U_OSCILLATOR_DEFAULT, hz);
}

/* For waits that the datasheets do not let a fast oscillator shorten. */
static u32 st7066u_chip_fixed(const struct st7066u_chip *chip, u32 us)
{
	return st7066u_scale(us, min_t(u32, chip->hz, ST7066U_OSCILLATOR_DEFAULT));
}

static void st7066u_chip_set_hz(struct st7066u_chip *chip, u32 hz)
{
	chip->hz = hz;
	chip->short_ns = st7066u_scale(ST7066U_SHORT_US, hz);
}

/* The number of a controller is also the bus's flag for it. */
static_assert(ST7066U_BUS_SECOND == 1);

static void st7066u_chip_send(struct st7066u_chip *chip, unsigned int flags, u8 byte)
{
	chip->bus->ops->write(chip->bus, flags, byte, chip->short_ns);
}

static void st7066u_chip_seek(struct st7066u_chip *chip, unsigned int n, u8 address)
{
	if (chip->controllers[n].address != address)
		st7066u_chip_send(chip, n, address);
	chip->controllers[n].address = address;
}

/* Follows the address counter, but not around a memory's end: no datasheet does. */
static void st7066u_chip_step(struct st7066u_chip *chip, unsigned int n)
{
	u8 *address = &chip->controllers[n].address;

	if (++*address == ST7066U_DDRAM)
		*address = 0;
	else if (*address == ST7066U_DDRAM + ST7066U_LINE_CELLS &&
		 chip->function & ST7066U_FUNCTION_TWO_LINES)
		*address = ST7066U_DDRAM + ST7066U_SECOND_LINE;
}

static void st7066u_chip_put(struct st7066u_chip *chip, unsigned int n, u8 address, u8 byte)
{
	st7066u_chip_seek(chip, n, address);
	st7066u_chip_send(chip, n | ST7066U_BUS_DATA, byte);
	st7066u_chip_step(chip, n);
	chip->controllers[n].memory[address] = byte;
}

/*
 * Times the Home that undoes a stray shift. Returns a rate that the oscillator
 * is safely above, or 0 if no controller answers.
 */
static u32 st7066u_chip_measure(struct st7066u_chip *chip, unsigned int n)
{
	const u64 clocks = (u64)ST7066U_HOME_CLOCKS * NSEC_PER_SEC;
	u32 status_ns = st7066u_chip_fixed(chip, ST7066U_STATUS_US);
	struct st7066u_bus *bus = chip->bus;
	ktime_t before, after, asked;
	u64 shortest = 1, longest;
	u32 fastest, slowest;

	/* Being preempted can only widen the two bounds. */
	bus->ops->flush(bus);
	before = ktime_get();
	bus->ops->write(bus, n, ST7066U_HOME, status_ns);
	after = ktime_get();
	for (;;) {
		asked = ktime_get();
		if (!(bus->ops->read(bus, n, ST7066U_POLL_NS) & ST7066U_STATUS_BUSY))
			break;
		shortest = max_t(u64, asked - after, 1);
		if (shortest > 4ULL * st7066u_scale(ST7066U_LONG_US, chip->stated_hz))
			return 0;
	}
	longest = max_t(u64, ktime_get() - before, 1);

	bus->ops->write(bus, n, ST7066U_DDRAM | ST7066U_TEST_ADDRESS, status_ns);
	if (bus->ops->read(bus, n, 0) != ST7066U_TEST_ADDRESS)
		return 0;

	fastest = min_t(u64, div64_u64(clocks, shortest), U32_MAX);
	slowest = min_t(u64, div64_u64(clocks, longest), U32_MAX);
	/* A Home quicker than any oscillator allows tells nothing about the rest. */
	if (slowest > ST7066U_OSCILLATOR_MAX)
		return chip->stated_hz;

	slowest = slowest * 100 / (100 + ST7066U_MARGIN_PERCENT);
	return max_t(u32, slowest, fastest < chip->stated_hz ? ST7066U_OSCILLATOR_MIN :
							       chip->stated_hz);
}

/* Brings a controller into step from any state, without touching its memory. */
static void st7066u_chip_start(struct st7066u_chip *chip, unsigned int n)
{
	u8 eight_bit = chip->function | ST7066U_FUNCTION_8BIT;
	unsigned int half = n | ST7066U_BUS_NIBBLE;
	struct st7066u_bus *bus = chip->bus;

	/* The first may complete a stray nibble to Home, hence its long wait. */
	bus->ops->write(bus, half, eight_bit, st7066u_chip_fixed(chip, ST7066U_RESET1_US));
	bus->ops->write(bus, half, eight_bit, st7066u_chip_fixed(chip, ST7066U_RESET2_US));
	st7066u_chip_send(chip, half, eight_bit);
	if (!bus->eight_bit)
		st7066u_chip_send(chip, half, chip->function);
	st7066u_chip_send(chip, n, chip->function);
	st7066u_chip_send(chip, n, ST7066U_ENTRY_RIGHTWARDS);
}

/* Settles the doubt about each byte that is to be seen, by reading it. */
static void st7066u_chip_verify(struct st7066u_chip *chip, unsigned int n, const u16 *wanted)
{
	u16 *memory = chip->controllers[n].memory;
	unsigned int at;

	for (at = ST7066U_CGRAM; at < ST7066U_MEMORY; at++) {
		u8 byte;

		if (memory[at] != (wanted[at] | ST7066U_DOUBT) || wanted[at] == ST7066U_UNSEEN)
			continue;

		st7066u_chip_seek(chip, n, at);
		byte = chip->bus->ops->read(chip->bus, n | ST7066U_BUS_DATA, chip->short_ns);
		st7066u_chip_step(chip, n);
		if (at < ST7066U_DDRAM)
			byte &= ST7066U_GLYPH_DOTS;

		if (byte == wanted[at])
			memory[at] = byte;
		else if (!chip->bus->error)
			chip->mismatches++;
	}
	/* Only an address, not a read, is documented to prepare a write. */
	chip->controllers[n].address = 0;
}

/*
 * Doubts all that the controllers hold. There is no Clear and the display
 * stays on, so a healthy panel goes on showing its picture.
 */
static void st7066u_chip_restart(struct st7066u_chip *chip, const struct st7066u_frame *frame)
{
	struct st7066u_bus *bus = chip->bus;
	u32 hz = U32_MAX, long_ns;
	unsigned int n, at;

	/* It may be another panel than the one that was measured. */
	st7066u_chip_set_hz(chip, min(chip->hz, chip->stated_hz));
	long_ns = st7066u_scale(ST7066U_LONG_US, chip->hz);
	bus->ops->reset(bus);
	/* Ending a pulse that was left high may have started an instruction. */
	bus->ops->flush(bus);
	if (!chip->trusted && !bus->error)
		st7066u_bus_sleep(bus, long_ns);

	for (n = 0; n < chip->count; n++) {
		struct st7066u_controller *controller = &chip->controllers[n];

		/* A byte that has been in doubt since the last time is simply unknown. */
		for (at = ST7066U_CGRAM; at < ST7066U_MEMORY; at++)
			if (!chip->trusted || controller->memory[at] & ST7066U_DOUBT)
				controller->memory[at] = ST7066U_UNSEEN;
			else
				controller->memory[at] |= ST7066U_DOUBT;
		controller->address = 0;
		controller->control = 0;

		st7066u_chip_start(chip, n);
		if (bus->ops->read)
			hz = min(hz, st7066u_chip_measure(chip, n));
		else
			bus->ops->write(bus, n, ST7066U_HOME, long_ns);
	}

	if (!bus->ops->read || bus->error)
		return;
	if (!hz) {
		bus->ops->flush(bus);
		bus->error = -ENXIO;
		return;
	}

	st7066u_chip_set_hz(chip, hz);
	for (n = 0; n < chip->count; n++)
		st7066u_chip_verify(chip, n, frame->memory[n]);
}

/* Whether a code shows a slot that @frame gives to another character. */
static bool st7066u_chip_reloads(const struct st7066u_chip *chip,
				 const struct st7066u_frame *frame, u8 code)
{
	unsigned int slot = frame->modes & ST7066U_MODE_BIG_FONT ? code / 2 : code;

	return code < ST7066U_SLOTS && chip->owners[slot] != frame->owners[slot];
}

static void st7066u_chip_draw(struct st7066u_chip *chip, unsigned int n,
			      const struct st7066u_frame *frame)
{
	const u16 *held = chip->controllers[n].memory, *wanted = frame->memory[n];
	unsigned int at;

	/* A slot leaves the glass before it is reloaded, or it would show a wrong shape. */
	if (memcmp(chip->owners, frame->owners, sizeof(chip->owners)))
		for (at = ST7066U_DDRAM; at < ST7066U_MEMORY; at++)
			if (wanted[at] != ST7066U_UNSEEN &&
			    st7066u_chip_reloads(chip, frame, held[at]))
				st7066u_chip_put(chip, n, at,
						 st7066u_chip_reloads(chip, frame, wanted[at]) ?
						 ' ' : wanted[at]);

	for (at = ST7066U_CGRAM; at < ST7066U_MEMORY; at++)
		if (wanted[at] != held[at] && wanted[at] != ST7066U_UNSEEN)
			st7066u_chip_put(chip, n, at, wanted[at]);
}

static void st7066u_chip_control(struct st7066u_chip *chip, unsigned int n, u8 modes)
{
	/* These three modes are the instruction's own bits. */
	u8 control = ST7066U_CONTROL |
		     (modes & (ST7066U_MODE_DISPLAY | ST7066U_MODE_CURSOR | ST7066U_MODE_BLINK));

	if (chip->controllers[n].control != control)
		st7066u_chip_send(chip, n, control);
	chip->controllers[n].control = control;
}

static int st7066u_chip_finish(struct st7066u_chip *chip)
{
	int ret;

	chip->bus->ops->flush(chip->bus);
	ret = chip->bus->error;
	chip->bus->error = 0;
	chip->trusted = !ret;
	if (ret)
		st7066u_chip_forget(chip);
	return ret;
}

/* Makes the panel show a frame. After an error the next call starts afresh. */
int st7066u_chip_sync(struct st7066u_chip *chip, const struct st7066u_frame *frame)
{
	const u8 cursor = ST7066U_MODE_CURSOR | ST7066U_MODE_BLINK;
	u8 function = ST7066U_FUNCTION | (chip->bus->eight_bit ? ST7066U_FUNCTION_8BIT : 0) |
		      (frame->modes & ST7066U_MODE_TWO_LINES ? ST7066U_FUNCTION_TWO_LINES : 0) |
		      (frame->modes & ST7066U_MODE_BIG_FONT ? ST7066U_FUNCTION_TALL : 0);
	bool restart = chip->function != function;
	unsigned int n;

	/* Some controllers take lines and font only while being initialised. */
	if (restart) {
		if (chip->function)
			chip->trusted = false;
		chip->function = function;
		st7066u_chip_restart(chip, frame);
	}
	if (restart || chip->lit != frame->lit)
		chip->bus->ops->light(chip->bus, frame->lit);
	chip->lit = frame->lit;

	for (n = 0; n < chip->count; n++) {
		u8 modes = frame->modes;

		if (n != frame->cursor / ST7066U_SECOND_CHIP)
			modes &= ~cursor;

		st7066u_chip_draw(chip, n, frame);
		if (modes & cursor)
			st7066u_chip_seek(chip, n, ST7066U_DDRAM | frame->cursor);
		st7066u_chip_control(chip, n, modes);
	}
	memcpy(chip->owners, frame->owners, sizeof(chip->owners));

	return st7066u_chip_finish(chip);
}

/* The next frame initialises the controllers and sends or verifies every byte. */
void st7066u_chip_forget(struct st7066u_chip *chip)
{
	chip->function = 0;
}

/* Darkens the panel and lowers every line, which would feed it once it is unpowered. */
void st7066u_chip_off(struct st7066u_chip *chip)
{
	unsigned int n;

	chip->bus->ops->light(chip->bus, false);
	/* One that is not initialised may be in reset, or out of step. */
	for (n = 0; n < chip->count && chip->function; n++)
		st7066u_chip_control(chip, n, 0);
	chip->bus->ops->reset(chip->bus);

	/* A panel that does not answer is no reason to stay awake. */
	st7066u_chip_finish(chip);
	chip->trusted = false;
	st7066u_chip_forget(chip);
}

void st7066u_chip_init(struct st7066u_chip *chip, struct st7066u_bus *bus, unsigned int count,
		       u32 hz)
{
	chip->bus = bus;
	chip->count = count;
	chip->stated_hz = hz;
	st7066u_chip_set_hz(chip, hz);
}
