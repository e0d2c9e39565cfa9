// SPDX-License-Identifier: GPL-2.0
/* A backlight that is not one of the bus's lines. */

#include <linux/backlight.h>
#include <linux/device.h>

#include "light.h"

int st7066u_light_init(struct st7066u_light *light, struct device *dev)
{
	light->on = -1;
	light->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(light->backlight))
		return dev_err_probe(dev, PTR_ERR(light->backlight),
				     "backlight is not available\n");
	return 0;
}

void st7066u_light_switch(struct st7066u_light *light, bool on)
{
	if (light->on == on)
		return;
	if (!(on ? backlight_enable(light->backlight) : backlight_disable(light->backlight)))
		light->on = on;
}
