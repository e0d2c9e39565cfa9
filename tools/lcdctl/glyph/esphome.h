/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_ESPHOME_H
#define LCDCTL_GLYPH_ESPHOME_H

#include "reader.h"

bool esphome_read(struct reader *reader);

#endif
