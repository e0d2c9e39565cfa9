/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CHIP_H
#define ST7066U_CHIP_H

#include "../bus/bus.h"
#include "diff.h"
#include "instructions.h"
#include "variant.h"

/* From power to the end of the controller's own reset, with room for the supply to rise. */
#define ST7066U_POWER_ON_MS		50

/**
 * struct st7066u_chip - the controllers of a panel
 * @bus: the way to them
 * @variant: their kind
 * @count: how many there are
 * @booster: they are to run their voltage booster
 * @caches: our copy of their state
 * @stated_hz: the slowest that their oscillators are said to run
 * @hz: the oscillator rate that the waits are made for
 * @short_ns: the wait after most instructions at that rate
 * @function: their Function set instruction, or 0 if they need initialising
 * @contrast: the contrast that was last set
 * @lit: the backlight is on
 * @trusted: the last frame went out without an error
 * @mismatches: bytes read back wrong; for the caller to reset
 */
struct st7066u_chip {
	struct st7066u_bus *bus;
	const struct st7066u_variant *variant;
	unsigned int count;
	bool booster;
	struct st7066u_cache caches[ST7066U_CONTROLLERS];
	u32 stated_hz;
	u32 hz;
	u32 short_ns;
	u8 function;
	u8 contrast;
	bool lit;
	bool trusted;
	unsigned int mismatches;
};

void st7066u_chip_init(struct st7066u_chip *chip, struct st7066u_bus *bus, unsigned int count,
		       u32 hz);
void st7066u_chip_forget(struct st7066u_chip *chip);
int st7066u_chip_sync(struct st7066u_chip *chip, const struct st7066u_frame *frame);
void st7066u_chip_off(struct st7066u_chip *chip);

/* For the variants, and the other files of this folder. */
void st7066u_chip_command(struct st7066u_chip *chip, u8 instruction, unsigned int us);
void st7066u_chip_nibble(struct st7066u_chip *chip, u8 instruction, unsigned int us);
u32 st7066u_chip_scale(const struct st7066u_chip *chip, unsigned int us, u32 hz);
u32 st7066u_chip_at_least(const struct st7066u_chip *chip, unsigned int us);

/* readback.c */
u32 st7066u_chip_time_home(struct st7066u_chip *chip, unsigned int n);
void st7066u_chip_verify(struct st7066u_chip *chip, unsigned int n, u8 address);

#endif
