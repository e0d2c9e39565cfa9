// SPDX-License-Identifier: GPL-2.0
/* A scene's settings and glyphs. */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "scene.h"

#define ST7066U_STEP_MS		500
#define ST7066U_PAGE_MS		5000

void st7066u_scene_init(struct st7066u_scene *scene, const struct st7066u_layout *layout,
			enum st7066u_rom rom)
{
	memset(scene, 0, sizeof(*scene));
	scene->layout = *layout;
	scene->rom = rom;
	scene->step_ms = ST7066U_STEP_MS;
	scene->page_ms = ST7066U_PAGE_MS;
	scene->modes = ST7066U_MODE_DISPLAY | (layout->height > 1 ? ST7066U_MODE_TWO_LINES : 0);
	st7066u_surface_init(&scene->base.surface, layout);
}

void st7066u_scene_free(struct st7066u_scene *scene)
{
	st7066u_base_free(&scene->base);
	st7066u_windows_clear(&scene->windows);
	kfree(scene->shutdown_text);
	scene->shutdown_text = NULL;
}

/* The modes in effect: a split row needs two lines, and two lines rule out the 5x11 font. */
u8 st7066u_scene_modes(const struct st7066u_scene *scene)
{
	u8 modes = scene->modes | scene->cursor.modes;

	if (scene->layout.split)
		modes |= ST7066U_MODE_TWO_LINES;
	if (modes & ST7066U_MODE_TWO_LINES || scene->no_tall_font)
		modes &= ~ST7066U_MODE_BIG_FONT;
	return modes;
}

void st7066u_scene_set_step(struct st7066u_scene *scene, unsigned int ms, ktime_t now)
{
	unsigned int y;

	if (scene->step_ms == ms)
		return;

	scene->step_ms = ms;
	for (y = 0; y < scene->layout.height; y++)
		st7066u_marquee_set_step(&scene->base.marquees[y], ms, now);
	st7066u_windows_set_step(&scene->windows, ms, now);
}

/* Copies the glyphs out as the ST7066U_CGRAM_SIZE bytes that a controller would hold. */
void st7066u_scene_read_cgram(const struct st7066u_scene *scene, u8 *cgram)
{
	u8 modes = st7066u_scene_modes(scene);
	unsigned int i, count = st7066u_glyph_count(modes);

	memset(cgram, 0, ST7066U_CGRAM_SIZE);
	for (i = 0; i < count; i++)
		memcpy(cgram + i * ST7066U_CGRAM_SIZE / count, scene->glyphs[i],
		       st7066u_glyph_height(modes));
}

int st7066u_scene_write_cgram(struct st7066u_scene *scene, const u8 *bytes, loff_t offset,
			      size_t len)
{
	u8 cgram[ST7066U_CGRAM_SIZE], modes = st7066u_scene_modes(scene);
	unsigned int i, count = st7066u_glyph_count(modes);

	if (offset > ST7066U_CGRAM_SIZE || len > ST7066U_CGRAM_SIZE - (size_t)offset)
		return -EFBIG;
	for (i = 0; i < len; i++)
		if (bytes[i] > ST7066U_GLYPH_DOTS)
			return -EINVAL;

	st7066u_scene_read_cgram(scene, cgram);
	memcpy(cgram + offset, bytes, len);
	for (i = 0; i < count; i++)
		memcpy(scene->glyphs[i], cgram + i * ST7066U_CGRAM_SIZE / count,
		       st7066u_glyph_height(modes));
	return 0;
}
