// SPDX-License-Identifier: GPL-2.0
/*
 * When the glass is brought up to date. Writers change the screen and return;
 * one timer starts the worker for whatever is due next, so an idle panel
 * costs nothing.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>

#include "compat.h"
#include "panel.h"
#include "picture/rows.h"

#define ST7066U_REFRESH_MS	5000
#define ST7066U_BACKOFF_MIN_MS	10
#define ST7066U_BACKOFF_MAX_MS	1000

static struct workqueue_struct *st7066u_workqueue;

/*
 * A fault just after a repair began has to be gone refresh_ms later, and so
 * has one that spoilt it by keeping the controller in its power-on reset. The
 * next repair therefore starts that much early, but leaves the bus half free.
 */
static s64 st7066u_panel_period(const struct st7066u_panel *panel)
{
	s64 within = ms_to_ktime(panel->refresh_ms);

	return max3(within - 2 * panel->repair_ns - ms_to_ktime(ST7066U_POWER_ON_MS), within >> 2,
		    2 * panel->repair_ns);
}

static ktime_t st7066u_panel_repair_due(const struct st7066u_panel *panel)
{
	return panel->refresh_ms ? panel->repair_start + st7066u_panel_period(panel) : KTIME_MAX;
}

static void st7066u_panel_wake_at(struct st7066u_panel *panel, ktime_t when)
{
	if (panel->running && when != KTIME_MAX)
		hrtimer_start(&panel->timer, max(when, panel->not_before), HRTIMER_MODE_ABS);
}

/* Has the screen shown. Further changes do not put that off, so a flood shows too. */
void st7066u_panel_changed(struct st7066u_panel *panel, unsigned int settle_us)
{
	lockdep_assert_held(&panel->lock);

	if (panel->changed)
		return;
	panel->changed = true;
	st7066u_panel_wake_at(panel, ktime_add_us(ktime_get(), settle_us));
}

/* For a backlight that is not one of the bus's lines. */
void st7066u_panel_light(struct st7066u_panel *panel, bool on)
{
	if (panel->backlight_on == on)
		return;
	if (!(on ? backlight_enable(panel->backlight) : backlight_disable(panel->backlight)))
		panel->backlight_on = on;
}

static void st7066u_panel_back_off(struct st7066u_panel *panel, int error, ktime_t now)
{
	ktime_t pause;

	if (!panel->backoff_ms && panel->running)
		dev_warn_ratelimited(panel->dev, "the panel does not answer (%pe), retrying\n",
				     ERR_PTR(error));

	panel->errors++;
	panel->backoff_ms = clamp_t(unsigned int, 2 * panel->backoff_ms, ST7066U_BACKOFF_MIN_MS,
				    ST7066U_BACKOFF_MAX_MS);
	pause = ms_to_ktime(panel->backoff_ms);
	if (panel->refresh_ms)
		pause = min(pause, st7066u_panel_period(panel));
	panel->not_before = now + pause;
}

/* Shows the screen as it is now. Only for the worker, or while it is stopped. */
int st7066u_panel_sync(struct st7066u_panel *panel)
{
	struct st7066u_chip *chip = &panel->chip;
	ktime_t start = ktime_get(), next;
	bool repair;
	int ret;

	mutex_lock(&panel->lock);
	next = st7066u_rows_advance(&panel->screen, start);
	st7066u_render(&panel->renderer, &panel->screen);
	panel->changed = false;
	repair = !chip->trusted || panel->suspect || st7066u_panel_repair_due(panel) <= start;
	panel->suspect = false;
	mutex_unlock(&panel->lock);

	if (repair)
		st7066u_chip_forget(chip);
	ret = st7066u_chip_sync(chip, &panel->renderer.frame);
	st7066u_panel_light(panel, panel->renderer.frame.lit);

	mutex_lock(&panel->lock);
	panel->errors += chip->mismatches;
	chip->mismatches = 0;
	if (ret) {
		st7066u_panel_back_off(panel, ret, ktime_get());
		next = 0;
	} else if (repair) {
		panel->repair_start = start;
		panel->repair_ns = ktime_get() - start;
		panel->backoff_ms = 0;
	}
	/* A writer that came meanwhile has set the timer, and its frame will again. */
	if (ret || !panel->changed)
		st7066u_panel_wake_at(panel, min(next, st7066u_panel_repair_due(panel)));
	mutex_unlock(&panel->lock);

	return ret;
}

static void st7066u_panel_work(struct work_struct *work)
{
	struct st7066u_panel *panel = container_of(work, struct st7066u_panel, work);

	/* Queued during a frame that then failed; the timer is set for the retry. */
	if (ktime_get() < panel->not_before)
		return;
	st7066u_panel_sync(panel);
}

static enum hrtimer_restart st7066u_panel_timer(struct hrtimer *timer)
{
	struct st7066u_panel *panel = container_of(timer, struct st7066u_panel, timer);

	queue_work(st7066u_workqueue, &panel->work);
	return HRTIMER_NORESTART;
}

void st7066u_panel_start(struct st7066u_panel *panel, unsigned int delay_ms)
{
	mutex_lock(&panel->lock);
	panel->running = true;
	panel->not_before = ktime_add_ms(ktime_get(), delay_ms);
	st7066u_panel_wake_at(panel, 0);
	mutex_unlock(&panel->lock);
}

/* Lets the current frame end. The screen can still be changed. */
void st7066u_panel_stop(struct st7066u_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->running = false;
	mutex_unlock(&panel->lock);

	hrtimer_cancel(&panel->timer);
	cancel_work_sync(&panel->work);
}

static void st7066u_panel_release(struct device *dev, void *data)
{
	struct st7066u_panel *panel = data;

	st7066u_screen_free(&panel->screen);
	st7066u_page_free(&panel->shutdown_text);
	mutex_destroy(&panel->lock);
}

/* Returns a stopped panel that lasts as long as @dev is bound. */
struct st7066u_panel *st7066u_panel_get(struct device *dev, const struct st7066u_config *config,
					struct st7066u_bus *bus)
{
	struct backlight_device *backlight;
	struct st7066u_panel *panel;

	backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(backlight),
					     "backlight is not available\n"));

	panel = devres_alloc(st7066u_panel_release, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return ERR_PTR(-ENOMEM);

	panel->dev = dev;
	panel->backlight = backlight;
	panel->backlight_on = -1;
	panel->refresh_ms = ST7066U_REFRESH_MS;
	mutex_init(&panel->lock);
	st7066u_hrtimer_setup(&panel->timer, st7066u_panel_timer);
	INIT_WORK(&panel->work, st7066u_panel_work);
	st7066u_screen_init(&panel->screen, &config->layout, config->rom);
	st7066u_chip_init(&panel->chip, bus, config->layout.controllers, config->oscillator_hz);
	dev_set_drvdata(dev, panel);
	devres_add(dev, panel);

	return panel;
}

int st7066u_panels_init(void)
{
	/*
	 * The worker sleeps after every byte: behind a busy task, a frame would
	 * take seconds. The queue is not freezable, as suspend stops each panel,
	 * and cancelling work on a frozen unbound queue can stall it for good.
	 */
	st7066u_workqueue = alloc_workqueue("st7066u", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return st7066u_workqueue ? 0 : -ENOMEM;
}

void st7066u_panels_exit(void)
{
	destroy_workqueue(st7066u_workqueue);
}
