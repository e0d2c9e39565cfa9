// SPDX-License-Identifier: GPL-2.0
/*
 * Putting right whatever noise has done to the controllers. There is no Clear
 * and the display stays on, so a healthy panel keeps its picture.
 *
 * A repair is a series of short steps: the resync, then the modes, then slices
 * of RAM. After each the controllers are ready for a frame, and the cursor is
 * back in its cell. A slice only drops bytes from the cache, and drawing the
 * frame then sends them again.
 */

#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "chip.h"

static void st7066u_repair_resync(struct st7066u_chip *chip)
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

	for (n = 0; n < chip->count; n++)
		chip->caches[n].address = 0;
}

/* Undo any display shift. A panel that can be read is timed, or found missing, on the way. */
static void st7066u_repair_home(struct st7066u_chip *chip)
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

static void st7066u_repair_modes(struct st7066u_chip *chip)
{
	unsigned int n;

	if (chip->variant->set_contrast)
		chip->variant->set_contrast(chip, chip->contrast);
	chip->bus->ops->light(chip->bus, chip->lit);
	st7066u_chip_command(chip, ST7066U_ENTRY_RIGHTWARDS, 0);
	st7066u_repair_home(chip);

	for (n = 0; n < chip->count; n++) {
		chip->caches[n].address = 0;
		chip->caches[n].control = 0;
	}
}

/*
 * Go through the RAM of the controller that is being repaired, until @bytes that
 * the frame uses have been covered. Drop all that reading does not confirm.
 */
static void st7066u_repair_slice(struct st7066u_chip *chip, const struct st7066u_frame *frame,
				 unsigned int bytes)
{
	unsigned int n = chip->repair_controller, at;
	struct st7066u_cache *cache = &chip->caches[n];
	bool verify = chip->trusted && chip->bus->ops->read;
	const u16 *wanted = frame->memory[n];

	cache->address = 0;
	for (at = chip->repair_address; at < ST7066U_MEMORY; at++) {
		bool used = wanted[at] != ST7066U_UNSEEN;

		if (used && !bytes--)
			break;
		if (used && verify && wanted[at] == cache->memory[at])
			st7066u_chip_verify(chip, n, at);
		else
			cache->memory[at] = ST7066U_UNKNOWN;
	}
	cache->address = 0;
	chip->repair_address = at;
}

/* Take the next step of a repair, or the first of a new one. The caller then draws @frame. */
void st7066u_repair_step(struct st7066u_chip *chip, const struct st7066u_frame *frame,
			 unsigned int bytes)
{
	switch (chip->repair_stage) {
	case ST7066U_REPAIR_RESYNC:
		st7066u_repair_resync(chip);
		chip->repair_stage = ST7066U_REPAIR_MODES;
		break;
	case ST7066U_REPAIR_MODES:
		st7066u_repair_modes(chip);
		chip->repair_stage = ST7066U_REPAIR_RAM;
		chip->repair_controller = 0;
		chip->repair_address = ST7066U_CGRAM;
		break;
	case ST7066U_REPAIR_RAM:
		st7066u_repair_slice(chip, frame, bytes);
		if (chip->repair_address < ST7066U_MEMORY)
			break;
		chip->repair_address = ST7066U_CGRAM;
		if (++chip->repair_controller == chip->count)
			chip->repair_stage = ST7066U_REPAIR_RESYNC;
		break;
	}
}

/* All the steps at once, which is also how the controllers are initialised. */
void st7066u_repair_whole(struct st7066u_chip *chip, const struct st7066u_frame *frame)
{
	st7066u_chip_abandon_repair(chip);
	do
		st7066u_repair_step(chip, frame, UINT_MAX);
	while (st7066u_chip_is_repairing(chip));
}

/* The most steps that a repair in slices of @bytes takes. */
unsigned int st7066u_chip_repair_steps(const struct st7066u_chip *chip, unsigned int bytes)
{
	unsigned int slices = DIV_ROUND_UP(ST7066U_CGRAM_SIZE + chip->cells, bytes);

	/* The resync and the modes take one each. */
	return 2 + chip->count * slices;
}
