// SPDX-License-Identifier: GPL-2.0
/* The sysfs files of the user's glyphs. */

#include <linux/string.h>
#include <linux/sysfs.h>

#include "classdev.h"

struct st7066u_glyph_attribute {
	struct device_attribute attr;
	unsigned int number;
};

static unsigned int st7066u_glyph_number(struct device_attribute *attr)
{
	return container_of(attr, struct st7066u_glyph_attribute, attr)->number;
}

static ssize_t glyph_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	CLASS(st7066u_view, scene)(to_st7066u_panel(dev));
	unsigned int number = st7066u_glyph_number(attr);
	u8 modes = st7066u_scene_modes(scene);

	if (number >= st7066u_glyph_count(modes))
		return -EINVAL;
	return sysfs_emit(buf, "%*ph\n", st7066u_glyph_height(modes), scene->glyphs[number]);
}

static ssize_t glyph_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	CLASS(st7066u_edit, scene)(to_st7066u_panel(dev));
	unsigned int number = st7066u_glyph_number(attr);
	u8 modes = st7066u_scene_modes(scene);
	unsigned int rows = st7066u_glyph_height(modes);

	if (number >= st7066u_glyph_count(modes))
		dev_notice_ratelimited(dev, "%s: the 5x11 font has glyph0 to glyph3 only\n",
				       attr->attr.name);
	else if (st7066u_text_is_utf16(buf, count))
		st7066u_explain_encoding(dev, &attr->attr, buf, count);
	else if (st7066u_glyph_parse(buf, count, scene->glyphs[number], rows))
		dev_notice_ratelimited(dev, "%s: needs %u rows of two hex digits, 00 to 1f, in one write\n",
				       attr->attr.name, rows);
	else
		return count;
	return -EINVAL;
}

static ssize_t cgram_read(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
			  char *buf, loff_t offset, size_t count)
{
	CLASS(st7066u_view, scene)(to_st7066u_panel(kobj_to_dev(kobj)));
	u8 cgram[ST7066U_CGRAM_SIZE];

	st7066u_scene_read_cgram(scene, cgram);
	return memory_read_from_buffer(buf, count, &offset, cgram, sizeof(cgram));
}

static ssize_t cgram_write(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
			   char *buf, loff_t offset, size_t count)
{
	CLASS(st7066u_edit, scene)(to_st7066u_panel(kobj_to_dev(kobj)));

	return st7066u_scene_write_cgram(scene, buf, offset, count) ?: (ssize_t)count;
}

/* With a size, sysfs would cut a write that is too long instead of refusing it. */
static BIN_ATTR_RW(cgram, 0);

#define ST7066U_GLYPH_ATTR(n)	{ __ATTR(glyph##n, 0644, glyph_show, glyph_store), n }

static struct st7066u_glyph_attribute st7066u_glyphs[ST7066U_GLYPHS] = {
	ST7066U_GLYPH_ATTR(0), ST7066U_GLYPH_ATTR(1), ST7066U_GLYPH_ATTR(2), ST7066U_GLYPH_ATTR(3),
	ST7066U_GLYPH_ATTR(4), ST7066U_GLYPH_ATTR(5), ST7066U_GLYPH_ATTR(6), ST7066U_GLYPH_ATTR(7),
};

static struct attribute *st7066u_glyph_attrs[] = {
	&st7066u_glyphs[0].attr.attr, &st7066u_glyphs[1].attr.attr,
	&st7066u_glyphs[2].attr.attr, &st7066u_glyphs[3].attr.attr,
	&st7066u_glyphs[4].attr.attr, &st7066u_glyphs[5].attr.attr,
	&st7066u_glyphs[6].attr.attr, &st7066u_glyphs[7].attr.attr,
	NULL
};

static ST7066U_BIN_ATTR *st7066u_glyph_bin_attrs[] = {
	&bin_attr_cgram,
	NULL
};

const struct attribute_group st7066u_glyph_group = {
	.attrs = st7066u_glyph_attrs,
	.bin_attrs = st7066u_glyph_bin_attrs,
};
