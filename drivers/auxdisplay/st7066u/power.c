// SPDX-License-Identifier: GPL-2.0
/* A panel's supply, suspend and resume, and its last words. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include "power.h"
#include "picture/rows.h"

static int st7066u_power_on(struct st7066u_panel *panel)
{
	int ret = panel->vdd ? regulator_enable(panel->vdd) : 0;

	panel->powered = !ret;
	return ret;
}

static void st7066u_power_off(void *data)
{
	struct st7066u_panel *panel = data;

	if (!panel->powered)
		return;

	st7066u_chip_off(&panel->chip);
	st7066u_panel_light(panel, false);
	if (panel->vdd)
		regulator_disable(panel->vdd);
	panel->powered = false;
}

/* Powers the panel and blanks it, which finds out whether it is there. */
int st7066u_power_up(struct st7066u_panel *panel)
{
	struct device *dev = panel->dev;
	struct regulator *vdd;
	int ret;

	vdd = devm_regulator_get_optional(dev, "vdd");
	if (!IS_ERR(vdd))
		panel->vdd = vdd;
	else if (PTR_ERR(vdd) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(vdd), "vdd-supply is not available\n");

	ret = st7066u_power_on(panel);
	if (ret)
		return dev_err_probe(dev, ret, "vdd-supply does not switch on\n");

	/* Also without a supply of ours: the system may have booted that fast. */
	msleep(ST7066U_POWER_ON_MS);

	/* Without a supply to give back, an unbound panel keeps its picture. */
	ret = panel->vdd ? devm_add_action_or_reset(dev, st7066u_power_off, panel) : 0;
	if (ret)
		return ret;

	ret = st7066u_panel_sync(panel);
	if (ret)
		return dev_err_probe(dev, ret, "no panel answers: check the address and wires\n");
	return 0;
}

/* A zero-length write never reaches a driver, so blank lines are how to say "none". */
bool st7066u_power_has_last_words(const struct st7066u_panel *panel)
{
	const struct st7066u_page *page = &panel->shutdown_text;
	struct st7066u_text text = st7066u_text(page->bytes, page->whole);

	while (text.at < text.end) {
		struct st7066u_text line = st7066u_text_line(&text);

		if (st7066u_text_cell(&line))
			return true;
	}
	return false;
}

static int st7066u_power_closing(struct notifier_block *block, unsigned long event, void *unused)
{
	struct st7066u_panel *panel = container_of(block, struct st7066u_panel, before_charlcd);

	st7066u_panel_stop(panel);
	mutex_lock(&panel->lock);
	panel->closing = true;
	mutex_unlock(&panel->lock);
	return NOTIFY_DONE;
}

static void st7066u_power_last_frame(struct st7066u_panel *panel)
{
	unsigned int y;

	mutex_lock(&panel->lock);
	for (y = 0; y < panel->screen.layout.height; y++)
		if (panel->screen.rows[y].leaving)
			st7066u_screen_claim(&panel->screen, y);
	mutex_unlock(&panel->lock);

	if (panel->powered) {
		st7066u_bus_wait(panel->chip.bus, panel->not_before);
		st7066u_panel_sync(panel);
	}
}

/* A notifier, not a shutdown callback: by then the I2C adapter may be down. */
static int st7066u_power_closed(struct notifier_block *block, unsigned long event, void *unused)
{
	struct st7066u_panel *panel = container_of(block, struct st7066u_panel, after_charlcd);
	const struct st7066u_page *page = &panel->shutdown_text;
	struct st7066u_screen *screen = &panel->screen;

	/* Words such as "safe to unplug" would be wrong during a reboot. */
	mutex_lock(&panel->lock);
	if (event != SYS_RESTART && st7066u_power_has_last_words(panel)) {
		st7066u_rows_replace(screen, st7066u_text(page->bytes, page->whole));
		screen->modes &= ~(ST7066U_MODE_CURSOR | ST7066U_MODE_BLINK);
		screen->modes |= ST7066U_MODE_DISPLAY;
	}
	/* No repair will follow this frame. */
	panel->suspect = panel->refresh_ms;
	mutex_unlock(&panel->lock);

	st7066u_power_last_frame(panel);
	return NOTIFY_DONE;
}

static void st7066u_power_halt(void *data)
{
	struct st7066u_panel *panel = data;

	unregister_reboot_notifier(&panel->after_charlcd);
	unregister_reboot_notifier(&panel->before_charlcd);
	st7066u_panel_stop(panel);
	st7066u_power_last_frame(panel);
}

/* Keeps the glass up to date until the device is unbound or the system goes down. */
int st7066u_power_run(struct st7066u_panel *panel)
{
	/* charlcd writes its own last words at priority 0. */
	panel->before_charlcd.notifier_call = st7066u_power_closing;
	panel->before_charlcd.priority = 1;
	panel->after_charlcd.notifier_call = st7066u_power_closed;
	panel->after_charlcd.priority = -1;

	st7066u_panel_start(panel, 0);
	register_reboot_notifier(&panel->before_charlcd);
	register_reboot_notifier(&panel->after_charlcd);
	return devm_add_action_or_reset(panel->dev, st7066u_power_halt, panel);
}

static int st7066u_power_suspend(struct device *dev)
{
	struct st7066u_panel *panel = dev_get_drvdata(dev);

	st7066u_panel_stop(panel);
	st7066u_power_off(panel);
	return 0;
}

static int st7066u_power_resume(struct device *dev)
{
	struct st7066u_panel *panel = dev_get_drvdata(dev);
	int ret;

	ret = st7066u_power_on(panel);
	if (!ret)
		st7066u_panel_start(panel, ST7066U_POWER_ON_MS);
	return ret;
}

DEFINE_SIMPLE_DEV_PM_OPS(st7066u_pm_ops, st7066u_power_suspend, st7066u_power_resume);
