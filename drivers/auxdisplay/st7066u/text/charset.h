/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CHARSET_H
#define ST7066U_CHARSET_H

#include <linux/types.h>

enum st7066u_rom {
	ST7066U_ROM_0A,
	ST7066U_ROM_0B,
	ST7066U_ROM_0E,
	ST7066U_ROM_0T,
	ST7066U_ROM_A02,
	ST7066U_ROMS
};

extern const char *const st7066u_rom_names[ST7066U_ROMS];

int st7066u_rom_code(enum st7066u_rom rom, u32 ch);
int st7066u_font_find(u32 ch);
void st7066u_font_draw(unsigned int shape, u8 rows[8]);
u8 st7066u_fallback_code(enum st7066u_rom rom, u32 ch);
bool st7066u_is_zero_width(u32 ch);
u32 st7066u_compose(u32 base, u32 mark);

#endif
