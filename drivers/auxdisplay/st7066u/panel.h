/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_PANEL_H
#define ST7066U_PANEL_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "chip/chip.h"
#include "config.h"
#include "picture/render.h"

/* How long a change waits for the rest of its write(). */
#define ST7066U_SETTLE_US	100

/**
 * struct st7066u_panel - a screen, and the worker that makes the glass equal it
 * @dev: the platform device or I2C client
 * @lock: guards the members from @screen to @backoff_ms; never held on the bus
 * @screen: the wanted picture
 * @shutdown_text: what it is to be at power-off
 * @refresh_ms: the time within which the picture is repaired; 0 for never
 * @errors: failed transfers and wrong bytes read back
 * @closing: the system is going down
 * @running: the worker may be started
 * @changed: @screen differs from the last frame, and the timer knows
 * @suspect: a user has asked for a repair
 * @not_before: the panel is unpowered or failing until then
 * @repair_start: when the last repair began
 * @repair_ns: how long it took
 * @backoff_ms: the last pause after a failure; 0 while the bus works
 * @timer: starts @work
 * @work: the worker; it, or whoever stopped it, owns the members below
 * @renderer: makes the frames
 * @chip: shows them
 * @backlight: a backlight that another driver runs, or NULL
 * @backlight_on: what it was last told, or -1
 * @vdd: the supply, or NULL
 * @powered: @vdd is enabled
 * @before_charlcd: reboot notifier
 * @after_charlcd: reboot notifier
 */
struct st7066u_panel {
	struct device *dev;

	struct mutex lock; /* see above */
	struct st7066u_screen screen;
	struct st7066u_page shutdown_text;
	unsigned int refresh_ms;
	unsigned long errors;
	bool closing;
	bool running;
	bool changed;
	bool suspect;
	ktime_t not_before;
	ktime_t repair_start;
	s64 repair_ns;
	unsigned int backoff_ms;

	struct hrtimer timer;
	struct work_struct work;
	struct st7066u_renderer renderer;
	struct st7066u_chip chip;
	struct backlight_device *backlight;
	int backlight_on;
	struct regulator *vdd;
	bool powered;
	struct notifier_block before_charlcd;
	struct notifier_block after_charlcd;
};

int st7066u_panels_init(void);
void st7066u_panels_exit(void);

struct st7066u_panel *st7066u_panel_get(struct device *dev, const struct st7066u_config *config,
					struct st7066u_bus *bus);
void st7066u_panel_changed(struct st7066u_panel *panel, unsigned int settle_us);
void st7066u_panel_start(struct st7066u_panel *panel, unsigned int delay_ms);
void st7066u_panel_stop(struct st7066u_panel *panel);
int st7066u_panel_sync(struct st7066u_panel *panel);
void st7066u_panel_light(struct st7066u_panel *panel, bool on);

#endif
