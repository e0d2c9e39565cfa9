// SPDX-License-Identifier: GPL-2.0
/* The bus on GPIO lines, 4 or 8 bits wide: its edges and their timing. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "gpio.h"

/* The slowest figure of any datasheet, in ns. */
#define ST7066U_T_AS		60	/* RS and R/W steady before E rises */
#define ST7066U_T_AH		20	/* and after it falls; covers the data's hold */
#define ST7066U_T_PW		480	/* E high; covers data set-up and read delay */
#define ST7066U_T_C		1200	/* from one rise of E to the next */

/* One tick of the Raspberry Pi's 19.2 MHz timer, in ns. */
#define ST7066U_PI_TICK		53

/* A byte takes about 6 us of CPU time, which is 3 % of this. */
#define ST7066U_BYTE_COST_NS	(200 * NSEC_PER_USEC)

#define ST7066U_DATA_LINES	GENMASK(ST7066U_RS - 1, ST7066U_DB0)
#define ST7066U_SELECT_LINES	(BIT(ST7066U_RS) | BIT(ST7066U_RW))
#define ST7066U_ENABLE_LINES	(BIT(ST7066U_E1) | BIT(ST7066U_E2))

#define to_st7066u_gpio(b)	container_of(b, struct st7066u_gpio, bus)

/* Flush posted writes by reading: a Raspberry Pi 5 has its pins behind PCIe. */
static void st7066u_gpio_settle(struct st7066u_gpio *gpio)
{
	if (gpio->local)
		gpiod_get_raw_value(gpio->lines[ST7066U_E1]);
}

static void st7066u_gpio_hold(struct st7066u_gpio *gpio, unsigned int ns)
{
	st7066u_gpio_settle(gpio);
	ndelay(ns + gpio->margin_ns);
}

/*
 * Drive the lines of @mask in one call, which is one transfer to an expander.
 * The call is prepared first, and made no sooner than @when.
 */
static void st7066u_gpio_drive(struct st7066u_gpio *gpio, unsigned long mask, unsigned long levels,
			       ktime_t when)
{
	struct gpio_desc *lines[ST7066U_LINES];
	unsigned long values = 0;
	unsigned int n = 0;

	mask &= gpio->wired;
	if (!mask || gpio->bus.error)
		return;

	gpio->levels = (gpio->levels & ~mask) | (levels & mask);
	for (; mask; mask &= mask - 1) {
		values |= (levels >> __ffs(mask) & 1) << n;
		lines[n++] = gpio->lines[__ffs(mask)];
	}

	if (when)
		st7066u_bus_spin(when);
	/* The call for one line is quicker, but reports no error before Linux 6.17. */
	if (!gpio->atomic)
		gpio->bus.error = gpiod_set_array_value_cansleep(n, lines, NULL, &values);
	else if (n == 1)
		gpiod_set_value(lines[0], values);
	else
		gpio->bus.error = gpiod_set_array_value(n, lines, NULL, &values);
}

/* The same for only those lines of @mask that have to change. */
static void st7066u_gpio_set(struct st7066u_gpio *gpio, unsigned long mask, unsigned long levels,
			     ktime_t when)
{
	st7066u_gpio_drive(gpio, mask & (gpio->levels ^ levels), levels, when);
}

/* Make the data lines inputs, or outputs that are low. */
static void st7066u_gpio_turn(struct st7066u_gpio *gpio, bool reading)
{
	unsigned long mask = gpio->wired & ST7066U_DATA_LINES;
	unsigned int line;

	for_each_set_bit(line, &mask, ST7066U_LINES) {
		if (gpio->bus.error)
			return;
		gpio->bus.error = reading ? gpiod_direction_input(gpio->lines[line]) :
					    gpiod_direction_output(gpio->lines[line], 0);
	}
	gpio->levels &= ~ST7066U_DATA_LINES;
	gpio->reading = reading;
}

/* Set RS and R/W. The data lines are inputs for as long as R/W is high. */
static void st7066u_gpio_select(struct st7066u_gpio *gpio, unsigned int flags, bool reading)
{
	unsigned long levels = (flags & ST7066U_BUS_DATA ? BIT(ST7066U_RS) : 0) |
			       (reading ? BIT(ST7066U_RW) : 0);

	if ((gpio->levels & ST7066U_SELECT_LINES) == levels)
		return;

	st7066u_gpio_hold(gpio, ST7066U_T_AH);
	if (reading && !gpio->reading)
		st7066u_gpio_turn(gpio, true);
	st7066u_gpio_set(gpio, ST7066U_SELECT_LINES, levels, 0);
	st7066u_gpio_hold(gpio, ST7066U_T_AS);
	if (!reading && gpio->reading)
		st7066u_gpio_turn(gpio, false);
}

static u8 st7066u_gpio_sample(struct st7066u_gpio *gpio)
{
	unsigned int first = gpio->bus.eight_bit ? ST7066U_DB0 : ST7066U_DB4;
	struct gpio_desc **lines = gpio->lines + first;
	unsigned int count = ST7066U_RS - first;
	unsigned long values = 0;

	if (!gpio->bus.error)
		gpio->bus.error = gpiod_get_array_value_cansleep(count, lines, NULL, &values);
	return values << first;
}

/* One pulse of E, once controller @n is ready. Data may change as E rises, but E falls alone. */
static u8 st7066u_gpio_pulse(struct st7066u_gpio *gpio, unsigned int n, u8 byte)
{
	unsigned long data = gpio->reading ? 0 : ST7066U_DATA_LINES;
	unsigned long enable = BIT(ST7066U_E1 + n);
	ktime_t *ready = &gpio->player.ready[n];
	ktime_t fall = 0;

	st7066u_gpio_set(gpio, enable | data, enable | byte, max(*ready, gpio->held));
	st7066u_gpio_settle(gpio);
	if (st7066u_bus_has_hrtimers()) {
		ktime_t rose = ktime_get() + gpio->margin_ns;

		fall = rose + ST7066U_T_PW;
		*ready = rose + ST7066U_T_C;
	} else {
		ndelay(ST7066U_T_C + gpio->margin_ns);
	}

	if (gpio->reading) {
		st7066u_bus_spin(fall);
		byte = st7066u_gpio_sample(gpio);
	}
	st7066u_gpio_set(gpio, enable, 0, fall);
	return byte;
}

/* Move a byte, with RS and R/W already set. Spins for as long as the controller is busy. */
static u8 st7066u_gpio_clock(struct st7066u_gpio *gpio, unsigned int flags, u8 byte, u32 busy_ns)
{
	unsigned int n = flags & ST7066U_BUS_SECOND;
	u8 got;

	got = st7066u_gpio_pulse(gpio, n, byte);
	if (!gpio->bus.eight_bit && !(flags & ST7066U_BUS_NIBBLE))
		got |= st7066u_gpio_pulse(gpio, n, byte << 4) >> 4;

	busy_ns = max_t(u32, busy_ns, gpio->lead_ns + ST7066U_T_C);
	busy_ns -= gpio->lead_ns;
	gpio->player.ready[n] = st7066u_bus_deadline(busy_ns);
	gpio->held = gpio->player.ready[n] - busy_ns + ST7066U_T_AH + gpio->margin_ns;
	return got;
}

/* This and the next are the player's callbacks. The data lines are outputs already. */
static void st7066u_gpio_play(struct st7066u_player *player, const struct st7066u_write *write)
{
	struct st7066u_gpio *gpio = container_of(player, struct st7066u_gpio, player);

	st7066u_gpio_select(gpio, write->flags, false);
	st7066u_gpio_clock(gpio, write->flags, write->byte, write->busy_ns);
}

/* Set up the lines while the controller is busy, so that only E is left to raise. */
static void st7066u_gpio_cue(struct st7066u_player *player, const struct st7066u_write *write)
{
	struct st7066u_gpio *gpio = container_of(player, struct st7066u_gpio, player);

	st7066u_gpio_select(gpio, write->flags, false);
	st7066u_gpio_set(gpio, ST7066U_DATA_LINES, write->byte, gpio->held);
}

/* Move a byte without the timer, sleeping until the controller is ready. */
static u8 st7066u_gpio_transfer(struct st7066u_gpio *gpio, unsigned int flags, bool reading,
				u8 byte, u32 busy_ns)
{
	ktime_t ready, start;
	s64 took;

	st7066u_player_drain(&gpio->player);
	if (gpio->bus.error)
		return 0;

	ready = gpio->player.ready[flags & ST7066U_BUS_SECOND];
	start = max(ktime_get(), ready);
	st7066u_gpio_select(gpio, flags, reading);
	st7066u_bus_wait(&gpio->bus, ready);
	byte = st7066u_gpio_clock(gpio, flags, byte, busy_ns);

	/* Lines that sleep are on a bus that others may need. */
	took = gpio->atomic ? 0 : ktime_get() - start;
	gpio->bus.cost_ns += max_t(u64, st7066u_bus_shared_cost(took), ST7066U_BYTE_COST_NS);
	if (!gpio->atomic && !(flags & ST7066U_BUS_NIBBLE))
		st7066u_bus_learn_time(&gpio->bus.transfer_ns, took);
	return byte;
}

static void st7066u_gpio_write(struct st7066u_bus *bus, unsigned int flags, u8 byte, u32 busy_ns)
{
	struct st7066u_write write = { .flags = flags, .byte = byte, .busy_ns = busy_ns };
	struct st7066u_gpio *gpio = to_st7066u_gpio(bus);

	/* Changing a line's direction may sleep on any chip. */
	if (!gpio->atomic || gpio->reading || !st7066u_bus_has_hrtimers()) {
		st7066u_gpio_transfer(gpio, flags, false, byte, busy_ns);
	} else if (!bus->error) {
		st7066u_player_add(&gpio->player, &write);
		bus->cost_ns += ST7066U_BYTE_COST_NS;
	}
}

static u8 st7066u_gpio_read(struct st7066u_bus *bus, unsigned int flags, u32 busy_ns)
{
	return st7066u_gpio_transfer(to_st7066u_gpio(bus), flags, true, 0, busy_ns);
}

/*
 * An expander that has lost power has only inputs, but its driver skips writing
 * a direction that it believes to be set. Turning one data line around makes it
 * write the whole register. A chip that has only outputs refuses the first half.
 */
static void st7066u_gpio_restore_directions(struct st7066u_gpio *gpio)
{
	struct gpio_desc *line = gpio->lines[ST7066U_DB4];

	if (gpio->bus.error)
		return;
	gpiod_direction_input(line);
	gpio->bus.error = gpiod_direction_output(line, 0);
}

/* Drive every line, even if it should be low already: an expander may have lost power. */
static void st7066u_gpio_reset(struct st7066u_bus *bus)
{
	struct st7066u_gpio *gpio = to_st7066u_gpio(bus);

	/* Two ticks, for rounding and for phase. The clock source may have changed. */
	gpio->margin_ns = 2 * ST7066U_PI_TICK;
	if (st7066u_bus_has_hrtimers())
		gpio->margin_ns = max(gpio->margin_ns, 2 * st7066u_bus_tick_ns());

	st7066u_player_drain(&gpio->player);
	st7066u_gpio_drive(gpio, ST7066U_ENABLE_LINES, 0, 0);
	st7066u_gpio_hold(gpio, ST7066U_T_AH);
	st7066u_gpio_drive(gpio, ST7066U_SELECT_LINES, 0, 0);
	if (bus->ops->read)
		st7066u_gpio_turn(gpio, false);
	else
		st7066u_gpio_drive(gpio, ST7066U_DATA_LINES, 0, 0);
	if (gpio->remote)
		st7066u_gpio_restore_directions(gpio);
	st7066u_gpio_hold(gpio, ST7066U_T_C);
}

static void st7066u_gpio_light(struct st7066u_bus *bus, bool on)
{
	struct st7066u_gpio *gpio = to_st7066u_gpio(bus);
	unsigned long value = on;

	if (gpio->lines[ST7066U_LIGHT] && !bus->error)
		bus->error = gpiod_set_array_value_cansleep(1, &gpio->lines[ST7066U_LIGHT], NULL,
							    &value);
}

/* Some drivers, such as the MCP23017's, report an error only from a read of several lines. */
static int st7066u_gpio_ping(struct st7066u_gpio *gpio)
{
	unsigned long value = 0;

	return gpiod_get_raw_array_value_cansleep(1, &gpio->lines[ST7066U_E1], NULL, &value);
}

static void st7066u_gpio_flush(struct st7066u_bus *bus)
{
	struct st7066u_gpio *gpio = to_st7066u_gpio(bus);

	st7066u_player_drain(&gpio->player);
	/* Leave the data lines driven, so that none floats between frames. */
	if (gpio->reading)
		st7066u_gpio_select(gpio, 0, false);

	/* Before Linux 6.17, only a read reports that an expander has gone. */
	if (gpio->remote && !bus->error)
		bus->error = st7066u_gpio_ping(gpio);

	st7066u_bus_wait(bus, max(gpio->player.ready[0], gpio->player.ready[1]));
}

static const struct st7066u_bus_ops st7066u_gpio_ops = {
	.reset = st7066u_gpio_reset,
	.write = st7066u_gpio_write,
	.light = st7066u_gpio_light,
	.flush = st7066u_gpio_flush,
};

static const struct st7066u_bus_ops st7066u_gpio_reading_ops = {
	.reset = st7066u_gpio_reset,
	.write = st7066u_gpio_write,
	.read = st7066u_gpio_read,
	.light = st7066u_gpio_light,
	.flush = st7066u_gpio_flush,
};

/* Make a bus of the lines in @gpio. They are all outputs, and low. */
void st7066u_gpio_init(struct st7066u_gpio *gpio, bool readable)
{
	unsigned int line;

	gpio->local = !gpiod_cansleep(gpio->lines[ST7066U_E1]);
	gpio->remote = !gpio->local && !st7066u_gpio_ping(gpio);
	gpio->atomic = true;
	for_each_set_bit(line, &gpio->wired, ST7066U_LIGHT)
		gpio->atomic &= !gpiod_cansleep(gpio->lines[line]);

	gpio->bus.ops = readable ? &st7066u_gpio_reading_ops : &st7066u_gpio_ops;
	gpio->bus.eight_bit = gpio->lines[ST7066U_DB0];
	/* On lines that sleep it is measured. */
	gpio->bus.transfer_ns = gpio->atomic ? 2 * ST7066U_T_C : 0;
	gpio->player.send = st7066u_gpio_play;
	gpio->player.cue = st7066u_gpio_cue;
	st7066u_player_init(&gpio->player);
}
