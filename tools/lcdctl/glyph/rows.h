/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_ROWS_H
#define LCDCTL_GLYPH_ROWS_H

#include "reader.h"

/**
 * struct rows_census - what a list of words looks like
 * @words: all of them
 * @numbers: those that spell a row, whatever its value
 * @binary: those of the numbers that are in binary, or drawn
 * @hex: those in hex
 * @too_great: those with more dots than a row has
 */
struct rows_census {
	int words;
	int numbers;
	int binary;
	int hex;
	int too_great;
};

struct rows_census rows_count(struct st7066u_text list);
struct st7066u_text rows_take(struct st7066u_text *list, int count);
const char *rows_add(const struct reader *reader, struct entry *entry, struct st7066u_text list);
void rows_add_xbm(const struct reader *reader, struct entry *entry, struct st7066u_text list);
void rows_read_bare(struct reader *reader);

#endif
