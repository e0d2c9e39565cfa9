/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_LCD4LINUX_H
#define LCDCTL_GLYPH_LCD4LINUX_H

#include "reader.h"

bool lcd4linux_read(struct reader *reader);

#endif
