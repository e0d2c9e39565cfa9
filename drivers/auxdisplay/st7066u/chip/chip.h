/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CHIP_H
#define ST7066U_CHIP_H

#include "../bus/bus.h"
#include "../picture/frame.h"

#define ST7066U_OSCILLATOR_MIN		10000
#define ST7066U_OSCILLATOR_DEFAULT	190000
#define ST7066U_OSCILLATOR_MAX		410000

/* From power to the end of the controller's own reset, with room for the supply to rise. */
#define ST7066U_POWER_ON_MS		50

/**
 * struct st7066u_controller - what we believe one controller to hold
 * @memory: as in a frame; a byte in doubt has ST7066U_DOUBT set
 * @address: the instruction that would not move its address counter, or 0
 * @control: its last Display control instruction, or 0
 */
struct st7066u_controller {
	u16 memory[ST7066U_MEMORY];
	u8 address;
	u8 control;
};

/**
 * struct st7066u_chip - the controllers of a panel
 * @bus: the way to them
 * @count: how many there are
 * @controllers: their state
 * @owners: those of the last frame
 * @stated_hz: the slowest that their oscillators are said to run
 * @hz: the rate that the waits are made for
 * @short_ns: the wait after most instructions at that rate
 * @function: their Function set instruction, or 0 if they need initialising
 * @lit: the backlight is on
 * @trusted: nothing that we know of has upset them since the last frame
 * @mismatches: bytes read back wrong; for the caller to reset
 */
struct st7066u_chip {
	struct st7066u_bus *bus;
	unsigned int count;
	struct st7066u_controller controllers[ST7066U_CONTROLLERS];
	u16 owners[ST7066U_SLOTS];
	u32 stated_hz;
	u32 hz;
	u32 short_ns;
	u8 function;
	bool lit;
	bool trusted;
	unsigned int mismatches;
};

void st7066u_chip_init(struct st7066u_chip *chip, struct st7066u_bus *bus, unsigned int count,
		       u32 hz);
void st7066u_chip_forget(struct st7066u_chip *chip);
int st7066u_chip_sync(struct st7066u_chip *chip, const struct st7066u_frame *frame);
void st7066u_chip_off(struct st7066u_chip *chip);

#endif
