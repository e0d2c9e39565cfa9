/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_FILE_H
#define LCDCTL_GLYPH_FILE_H

#include "glyph.h"

struct glyph glyph_parse(const char *name, struct st7066u_text text, int height);

#endif
