/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_PARAMS_H
#define ST7066U_PARAMS_H

#include <linux/types.h>

/* The names of the encodings of /dev/lcd, indexed by whether it is the raw one. */
extern const char *const st7066u_encodings[2];

bool st7066u_param_raw(void);
const char *st7066u_param_boot_text(void);

#endif
