// SPDX-License-Identifier: GPL-2.0
/* Initialising a panel's controllers, and sending them frames. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "../config.h"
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

void st7066u_chip_set_hz(struct st7066u_chip *chip, u32 hz)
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
	bool new_contrast = chip->contrast != frame->contrast;
	bool new_light = chip->lit != frame->lit;

	chip->contrast = frame->contrast;
	chip->lit = frame->lit;
	if (chip->function != function) {
		/* Some controllers take the line count and the font only while initialising. */
		if (chip->function)
			chip->trusted = false;
		chip->function = function;
		st7066u_repair_whole(chip, frame);
	} else {
		if (new_contrast && chip->variant->set_contrast)
			chip->variant->set_contrast(chip, chip->contrast);
		if (new_light)
			chip->bus->ops->light(chip->bus, chip->lit);
	}

	st7066u_chip_draw(chip, frame);
	return st7066u_chip_finish(chip);
}

/*
 * Take one step of a periodic repair, which covers at most @bytes of RAM. @frame
 * is the one that the last st7066u_chip_sync() showed without an error.
 */
int st7066u_chip_repair(struct st7066u_chip *chip, const struct st7066u_frame *frame,
			unsigned int bytes)
{
	st7066u_repair_step(chip, frame, bytes);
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

void st7066u_chip_init(struct st7066u_chip *chip, struct st7066u_bus *bus,
		       const struct st7066u_config *config)
{
	const struct st7066u_layout *layout = &config->layout;

	chip->bus = bus;
	chip->variant = config->variant;
	chip->count = layout->controllers;
	chip->cells = layout->width * layout->height / layout->controllers;
	chip->booster = config->booster;
	chip->stated_hz = config->oscillator_hz;
	st7066u_chip_set_hz(chip, chip->stated_hz);
}
