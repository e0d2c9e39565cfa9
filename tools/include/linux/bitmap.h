/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TOOLS_LINUX_BITMAP_H
#define TOOLS_LINUX_BITMAP_H

#include <linux/bitops.h>

#endif
