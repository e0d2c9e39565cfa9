// SPDX-License-Identifier: GPL-2.0
/* The ST7066U, the HD44780 and their clones, with the slowest times of any of them. */

#include "chip.h"

#define ST7066U_RESET1_US	4200
#define ST7066U_RESET2_US	110

/*
 * Three requests for 8-bit mode reach it from any state, even from between two
 * nibbles. The first may complete a stray nibble to Home, which its long wait
 * also covers.
 *
 * In 8-bit mode the open DB0-DB3 of a 4-bit bus read high, so each nibble asks
 * for two lines. But a controller that is in step would pair the first two
 * nibbles to 0x33, which is one line. A two-line panel therefore gets an 8
 * after the first 3: in step that makes 0x38, and otherwise it only sets an
 * address. The three requests then follow in full.
 */
static void st7066u_hd44780_start(struct st7066u_chip *chip)
{
	u8 eight_bit = chip->function | ST7066U_FUNCTION_8BIT;

	st7066u_chip_nibble(chip, eight_bit, ST7066U_RESET1_US);
	if (!chip->bus->eight_bit && chip->function & ST7066U_FUNCTION_TWO_LINES) {
		st7066u_chip_nibble(chip, eight_bit << 4, ST7066U_RESET2_US);
		st7066u_chip_nibble(chip, eight_bit, ST7066U_RESET2_US);
		st7066u_chip_nibble(chip, eight_bit, 0);
	} else {
		st7066u_chip_nibble(chip, eight_bit, ST7066U_RESET2_US);
	}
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
