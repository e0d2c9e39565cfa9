/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_LEDS_H
#define ST7066U_LEDS_H

#include <linux/kconfig.h>
#include <linux/types.h>

struct device;
struct st7066u_leds;

#if IS_ENABLED(CONFIG_LEDS_CLASS)
struct st7066u_leds *st7066u_leds_create(struct device *dev, unsigned int first_link);
void st7066u_leds_switch(struct st7066u_leds *leds, bool on);
void st7066u_leds_restore(struct st7066u_leds *leds);
void st7066u_leds_start(struct st7066u_leds *leds, struct device *classdev);
void st7066u_leds_stop(struct st7066u_leds *leds);
#else
static inline struct st7066u_leds *st7066u_leds_create(struct device *dev, unsigned int first_link)
{
	return NULL;
}

static inline void st7066u_leds_switch(struct st7066u_leds *leds, bool on)
{
}

static inline void st7066u_leds_restore(struct st7066u_leds *leds)
{
}

static inline void st7066u_leds_start(struct st7066u_leds *leds, struct device *classdev)
{
}

static inline void st7066u_leds_stop(struct st7066u_leds *leds)
{
}
#endif

#endif
