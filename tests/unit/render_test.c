// SPDX-License-Identifier: GPL-2.0
/* The slot allocator, for any text. */

#include "dice.h"
#include "picture/render.h"
#include "picture/compose.h"

#define WIDTH	10
#define CELLS	(2 * WIDTH)

static unsigned int place(unsigned int cell)
{
	return cell / WIDTH * ST7066U_SECOND_LINE + cell % WIDTH;
}

static u16 code_at(const struct st7066u_frame *frame, unsigned int cell)
{
	return frame->memory[0][ST7066U_DDRAM + place(cell)];
}

static bool is_glyph(u32 ch)
{
	return ch - ST7066U_CH_GLYPH < ST7066U_GLYPHS;
}

/* Returns whether the cell had to do without the slot that it wanted. */
static bool check_cell(struct kunit *test, const struct st7066u_scene *scene,
		       const struct st7066u_frame *frame, unsigned int cell)
{
	u32 ch = scene->base.surface.cells[cell];
	int rom = st7066u_rom_code(scene->rom, ch), shape = st7066u_font_find(ch);
	u16 code = code_at(frame, cell);
	unsigned int row;
	u8 rows[8];

	if (!is_glyph(ch) && (rom >= 0 || shape < 0 || code >= ST7066U_SLOTS)) {
		int wanted = rom >= 0 ? rom : st7066u_fallback_code(scene->rom, ch);

		KUNIT_ASSERT_EQ(test, code, wanted);
		return rom < 0 && shape >= 0;
	}

	if (is_glyph(ch))
		memcpy(rows, scene->glyphs[ch - ST7066U_CH_GLYPH], sizeof(rows));
	else
		st7066u_font_draw(shape, rows);

	KUNIT_ASSERT_LT(test, code, ST7066U_SLOTS);
	for (row = 0; row < 8; row++)
		KUNIT_ASSERT_EQ(test, frame->memory[0][ST7066U_CGRAM + 8 * code + row], rows[row]);
	return false;
}

static void slots_are_right_stable_and_not_wasted(struct kunit *test)
{
	struct st7066u_renderer *renderer = kunit_kzalloc(test, sizeof(*renderer), GFP_KERNEL);
	struct st7066u_picture *picture = kunit_kzalloc(test, sizeof(*picture), GFP_KERNEL);
	struct st7066u_scene *scene = new_scene(test, WIDTH, 2);
	static const char letters[] = "aä中ąćęłńśźżЁËБГД\\";
	static const char mostly_glyphs[] = "xłЖ\1\2\3\4\5\6\7\b";
	unsigned int i, cell, crowded = 0;
	u16 codes[CELLS] = {};
	u32 before[CELLS] = {};

	KUNIT_ASSERT_NOT_NULL(test, renderer);
	KUNIT_ASSERT_NOT_NULL(test, picture);
	for (i = 0; i < ST7066U_GLYPHS; i++)
		memset(scene->glyphs[i], i + 1, ST7066U_GLYPH_ROWS);

	for (i = dice_start(2000); i; i--) {
		const char *alphabet = dice(3) ? letters : mostly_glyphs;
		bool denied = false, glyphs = false;
		char text[WIDTH * ST7066U_UTF8_MAX];
		size_t len = dice_text(text, dice(WIDTH + 1), alphabet);
		unsigned long used = 0;

		write_row(scene, dice(2), text, len);
		st7066u_compose_picture(scene, 0, picture);
		st7066u_render(renderer, picture);

		for (cell = 0; cell < CELLS; cell++) {
			denied |= check_cell(test, scene, &renderer->frame, cell);
			glyphs |= is_glyph(scene->base.surface.cells[cell]);
			if (code_at(&renderer->frame, cell) < ST7066U_SLOTS)
				used |= BIT(code_at(&renderer->frame, cell));
		}
		KUNIT_ASSERT_TRUE(test, !denied || used == 0xff);
		crowded += denied;

		for (cell = 0; cell < CELLS; cell++) {
			u16 code = code_at(&renderer->frame, cell);
			u32 ch = scene->base.surface.cells[cell];

			/* Only a glyph may take a letter's slot, and only for want of another. */
			if (ch == before[cell] && codes[cell] < ST7066U_SLOTS &&
			    (is_glyph(ch) || !glyphs || !denied))
				KUNIT_ASSERT_EQ(test, code, codes[cell]);
			before[cell] = ch;
			codes[cell] = code;
		}
	}
	KUNIT_EXPECT_GT(test, crowded, 100);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(slots_are_right_stable_and_not_wasted),
	{}
};

static struct kunit_suite suite = { .name = "st7066u-render", .test_cases = cases };
kunit_test_suite(suite);
