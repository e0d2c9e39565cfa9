// SPDX-License-Identifier: GPL-2.0
/* setup: asking how a panel is wired to a Raspberry Pi's GPIO pins. */

#include <stdio.h>

#include "setup/ask.h"
#include "setup/steps.h"
#include "system/pin.h"
#include "system/tree.h"

/* The header has GPIO 0 to 27. */
#define LAST_GPIO	27

static const char *const signal_names[SIGNALS] = {
	"RS", "R/W", "E", "the backlight's transistor", "DB4", "DB5", "DB6", "DB7"
};

/* An older kernel would let the driver take a pin from an audio HAT, so this looks first. */
static bool is_free(int pin)
{
	const char *chip = tree_node_by_label("gpio");
	const char *user = chip ? pin_consumer(chip, pin) ?: pin_function_user(chip, pin) : NULL;

	if (user)
		printf("GPIO %d is in use by '%s'. Free it, or move the wire.\n", pin, user);
	return !user;
}

static bool is_new(const struct pinout *pinout, int pin)
{
	for (int i = 0; i < SIGNALS; i++) {
		if (pinout->pins[i] == pin) {
			printf("GPIO %d is %s already.\n", pin, signal_names[i]);
			return false;
		}
	}
	return true;
}

static int ask_pin(const struct pinout *pinout, const char *signal, bool optional)
{
	const char *question = format("Which GPIO goes to %s%s?", signal,
				      optional ? ", if any" : "");
	int pin;

	do {
		pin = (optional ? ask_number_or_none : ask_number)(question, 0, LAST_GPIO);
	} while (pin != NO_PIN && !(is_new(pinout, pin) && is_free(pin)));
	return pin;
}

static bool has_default_wiring(const struct pinout *pinout)
{
	bool usable = true;

	printf("\nThe default wiring has R/W on ground, and these GPIO numbers:\n ");
	for (int i = 0; i < SIGNALS; i++)
		if (pinout->pins[i] != NO_PIN)
			printf(" %s %d ", signal_names[i], pinout->pins[i]);
	putchar('\n');
	if (!ask_yes("Is the panel wired so, with no other GPIO?"))
		return false;

	for (int i = 0; i < SIGNALS; i++)
		usable &= pinout->pins[i] == NO_PIN || is_free(pinout->pins[i]);
	return usable;
}

void ask_wiring(struct plan *plan)
{
	struct pinout *pinout = &plan->pinout;

	if (has_default_wiring(pinout))
		return;

	puts("Give GPIO numbers, not the numbers of the header's pins. setup will drive them.");
	for (int i = 0; i < SIGNALS; i++)
		pinout->pins[i] = NO_PIN;
	for (int i = 0; i < SIGNALS; i++)
		pinout->pins[i] = ask_pin(pinout, signal_names[i],
					  i == SIGNAL_RW || i == SIGNAL_LIGHT);
}

void ask_second_enable(struct plan *plan)
{
	plan->second_enable = ask_pin(&plan->pinout, "the second E", false);
}
