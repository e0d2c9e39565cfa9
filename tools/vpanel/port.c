// SPDX-License-Identifier: GPL-2.0
/* The wiring of a board between an expander and the panel. */

#include <linux/of.h>

#include "port.h"

void port_init(struct port *port, struct panel *panel, const struct device_node *node,
	       unsigned int count, u32 delay_ns)
{
	unsigned int i;
	u32 value;

	port->panel = panel;
	port->count = count;
	port->delay_ns = delay_ns;

	for (i = 0; i < count; i++) {
		if (!of_property_read_u32_index(node, "wiring", i, &value) && value < PINS)
			port->signals[i] = BIT(value);
		if (port->signals[i] == PIN_LIGHT && of_property_read_bool(node, "light-npn"))
			port->clamped = BIT(i);
	}
	for (i = 0; i < ARRAY_SIZE(port->leds); i++)
		if (!of_property_read_u32_index(node, "rgb-pins", i, &value) && value < count)
			port->leds[i] = BIT(value);
}

static void light_leds(struct port *port)
{
	unsigned int i;
	u32 colour = 0;

	for (i = 0; i < ARRAY_SIZE(port->leds); i++)
		colour = colour << 8 | (port->leds[i] & port->outputs & ~port->levels ? 0xff : 0);
	panel_set_colour(port->panel, colour);
}

/* The expander drives @outputs to @levels. Its other pins float, or have @pull_ups. */
void port_drive(struct port *port, u16 outputs, u16 levels, u16 pull_ups, s64 when)
{
	unsigned int i, driven = 0, high = 0;

	port->outputs = outputs;
	port->levels = levels;
	port->pull_ups = pull_ups;

	for (i = 0; i < port->count; i++) {
		unsigned int signal = port->signals[i];

		if (outputs & BIT(i)) {
			driven |= signal;
			high |= levels & BIT(i) ? signal : 0;
		} else if (pull_ups & BIT(i)) {
			/* The controller may overrule a pull-up on a data pin. */
			driven |= signal & ~PIN_DATA;
			high |= signal;
		}
	}

	/* The lag does most harm when it delays a fall of E, and with it the execution. */
	if (port->panel->levels & ~high & (PIN_E | PIN_E2))
		when += port->delay_ns;
	panel_drive(port->panel, driven, high, when);
	if (port->leds[0])
		light_leds(port);
}

/* The level of each pin. An input that floats reads low. */
u16 port_sense(struct port *port, s64 when)
{
	unsigned int i, pins = panel_sense(port->panel, true, when);
	u16 inputs = 0;

	for (i = 0; i < port->count; i++) {
		if (port->signals[i] && port->panel->powered)
			inputs |= pins & port->signals[i] ? BIT(i) : 0;
		else
			inputs |= port->pull_ups & BIT(i);
	}
	inputs &= ~(port->clamped | port->pressed);
	return (port->levels & port->outputs) | (inputs & ~port->outputs);
}
