/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CHIP_H
#define ST7066U_CHIP_H

#include "../bus/bus.h"
#include "diff.h"
#include "instructions.h"
#include "variant.h"

enum st7066u_repair_stage {
	ST7066U_REPAIR_RESYNC,
	ST7066U_REPAIR_MODES,
	ST7066U_REPAIR_RAM,
};

/**
 * struct st7066u_chip - the controllers of a panel
 * @bus: the way to them
 * @variant: their kind
 * @count: how many there are
 * @cells: how many cells each of them drives
 * @booster: they are to run their voltage booster
 * @caches: our copy of their state
 * @stated_hz: the slowest that their oscillators are said to run
 * @hz: the oscillator rate that the waits are made for
 * @short_ns: the wait after most instructions at that rate
 * @function: their Function set instruction, or 0 if they need initialising
 * @contrast: the contrast that was last set
 * @lit: the backlight is on
 * @trusted: the last frame went out without an error
 * @repair_stage: what the next step of repair does
 * @repair_controller: whose RAM the next slice is in
 * @repair_address: where it starts
 * @mismatches: bytes read back wrong; for the caller to reset
 */
struct st7066u_chip {
	struct st7066u_bus *bus;
	const struct st7066u_variant *variant;
	unsigned int count;
	unsigned int cells;
	bool booster;
	struct st7066u_cache caches[ST7066U_CONTROLLERS];
	u32 stated_hz;
	u32 hz;
	u32 short_ns;
	u8 function;
	u8 contrast;
	bool lit;
	bool trusted;
	enum st7066u_repair_stage repair_stage;
	unsigned int repair_controller;
	unsigned int repair_address;
	unsigned int mismatches;
};

void st7066u_chip_init(struct st7066u_chip *chip, struct st7066u_bus *bus,
		       const struct st7066u_config *config);
void st7066u_chip_forget(struct st7066u_chip *chip);
int st7066u_chip_sync(struct st7066u_chip *chip, const struct st7066u_frame *frame);
int st7066u_chip_repair(struct st7066u_chip *chip, const struct st7066u_frame *frame,
			unsigned int bytes);
unsigned int st7066u_chip_repair_steps(const struct st7066u_chip *chip, unsigned int bytes);
void st7066u_chip_off(struct st7066u_chip *chip);

static inline bool st7066u_chip_is_repairing(const struct st7066u_chip *chip)
{
	return chip->repair_stage != ST7066U_REPAIR_RESYNC;
}

static inline void st7066u_chip_abandon_repair(struct st7066u_chip *chip)
{
	chip->repair_stage = ST7066U_REPAIR_RESYNC;
}

/* For the variants, and the other files of this folder. */
void st7066u_chip_command(struct st7066u_chip *chip, u8 instruction, unsigned int us);
void st7066u_chip_nibble(struct st7066u_chip *chip, u8 instruction, unsigned int us);
u32 st7066u_chip_scale(const struct st7066u_chip *chip, unsigned int us, u32 hz);
u32 st7066u_chip_at_least(const struct st7066u_chip *chip, unsigned int us);
void st7066u_chip_set_hz(struct st7066u_chip *chip, u32 hz);

/* repair.c */
void st7066u_repair_step(struct st7066u_chip *chip, const struct st7066u_frame *frame,
			 unsigned int bytes);
void st7066u_repair_whole(struct st7066u_chip *chip, const struct st7066u_frame *frame);

/* readback.c */
u32 st7066u_chip_time_home(struct st7066u_chip *chip, unsigned int n);
void st7066u_chip_verify(struct st7066u_chip *chip, unsigned int n, u8 address);

#endif
