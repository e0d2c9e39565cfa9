// SPDX-License-Identifier: GPL-2.0
/* The sysfs files that hold one value. */

#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../worker.h"
#include "charlcd/chardev.h"
#include "charlcd/params.h"
#include "classdev.h"

#define ST7066U_MS_MAX		(24 * 60 * 60 * 1000)
#define ST7066U_WORD_MAX	32

/* The kernel's parsers allow a line end after a value, but not one from Windows. */
static int st7066u_parse_number(const char *buf, int max)
{
	char word[ST7066U_WORD_MAX];
	unsigned int value;

	if (strscpy(word, buf, sizeof(word)) < 0)
		return -EINVAL;
	return kstrtouint(strim(word), 10, &value) ?: value > max ? -ERANGE : (int)value;
}

static int st7066u_parse_name(const char *buf, const char *const *names, size_t count)
{
	char word[ST7066U_WORD_MAX];

	if (strscpy(word, buf, sizeof(word)) < 0)
		return -EINVAL;
	return match_string(names, count, strim(word));
}

static struct st7066u_worker *to_st7066u_worker(struct device *dev)
{
	return st7066u_panel_worker(to_st7066u_panel(dev));
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	CLASS(st7066u_view, scene)(to_st7066u_panel(dev));

	return sysfs_emit(buf, "%u\n", scene->step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	CLASS(st7066u_edit, scene)(to_st7066u_panel(dev));
	int ms = st7066u_parse_number(buf, ST7066U_MS_MAX);

	if (ms < 0)
		return ms;
	st7066u_scene_set_step(scene, ms, ktime_get());
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t page_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	CLASS(st7066u_view, scene)(to_st7066u_panel(dev));

	return sysfs_emit(buf, "%u\n", scene->page_ms);
}

static ssize_t page_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	CLASS(st7066u_edit, scene)(to_st7066u_panel(dev));
	int ms = st7066u_parse_number(buf, ST7066U_MS_MAX);

	if (ms < 0)
		return ms;
	scene->page_ms = ms;
	return count;
}
static DEVICE_ATTR_RW(page_ms);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", st7066u_worker_get_refresh(to_st7066u_worker(dev)));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	int ms = st7066u_parse_number(buf, ST7066U_MS_MAX);

	if (ms < 0)
		return ms;
	st7066u_worker_set_refresh(to_st7066u_worker(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_classdev *classdev = to_st7066u_classdev(dev);

	guard(mutex)(&classdev->lock);
	return sysfs_emit(buf, "%s\n", st7066u_encodings[classdev->raw]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int raw = st7066u_parse_name(buf, st7066u_encodings, ARRAY_SIZE(st7066u_encodings));
	struct st7066u_classdev *classdev = to_st7066u_classdev(dev);

	if (raw < 0)
		return raw;

	guard(mutex)(&classdev->lock);
	classdev->raw = raw;
	st7066u_chardev_set_raw(classdev->panel, raw);
	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	CLASS(st7066u_view, scene)(to_st7066u_panel(dev));

	return sysfs_emit(buf, "%s\n", st7066u_rom_names[scene->rom]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	CLASS(st7066u_edit, scene)(to_st7066u_panel(dev));
	int rom = st7066u_parse_name(buf, st7066u_rom_names, ST7066U_ROMS);

	if (rom < 0)
		return rom;
	scene->rom = rom;
	return count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	CLASS(st7066u_view, scene)(to_st7066u_panel(dev));

	return sysfs_emit(buf, "%d\n", scene->backlight != ST7066U_BACKLIGHT_OFF);
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	CLASS(st7066u_edit, scene)(to_st7066u_panel(dev));
	/* kstrtobool() would take "100", meant as a brightness, and "0.5" too. */
	int on = st7066u_parse_number(buf, 1);

	if (on < 0)
		return -EINVAL;
	scene->backlight = on ? ST7066U_BACKLIGHT_ON : ST7066U_BACKLIGHT_OFF;
	return count;
}
static DEVICE_ATTR_RW(backlight);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	CLASS(st7066u_view, scene)(to_st7066u_panel(dev));

	return sysfs_emit(buf, "%u\n", scene->contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int percent = st7066u_parse_number(buf, 100);

	if (percent < 0)
		return percent;
	return st7066u_panel_set_contrast(to_st7066u_panel(dev), percent) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const struct {
		u8 mode;
		const char *name;
	} words[] = {
		{ ST7066U_MODE_DISPLAY, "display" },
		{ ST7066U_MODE_TWO_LINES, "two-lines" },
		{ ST7066U_MODE_BIG_FONT, "tall-font" },
		{ ST7066U_MODE_CURSOR, "cursor" },
		{ ST7066U_MODE_BLINK, "blink" },
	};
	CLASS(st7066u_view, scene)(to_st7066u_panel(dev));
	int i, len = 0;

	for (i = 0; i < ARRAY_SIZE(words); i++)
		if (st7066u_scene_modes(scene) & words[i].mode)
			len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "", words[i].name);
	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(modes);

static ssize_t cursor_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = to_st7066u_panel(dev);
	unsigned int width = st7066u_panel_layout(panel)->width;
	int cell = st7066u_panel_visible_cursor(panel);

	if (cell == -ENOENT)
		return sysfs_emit(buf, "\n");
	return cell < 0 ? cell : sysfs_emit(buf, "%u %u\n", cell % width, cell / width);
}
static DEVICE_ATTR_RO(cursor);

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", st7066u_panel_layout(to_st7066u_panel(dev))->width);
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", st7066u_panel_layout(to_st7066u_panel(dev))->height);
}
static DEVICE_ATTR_RO(height);

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", st7066u_worker_get_errors(to_st7066u_worker(dev)));
}
static DEVICE_ATTR_RO(errors);

static struct attribute *st7066u_settings_attrs[] = {
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_page_ms.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_encoding.attr,
	&dev_attr_rom.attr,
	&dev_attr_backlight.attr,
	&dev_attr_contrast.attr,
	&dev_attr_modes.attr,
	&dev_attr_cursor.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_errors.attr,
	NULL
};

static umode_t st7066u_settings_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_contrast.attr &&
	    !st7066u_panel_has_contrast(to_st7066u_panel(kobj_to_dev(kobj))))
		return 0;
	return attr->mode;
}

const struct attribute_group st7066u_settings_group = {
	.is_visible = st7066u_settings_mode,
	.attrs = st7066u_settings_attrs,
};
