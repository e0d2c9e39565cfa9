// SPDX-License-Identifier: GPL-2.0
/* The AiP31068 of Grove, Waveshare and DFRobot panels, by the JHD1804 module's datasheet. */

#include "chip.h"

/* Its bytes are always whole, so it cannot be out of step. */
static void st7066u_aip31068_start(struct st7066u_chip *chip)
{
	st7066u_chip_command(chip, chip->function, 0);
}

const struct st7066u_variant st7066u_aip31068 = {
	.oscillator_hz = 190000,
	.power_on_ms = 50,
	.short_us = 62,
	.home_us = 2200,
	.rom = ST7066U_ROM_0A,
	.start = st7066u_aip31068_start,
	.resync = st7066u_aip31068_start,
};
