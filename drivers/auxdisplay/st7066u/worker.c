// SPDX-License-Identifier: GPL-2.0
/*
 * When the glass is brought up to date. One timer starts the worker for whatever
 * is due next: a change, a step of scrolling, a repair or a retry. So an idle
 * panel costs nothing.
 */

#include <linux/device.h>
#include <linux/minmax.h>

#include "compat.h"
#include "config.h"
#include "guard.h"
#include "worker.h"

/* How long a change waits for the rest of its write(). */
#define ST7066U_SETTLE_US	100
#define ST7066U_REFRESH_MS	5000
#define ST7066U_BACKOFF_MIN_MS	10
#define ST7066U_BACKOFF_MAX_MS	1000

static struct workqueue_struct *st7066u_workqueue;

/*
 * A fault just after a repair began has to be gone refresh_ms later, and so
 * has one that spoilt it by keeping the controller in its power-on reset. The
 * next repair therefore starts that much early, but leaves the bus half free.
 */
static s64 st7066u_worker_period(const struct st7066u_worker *worker)
{
	s64 within = ms_to_ktime(worker->refresh_ms);

	return max3(within - 2 * worker->repair_ns - ms_to_ktime(ST7066U_POWER_ON_MS), within >> 2,
		    2 * worker->repair_ns);
}

static ktime_t st7066u_worker_repair_due(const struct st7066u_worker *worker)
{
	if (!worker->refresh_ms)
		return KTIME_MAX;
	return worker->repair_start + st7066u_worker_period(worker);
}

static void st7066u_worker_wake_at(struct st7066u_worker *worker, ktime_t when)
{
	if (worker->running && when != KTIME_MAX)
		hrtimer_start(&worker->timer, max(when, worker->not_before), HRTIMER_MODE_ABS);
}

/*
 * Schedules a redraw. A pending one is not postponed, so constant writes cannot
 * starve it. The caller has made its change under the lock that draw() takes:
 * if the worker still looks pending, it has yet to take that lock.
 */
void st7066u_worker_redraw(struct st7066u_worker *worker)
{
	if (READ_ONCE(worker->pending))
		return;

	guard(mutex)(&worker->lock);
	WRITE_ONCE(worker->pending, true);
	st7066u_worker_wake_at(worker, ktime_add_us(ktime_get(), ST7066U_SETTLE_US));
}

/* Makes the next frame a repair, even if the periodic one is off. */
void st7066u_worker_repair(struct st7066u_worker *worker)
{
	guard(mutex)(&worker->lock);
	worker->repair_wanted = true;
	WRITE_ONCE(worker->pending, true);
	st7066u_worker_wake_at(worker, ktime_add_us(ktime_get(), ST7066U_SETTLE_US));
}

void st7066u_worker_set_refresh(struct st7066u_worker *worker, unsigned int ms)
{
	mutex_lock(&worker->lock);
	worker->refresh_ms = ms;
	mutex_unlock(&worker->lock);

	/* The end of a frame is where the timer is set. */
	st7066u_worker_redraw(worker);
}

unsigned int st7066u_worker_get_refresh(struct st7066u_worker *worker)
{
	guard(mutex)(&worker->lock);
	return worker->refresh_ms;
}

unsigned long st7066u_worker_get_errors(struct st7066u_worker *worker)
{
	guard(mutex)(&worker->lock);
	return worker->errors;
}

static void st7066u_worker_back_off(struct st7066u_worker *worker, int error, ktime_t now)
{
	ktime_t pause;

	if (!worker->backoff_ms && worker->running)
		dev_warn_ratelimited(worker->dev, "the panel does not answer (%pe), retrying\n",
				     ERR_PTR(error));

	worker->errors++;
	worker->backoff_ms = clamp_t(unsigned int, 2 * worker->backoff_ms, ST7066U_BACKOFF_MIN_MS,
				     ST7066U_BACKOFF_MAX_MS);
	pause = ms_to_ktime(worker->backoff_ms);
	if (worker->refresh_ms)
		pause = min(pause, st7066u_worker_period(worker));
	worker->not_before = now + pause;
}

/* Returns whether the frame that starts now is to be a repair. */
static bool st7066u_worker_begin_frame(struct st7066u_worker *worker, ktime_t now)
{
	bool wanted;

	guard(mutex)(&worker->lock);
	WRITE_ONCE(worker->pending, false);
	wanted = worker->repair_wanted;
	worker->repair_wanted = false;
	return wanted || !worker->chip.trusted || st7066u_worker_repair_due(worker) <= now;
}

static void st7066u_worker_end_frame(struct st7066u_worker *worker, int error, bool repair,
				     ktime_t start, ktime_t next)
{
	guard(mutex)(&worker->lock);
	worker->errors += worker->chip.mismatches;
	worker->chip.mismatches = 0;

	if (error) {
		st7066u_worker_back_off(worker, error, ktime_get());
		st7066u_worker_wake_at(worker, 0);
		return;
	}

	if (repair) {
		worker->repair_start = start;
		worker->repair_ns = ktime_get() - start;
		worker->backoff_ms = 0;
	}
	if (worker->on_answer && worker->running) {
		worker->errors = 0;
		schedule_work(worker->on_answer);
		worker->on_answer = NULL;
	}
	/* A writer that came meanwhile has set the timer, and its frame will set it again. */
	if (!worker->pending)
		st7066u_worker_wake_at(worker, min(next, st7066u_worker_repair_due(worker)));
}

static int st7066u_worker_frame(struct st7066u_worker *worker)
{
	ktime_t start = ktime_get(), next;
	bool repair = st7066u_worker_begin_frame(worker, start);
	const struct st7066u_frame *frame = worker->draw(worker, start, &next);
	int ret;

	if (repair)
		st7066u_chip_forget(&worker->chip);
	ret = st7066u_chip_sync(&worker->chip, frame);
	st7066u_light_switch(&worker->light, frame->lit);

	st7066u_worker_end_frame(worker, ret, repair, start, next);
	return ret;
}

/* Shows the present frame whole before it returns. */
int st7066u_worker_sync(struct st7066u_worker *worker)
{
	st7066u_bus_wait(worker->chip.bus, worker->not_before);
	return st7066u_worker_frame(worker);
}

/* Darkens the panel and lowers its lines, so that its supply can be switched off. */
void st7066u_worker_off(struct st7066u_worker *worker)
{
	st7066u_chip_off(&worker->chip);
	st7066u_light_switch(&worker->light, false);
}

/* Has @work scheduled once, after the next frame that succeeds while the worker runs. */
void st7066u_worker_await_answer(struct st7066u_worker *worker, struct work_struct *work)
{
	mutex_lock(&worker->lock);
	worker->on_answer = work;
	mutex_unlock(&worker->lock);

	st7066u_worker_redraw(worker);
}

static void st7066u_worker_work(struct work_struct *work)
{
	struct st7066u_worker *worker = container_of(work, struct st7066u_worker, work);

	/* Queued during a frame that then failed; the timer is set for the retry. */
	if (ktime_get() < worker->not_before)
		return;
	st7066u_worker_frame(worker);
}

static enum hrtimer_restart st7066u_worker_timer(struct hrtimer *timer)
{
	struct st7066u_worker *worker = container_of(timer, struct st7066u_worker, timer);

	queue_work(st7066u_workqueue, &worker->work);
	return HRTIMER_NORESTART;
}

void st7066u_worker_start(struct st7066u_worker *worker, unsigned int delay_ms)
{
	guard(mutex)(&worker->lock);
	worker->running = true;
	worker->not_before = ktime_add_ms(ktime_get(), delay_ms);
	st7066u_worker_wake_at(worker, 0);
}

/* Lets the current frame end, and starts no other. */
void st7066u_worker_stop(struct st7066u_worker *worker)
{
	mutex_lock(&worker->lock);
	worker->running = false;
	mutex_unlock(&worker->lock);

	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);
}

/* Sets up a worker that is stopped. */
int st7066u_worker_init(struct st7066u_worker *worker, struct device *dev,
			const struct st7066u_config *config, struct st7066u_bus *bus,
			st7066u_draw_fn *draw)
{
	worker->dev = dev;
	worker->draw = draw;
	worker->refresh_ms = ST7066U_REFRESH_MS;
	mutex_init(&worker->lock);
	st7066u_hrtimer_setup(&worker->timer, st7066u_worker_timer);
	INIT_WORK(&worker->work, st7066u_worker_work);
	st7066u_chip_init(&worker->chip, bus, config->layout.controllers, config->oscillator_hz);
	return st7066u_light_init(&worker->light, dev);
}

int st7066u_workers_init(void)
{
	/*
	 * The worker sleeps after every byte: behind a busy task, a frame would
	 * take seconds. The queue is not freezable, as suspend stops each panel,
	 * and cancelling work on a frozen unbound queue can stall it for good.
	 */
	st7066u_workqueue = alloc_workqueue("st7066u", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return st7066u_workqueue ? 0 : -ENOMEM;
}

void st7066u_workers_exit(void)
{
	destroy_workqueue(st7066u_workqueue);
}
