/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_OPENFILE_H
#define ST7066U_OPENFILE_H

#include <linux/list.h>

#include "../picture/lines.h"

struct attribute;
struct file;

/**
 * struct st7066u_open_file - what is remembered of an open sysfs file
 * @node: in &struct st7066u_open_files
 * @file: the file; only ever compared, as it may have been closed
 * @attr: the attribute that it is open on
 * @offset: where its last read or write ended
 * @finished: it has read to the end, and has most likely been closed
 * @text: what it has written, or the text that it is reading
 */
struct st7066u_open_file {
	struct list_head node;
	const struct file *file;
	const struct attribute *attr;
	loff_t offset;
	bool finished;
	struct st7066u_pieces text;
};

/* The most recently used comes first. */
struct st7066u_open_files {
	struct list_head list;
	unsigned int count;
};

void st7066u_open_files_init(struct st7066u_open_files *files);
void st7066u_open_files_free(struct st7066u_open_files *files);
struct st7066u_open_file *st7066u_open_files_get(struct st7066u_open_files *files,
						 const struct file *file,
						 const struct attribute *attr);

#endif
