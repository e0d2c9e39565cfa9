// SPDX-License-Identifier: GPL-2.0
/* A terminal that knows text, CR, LF, FF and cursor addressing. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "terminal.h"

void st7066u_terminal_init(struct st7066u_terminal *terminal, const struct st7066u_layout *layout)
{
	memset(terminal, 0, sizeof(*terminal));
}

static void st7066u_terminal_print(struct st7066u_terminal *t, struct st7066u_base *base, u32 ch)
{
	unsigned int y, width = base->surface.width, height = base->surface.height;

	if (t->x == width) {
		t->x = 0;
		t->y++;
	}
	if (t->y >= height) {
		t->y = height - 1;
		st7066u_base_finish_erasing(base);
		for (y = 0; y < t->y; y++)
			memcpy(st7066u_base_claim(base, y), st7066u_base_claim(base, y + 1),
			       width * sizeof(u32));
		memset32(st7066u_base_claim(base, t->y), ' ', width);
	}
	st7066u_base_claim(base, t->y)[t->x++] = st7066u_cell_char(ch);
}

static void st7066u_terminal_csi(struct st7066u_terminal *t, struct st7066u_scene *scene, int ch)
{
	if (ch >= '0' && ch <= '9')
		t->params[t->param] = min(10 * t->params[t->param] + ch - '0', 999U);
	if (ch == ';')
		t->param = 1;
	if (ch == 'H') {
		t->y = clamp_t(unsigned int, t->params[0], 1, scene->layout.height) - 1;
		t->x = clamp_t(unsigned int, t->params[1], 1, scene->layout.width) - 1;
	}
	if (ch >= '@')
		t->state = ST7066U_TERMINAL_GROUND;
}

void st7066u_terminal_write(struct st7066u_terminal *t, struct st7066u_scene *scene,
			    const u8 *bytes, size_t len, ktime_t now)
{
	while (len--) {
		int ch = st7066u_utf8_feed(&t->utf8, *bytes++);

		if (ch == '\e') {
			t->state = ST7066U_TERMINAL_ESCAPE;
		} else if (t->state == ST7066U_TERMINAL_ESCAPE) {
			t->state = ch == '[' ? ST7066U_TERMINAL_CSI : ST7066U_TERMINAL_GROUND;
			t->param = 0;
			memset(t->params, 0, sizeof(t->params));
		} else if (t->state == ST7066U_TERMINAL_CSI) {
			st7066u_terminal_csi(t, scene, ch);
		} else if (ch == '\f') {
			st7066u_base_clear(&scene->base, now);
			t->x = 0;
			t->y = 0;
		} else if (ch == '\r') {
			t->x = 0;
		} else if (ch == '\n') {
			t->y = min_t(unsigned int, t->y + 1, scene->layout.height);
		} else if (ch >= ' ') {
			st7066u_terminal_print(t, &scene->base, ch);
		}
	}
}
