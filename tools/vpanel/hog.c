// SPDX-License-Identifier: GPL-2.0
/* A real-time task that takes the processor from the driver at regular times. */

#include <linux/delay.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "hog.h"

static struct task_struct *hog;
static u32 hog_run_us, hog_rest_us;

static int hog_thread(void *unused)
{
	u32 us;

	sched_set_fifo(current);
	while (!kthread_should_stop()) {
		usleep_range(hog_rest_us, hog_rest_us + 1);
		for (us = 0; us < hog_run_us; us += 5)
			udelay(5);
	}
	return 0;
}

/* Spin and sleep in turn; a @run_us of 0 stops that. May sleep. */
int hog_set(u32 run_us, u32 rest_us)
{
	struct task_struct *task;

	/* A task that never rests could not be told to stop. */
	if (run_us && !rest_us)
		return -EINVAL;

	if (hog)
		kthread_stop(hog);
	hog = NULL;
	if (!run_us)
		return 0;

	hog_run_us = run_us;
	hog_rest_us = rest_us;
	task = kthread_run(hog_thread, NULL, "vpanel-hog");
	if (IS_ERR(task))
		return PTR_ERR(task);
	hog = task;
	return 0;
}
