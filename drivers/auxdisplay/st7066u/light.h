/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_LIGHT_H
#define ST7066U_LIGHT_H

#include <linux/types.h>

#include "leds.h"

struct backlight_device;
struct device;

/**
 * struct st7066u_light - a backlight that another driver runs
 * @backlight: its backlight device, or NULL
 * @on: what that was last told, or -1
 * @leds: or its LEDs; NULL if it has none
 */
struct st7066u_light {
	struct backlight_device *backlight;
	int on;
	struct st7066u_leds *leds;
};

int st7066u_light_init(struct st7066u_light *light, struct device *dev);
void st7066u_light_switch(struct st7066u_light *light, bool on);
void st7066u_light_restore(struct st7066u_light *light);
int st7066u_light_publish(struct st7066u_light *light, struct device *classdev);
void st7066u_light_withdraw(struct st7066u_light *light);

#endif
