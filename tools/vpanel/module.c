// SPDX-License-Identifier: GPL-2.0
/*
 * A virtual character LCD: its connector, and making one for each node of the
 * device tree. Panels last as long as the module, and so outlive any driver.
 */

#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "vpanel.h"

struct vpanel *vpanels[VPANELS];

/* The level of each pin, with the pull-ups; R/W is grounded unless it is wired. */
static unsigned int connector(const struct vpanel *p)
{
	unsigned int pulled = PIN_DATA | PIN_RS | (p->rw_wired ? PIN_RW : 0);

	return (p->levels & p->driven) | (pulled & ~p->driven);
}

static unsigned int pins_of(unsigned int pins, unsigned int controller)
{
	return (pins & (PIN_DATA | PIN_RS | PIN_RW)) | (pins & PIN_E << controller ? PIN_E : 0);
}

/* The host changes some pins at @when, or now if that is 0. Needs the lock. */
void vpanel_drive(struct vpanel *p, unsigned int driven, unsigned int levels, s64 when)
{
	unsigned int i, pins, talkers = 0, before = p->levels & p->driven;
	s64 now = when ?: ktime_get_ns();
	bool powered, touched = false;

	p->driven = driven;
	p->levels = levels;
	levels &= driven;
	p->rw_rises += !!(levels & ~before & PIN_RW);
	p->light_changes += !!((levels ^ before) & PIN_LIGHT);

	pins = connector(p);
	powered = !p->unplugged && (!p->switched || pins & PIN_VDD);
	if (!powered && !p->unplugged && levels & ~PIN_LIGHT)
		p->tally.violations[BAD_BACKFEED]++;

	for (i = 0; i < p->controllers && powered; i++) {
		if (p->powered)
			model_check(&p->models[i], pins_of(pins, i), now);
		else
			model_power_on(&p->models[i], now, ++p->power_ons);
		touched |= p->models[i].touched;
		p->models[i].touched = false;
	}
	touched |= p->powered != powered;
	p->powered = powered;
	if (p->watching && touched)
		glass_watch(p, true);

	now = when ?: ktime_get_ns();
	for (i = 0; i < p->controllers; i++) {
		model_stamp(&p->models[i], pins_of(pins, i), now);
		talkers += powered && model_drives(&p->models[i]);
	}
	if (talkers > 1 - !!(driven & PIN_DATA))
		p->tally.violations[BAD_CONTENTION]++;
}

/* What the host reads; @data if it looks at the data pins. Needs the lock. */
unsigned int vpanel_sense(struct vpanel *p, bool data, s64 when)
{
	unsigned int i, pins = connector(p);

	for (i = 0; i < p->controllers && data; i++)
		if (p->powered && model_drives(&p->models[i]))
			pins = (pins & ~PIN_DATA) |
			       model_sample(&p->models[i], when ?: ktime_get_ns());
	return pins;
}

static struct vpanel *vpanel_new(struct device_node *node, u32 index)
{
	struct vpanel *p = kvzalloc(sizeof(*p), GFP_KERNEL);
	u32 hz = 190000;
	unsigned int i;

	if (!p)
		return NULL;

	spin_lock_init(&p->lock);
	p->index = index;
	of_property_read_u32(node, "width", &p->width);
	of_property_read_u32(node, "height", &p->height);
	of_property_read_u32(node, "fold", &p->fold);
	of_property_read_u32(node, "hz", &hz);
	of_property_read_u32(node, "address", &p->address);
	of_property_read_u32_array(node, "wiring", p->wiring, ARRAY_SIZE(p->wiring));
	p->width = min_t(u32, p->width, COLUMNS);
	p->height = min_t(u32, p->height, ROWS);
	p->controllers = p->width * p->height > 80 ? 2 : 1;
	p->split = of_property_read_bool(node, "split");
	p->rw_wired = of_property_read_bool(node, "rw-wired");
	p->switched = of_property_read_bool(node, "switched");
	p->unplugged = of_property_read_bool(node, "unplugged");

	for (i = 0; i < p->controllers; i++) {
		p->models[i].tally = &p->tally;
		p->models[i].hz = hz;
		p->models[i].typical = of_property_read_bool(node, "typical");
	}

	/* Power came with the board's, long before any driver. */
	if (p->address)
		backpack_set(p, 0xff, -NSEC_PER_SEC);
	else
		vpanel_drive(p, 0, 0, -NSEC_PER_SEC);
	p->tally = (struct tally){};
	p->rw_rises = 0;
	return p;
}

static void vpanel_free_all(void)
{
	unsigned int i;

	for (i = 0; i < VPANELS; i++) {
		if (vpanels[i])
			control_remove(vpanels[i]);
		kvfree(vpanels[i]);
	}
}

static struct platform_driver *const drivers[] = { &pins_driver, &backpack_driver };

static int __init vpanel_init(void)
{
	struct device_node *node;
	u32 index;
	int ret;

	for_each_compatible_node(node, NULL, "vpanel,panel") {
		if (of_property_read_u32(node, "index", &index) || index >= VPANELS)
			continue;
		vpanels[index] = vpanel_new(node, index);
		if (vpanels[index])
			control_add(vpanels[index]);
	}

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		vpanel_free_all();
	return ret;
}
module_init(vpanel_init);

static void __exit vpanel_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	vpanel_free_all();
}
module_exit(vpanel_exit);

MODULE_DESCRIPTION("Virtual HD44780-compatible panel behind GPIO lines or an I2C backpack");
MODULE_LICENSE("GPL");
