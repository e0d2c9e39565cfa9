/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VPANEL_HOG_H
#define VPANEL_HOG_H

#include <linux/types.h>

int hog_set(u32 run_us, u32 rest_us);

#endif
