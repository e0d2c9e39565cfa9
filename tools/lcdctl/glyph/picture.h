/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_PICTURE_H
#define LCDCTL_GLYPH_PICTURE_H

#include "reader.h"

bool picture_read(struct reader *reader);

#endif
