/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DICE_H
#define DICE_H

#include <kunit/test.h>

#include "screen.h"

/* Repeats a body with the dice seeded, @times over for each round asked for. */
#define for_each_try(i, times) for (dice_seed(), i = 0; i < dice_tries(times); i++)

void dice_seed(void);
unsigned int dice_tries(unsigned int times);
u32 dice(u32 sides);
size_t dice_text(char *out, unsigned int characters, const char *alphabet);
struct st7066u_screen *new_screen(struct kunit *test, u8 width, u8 height);

#endif
