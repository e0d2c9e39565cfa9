/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_LIGHT_H
#define ST7066U_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;

/**
 * struct st7066u_light - a backlight that another driver runs
 * @backlight: its device, or NULL
 * @on: what it was last told, or -1
 */
struct st7066u_light {
	struct backlight_device *backlight;
	int on;
};

int st7066u_light_init(struct st7066u_light *light, struct device *dev);
void st7066u_light_switch(struct st7066u_light *light, bool on);

#endif
