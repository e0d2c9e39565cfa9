// SPDX-License-Identifier: GPL-2.0
/*
 * Applies a device tree overlay for as long as it is loaded. A Pi's kernel has
 * a file system for that, which its dtoverlay command uses; others have none.
 */

#include <linux/kernel_read_file.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/vmalloc.h>

static char *path = "";
module_param(path, charp, 0);
MODULE_PARM_DESC(path, "The compiled overlay");

static int changeset;

static int __init overlay_init(void)
{
	void *blob = NULL;
	ssize_t size;
	int ret;

	size = kernel_read_file_from_path(path, 0, &blob, INT_MAX, NULL, READING_UNKNOWN);
	if (size < 0)
		return size;

	ret = of_overlay_fdt_apply(blob, size, &changeset, NULL);
	vfree(blob);
	/* A part of it may be in place. */
	if (ret)
		of_overlay_remove(&changeset);
	return ret;
}
module_init(overlay_init);

static void __exit overlay_exit(void)
{
	WARN_ON(of_overlay_remove(&changeset));
}
module_exit(overlay_exit);

MODULE_DESCRIPTION("Apply a device tree overlay from a file");
MODULE_LICENSE("GPL");
