// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd: charlcd's operations, on the screen of panel 0.
 *
 * An open /dev/lcd holds no reference to a panel, so we stay registered for as
 * long as the module is loaded, and panels come and go behind that.
 */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include "chardev.h"
#include "lcddev.h"
#include "../../picture/rows.h"
#include "stream.h"

/* Text nearly always follows a clear, from a shell in a write() of its own. */
#define ST7066U_SETTLE_CLEAR_US	200

static char *boot_text;

/* Neither a kernel command line nor modprobe.d can hold a line end. */
static int st7066u_boot_text_set(const char *value, const struct kernel_param *param)
{
	size_t len = strlen(value);
	int ret;

	if (st7066u_text_check(value, len) != len)
		return -EILSEQ;

	ret = param_set_charp(value, param);
	if (!ret)
		string_unescape_inplace(boot_text, UNESCAPE_SPACE);
	return ret;
}

static const struct kernel_param_ops st7066u_boot_text_ops = {
	.set = st7066u_boot_text_set,
	.get = param_get_charp,
	.free = param_free_charp,
};
module_param_cb(boot_text, &st7066u_boot_text_ops, &boot_text, 0444);
MODULE_PARM_DESC(boot_text, "What lcd0 shows until text is written; \\n ends a line");

/* Guards the two below, and is held while charlcd calls us for its banner. */
static DEFINE_MUTEX(st7066u_register_lock);
static struct charlcd *st7066u_lcd;
static bool st7066u_exiting;

/* Guards st7066u_chardev. Taken before a panel's lock. */
static DEFINE_MUTEX(st7066u_chardev_lock);

/**
 * struct st7066u_chardev - the state behind /dev/lcd
 * @panel: panel 0, or NULL
 * @spare: takes the calls while there is none, for charlcd never repeats a mode
 * @stream: what the last call left open
 * @registering: the calls are charlcd's own
 * @unopened: the next clear is that of the first open()
 */
static struct st7066u_chardev {
	struct st7066u_panel *panel;
	struct st7066u_screen spare;
	struct st7066u_stream stream;
	bool registering;
	bool unopened;
} st7066u_chardev;

static struct st7066u_screen *st7066u_chardev_enter(void)
{
	mutex_lock(&st7066u_chardev_lock);
	if (!st7066u_chardev.panel)
		return &st7066u_chardev.spare;

	mutex_lock(&st7066u_chardev.panel->lock);
	return &st7066u_chardev.panel->screen;
}

/* For any call but text, which ends a UTF-8 sequence and parts CR from LF. */
static struct st7066u_screen *st7066u_chardev_command(void)
{
	struct st7066u_screen *screen = st7066u_chardev_enter();

	st7066u_chardev.stream = (struct st7066u_stream){};
	return screen;
}

static int st7066u_chardev_leave(int ret)
{
	struct st7066u_panel *panel = st7066u_chardev.panel;

	if (panel) {
		if (!panel->changed)
			st7066u_panel_changed(panel, ST7066U_SETTLE_US);
		mutex_unlock(&panel->lock);
	}
	mutex_unlock(&st7066u_chardev_lock);
	return ret;
}

static int st7066u_chardev_print(struct charlcd *lcd, int byte)
{
	struct st7066u_screen *screen = st7066u_chardev_enter();

	return st7066u_chardev_leave(st7066u_stream_print(&st7066u_chardev.stream, screen, lcd,
							  byte));
}

/* @x and @y are charlcd's position with its upper bits cut off. */
static int st7066u_chardev_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	st7066u_stream_move(&st7066u_chardev.stream, st7066u_chardev_enter(), lcd);
	return st7066u_chardev_leave(0);
}

static void st7066u_chardev_banner(struct st7066u_screen *screen)
{
	if (boot_text)
		st7066u_rows_replace(screen, st7066u_text(boot_text, strlen(boot_text)));
	screen->banner = true;
}

static int st7066u_chardev_home(struct charlcd *lcd)
{
	struct st7066u_screen *screen = st7066u_chardev_command();

	/* This ends charlcd's banner, and /dev/lcd appears before we are asked again. */
	if (st7066u_chardev.registering) {
		st7066u_chardev.registering = false;
		st7066u_chardev.unopened = true;
		st7066u_chardev_banner(screen);
	}
	st7066u_stream_follow(screen, lcd);
	return st7066u_chardev_leave(0);
}

static int st7066u_chardev_clear(struct charlcd *lcd)
{
	struct st7066u_screen *screen = st7066u_chardev_command();
	struct st7066u_panel *panel = st7066u_chardev.panel;

	/* Opening the file must wipe neither the banner nor what came through sysfs. */
	if (!st7066u_chardev.unopened || (panel && panel->closing))
		st7066u_screen_clear(screen);
	st7066u_chardev.unopened = false;
	screen->x = 0;
	screen->y = 0;

	if (panel)
		st7066u_panel_changed(panel, ST7066U_SETTLE_CLEAR_US);
	return st7066u_chardev_leave(0);
}

static int st7066u_chardev_init(struct charlcd *lcd)
{
	struct st7066u_screen *screen = st7066u_chardev_command();

	st7066u_screen_clear(screen);
	st7066u_chardev.unopened = false;
	screen->x = 0;
	screen->y = 0;
	screen->modes = ST7066U_MODE_DISPLAY | ST7066U_MODE_CURSOR | ST7066U_MODE_BLINK |
			(screen->layout.height > 1 ? ST7066U_MODE_TWO_LINES : 0);
	/* Whoever sends this suspects the controller, and may have turned the repair off. */
	if (st7066u_chardev.panel && !st7066u_chardev.registering)
		st7066u_chardev.panel->suspect = true;
	st7066u_chardev_leave(0);

	/* charlcd is about to forget that the light was on. */
	charlcd_backlight(lcd, CHARLCD_OFF);
	return 0;
}

static int st7066u_chardev_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	return st7066u_chardev_leave(st7066u_stream_step(st7066u_chardev_command(), lcd,
							 way == CHARLCD_SHIFT_LEFT));
}

static int st7066u_chardev_shift_display(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	st7066u_screen_shift(st7066u_chardev_command(), way == CHARLCD_SHIFT_LEFT);
	return st7066u_chardev_leave(0);
}

static int st7066u_chardev_mode(u8 mode, bool on)
{
	struct st7066u_screen *screen = st7066u_chardev_command();

	screen->modes = on ? screen->modes | mode : screen->modes & ~mode;
	return st7066u_chardev_leave(0);
}

static int st7066u_chardev_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return st7066u_chardev_mode(ST7066U_MODE_DISPLAY, on == CHARLCD_ON);
}

static int st7066u_chardev_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return st7066u_chardev_mode(ST7066U_MODE_CURSOR, on == CHARLCD_ON);
}

static int st7066u_chardev_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return st7066u_chardev_mode(ST7066U_MODE_BLINK, on == CHARLCD_ON);
}

static int st7066u_chardev_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return st7066u_chardev_mode(ST7066U_MODE_BIG_FONT, size == CHARLCD_FONTSIZE_LARGE);
}

static int st7066u_chardev_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return st7066u_chardev_mode(ST7066U_MODE_TWO_LINES, lines == CHARLCD_LINES_2);
}

/* @escape is "G", a glyph's number and its rows. Returns whether it is complete. */
static int st7066u_chardev_redefine(struct charlcd *lcd, char *escape)
{
	unsigned int glyph = escape[1] - '0';
	struct st7066u_screen *screen;

	if (!strchr(escape, ';'))
		return false;

	screen = st7066u_chardev_command();
	if (glyph < st7066u_screen_glyphs(screen))
		st7066u_glyph_parse_escape(escape + 2, screen->glyphs[glyph],
					   st7066u_screen_glyph_rows(screen));
	if (glyph < ST7066U_GLYPHS)
		st7066u_stream_follow(screen, lcd);
	return st7066u_chardev_leave(true);
}

/* A flash starts like any other call, but it alone ends in a work item. */
static void st7066u_chardev_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	struct st7066u_screen *screen = st7066u_chardev_enter();

	if (on == CHARLCD_ON) {
		screen->lit_after_flash = screen->lit;
		screen->lit = true;
	} else {
		if (!current_work() || st7066u_chardev.registering)
			screen->lit_after_flash = false;
		screen->lit = screen->lit_after_flash;
	}
	st7066u_chardev_leave(0);
}

static const struct charlcd_ops st7066u_chardev_ops = {
	.backlight = st7066u_chardev_backlight,
	.print = st7066u_chardev_print,
	.gotoxy = st7066u_chardev_gotoxy,
	.home = st7066u_chardev_home,
	.clear_display = st7066u_chardev_clear,
	.init_display = st7066u_chardev_init,
	.shift_cursor = st7066u_chardev_shift_cursor,
	.shift_display = st7066u_chardev_shift_display,
	.display = st7066u_chardev_display,
	.cursor = st7066u_chardev_cursor,
	.blink = st7066u_chardev_blink,
	.fontsize = st7066u_chardev_fontsize,
	.lines = st7066u_chardev_lines,
	.redefine_char = st7066u_chardev_redefine,
};

/* Carries over what charlcd believes to be set. */
static void st7066u_chardev_inherit(struct st7066u_screen *to, const struct st7066u_screen *from)
{
	u8 own = (to->layout.height > 1) == (from->layout.height > 1) ? 0 : ST7066U_MODE_TWO_LINES;

	to->modes = (to->modes & own) | (from->modes & ~own);
	to->lit = from->lit;
	to->lit_after_flash = from->lit_after_flash;
}

static void st7066u_chardev_resize(struct charlcd *lcd, const struct st7066u_layout *layout)
{
	WRITE_ONCE(lcd->width, layout->width + ST7066U_SPARE_COLUMNS);
	WRITE_ONCE(lcd->height, layout->height);
	lcd->addr.x = 0;
	lcd->addr.y = 0;
}

static void st7066u_chardev_detach(void *data)
{
	struct st7066u_screen *screen = st7066u_chardev_command();
	struct st7066u_panel *panel = data;

	st7066u_screen_init(&st7066u_chardev.spare, &panel->screen.layout, screen->rom);
	st7066u_chardev_inherit(&st7066u_chardev.spare, screen);
	st7066u_chardev.panel = NULL;
	mutex_unlock(&panel->lock);
	mutex_unlock(&st7066u_chardev_lock);
}

static int st7066u_chardev_register(struct st7066u_panel *panel)
{
	struct charlcd *lcd = charlcd_alloc(0);
	int ret;

	if (!lcd)
		return -ENOMEM;

	lcd->ops = &st7066u_chardev_ops;
	st7066u_chardev_resize(lcd, &panel->screen.layout);
	ret = st7066u_lcddev_register(lcd);
	if (ret)
		charlcd_free(lcd);
	else
		st7066u_lcd = lcd;
	return ret;
}

/* Makes @panel the one behind /dev/lcd for as long as it is bound. */
int st7066u_chardev_attach(struct st7066u_panel *panel)
{
	struct st7066u_screen *screen = &panel->screen;
	int ret = 0;

	mutex_lock(&st7066u_register_lock);

	mutex_lock(&st7066u_chardev_lock);
	mutex_lock(&panel->lock);
	st7066u_chardev.panel = panel;
	st7066u_chardev.stream = (struct st7066u_stream){};
	st7066u_chardev.registering = !st7066u_lcd;
	st7066u_chardev_banner(screen);
	if (st7066u_lcd) {
		st7066u_chardev_inherit(screen, &st7066u_chardev.spare);
		st7066u_chardev_resize(st7066u_lcd, &screen->layout);
	}
	st7066u_chardev_leave(0);

	if (!st7066u_lcd && !st7066u_exiting)
		ret = st7066u_chardev_register(panel);

	mutex_unlock(&st7066u_register_lock);

	if (ret == -EBUSY) {
		dev_warn(panel->dev, "/dev/lcd is held by another driver; use sysfs\n");
	} else if (ret) {
		st7066u_chardev_detach(panel);
		return ret;
	}
	return devm_add_action_or_reset(panel->dev, st7066u_chardev_detach, panel);
}

/* Before the panels go, so that charlcd's farewell reaches the glass. */
void st7066u_chardev_exit(void)
{
	mutex_lock(&st7066u_register_lock);
	st7066u_exiting = true;
	if (st7066u_lcd) {
		st7066u_chardev.unopened = false;
		st7066u_lcddev_unregister(st7066u_lcd);
		charlcd_free(st7066u_lcd);
		st7066u_lcd = NULL;
	}
	mutex_unlock(&st7066u_register_lock);
}
