/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_PROGRAM_H
#define LCDCTL_GLYPH_PROGRAM_H

#include "reader.h"

void program_read(struct reader *reader);

#endif
