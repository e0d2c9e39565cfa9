/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VPANEL_MODEL_H
#define VPANEL_MODEL_H

#include <linux/bits.h>
#include <linux/types.h>

/* The pins of a controller. */
#define PIN_DATA	0xffU
#define PIN_RS		BIT(8)
#define PIN_RW		BIT(9)
#define PIN_E		BIT(10)

enum violation {
	BAD_SETUP,	/* tAS */
	BAD_HOLD,	/* tAH, or RS or R/W moving while E is high */
	BAD_PULSE,	/* tPW */
	BAD_CYCLE,	/* tC */
	BAD_DATA_SETUP,	/* tDSW */
	BAD_DATA_HOLD,	/* tH */
	BAD_READ,	/* tDDR */
	BAD_BUSY,
	BAD_POLL,	/* status within 80 us of an instruction */
	BAD_ADDRESS,	/* data for an address that does not exist */
	BAD_CONTENTION,
	BAD_BACKFEED,	/* a high pin on a panel without power */
	VIOLATIONS
};

struct tally {
	u32 violations[VIOLATIONS];
	u32 pulses;
	u32 writes;
	u32 clears;
	u32 display_offs;
	s64 last_edge;
};

/* One controller. Times are in ns. */
struct model {
	struct tally *tally;
	u32 hz;
	/* It has the ST7066U's own execution times, not the slowest of all. */
	bool typical;

	u8 ddram[128];
	u8 cgram[64];
	u8 counter;
	u8 latch;
	u8 shift;
	bool in_cgram, undefined_address;
	bool eight_bit, two_lines, tall;
	bool display, cursor, blink;
	bool increment, follow;
	/* The last byte may have changed the picture. */
	bool touched;

	unsigned int pins;
	bool second_nibble, refused;
	u8 held, output;
	s64 rose, fell, selected, data_moved, started, busy_until;
};

void model_power_on(struct model *m, s64 now, u32 seed);
void model_check(struct model *m, unsigned int pins, s64 now);
void model_stamp(struct model *m, unsigned int pins, s64 now);
bool model_drives(const struct model *m);
u8 model_sample(struct model *m, s64 now);
void model_stray_pulse(struct model *m, bool rs, u8 data, s64 now);
void model_instruction(struct model *m, u8 byte);

#endif
