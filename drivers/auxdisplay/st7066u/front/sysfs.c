// SPDX-License-Identifier: GPL-2.0
/* /sys/class/st7066u/lcdN, as Documentation/ABI/testing/sysfs-class-st7066u has it. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../power.h"
#include "../picture/rows.h"
#include "sysfs.h"

#define ST7066U_MS_MAX		(24 * 60 * 60 * 1000)
#define ST7066U_WORD_MAX	32

/**
 * struct st7066u_classdev - the class device of a panel
 * @dev: the device
 * @panel: the panel, which outlives the files
 * @reader: the last file to read the screen; only ever compared
 * @snapshot: what it saw, so that its next read() continues the same picture
 * @snapshot_len: the length of that
 */
struct st7066u_classdev {
	struct device dev;
	struct st7066u_panel *panel;
	const struct file *reader;
	char *snapshot;
	size_t snapshot_len;
};

/* One of several files that differ by a number. */
struct st7066u_numbered {
	struct device_attribute attr;
	unsigned int n;
};

#define to_st7066u_classdev(d)	container_of(d, struct st7066u_classdev, dev)
#define st7066u_number(a)	(container_of(a, struct st7066u_numbered, attr)->n)

/* Indexed by &st7066u_screen.raw. */
static const char *const st7066u_encodings[] = { "utf-8", "raw" };
static bool st7066u_first_raw;

/* The kernel's parsers allow a line end after a value, but not one from Windows. */
static int st7066u_parse_number(const char *buf, unsigned int max, unsigned int *value)
{
	char word[ST7066U_WORD_MAX];

	if (strscpy(word, buf, sizeof(word)) < 0)
		return -EINVAL;
	return kstrtouint(strim(word), 10, value) ?: *value > max ? -ERANGE : 0;
}

static int st7066u_parse_name(const char *buf, const char *const *names, size_t count)
{
	char word[ST7066U_WORD_MAX];

	if (strscpy(word, buf, sizeof(word)) < 0)
		return -EINVAL;
	return match_string(names, count, strim(word));
}

static int st7066u_encoding_set(const char *value, const struct kernel_param *param)
{
	int raw = sysfs_match_string(st7066u_encodings, value);

	if (raw < 0)
		return raw;
	st7066u_first_raw = raw;
	return 0;
}

static int st7066u_encoding_get(char *buf, const struct kernel_param *param)
{
	return sysfs_emit(buf, "%s\n", st7066u_encodings[st7066u_first_raw]);
}

static const struct kernel_param_ops st7066u_encoding_ops = {
	.set = st7066u_encoding_set,
	.get = st7066u_encoding_get,
};
module_param_cb(encoding, &st7066u_encoding_ops, NULL, 0444);
MODULE_PARM_DESC(encoding, "How /dev/lcd is read at first: utf-8 (default) or raw");

static struct st7066u_panel *st7066u_lock(struct device *dev)
{
	struct st7066u_panel *panel = to_st7066u_classdev(dev)->panel;

	mutex_lock(&panel->lock);
	return panel;
}

static ssize_t st7066u_unlock(struct st7066u_panel *panel, ssize_t ret)
{
	mutex_unlock(&panel->lock);
	return ret;
}

/* Ends a write of @count bytes, which changed the panel unless @error is set. */
static ssize_t st7066u_commit(struct st7066u_panel *panel, int error, size_t count)
{
	if (!error)
		st7066u_panel_changed(panel, ST7066U_SETTLE_US);
	return st7066u_unlock(panel, error ?: (ssize_t)count);
}

/* An errno alone does not tell a user how the file was saved. */
static void st7066u_explain(struct device *dev, const struct attribute *attr, int error,
			    const char *buf, size_t count)
{
	if (error == -EILSEQ)
		dev_notice_ratelimited(dev, "%s: the text looks like %s; save it as UTF-8\n",
				       attr->name, st7066u_text_is_utf16(buf, count) ?
				       "UTF-16" : "Latin-1 or another 8-bit encoding");
}

static ssize_t st7066u_commit_page(struct device *dev, const struct attribute *attr,
				   const struct st7066u_page *page, int error, const char *buf,
				   size_t count)
{
	if (!error && page->whole < page->len)
		dev_notice_ratelimited(dev, "%s: waiting for the rest of a UTF-8 character; or is it Latin-1?\n",
				       attr->name);
	st7066u_explain(dev, attr, error, buf, count);
	return st7066u_commit(to_st7066u_classdev(dev)->panel, error, count);
}

static ssize_t glyph_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = st7066u_lock(dev);
	const struct st7066u_screen *screen = &panel->screen;
	unsigned int n = st7066u_number(attr);

	if (n >= st7066u_screen_glyphs(screen))
		return st7066u_unlock(panel, -EINVAL);
	return st7066u_unlock(panel, sysfs_emit(buf, "%*ph\n", st7066u_screen_glyph_rows(screen),
						screen->glyphs[n]));
}

static ssize_t glyph_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct st7066u_panel *panel = st7066u_lock(dev);
	struct st7066u_screen *screen = &panel->screen;
	unsigned int rows = st7066u_screen_glyph_rows(screen), n = st7066u_number(attr);
	int ret = -EINVAL;

	if (n >= st7066u_screen_glyphs(screen))
		dev_notice_ratelimited(dev, "%s: the 5x11 font has glyph0 to glyph3 only\n",
				       attr->attr.name);
	else if (st7066u_text_is_utf16(buf, count))
		st7066u_explain(dev, &attr->attr, -EILSEQ, buf, count);
	else if (st7066u_glyph_parse(buf, count, screen->glyphs[n], rows))
		dev_notice_ratelimited(dev, "%s: needs %u rows of two hex digits, 00 to 1f, in one write\n",
				       attr->attr.name, rows);
	else
		ret = 0;
	return st7066u_commit(panel, ret, count);
}

static ssize_t row_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = st7066u_lock(dev);

	return st7066u_unlock(panel, st7066u_row_read(&panel->screen, st7066u_number(attr), buf));
}

static ssize_t row_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct st7066u_panel *panel = st7066u_lock(dev);
	int ret = -ESHUTDOWN;

	if (!panel->closing)
		ret = st7066u_row_write(&panel->screen, st7066u_number(attr), buf, count,
					ktime_get());
	st7066u_explain(dev, &attr->attr, ret, buf, count);
	return st7066u_commit(panel, ret, count);
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = st7066u_lock(dev);

	return st7066u_unlock(panel, sysfs_emit(buf, "%u\n", panel->screen.step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct st7066u_panel *panel = st7066u_lock(dev);
	unsigned int ms;
	int ret = st7066u_parse_number(buf, ST7066U_MS_MAX, &ms);

	if (!ret)
		st7066u_rows_set_step(&panel->screen, ms, ktime_get());
	return st7066u_commit(panel, ret, count);
}

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = st7066u_lock(dev);

	return st7066u_unlock(panel, sysfs_emit(buf, "%u\n", panel->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct st7066u_panel *panel = st7066u_lock(dev);
	unsigned int ms;
	int ret = st7066u_parse_number(buf, ST7066U_MS_MAX, &ms);

	if (!ret)
		panel->refresh_ms = ms;
	return st7066u_commit(panel, ret, count);
}

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = st7066u_lock(dev);

	return st7066u_unlock(panel, sysfs_emit(buf, "%s\n", st7066u_encodings[panel->screen.raw]));
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int raw = st7066u_parse_name(buf, st7066u_encodings, ARRAY_SIZE(st7066u_encodings));
	struct st7066u_panel *panel;

	if (raw < 0)
		return raw;

	panel = st7066u_lock(dev);
	panel->screen.raw = raw;
	return st7066u_unlock(panel, count);
}

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = st7066u_lock(dev);

	return st7066u_unlock(panel, sysfs_emit(buf, "%s\n", st7066u_rom_names[panel->screen.rom]));
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	int rom = st7066u_parse_name(buf, st7066u_rom_names, ST7066U_ROMS);
	struct st7066u_panel *panel;

	if (rom < 0)
		return rom;

	panel = st7066u_lock(dev);
	panel->screen.rom = rom;
	return st7066u_commit(panel, 0, count);
}

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = st7066u_lock(dev);

	return st7066u_unlock(panel, sysfs_emit(buf, "%d\n", panel->screen.lit));
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct st7066u_panel *panel;
	unsigned int on;

	/* kstrtobool() would take "100", meant as a brightness, and "0.5" too. */
	if (st7066u_parse_number(buf, 1, &on))
		return -EINVAL;

	panel = st7066u_lock(dev);
	panel->screen.lit = on;
	panel->screen.lit_after_flash = on;
	return st7066u_commit(panel, 0, count);
}

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_st7066u_classdev(dev)->panel->screen.layout.width);
}

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_st7066u_classdev(dev)->panel->screen.layout.height);
}

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u_panel *panel = st7066u_lock(dev);

	return st7066u_unlock(panel, sysfs_emit(buf, "%lu\n", panel->errors));
}

static ssize_t cgram_read(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
			  char *buf, loff_t offset, size_t count)
{
	struct st7066u_panel *panel = st7066u_lock(kobj_to_dev(kobj));
	u8 cgram[ST7066U_CGRAM_SIZE];

	st7066u_screen_read_cgram(&panel->screen, cgram);
	return st7066u_unlock(panel, memory_read_from_buffer(buf, count, &offset, cgram,
							     sizeof(cgram)));
}

static ssize_t cgram_write(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct st7066u_panel *panel = st7066u_lock(kobj_to_dev(kobj));

	return st7066u_commit(panel, st7066u_screen_write_cgram(&panel->screen, buf, offset, count),
			      count);
}

static ssize_t screen_read(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct st7066u_classdev *classdev = to_st7066u_classdev(kobj_to_dev(kobj));
	struct st7066u_panel *panel = st7066u_lock(&classdev->dev);

	if (!classdev->snapshot)
		classdev->snapshot = kmalloc(ST7066U_PRINT_MAX, GFP_KERNEL);
	if (!classdev->snapshot)
		return st7066u_unlock(panel, -ENOMEM);

	if (!offset || classdev->reader != file)
		classdev->snapshot_len = st7066u_rows_read(&panel->screen, classdev->snapshot);
	classdev->reader = file;
	return st7066u_unlock(panel, memory_read_from_buffer(buf, count, &offset,
							     classdev->snapshot,
							     classdev->snapshot_len));
}

static ssize_t screen_write(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct device *dev = kobj_to_dev(kobj);
	struct st7066u_panel *panel = st7066u_lock(dev);
	int ret = -ESHUTDOWN;

	if (!panel->closing)
		ret = st7066u_rows_write(&panel->screen, buf, count, offset, ktime_get());
	return st7066u_commit_page(dev, &attr->attr, &panel->screen.page, ret, buf, count);
}

static ssize_t shutdown_text_read(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
				  char *buf, loff_t offset, size_t count)
{
	struct st7066u_panel *panel = st7066u_lock(kobj_to_dev(kobj));
	const struct st7066u_layout *layout = &panel->screen.layout;
	const struct st7066u_page *page = &panel->shutdown_text;
	struct st7066u_text text = st7066u_text(page->bytes, page->whole);
	char spelt[ST7066U_PRINT_MAX];
	unsigned int y;
	size_t len = 0;

	if (st7066u_power_has_last_words(panel))
		for (y = 0; y < layout->height; y++)
			len += st7066u_text_print(st7066u_text_line(&text), layout->width,
						  spelt + len, sizeof(spelt) - len);
	return st7066u_unlock(panel, memory_read_from_buffer(buf, count, &offset, spelt, len));
}

static ssize_t shutdown_text_write(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
				   char *buf, loff_t offset, size_t count)
{
	struct device *dev = kobj_to_dev(kobj);
	struct st7066u_page *page = &st7066u_lock(dev)->shutdown_text;

	return st7066u_commit_page(dev, &attr->attr, page,
				   st7066u_page_write(page, buf, count, offset), buf, count);
}

#define ST7066U_NUMBERED(kind, number) \
	{ __ATTR(kind##number, 0644, kind##_show, kind##_store), number }

static struct st7066u_numbered st7066u_glyph_attrs[] = {
	ST7066U_NUMBERED(glyph, 0), ST7066U_NUMBERED(glyph, 1),
	ST7066U_NUMBERED(glyph, 2), ST7066U_NUMBERED(glyph, 3),
	ST7066U_NUMBERED(glyph, 4), ST7066U_NUMBERED(glyph, 5),
	ST7066U_NUMBERED(glyph, 6), ST7066U_NUMBERED(glyph, 7),
};

static struct st7066u_numbered st7066u_row_attrs[] = {
	ST7066U_NUMBERED(row, 0), ST7066U_NUMBERED(row, 1),
	ST7066U_NUMBERED(row, 2), ST7066U_NUMBERED(row, 3),
};

static DEVICE_ATTR_RW(scroll_step_ms);
static DEVICE_ATTR_RW(refresh_ms);
static DEVICE_ATTR_RW(encoding);
static DEVICE_ATTR_RW(rom);
static DEVICE_ATTR_RW(backlight);
static DEVICE_ATTR_RO(width);
static DEVICE_ATTR_RO(height);
static DEVICE_ATTR_RO(errors);
/* With a size, sysfs would cut a write that is too long instead of refusing it. */
static BIN_ATTR_RW(cgram, 0);
static BIN_ATTR_RW(screen, 0);
static BIN_ATTR_RW(shutdown_text, 0);

/* The rows come first, so that their index is their number. */
static struct attribute *st7066u_attrs[] = {
	&st7066u_row_attrs[0].attr.attr, &st7066u_row_attrs[1].attr.attr,
	&st7066u_row_attrs[2].attr.attr, &st7066u_row_attrs[3].attr.attr,
	&st7066u_glyph_attrs[0].attr.attr, &st7066u_glyph_attrs[1].attr.attr,
	&st7066u_glyph_attrs[2].attr.attr, &st7066u_glyph_attrs[3].attr.attr,
	&st7066u_glyph_attrs[4].attr.attr, &st7066u_glyph_attrs[5].attr.attr,
	&st7066u_glyph_attrs[6].attr.attr, &st7066u_glyph_attrs[7].attr.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_encoding.attr,
	&dev_attr_rom.attr,
	&dev_attr_backlight.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_errors.attr,
	NULL
};

static ST7066U_BIN_ATTR *st7066u_bin_attrs[] = {
	&bin_attr_cgram,
	&bin_attr_screen,
	&bin_attr_shutdown_text,
	NULL
};

static umode_t st7066u_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct st7066u_panel *panel = to_st7066u_classdev(kobj_to_dev(kobj))->panel;

	return index >= panel->screen.layout.height && index < ST7066U_ROWS ? 0 : attr->mode;
}

static const struct attribute_group st7066u_group = {
	.attrs = st7066u_attrs,
	.bin_attrs = st7066u_bin_attrs,
	.is_visible = st7066u_is_visible,
};
__ATTRIBUTE_GROUPS(st7066u);

static void st7066u_classdev_release(struct device *dev)
{
	kfree(to_st7066u_classdev(dev)->snapshot);
	kfree(to_st7066u_classdev(dev));
}

static struct class st7066u_class = {
	.name = "st7066u",
	.dev_groups = st7066u_groups,
	.dev_release = st7066u_classdev_release,
};

static void st7066u_sysfs_remove(void *dev)
{
	device_unregister(dev);
}

int st7066u_sysfs_add(struct st7066u_panel *panel, int id)
{
	struct st7066u_classdev *classdev;
	struct device *dev;
	int ret;

	classdev = kzalloc(sizeof(*classdev), GFP_KERNEL);
	if (!classdev)
		return -ENOMEM;

	mutex_lock(&panel->lock);
	panel->screen.raw = st7066u_first_raw;
	mutex_unlock(&panel->lock);

	classdev->panel = panel;
	dev = &classdev->dev;
	device_initialize(dev);
	dev->class = &st7066u_class;
	dev->parent = panel->dev;
	device_set_pm_not_required(dev);

	ret = dev_set_name(dev, "lcd%d", id) ?: device_add(dev);
	if (ret) {
		put_device(dev);
		return ret;
	}
	return devm_add_action_or_reset(panel->dev, st7066u_sysfs_remove, dev);
}

int st7066u_sysfs_init(void)
{
	return class_register(&st7066u_class);
}

void st7066u_sysfs_exit(void)
{
	class_unregister(&st7066u_class);
}
