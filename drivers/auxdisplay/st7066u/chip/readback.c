// SPDX-License-Identifier: GPL-2.0
/* What a panel that may be read allows: finding it, timing it and verifying its RAM. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "chip.h"

/* The status must not be read sooner than this after an instruction. */
#define ST7066U_STATUS_US		80
#define ST7066U_MARGIN_PERCENT		10
/* A tenth below the cycle of the fastest oscillator. */
#define ST7066U_QUICKEST_CLOCK_NS	(NSEC_PER_SEC / ST7066U_OSCILLATOR_MAX * 9 / 10)
/* Valid in both line modes, and unlike the 00 or ff of an open bus. */
#define ST7066U_TEST_ADDRESS		0x25

/* The oscillator rate to wait for, given bounds in ns on the time that Home took. */
static u32 st7066u_chip_safe_hz(const struct st7066u_chip *chip, u64 shortest, u64 longest)
{
	u64 clocks = (u64)chip->variant->home_clocks * NSEC_PER_SEC;
	u32 fastest = min_t(u64, div64_u64(clocks, shortest), U32_MAX);
	u32 slowest = min_t(u64, div64_u64(clocks, longest), U32_MAX);

	/* A Home that is too quick, or never seen busy, says nothing about the oscillator. */
	if (!clocks || shortest == 1 || slowest > ST7066U_OSCILLATOR_MAX)
		return chip->stated_hz;

	/* Go below the stated rate only if the panel has proved to be slower. */
	slowest = slowest * 100 / (100 + ST7066U_MARGIN_PERCENT);
	return max_t(u32, slowest,
		     fastest < chip->stated_hz ? ST7066U_OSCILLATOR_MIN : chip->stated_hz);
}

/*
 * Send Home to controller @n and time it by the busy flag. Returns a rate that
 * the oscillator is safely above, or 0 if the controller does not answer.
 */
u32 st7066u_chip_time_home(struct st7066u_chip *chip, unsigned int n)
{
	s64 timeout = 4LL * st7066u_chip_scale(chip, chip->variant->home_us, chip->stated_hz);
	u32 status_ns = st7066u_chip_at_least(chip, ST7066U_STATUS_US);
	/* Polling keeps the CPU busy, so it starts only when a Home could be about to end. */
	u32 first_ns = chip->variant->home_clocks * ST7066U_QUICKEST_CLOCK_NS;
	u32 tick_ns = st7066u_bus_tick_ns();
	struct st7066u_bus *bus = chip->bus;
	ktime_t before, after, asked;
	s64 shortest = 1, longest;

	/* Being preempted anywhere here can only widen the two bounds. */
	bus->ops->flush(bus);
	before = ktime_get();
	bus->ops->write(bus, n, ST7066U_HOME, max(status_ns, first_ns));
	after = ktime_get();
	for (;;) {
		asked = ktime_get();
		if (!(bus->ops->read(bus, n, 0) & ST7066U_STATUS_BUSY))
			break;
		shortest = max_t(s64, asked - after - tick_ns, 1);
		if (asked - after > timeout)
			return 0;
	}
	longest = ktime_get() - before + tick_ns;

	bus->ops->write(bus, n, ST7066U_DDRAM | ST7066U_TEST_ADDRESS, status_ns);
	if (bus->ops->read(bus, n, 0) != ST7066U_TEST_ADDRESS)
		return 0;

	return st7066u_chip_safe_hz(chip, shortest, longest);
}

/*
 * Read one byte of RAM, and drop it from the cache if it differs. Only Set
 * address is documented to prepare a read after a write, or a write after a
 * read, so the caller forgets the cached address before and after a run of these.
 */
void st7066u_chip_verify(struct st7066u_chip *chip, unsigned int n, u8 address)
{
	struct st7066u_cache *cache = &chip->caches[n];
	struct st7066u_bus *bus = chip->bus;
	u8 byte;

	if (cache->address != address)
		bus->ops->write(bus, n, address, chip->short_ns);
	byte = bus->ops->read(bus, n | ST7066U_BUS_DATA, chip->short_ns);
	cache->address = address;
	st7066u_cache_step(cache);

	if (address < ST7066U_DDRAM)
		byte &= ST7066U_GLYPH_DOTS;
	if (byte != cache->memory[address] && !bus->error) {
		cache->memory[address] = ST7066U_UNKNOWN;
		chip->mismatches++;
	}
}
