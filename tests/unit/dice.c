// SPDX-License-Identifier: GPL-2.0
/* What the suites share: seeded randomness, and screens to try it on. */

#include <linux/module.h>
#include <linux/prandom.h>

#include "dice.h"

static ulong seed;
module_param(seed, ulong, 0);
static uint rounds = 1;
module_param(rounds, uint, 0);

static struct rnd_state state;

/* Seeds the dice, and returns @tries for each round that was asked for. */
unsigned int dice_start(unsigned int tries)
{
	prandom_seed_state(&state, seed);
	return tries * rounds;
}

u32 dice(u32 sides)
{
	return prandom_u32_state(&state) % sides;
}

/* Picks characters from a UTF-8 string. Returns the number of bytes. */
size_t dice_text(char *out, unsigned int characters, const char *alphabet)
{
	size_t len = 0;

	while (characters--) {
		const char *at = alphabet + dice(strlen(alphabet));

		while ((*at & 0xc0) == 0x80)
			at--;
		do
			out[len++] = *at++;
		while ((*at & 0xc0) == 0x80);
	}
	return len;
}

static void free_screen(void *screen)
{
	st7066u_screen_free(screen);
}

struct st7066u_screen *new_screen(struct kunit *test, u8 width, u8 height)
{
	struct st7066u_screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);
	struct st7066u_layout layout = { width, height, 1, width };

	KUNIT_ASSERT_NOT_NULL(test, screen);
	st7066u_screen_init(screen, &layout, ST7066U_ROM_0A);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_screen, screen), 0);
	return screen;
}

MODULE_DESCRIPTION("Tests of the st7066u driver's hardware-free files");
MODULE_LICENSE("GPL");
