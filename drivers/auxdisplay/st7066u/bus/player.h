/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_PLAYER_H
#define ST7066U_PLAYER_H

#include <linux/completion.h>
#include <linux/hrtimer.h>

#include "../picture/layout.h"

/* A full 20x4 frame fits, and the whole bus still takes less than 1 KiB. */
#define ST7066U_PLAYER_BYTES	84

/* The arguments of one &st7066u_bus_ops.write. */
struct st7066u_write {
	u32 busy_ns;
	u8 flags;
	u8 byte;
} __packed;

/**
 * struct st7066u_player - a queue of bytes that a timer sends
 * @send: spins until a byte's controller is @ready, sends it, and sets @ready anew
 * @cue: does ahead of @send whatever need not wait; neither may sleep
 * @ready: for each controller, when it takes its next byte
 * @timer: expires just before the next byte is due
 * @done: the timer has emptied the queue
 * @wake_ns: the recent latency of @timer
 * @len: bytes in @queue
 * @next: how many of them have been sent
 * @queue: the bytes
 */
struct st7066u_player {
	void (*send)(struct st7066u_player *player, const struct st7066u_write *write);
	void (*cue)(struct st7066u_player *player, const struct st7066u_write *write);
	ktime_t ready[ST7066U_CONTROLLERS];
	struct hrtimer timer;
	struct completion done;
	u32 wake_ns;
	unsigned int len;
	unsigned int next;
	struct st7066u_write queue[ST7066U_PLAYER_BYTES];
};

void st7066u_player_init(struct st7066u_player *player);
void st7066u_player_add(struct st7066u_player *player, const struct st7066u_write *write);
void st7066u_player_drain(struct st7066u_player *player);

#endif
