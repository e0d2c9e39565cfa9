/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CONTRAST_H
#define ST7066U_CONTRAST_H

#include <linux/types.h>

struct device;
struct pwm_device;
struct st7066u_variant;

/**
 * struct st7066u_contrast - a panel's means of setting its contrast
 * @pwm: makes the contrast voltage, or NULL
 * @adjustable: there is @pwm, or the controller makes that voltage itself
 * @initial: the first value, 0 to 100
 */
struct st7066u_contrast {
	struct pwm_device *pwm;
	bool adjustable;
	u8 initial;
};

int st7066u_contrast_init(struct st7066u_contrast *contrast, struct device *dev,
			  const struct st7066u_variant *variant);
int st7066u_contrast_apply(const struct st7066u_contrast *contrast, unsigned int percent);
void st7066u_contrast_off(const struct st7066u_contrast *contrast);

#endif
