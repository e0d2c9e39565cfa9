// SPDX-License-Identifier: GPL-2.0
/* What someone in front of the panel sees. */

#include <linux/ktime.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "vpanel.h"

static struct model *model_of(struct vpanel *p, unsigned int row)
{
	return &p->models[p->controllers == 2 ? row / 2 : 0];
}

/* The DDRAM address behind a cell, or -1 if the cell is not driven. */
static int address_of(struct vpanel *p, unsigned int row, unsigned int column)
{
	const struct model *m = model_of(p, row);
	unsigned int line = row % 2, position = column;

	if (p->split) {
		line = column / 8;
		position = column % 8;
	} else if (row >= 2 && p->controllers == 1) {
		position += p->fold;
	}

	if (!p->powered || !m->display)
		return -1;
	if (m->two_lines)
		return position < 40 ? line * 0x40 + (position + m->shift) % 40 : -1;
	return line ? -1 : (position + m->shift) % 80;
}

static struct look look_of(struct vpanel *p, unsigned int row, unsigned int column)
{
	const struct model *m = model_of(p, row);
	int address = address_of(p, row, column);
	bool tall = m->tall && !m->two_lines;
	struct look look = {};
	unsigned int i, first;
	u8 code;

	if (address < 0)
		return look;

	code = m->ddram[address];
	if (code >= 0x10) {
		look.code = code == ' ' ? 0 : code;
		return look;
	}

	first = tall ? (code & 6) * 8 : (code & 7) * 8;
	for (i = 0; i < (tall ? 11 : 8); i++)
		look.rows[i] = m->cgram[first + i] & 0x1f;
	return look;
}

void glass_watch(struct vpanel *p, bool record)
{
	unsigned int row, column;

	for (row = 0; row < p->height; row++) {
		for (column = 0; column < p->width; column++) {
			struct look look = look_of(p, row, column), *seen = &p->seen[row][column];

			if (!memcmp(seen, &look, sizeof(look)))
				continue;
			*seen = look;
			if (!record)
				continue;
			if (p->changes < HISTORY)
				p->history[p->changes] = (struct change){ row, column, look };
			p->changes++;
			p->last_change = ktime_get_ns();
		}
	}
}

static void show_look(struct seq_file *out, const struct look *look)
{
	if (memchr_inv(look->rows, 0, sizeof(look->rows)))
		seq_printf(out, "\"%11phN\"", look->rows);
	else
		seq_put_decimal_ull(out, "", look->code ?: ' ');
}

/* Members of a JSON object, each followed by a comma. */
void glass_show(struct vpanel *p, struct seq_file *out)
{
	unsigned int row, column, i;

	seq_puts(out, "\"cells\":[");
	for (i = 0; i < p->height * p->width; i++) {
		struct look look = look_of(p, i / p->width, i % p->width);

		seq_puts(out, i ? "," : "");
		show_look(out, &look);
	}

	seq_puts(out, "],\"cursors\":[");
	for (i = 0, row = 0; row < p->height; row++) {
		const struct model *m = model_of(p, row);

		for (column = 0; column < p->width && (m->cursor || m->blink); column++)
			if (!m->in_cgram && address_of(p, row, column) == m->counter)
				seq_printf(out, "%s[%u,%u]", i++ ? "," : "", row, column);
	}

	seq_printf(out, "],\"changes\":%u,\"last_change_ns\":%lld,\"history\":[", p->changes,
		   p->last_change);
	for (i = 0; i < p->changes && i < HISTORY; i++) {
		seq_printf(out, "%s[%u,%u,", i ? "," : "", p->history[i].row, p->history[i].column);
		show_look(out, &p->history[i].look);
		seq_puts(out, "]");
	}
	seq_puts(out, "],");
}
