// SPDX-License-Identifier: GPL-2.0
/* The contrast, where it is not left to a potentiometer. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "chip/variant.h"
#include "compat.h"
#include "contrast.h"

/* From a 3.3 V pin that makes about 0.5 V, which suits a 5 V panel. */
#define ST7066U_PWM_CONTRAST	85

int st7066u_contrast_init(struct st7066u_contrast *contrast, struct device *dev,
			  const struct st7066u_variant *variant)
{
	u32 initial = variant->contrast;

	if (device_property_present(dev, "pwms")) {
		contrast->pwm = devm_pwm_get(dev, "contrast");
		if (IS_ERR(contrast->pwm))
			return dev_err_probe(dev, PTR_ERR(contrast->pwm),
					     "the PWM named contrast is not available\n");
		initial = ST7066U_PWM_CONTRAST;
	}

	if (device_property_present(dev, "sitronix,contrast") &&
	    (device_property_read_u32(dev, "sitronix,contrast", &initial) || initial > 100))
		return dev_err_probe(dev, -EINVAL, "sitronix,contrast must be 0 to 100\n");

	contrast->adjustable = contrast->pwm || variant->set_contrast;
	contrast->initial = initial;
	return 0;
}

/* Sets the PWM, if there is one. Its mean level is V0: the lower, the darker the dots. */
int st7066u_contrast_apply(const struct st7066u_contrast *contrast, unsigned int percent)
{
	struct pwm_state state;

	if (!contrast->pwm)
		return 0;

	pwm_init_state(contrast->pwm, &state);
	state.enabled = true;
	pwm_set_relative_duty_cycle(&state, 100 - percent, 100);
	return st7066u_pwm_apply(contrast->pwm, &state);
}

/* A running PWM would feed an unpowered panel, and some PWM drivers refuse to suspend. */
void st7066u_contrast_off(const struct st7066u_contrast *contrast)
{
	if (contrast->pwm)
		pwm_disable(contrast->pwm);
}
