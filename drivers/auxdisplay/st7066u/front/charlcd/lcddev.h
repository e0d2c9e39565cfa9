/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_LCDDEV_H
#define ST7066U_LCDDEV_H

#include "charlcd-abi.h"

int st7066u_lcddev_register(struct charlcd *lcd);
void st7066u_lcddev_unregister(struct charlcd *lcd);

#endif
