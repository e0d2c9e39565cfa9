/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TOOLS_LINUX_SLAB_H
#define TOOLS_LINUX_SLAB_H

#include <stdlib.h>

#define GFP_KERNEL	0

static inline void *kmalloc(size_t size, int flags)
{
	return malloc(size);
}

static inline void kfree(const void *memory)
{
	free((void *)memory);
}

#endif
