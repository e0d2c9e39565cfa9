/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_NUMBER_H
#define ST7066U_NUMBER_H

#include <linux/types.h>

struct device;

int st7066u_number_get(struct device *dev, bool ignore_aliases);
void st7066u_number_put(int number);

#endif
