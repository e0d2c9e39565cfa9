/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DICE_H
#define DICE_H

#include <kunit/test.h>

#include "picture/screen.h"

unsigned int dice_start(unsigned int tries);
u32 dice(u32 sides);
size_t dice_text(char *out, unsigned int characters, const char *alphabet);
struct st7066u_screen *new_screen(struct kunit *test, u8 width, u8 height);

#endif
