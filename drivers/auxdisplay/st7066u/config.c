// SPDX-License-Identifier: GPL-2.0
/* The properties that describe a panel, whichever bus it is on. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "chip/chip.h"
#include "config.h"

/* *@value is the default, which is out of range for a required property. */
static int st7066u_config_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if ((device_property_present(dev, name) && device_property_read_u32(dev, name, value)) ||
	    *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n", name, min, max);
	return 0;
}

static int st7066u_config_layout(struct st7066u_layout *layout, struct device *dev, u32 width,
				 u32 height)
{
	static const u8 widest[ST7066U_ROWS] = { 80, 40, 20, 40 };
	bool single = device_property_read_bool(dev, "sitronix,single-line");
	u32 fold;
	int ret;

	ret = st7066u_config_u32(dev, "display-height-chars", 1, ST7066U_ROWS, &height) ?:
	      st7066u_config_u32(dev, "display-width-chars", 1, widest[height - 1], &width);
	if (ret)
		return ret;
	if (single && height > 1)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,single-line needs display-height-chars to be 1\n");

	layout->width = width;
	layout->height = height;
	layout->controllers = DIV_ROUND_UP(width * height, ST7066U_CELLS);
	layout->split = width == 16 && height == 1 && !single;
	layout->fold = 0;

	/* In any other layout no address depends on the property. */
	if (height <= 2 || layout->controllers > 1)
		return 0;

	fold = width;
	ret = st7066u_config_u32(dev, "internal-buffer-width", width, ST7066U_LINE_CELLS - width,
				 &fold);
	layout->fold = fold;
	return ret;
}

static int st7066u_config_rom(enum st7066u_rom *rom, struct device *dev)
{
	const char *name = st7066u_rom_names[ST7066U_ROM_0A];
	int found = -EINVAL;

	if (!device_property_present(dev, "sitronix,rom") ||
	    !device_property_read_string(dev, "sitronix,rom", &name))
		found = match_string(st7066u_rom_names, ST7066U_ROMS, name);
	if (found < 0)
		return dev_err_probe(dev, -EINVAL, "sitronix,rom must be 0a, 0b, 0e, 0t or a02\n");

	*rom = found;
	return 0;
}

/* @width and @height are those of a panel known by name, or 0. */
int st7066u_config_read(struct st7066u_config *config, struct device *dev, u32 width, u32 height)
{
	config->oscillator_hz = ST7066U_OSCILLATOR_DEFAULT;

	return st7066u_config_layout(&config->layout, dev, width, height) ?:
	       st7066u_config_rom(&config->rom, dev) ?:
	       st7066u_config_u32(dev, "sitronix,oscillator-hz", ST7066U_OSCILLATOR_MIN,
				  ST7066U_OSCILLATOR_MAX, &config->oscillator_hz);
}
