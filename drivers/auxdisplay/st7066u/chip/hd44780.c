// SPDX-License-Identifier: GPL-2.0
/* The ST7066U, the HD44780 and their clones, with the slowest times of any of them. */

#include "chip.h"

#define ST7066U_RESET1_US	4200
#define ST7066U_RESET2_US	110

/*
 * Three requests for 8-bit mode reach it from any state, even from between two
 * nibbles. The first may complete a stray nibble to Home, which its long wait
 * also covers.
 */
static void st7066u_hd44780_start(struct st7066u_chip *chip)
{
	u8 eight_bit = chip->function | ST7066U_FUNCTION_8BIT;

	st7066u_chip_nibble(chip, eight_bit, ST7066U_RESET1_US);
	st7066u_chip_nibble(chip, eight_bit, ST7066U_RESET2_US);
	st7066u_chip_nibble(chip, eight_bit, 0);
	if (!chip->bus->eight_bit)
		st7066u_chip_nibble(chip, chip->function, 0);
	st7066u_chip_command(chip, chip->function, 0);
}

const struct st7066u_variant st7066u_hd44780 = {
	.oscillator_hz = 190000,
	.power_on_ms = 50,
	.short_us = 62,
	.home_us = 2200,
	.home_clocks = 410,	/* 1.52 ms at 270 kHz */
	.rom = ST7066U_ROM_0A,
	.start = st7066u_hd44780_start,
	.resync = st7066u_hd44780_start,
};
