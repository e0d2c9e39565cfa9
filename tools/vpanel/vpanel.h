/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VPANEL_H
#define VPANEL_H

#include <linux/spinlock.h>

#include "model.h"

struct dentry;
struct seq_file;

#define VPANELS		8
#define ROWS		4
#define COLUMNS		80
#define HISTORY		2048

/* The connector has a controller's pins and these. A pin's bit is its GPIO line. */
#define PIN_E2		BIT(11)
#define PIN_LIGHT	BIT(12)
#define PIN_VDD		BIT(13)
#define PINS		14

/* What a cell looks like: a ROM code, or the rows of a glyph; all zero if dark. */
struct look {
	u8 code;
	u8 rows[11];
};

struct change {
	u8 row;
	u8 column;
	struct look look;
};

struct vpanel {
	spinlock_t lock; /* guards all that changes */
	struct dentry *file;

	u32 index, width, height, fold, controllers;
	bool split, rw_wired, switched;

	struct model models[2];
	struct tally tally;
	/* What the host drives, and to which level. */
	unsigned int driven, levels;
	bool powered, unplugged;
	u32 power_ons, rw_rises, light_changes;

	/* The backpack; none if the address is 0. */
	u32 address;
	u32 wiring[8];
	u32 transfers, longest, good_bytes, failing;

	/* The time of the last "drive" command. */
	s64 replay_ns;
	/* Counts down to a request of a line that fails. */
	u32 fail_request;
	/* As it was in the last suspend. */
	bool asleep_display, asleep_powered;
	unsigned int asleep_levels;

	bool watching;
	struct look seen[ROWS][COLUMNS];
	struct change history[HISTORY];
	u32 changes;
	s64 last_change;
};

extern struct vpanel *vpanels[VPANELS];

/* glass.c */
void glass_watch(struct vpanel *p, bool record);
void glass_show(struct vpanel *p, struct seq_file *out);

/* module.c */
void vpanel_drive(struct vpanel *p, unsigned int driven, unsigned int levels, s64 when);
unsigned int vpanel_sense(struct vpanel *p, bool data, s64 when);

/* pins.c, backpack.c */
extern struct platform_driver pins_driver, backpack_driver;
void backpack_set(struct vpanel *p, u8 port, s64 when);

/* control.c */
void control_add(struct vpanel *p);
void control_remove(struct vpanel *p);
void control_print(struct vpanel *p);

#endif
