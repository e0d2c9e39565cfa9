// SPDX-License-Identifier: GPL-2.0
/* The LED drivers that light AiP31068 modules. Only a steady colour is modelled. */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "chip.h"
#include "panel.h"

#define REGISTERS	0x40

struct light;

struct light_type {
	const char *name;
	u8 defaults[REGISTERS];
	/* The bits of the first byte that are a register's address. */
	u8 pointer_mask;
	/* The bit of it that makes the address step after each byte; 0 if it always does. */
	u8 increment_bit;
	bool readable;
	/* Act on a write to @reg, and return the colour that results. */
	u32 (*written)(struct light *light, u8 reg);
};

struct light {
	struct chip chip;
	const struct light_type *type;
	u8 regs[REGISTERS];
	u8 pointer;
	bool pointer_next, increment;
	/* The SN3193's brightness as of the last write to its update register. */
	u8 latched;
};

#define to_light(c)	container_of(c, struct light, chip)

static void load_defaults(struct light *light)
{
	memcpy(light->regs, light->type->defaults, sizeof(light->regs));
	light->latched = 0;
}

#define PCA9633_MODE1		0x00
#define PCA9633_MODE1_SLEEP	0x10
#define PCA9633_MODE1_ALLCALL	0x01
#define PCA9633_PWM0		0x02
#define PCA9633_GRPPWM		0x06
#define PCA9633_LEDOUT		0x08
#define PCA9633_ALLCALL_ADDRESS	0x70

/* Outputs 0, 1 and 2 are blue, green and red. */
static u32 pca9633_written(struct light *light, u8 reg)
{
	const u8 *regs = light->regs;
	unsigned int i;
	u32 colour = 0;

	light->chip.all_call = regs[PCA9633_MODE1] & PCA9633_MODE1_ALLCALL ?
			       PCA9633_ALLCALL_ADDRESS : 0;
	if (regs[PCA9633_MODE1] & PCA9633_MODE1_SLEEP)
		return 0;

	for (i = 0; i < 3; i++) {
		u32 pwm = regs[PCA9633_PWM0 + i];
		u32 levels[] = { 0, 0xff, pwm, pwm * regs[PCA9633_GRPPWM] / 0xff };

		colour |= levels[regs[PCA9633_LEDOUT] >> 2 * i & 3] << 8 * i;
	}
	return colour;
}

#define SGM31323_CONTROL	0x00
#define SGM31323_CONTROL_RESET	0x07
#define SGM31323_CHANNELS	0x04
#define SGM31323_CURRENT0	0x06
#define SGM31323_STEPS		192

/* Outputs 0, 1 and 2 are red, green and blue. A current of 0 is the first step, not off. */
static u32 sgm31323_written(struct light *light, u8 reg)
{
	const u8 *regs = light->regs;
	unsigned int i, steps;
	u32 colour = 0;

	if ((regs[SGM31323_CONTROL] & SGM31323_CONTROL_RESET) == SGM31323_CONTROL_RESET)
		load_defaults(light);

	for (i = 0; i < 3; i++) {
		steps = min(regs[SGM31323_CURRENT0 + i] + 1, SGM31323_STEPS);
		colour <<= 8;
		if (regs[SGM31323_CHANNELS] >> 2 * i & 3)
			colour |= steps * 0xff / SGM31323_STEPS;
	}
	return colour;
}

#define SN3193_SHUTDOWN		0x00
#define SN3193_SHUTDOWN_ENABLE	0x20
#define SN3193_SHUTDOWN_SLEEP	0x01
#define SN3193_PWM0		0x04
#define SN3193_UPDATE		0x07
#define SN3193_OUTPUTS		0x1d
#define SN3193_RESET		0x2f

/* Output 0 is a white LED. */
static u32 sn3193_written(struct light *light, u8 reg)
{
	const u8 *regs = light->regs;

	if (reg == SN3193_RESET)
		load_defaults(light);
	if (reg == SN3193_UPDATE)
		light->latched = regs[SN3193_OUTPUTS] & 1 ? regs[SN3193_PWM0] : 0;

	if (!(regs[SN3193_SHUTDOWN] & SN3193_SHUTDOWN_ENABLE) ||
	    regs[SN3193_SHUTDOWN] & SN3193_SHUTDOWN_SLEEP)
		return 0;
	return light->latched * 0x010101;
}

static const struct light_type light_types[] = {
	{
		.name = "pca9633",
		.defaults = {
			[PCA9633_MODE1] = PCA9633_MODE1_SLEEP | PCA9633_MODE1_ALLCALL,
			[PCA9633_GRPPWM] = 0xff,
		},
		.pointer_mask = 0x0f,
		.increment_bit = 0x80,
		.readable = true,
		.written = pca9633_written,
	}, {
		.name = "sgm31323",
		.defaults = { [SGM31323_CURRENT0] = 0x4f, 0x4f, 0x4f },
		.pointer_mask = 0x0f,
		.written = sgm31323_written,
	}, {
		.name = "sn3193",
		.defaults = { [SN3193_SHUTDOWN] = SN3193_SHUTDOWN_SLEEP, [SN3193_OUTPUTS] = 0x07 },
		.pointer_mask = 0x3f,
		.written = sn3193_written,
	},
};

static bool light_start(struct chip *chip, bool read, u32 hz)
{
	struct light *light = to_light(chip);

	light->pointer_next = true;
	return !read || light->type->readable;
}

static u8 next_register(struct light *light)
{
	u8 reg = light->pointer;

	light->pointer = (reg + light->increment) & light->type->pointer_mask;
	return reg;
}

static void light_write(struct chip *chip, u8 byte, s64 when)
{
	struct light *light = to_light(chip);
	const struct light_type *type = light->type;
	u8 reg;

	if (light->pointer_next) {
		light->pointer_next = false;
		light->pointer = byte & type->pointer_mask;
		light->increment = !type->increment_bit || byte & type->increment_bit;
		return;
	}

	reg = next_register(light);
	light->regs[reg] = byte;
	panel_set_colour(chip->panel, type->written(light, reg));
}

static u8 light_read(struct chip *chip, s64 when)
{
	struct light *light = to_light(chip);

	return light->regs[next_register(light)];
}

static void light_reset(struct chip *chip, s64 when)
{
	struct light *light = to_light(chip);

	load_defaults(light);
	panel_set_colour(chip->panel, light->type->written(light, 0));
}

static const struct chip_ops light_ops = {
	.reset = light_reset,
	.start = light_start,
	.write = light_write,
	.read = light_read,
};

struct chip *light_new(const char *name)
{
	struct light *light;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(light_types); i++)
		if (!strcmp(name, light_types[i].name))
			break;
	if (i == ARRAY_SIZE(light_types))
		return NULL;

	light = kzalloc(sizeof(*light), GFP_KERNEL);
	if (!light)
		return NULL;

	light->chip.ops = &light_ops;
	light->type = &light_types[i];
	return &light->chip;
}
