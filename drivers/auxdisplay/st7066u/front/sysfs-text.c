// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files that hold text. They are binary attributes, because only
 * those are told which open file a write() comes from, and at which offset.
 */

#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "classdev.h"

static_assert(ST7066U_FORMAT_MAX <= ST7066U_TEXT_MAX);

/* Formats a file's content in at most ST7066U_TEXT_MAX bytes. */
typedef ssize_t st7066u_format_fn(struct st7066u_panel *panel, unsigned int y, char *out);
typedef int st7066u_apply_fn(struct st7066u_scene *scene, unsigned int y,
			     struct st7066u_pieces *pieces, struct st7066u_text piece);

/* The private data of an attribute. */
struct st7066u_text_file {
	st7066u_format_fn *format;
	st7066u_apply_fn *apply;
	unsigned int y;
};

/* EILSEQ alone does not tell a user how the file was saved. */
void st7066u_explain_encoding(struct device *dev, const struct attribute *attr, const char *buf,
			      size_t count)
{
	dev_notice_ratelimited(dev, "%s: the text looks like %s; save it as UTF-8\n", attr->name,
			       st7066u_text_is_utf16(buf, count) ?
			       "UTF-16" : "Latin-1 or another 8-bit encoding");
}

/* Whether a read at @offset continues the text that this file has begun to read. */
static bool st7066u_continues_reading(const struct st7066u_open_file *open, loff_t offset)
{
	/* A shell reads a block, and seeks back to the end of the line that it wanted. */
	return offset && (open->finished ? offset == open->offset : offset <= open->offset);
}

static int st7066u_take_snapshot(struct st7066u_open_file *open, struct st7066u_panel *panel,
				 const struct st7066u_text_file *kind)
{
	char *out = kmalloc(ST7066U_TEXT_MAX, GFP_KERNEL);
	ssize_t len = out ? kind->format(panel, kind->y, out) : -ENOMEM;

	st7066u_pieces_reset(&open->text);
	open->offset = 0;
	if (len > 0) {
		open->text.bytes = kmemdup(out, len, GFP_KERNEL);
		if (open->text.bytes)
			open->text.len = len;
		else
			len = -ENOMEM;
	}
	kfree(out);
	return len < 0 ? len : 0;
}

/* Each reader gets one moment's text, however many read() calls it takes. */
static ssize_t st7066u_text_read(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
				 char *buf, loff_t offset, size_t count)
{
	struct st7066u_classdev *classdev = to_st7066u_classdev(kobj_to_dev(kobj));
	const struct st7066u_text_file *kind = attr->private;
	struct st7066u_open_file *open;
	ssize_t ret;

	/* The mode does not rule this out: root can change it. */
	if (!kind->format)
		return -EIO;

	guard(mutex)(&classdev->lock);
	open = st7066u_open_files_get(&classdev->readers, file, &attr->attr);
	if (!open)
		return -ENOMEM;

	if (!st7066u_continues_reading(open, offset)) {
		ret = st7066u_take_snapshot(open, classdev->panel, kind);
		if (ret)
			return ret;
	}

	ret = memory_read_from_buffer(buf, count, &offset, open->text.bytes, open->text.len);
	open->offset = offset;
	open->finished = !ret;
	return ret;
}

static int st7066u_text_apply(struct st7066u_panel *panel, const struct st7066u_text_file *kind,
			      struct st7066u_pieces *pieces, struct st7066u_text piece)
{
	CLASS(st7066u_edit, scene)(panel);

	return scene->closing ? -ESHUTDOWN : kind->apply(scene, kind->y, pieces, piece);
}

static ssize_t st7066u_text_write(struct file *file, struct kobject *kobj, ST7066U_BIN_ATTR *attr,
				  char *buf, loff_t offset, size_t count)
{
	struct device *dev = kobj_to_dev(kobj);
	struct st7066u_classdev *classdev = to_st7066u_classdev(dev);
	const struct st7066u_text_file *kind = attr->private;
	struct st7066u_open_file *open;
	int ret;

	if (!kind->apply)
		return -EIO;

	guard(mutex)(&classdev->lock);
	open = st7066u_open_files_get(&classdev->writers, file, &attr->attr);
	if (!open)
		return -ENOMEM;

	/* After a seek, or on a new file at an old one's address, the text starts afresh. */
	if (!offset || offset != open->offset)
		st7066u_pieces_reset(&open->text);

	ret = st7066u_text_apply(classdev->panel, kind, &open->text, st7066u_text(buf, count));
	if (ret == -EILSEQ)
		st7066u_explain_encoding(dev, &attr->attr, buf, count);
	if (ret)
		return ret;

	if (st7066u_pieces_held_back(&open->text))
		dev_notice_ratelimited(dev, "%s: waiting for the rest of a UTF-8 character; or is it Latin-1?\n",
				       attr->attr.name);
	open->offset = offset + count;
	return count;
}

static ssize_t st7066u_format_row(struct st7066u_panel *panel, unsigned int y, char *out)
{
	CLASS(st7066u_view, scene)(panel);

	return st7066u_lines_read_row(scene, y, out);
}

static int st7066u_apply_row(struct st7066u_scene *scene, unsigned int y,
			     struct st7066u_pieces *pieces, struct st7066u_text piece)
{
	return st7066u_lines_write_row(scene, y, pieces, piece, ktime_get());
}

static ssize_t st7066u_format_screen(struct st7066u_panel *panel, unsigned int y, char *out)
{
	CLASS(st7066u_view, scene)(panel);

	return st7066u_lines_read_screen(scene, out);
}

static int st7066u_apply_screen(struct st7066u_scene *scene, unsigned int y,
				struct st7066u_pieces *pieces, struct st7066u_text piece)
{
	return st7066u_lines_write_screen(scene, pieces, piece, ktime_get());
}

static ssize_t st7066u_format_shutdown_text(struct st7066u_panel *panel, unsigned int y, char *out)
{
	CLASS(st7066u_view, scene)(panel);

	return st7066u_lines_read_shutdown_text(scene, out);
}

static int st7066u_apply_shutdown_text(struct st7066u_scene *scene, unsigned int y,
				       struct st7066u_pieces *pieces, struct st7066u_text piece)
{
	return st7066u_lines_write_shutdown_text(scene, pieces, piece);
}

static ssize_t st7066u_format_shown(struct st7066u_panel *panel, unsigned int y, char *out)
{
	return st7066u_panel_read_shown(panel, out);
}

static int st7066u_apply_cells(struct st7066u_scene *scene, unsigned int y,
			       struct st7066u_pieces *pieces, struct st7066u_text piece)
{
	return st7066u_lines_write_cells(scene, piece);
}

/* They have no size: sysfs would cut a write that is too long instead of refusing it. */
#define ST7066U_TEXT_FILE(_name, _mode, _format, _apply, _y)				\
	static struct bin_attribute bin_attr_##_name = {				\
		.attr = { .name = #_name, .mode = _mode },				\
		.private = &(struct st7066u_text_file){ _format, _apply, _y },		\
		.read = st7066u_text_read,						\
		.write = st7066u_text_write,						\
	}

ST7066U_TEXT_FILE(row0, 0644, st7066u_format_row, st7066u_apply_row, 0);
ST7066U_TEXT_FILE(row1, 0644, st7066u_format_row, st7066u_apply_row, 1);
ST7066U_TEXT_FILE(row2, 0644, st7066u_format_row, st7066u_apply_row, 2);
ST7066U_TEXT_FILE(row3, 0644, st7066u_format_row, st7066u_apply_row, 3);
ST7066U_TEXT_FILE(screen, 0644, st7066u_format_screen, st7066u_apply_screen, 0);
ST7066U_TEXT_FILE(shutdown_text, 0644, st7066u_format_shutdown_text, st7066u_apply_shutdown_text,
		  0);
ST7066U_TEXT_FILE(shown, 0444, st7066u_format_shown, NULL, 0);
ST7066U_TEXT_FILE(cells, 0200, NULL, st7066u_apply_cells, 0);

/* Returns the attributes of a panel's rows, and a NULL after them. */
ST7066U_BIN_ATTR **st7066u_row_attrs(unsigned int height)
{
	static ST7066U_BIN_ATTR *rows[ST7066U_ROWS + 1] = {
		&bin_attr_row3, &bin_attr_row2, &bin_attr_row1, &bin_attr_row0, NULL
	};

	return rows + ST7066U_ROWS - height;
}

static ST7066U_BIN_ATTR *st7066u_text_attrs[] = {
	&bin_attr_screen,
	&bin_attr_shutdown_text,
	&bin_attr_shown,
	&bin_attr_cells,
	NULL
};

const struct attribute_group st7066u_text_group = {
	.bin_attrs = st7066u_text_attrs,
};
