/* SPDX-License-Identifier: GPL-2.0 */
/* The instructions that the whole HD44780 family shares. frame.h has the two for addresses. */
#ifndef ST7066U_INSTRUCTIONS_H
#define ST7066U_INSTRUCTIONS_H

#include <linux/bits.h>

#define ST7066U_CLEAR			0x01
#define ST7066U_HOME			0x02
#define ST7066U_ENTRY_RIGHTWARDS	0x06
#define ST7066U_CONTROL			0x08
#define ST7066U_FUNCTION		0x20
#define ST7066U_FUNCTION_8BIT		BIT(4)
#define ST7066U_FUNCTION_TWO_LINES	BIT(3)
#define ST7066U_FUNCTION_TALL		BIT(2)

#define ST7066U_STATUS_BUSY		BIT(7)

#endif
