/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_PBM_H
#define LCDCTL_GLYPH_PBM_H

#include "reader.h"

bool pbm_read(struct reader *reader);

#endif
