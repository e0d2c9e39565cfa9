/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CONFIG_H
#define ST7066U_CONFIG_H

#include "picture/layout.h"
#include "text/charset.h"

struct device;

struct st7066u_config {
	struct st7066u_layout layout;
	enum st7066u_rom rom;
	u32 oscillator_hz;
};

int st7066u_config_read(struct st7066u_config *config, struct device *dev, u32 width, u32 height);

#endif
