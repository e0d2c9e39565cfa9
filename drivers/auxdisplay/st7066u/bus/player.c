// SPDX-License-Identifier: GPL-2.0
/*
 * Sending bytes from a timer's callback, for lines that do not sleep. A byte
 * takes a few us to send and 62 us to execute, and a task that slept through
 * each wait would spend most of its time on switching context.
 *
 * The caller fills the queue and then sleeps until the timer has emptied it,
 * so the two never touch it at the same time and there is no lock.
 */

#include <linux/minmax.h>
#include <linux/sched.h>

#include "../compat.h"
#include "bus.h"
#include "player.h"

/* The timer is never set earlier than this, which bounds the spinning in its callback. */
#define ST7066U_TIMER_EARLY_MAX_NS	(8 * NSEC_PER_USEC)
/* A byte due sooner than this is spun for, and the timer never comes back sooner. */
#define ST7066U_TIMER_GAP_NS		(4 * NSEC_PER_USEC)

static ktime_t st7066u_player_due(const struct st7066u_player *player)
{
	return player->ready[player->queue[player->next].flags & ST7066U_BUS_SECOND];
}

static enum hrtimer_restart st7066u_player_timer(struct hrtimer *timer)
{
	struct st7066u_player *player = container_of(timer, struct st7066u_player, timer);
	ktime_t now = ktime_get(), due;
	unsigned int sent = 0;

	st7066u_bus_learn_latency(&player->wake_ns, now - hrtimer_get_expires(timer),
				  ST7066U_TIMER_EARLY_MAX_NS);

	/* At most one byte for each controller, so that a slow CPU is not held here. */
	do {
		player->send(player, &player->queue[player->next++]);
		if (player->next == player->len) {
			complete(&player->done);
			return HRTIMER_NORESTART;
		}
		due = st7066u_player_due(player);
		now = ktime_get();
	} while (++sent < ST7066U_CONTROLLERS && due - now < ST7066U_TIMER_GAP_NS);

	player->cue(player, &player->queue[player->next]);
	hrtimer_set_expires(timer, max_t(ktime_t, due - player->wake_ns,
					 now + ST7066U_TIMER_GAP_NS));
	return HRTIMER_RESTART;
}

/* Return once every queued byte has been sent. The last may still be executing. */
void st7066u_player_drain(struct st7066u_player *player)
{
	if (!player->len)
		return;

	hrtimer_start(&player->timer, st7066u_player_due(player) - player->wake_ns,
		      HRTIMER_MODE_ABS);
	wait_for_completion_state(&player->done, TASK_IDLE);
	/* The callback may still be returning on another CPU. */
	hrtimer_cancel(&player->timer);
	player->len = 0;
	player->next = 0;
}

/* Queue a byte, or send it at once if nothing is ahead of it and its controller is ready. */
void st7066u_player_add(struct st7066u_player *player, const struct st7066u_write *write)
{
	if (player->len == ST7066U_PLAYER_BYTES)
		st7066u_player_drain(player);

	if (!player->len && player->ready[write->flags & ST7066U_BUS_SECOND] <= ktime_get())
		player->send(player, write);
	else
		player->queue[player->len++] = *write;
}

void st7066u_player_init(struct st7066u_player *player)
{
	st7066u_hrtimer_setup(&player->timer, st7066u_player_timer);
	init_completion(&player->done);
}
