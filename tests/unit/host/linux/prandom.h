/* SPDX-License-Identifier: GPL-2.0 */
/* Not the kernel's generator: a seed gives other numbers here than in KUnit. */
#ifndef HOST_LINUX_PRANDOM_H
#define HOST_LINUX_PRANDOM_H

#include <stdlib.h>

#include <linux/types.h>

struct rnd_state {
	unsigned short words[3];
};

static inline void prandom_seed_state(struct rnd_state *state, u64 seed)
{
	*state = (struct rnd_state){ { seed >> 32, seed, seed >> 16 } };
}

static inline u32 prandom_u32_state(struct rnd_state *state)
{
	return jrand48(state->words);
}

#endif
