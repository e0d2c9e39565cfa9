/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_ROWS_H
#define ST7066U_ROWS_H

#include "screen.h"
#include "../text/utf8.h"

/* Room for any panel's cells, spelt with their line ends. */
#define ST7066U_PRINT_MAX \
	((ST7066U_CONTROLLERS * ST7066U_CELLS + ST7066U_ROWS) * ST7066U_UTF8_MAX)

int st7066u_row_write(struct st7066u_screen *screen, unsigned int y, const char *bytes,
		      size_t len, ktime_t now);
size_t st7066u_row_read(const struct st7066u_screen *screen, unsigned int y, char *out);
int st7066u_rows_write(struct st7066u_screen *screen, const char *bytes, size_t len, bool append,
		       ktime_t now);
void st7066u_rows_replace(struct st7066u_screen *screen, struct st7066u_text text);
size_t st7066u_rows_read(const struct st7066u_screen *screen, char *out);
void st7066u_rows_set_step(struct st7066u_screen *screen, unsigned int ms, ktime_t now);
ktime_t st7066u_rows_advance(struct st7066u_screen *screen, ktime_t now);

#endif
