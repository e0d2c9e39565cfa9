// SPDX-License-Identifier: GPL-2.0
/* Checking and requesting the GPIO lines that a panel's node lists. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../config.h"
#include "gpio.h"
#include "i2c.h"

/*
 * The least time from asking for an edge of E to the edge. On an I2C expander,
 * the address and a byte have to cross the wire first, and that much of the
 * controller's execution time need not be waited for.
 */
static u32 st7066u_gpio_lead_ns(struct device *dev, unsigned int index)
{
	struct of_phandle_args args;
	struct i2c_client *client;
	u32 hz = 0;

	if (!IS_ENABLED(CONFIG_I2C) ||
	    of_parse_phandle_with_args(dev->of_node, "enable-gpios", "#gpio-cells", index, &args))
		return 0;

	client = of_find_i2c_device_by_node(args.np);
	of_node_put(args.np);
	if (client) {
		hz = st7066u_i2c_hz(client->adapter);
		put_device(&client->dev);
	}
	return hz ? 16 * (NSEC_PER_SEC / max(hz, 1000U)) : 0;
}

static const char *st7066u_gpio_refusal(int error)
{
	switch (error) {
	case -EBUSY:
		return "taken";
	case -EINVAL:
		/* What a strict pin controller answers. GPIO 18 to 21 of a Pi are I2S's. */
		return "taken by another function, such as I2S, or reserved";
	default:
		return "not available";
	}
}

static int st7066u_gpio_request(struct st7066u_gpio *gpio, struct device *dev, const char *name,
				enum st7066u_line first, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		struct gpio_desc *line = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);

		if (IS_ERR(line))
			return dev_err_probe(dev, PTR_ERR(line), "%s-gpios: line %u is %s\n",
					     name, i, st7066u_gpio_refusal(PTR_ERR(line)));
		gpio->lines[first + i] = line;
		gpio->wired |= BIT(first + i);
	}
	return 0;
}

static int st7066u_gpio_request_all(struct st7066u_gpio *gpio, struct device *dev,
				    unsigned int controllers, bool readable)
{
	int data = gpiod_count(dev, "data");
	int rw = max(gpiod_count(dev, "rw"), 0);
	int light = max(gpiod_count(dev, "backlight"), 0);

	if (data != 4 && data != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must be 4 or 8 lines\n");
	if (gpiod_count(dev, "enable") != controllers)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must be 1 line up to 80 cells, 2 lines above\n");
	if (gpiod_count(dev, "rs") != 1)
		return dev_err_probe(dev, -EINVAL, "rs-gpios must be 1 line\n");
	if (rw > 1 || (readable && !rw))
		return dev_err_probe(dev, -EINVAL,
				     "rw-gpios must be 1 line, and sitronix,read-enable needs it\n");
	if (light > 1 || (light && device_property_present(dev, "backlight")))
		return dev_err_probe(dev, -EINVAL,
				     "backlight-gpios must be 1 line, and excludes backlight\n");

	/* E goes first. A PCF8574 starts all high, a read that R/W would turn into a write. */
	return st7066u_gpio_request(gpio, dev, "enable", ST7066U_E1, controllers) ?:
	       st7066u_gpio_request(gpio, dev, "rw", ST7066U_RW, rw) ?:
	       st7066u_gpio_request(gpio, dev, "rs", ST7066U_RS, 1) ?:
	       st7066u_gpio_request(gpio, dev, "data", ST7066U_RS - data, data) ?:
	       st7066u_gpio_request(gpio, dev, "backlight", ST7066U_LIGHT, light);
}

struct st7066u_bus *st7066u_gpio_get(struct device *dev, const struct st7066u_config *config)
{
	bool readable = device_property_read_bool(dev, "sitronix,read-enable");
	unsigned int controllers = config->layout.controllers;
	struct st7066u_gpio *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return ERR_PTR(-ENOMEM);

	ret = st7066u_gpio_request_all(gpio, dev, controllers, readable);
	if (ret)
		return ERR_PTR(ret);

	gpio->lead_ns = min(st7066u_gpio_lead_ns(dev, 0),
			    st7066u_gpio_lead_ns(dev, controllers - 1));
	st7066u_gpio_init(gpio, readable);
	return &gpio->bus;
}
