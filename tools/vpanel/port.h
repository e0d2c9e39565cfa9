/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VPANEL_PORT_H
#define VPANEL_PORT_H

#include "panel.h"

#define PORT_PINS	16

/* The wires from an expander's pins to the panel, to LEDs and to buttons. */
struct port {
	struct panel *panel;
	unsigned int count;
	/* For each pin, the panel's PIN_ that it is wired to, or 0. */
	u16 signals[PORT_PINS];
	/* The most by which a pin lags its byte. */
	u32 delay_ns;

	/* The rest are masks of the expander's pins. The LEDs light when theirs is low. */
	u16 leds[3];
	/* Held low against a pull-up: by the base of an NPN transistor, or by a button. */
	u16 clamped, pressed;
	u16 outputs, levels, pull_ups;
};

void port_init(struct port *port, struct panel *panel, const struct device_node *node,
	       unsigned int count, u32 delay_ns);
void port_drive(struct port *port, u16 outputs, u16 levels, u16 pull_ups, s64 when);
u16 port_sense(struct port *port, s64 when);

#endif
