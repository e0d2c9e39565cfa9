/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_GPIO_H
#define ST7066U_GPIO_H

#include "bus.h"
#include "player.h"

struct gpio_desc;

enum st7066u_line {
	ST7066U_DB0,
	ST7066U_DB4 = ST7066U_DB0 + 4,
	ST7066U_RS = ST7066U_DB0 + 8,
	ST7066U_RW,
	ST7066U_E1,
	ST7066U_E2,
	ST7066U_LIGHT,
	ST7066U_LINES
};

/**
 * struct st7066u_gpio - a bus of GPIO lines
 * @bus: what the rest of the driver sees
 * @lines: by &enum st7066u_line; NULL where not wired
 * @wired: mask of the lines that are
 * @levels: mask of those that are high
 * @player: the queue of writes, and when each controller takes its next edge of E
 * @held: when the last byte has been held for long enough after its fall of E
 * @lead_ns: the least time from asking for an edge to the edge
 * @local: E is on a chip that does not sleep
 * @atomic: so is every other line, the backlight apart
 * @remote: the lines are on an expander that answers reads
 * @reading: the data lines are inputs
 * @margin_ns: by how much a delay may fall short
 */
struct st7066u_gpio {
	struct st7066u_bus bus;
	struct gpio_desc *lines[ST7066U_LINES];
	unsigned long wired;
	unsigned long levels;
	struct st7066u_player player;
	ktime_t held;
	u32 lead_ns;
	bool local;
	bool atomic;
	bool remote;
	bool reading;
	u32 margin_ns;
};

void st7066u_gpio_init(struct st7066u_gpio *gpio, bool readable);

#endif
