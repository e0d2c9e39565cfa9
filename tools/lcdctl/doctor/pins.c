// SPDX-License-Identifier: GPL-2.0
/* doctor: whether the GPIO pins in a panel's node are free for it. */

#include <string.h>

#include "doctor/checks.h"
#include "doctor/report.h"
#include "system/pin.h"
#include "system/tree.h"

/* Eight data lines, RS, R/W, two E and the backlight. */
#define MAX_PINS	13

struct gpio {
	const char *property;
	const char *chip;
	u32 pin;
};

/* Adds a property's entries, each a phandle and the cells that its chip asks for. */
static int read_gpios(const char *node, const char *property, struct gpio *gpios, int count)
{
	u32 *cells, *width;
	int left = tree_cells(node, property, &cells);

	while (left > 1 && count < MAX_PINS) {
		const char *chip = tree_node_by_phandle(*cells);

		if (!chip || tree_cells(chip, "#gpio-cells", &width) != 1 || *width >= left)
			break;
		gpios[count++] = (struct gpio){ property, chip, cells[1] };
		cells += 1 + *width;
		left -= 1 + *width;
	}
	return count;
}

/* Reports if something else wants @gpio, which is an element of @gpios. */
static bool has_conflict(const struct device *device, const struct gpio *gpios,
			 const struct gpio *gpio)
{
	const char *pin = format("%s: GPIO %u, one of its %s,", device->name, gpio->pin,
				 gpio->property);
	const char *user = pin_function_user(gpio->chip, gpio->pin);

	if (user && strcmp(user, device->name)) {
		report_problem("%s also belongs to %s", pin, user);
		if (strstr(user, "i2s"))
			report_advice("That is the I2S port of an audio HAT: GPIO 18 to 21.");
		return true;
	}

	/* Once the driver is bound, it is the consumer itself. */
	user = device->state == DEVICE_UNBOUND ? pin_consumer(gpio->chip, gpio->pin) : NULL;
	if (user) {
		report_problem("%s is taken by '%s'", pin, user);
		return true;
	}

	for (const struct gpio *other = gpios; other < gpio; other++) {
		if (other->pin == gpio->pin && !strcmp(other->chip, gpio->chip)) {
			report_problem("%s is named in %s already", pin, other->property);
			return true;
		}
	}
	return false;
}

/* Returns false after reporting a conflict. */
bool check_pins(const struct device *device)
{
	static const char *const properties[] = {
		"rs-gpios", "rw-gpios", "enable-gpios", "data-gpios", "backlight-gpios",
	};
	struct gpio gpios[MAX_PINS];
	bool conflict = false;
	int count = 0;

	for (size_t i = 0; device->node && i < ARRAY_SIZE(properties); i++)
		count = read_gpios(device->node, properties[i], gpios, count);

	for (int i = 0; i < count; i++)
		conflict |= has_conflict(device, gpios, &gpios[i]);
	if (conflict)
		report_advice("Free the pin, or move the wire and set its pin_* in config.txt.");
	return !conflict;
}
