// SPDX-License-Identifier: GPL-2.0
/*
 * State for each open sysfs file.
 *
 * sysfs tells a driver of neither open() nor close(), and has no private data
 * for it. So the state is looked up by the address of the struct file, in a
 * list of bounded length. That address may since have passed to a new file,
 * which the callers notice by its offset.
 */

#include <linux/slab.h>

#include "openfile.h"

#define ST7066U_OPEN_FILES_MAX	32

void st7066u_open_files_init(struct st7066u_open_files *files)
{
	INIT_LIST_HEAD(&files->list);
}

void st7066u_open_files_free(struct st7066u_open_files *files)
{
	struct st7066u_open_file *open, *next;

	list_for_each_entry_safe(open, next, &files->list, node) {
		st7066u_pieces_reset(&open->text);
		kfree(open);
	}
}

/* Returns an entry for another file: a new one, or the one that is least likely in use. */
static struct st7066u_open_file *st7066u_open_files_spare(struct st7066u_open_files *files)
{
	struct st7066u_open_file *open;

	if (files->count < ST7066U_OPEN_FILES_MAX) {
		open = kzalloc(sizeof(*open), GFP_KERNEL);
		if (open) {
			list_add(&open->node, &files->list);
			files->count++;
		}
		return open;
	}

	list_for_each_entry_reverse(open, &files->list, node)
		if (open->finished)
			return open;
	return list_last_entry(&files->list, struct st7066u_open_file, node);
}

static struct st7066u_open_file *st7066u_open_files_find(struct st7066u_open_files *files,
							 const struct file *file)
{
	struct st7066u_open_file *open;

	list_for_each_entry(open, &files->list, node)
		if (open->file == file)
			return open;
	return NULL;
}

/* Returns the state of a file, which is empty if none is known; NULL without memory. */
struct st7066u_open_file *st7066u_open_files_get(struct st7066u_open_files *files,
						 const struct file *file,
						 const struct attribute *attr)
{
	struct st7066u_open_file *open;

	open = st7066u_open_files_find(files, file) ?: st7066u_open_files_spare(files);
	if (!open)
		return NULL;

	if (open->file != file || open->attr != attr) {
		st7066u_pieces_reset(&open->text);
		open->file = file;
		open->attr = attr;
		open->offset = 0;
		open->finished = false;
	}
	list_move(&open->node, &files->list);
	return open;
}
