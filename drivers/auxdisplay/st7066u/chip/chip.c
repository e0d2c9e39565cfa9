// SPDX-License-Identifier: GPL-2.0
/* Initialising a panel's controllers, and sending them frames. */

#include <linux/errno.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "chip.h"

/* The number of a controller is also the bus's flag for it. */
static_assert(ST7066U_BUS_SECOND == 1);

/* Convert a time of the variant's table to ns, for an oscillator that runs at @hz. */
u32 st7066u_chip_scale(const struct st7066u_chip *chip, unsigned int us, u32 hz)
{
	u64 ns = DIV_ROUND_UP_ULL((u64)us * NSEC_PER_USEC * chip->variant->oscillator_hz, hz);

	return min_t(u64, ns, S32_MAX);
}

/* For a wait that a slow oscillator lengthens, but a fast one must not shorten. */
u32 st7066u_chip_at_least(const struct st7066u_chip *chip, unsigned int us)
{
	return st7066u_chip_scale(chip, us, min(chip->hz, chip->variant->oscillator_hz));
}

static void st7066u_chip_set_hz(struct st7066u_chip *chip, u32 hz)
{
	chip->hz = hz;
	chip->short_ns = st7066u_chip_scale(chip, chip->variant->short_us, hz);
}

static void st7066u_chip_broadcast(struct st7066u_chip *chip, unsigned int flags, u8 byte,
				   unsigned int us)
{
	u32 ns = us ? st7066u_chip_at_least(chip, us) : chip->short_ns;
	unsigned int n;

	for (n = 0; n < chip->count; n++)
		chip->bus->ops->write(chip->bus, flags | n, byte, ns);
}

/* Send an instruction to every controller. It takes @us, or the usual time if that is 0. */
void st7066u_chip_command(struct st7066u_chip *chip, u8 instruction, unsigned int us)
{
	st7066u_chip_broadcast(chip, 0, instruction, us);
}

/* The same with a single pulse of E: a 4-bit bus carries only the high nibble. */
void st7066u_chip_nibble(struct st7066u_chip *chip, u8 instruction, unsigned int us)
{
	st7066u_chip_broadcast(chip, ST7066U_BUS_NIBBLE, instruction, us);
}

/* Undo any display shift. A panel that can be read is timed, and found missing, on the way. */
static void st7066u_chip_home(struct st7066u_chip *chip)
{
	struct st7066u_bus *bus = chip->bus;
	u32 hz = U32_MAX;
	unsigned int n;

	if (!bus->ops->read) {
		st7066u_chip_command(chip, ST7066U_HOME, chip->variant->home_us);
		return;
	}

	for (n = 0; n < chip->count; n++)
		hz = min(hz, st7066u_chip_time_home(chip, n));
	if (hz) {
		st7066u_chip_set_hz(chip, hz);
	} else {
		bus->ops->flush(bus);
		bus->error = bus->error ?: -ENXIO;
	}
}

/* Drop from the cache every byte of RAM that reading does not confirm. */
static void st7066u_chip_doubt(struct st7066u_chip *chip, unsigned int n, const u16 *wanted)
{
	struct st7066u_cache *cache = &chip->caches[n];
	unsigned int at;

	cache->address = 0;
	for (at = ST7066U_CGRAM; at < ST7066U_MEMORY; at++)
		if (chip->trusted && chip->bus->ops->read && wanted[at] != ST7066U_UNSEEN &&
		    wanted[at] == cache->memory[at])
			st7066u_chip_verify(chip, n, at);
		else
			cache->memory[at] = ST7066U_UNKNOWN;
	cache->address = 0;
	cache->control = 0;
}

/* Initialise the controllers. There is no Clear, so a healthy panel keeps its picture. */
static void st7066u_chip_restart(struct st7066u_chip *chip, const struct st7066u_frame *frame)
{
	struct st7066u_bus *bus = chip->bus;
	unsigned int n;

	/* It may be another panel than the one that was timed. */
	st7066u_chip_set_hz(chip, min(chip->hz, chip->stated_hz));
	bus->ops->reset(bus);
	if (chip->trusted) {
		chip->variant->resync(chip);
	} else {
		/* Lowering an E that was left high may have started an instruction. */
		bus->ops->flush(bus);
		if (!bus->error)
			st7066u_bus_sleep(bus, st7066u_chip_at_least(chip, chip->variant->home_us));
		chip->variant->start(chip);
	}
	st7066u_chip_command(chip, ST7066U_ENTRY_RIGHTWARDS, 0);
	st7066u_chip_home(chip);

	for (n = 0; n < chip->count; n++)
		st7066u_chip_doubt(chip, n, frame->memory[n]);
}

/* The controllers take turns, so that one executes a byte while the other gets its own. */
static void st7066u_chip_draw(struct st7066u_chip *chip, const struct st7066u_frame *frame)
{
	struct st7066u_diff diffs[ST7066U_CONTROLLERS];
	struct st7066u_bus *bus = chip->bus;
	unsigned int n;
	bool more;

	for (n = 0; n < chip->count; n++)
		st7066u_diff_init(&diffs[n], &chip->caches[n], frame, n);

	do {
		more = false;
		for (n = 0; n < chip->count; n++) {
			int next = st7066u_diff_next(&diffs[n]);

			if (next == ST7066U_DIFF_END)
				continue;
			bus->ops->write(bus, n | (next & ST7066U_DIFF_DATA ? ST7066U_BUS_DATA : 0),
					next, chip->short_ns);
			more = true;
		}
	} while (more);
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

/* Make the panel show a frame. After an error the next call starts afresh. */
int st7066u_chip_sync(struct st7066u_chip *chip, const struct st7066u_frame *frame)
{
	u8 function = ST7066U_FUNCTION | (chip->bus->eight_bit ? ST7066U_FUNCTION_8BIT : 0) |
		      (frame->modes & ST7066U_MODE_TWO_LINES ? ST7066U_FUNCTION_TWO_LINES : 0) |
		      (frame->modes & ST7066U_MODE_BIG_FONT ? ST7066U_FUNCTION_TALL : 0);
	bool restart = chip->function != function;

	/* Some controllers take the line count and the font only while being initialised. */
	if (restart) {
		if (chip->function)
			chip->trusted = false;
		chip->function = function;
		chip->contrast = frame->contrast;
		st7066u_chip_restart(chip, frame);
	}
	if (chip->variant->set_contrast && (restart || chip->contrast != frame->contrast))
		chip->variant->set_contrast(chip, frame->contrast);
	chip->contrast = frame->contrast;
	if (restart || chip->lit != frame->lit)
		chip->bus->ops->light(chip->bus, frame->lit);
	chip->lit = frame->lit;

	st7066u_chip_draw(chip, frame);
	return st7066u_chip_finish(chip);
}

/* Have the next frame initialise the controllers, and send or verify every byte. */
void st7066u_chip_forget(struct st7066u_chip *chip)
{
	chip->function = 0;
}

/* Darken the panel and lower every line, since a high one would feed an unpowered panel. */
void st7066u_chip_off(struct st7066u_chip *chip)
{
	chip->bus->ops->light(chip->bus, false);
	/* A controller that is not initialised may be in reset, or out of step. */
	if (chip->function)
		st7066u_chip_command(chip, ST7066U_CONTROL, 0);
	chip->bus->ops->reset(chip->bus);

	/* The error is ignored: a panel that does not answer must not prevent a suspend. */
	st7066u_chip_finish(chip);
	chip->trusted = false;
	st7066u_chip_forget(chip);
}

void st7066u_chip_init(struct st7066u_chip *chip, struct st7066u_bus *bus, unsigned int count,
		       u32 hz)
{
	chip->bus = bus;
	chip->variant = &st7066u_hd44780;
	chip->count = count;
	chip->stated_hz = hz;
	st7066u_chip_set_hz(chip, hz);
}
