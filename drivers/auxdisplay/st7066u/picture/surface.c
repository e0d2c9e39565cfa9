// SPDX-License-Identifier: GPL-2.0
/* Converting between lines of UTF-8 and rows of cells. */

#include <linux/string.h>

#include "surface.h"

/* Returns how many cells a line takes. */
unsigned int st7066u_cells_count(struct st7066u_text line)
{
	unsigned int count = 0;

	while (st7066u_text_cell(&line))
		count++;
	return count;
}

/* Stores as much of a line as fits, and returns how many cells that took. */
unsigned int st7066u_cells_put(u32 *cells, unsigned int room, struct st7066u_text line)
{
	unsigned int count = 0;
	u32 ch;

	while (count < room && (ch = st7066u_text_cell(&line)))
		cells[count++] = ch;
	return count;
}

/* Replaces @count cells by a line, cut or padded with spaces. */
void st7066u_cells_fill(u32 *cells, unsigned int count, struct st7066u_text line)
{
	unsigned int used = st7066u_cells_put(cells, count, line);

	memset32(cells + used, ' ', count - used);
}

void st7066u_surface_init(struct st7066u_surface *surface, const struct st7066u_layout *layout)
{
	surface->width = layout->width;
	surface->height = layout->height;
	memset32(surface->cells, ' ', ST7066U_CELLS_MAX);
}

/* Replaces every row by a line of @text. */
void st7066u_surface_fill(struct st7066u_surface *surface, struct st7066u_text text)
{
	unsigned int y;

	for (y = 0; y < surface->height; y++)
		st7066u_cells_fill(st7066u_surface_row(surface, y), surface->width,
				   st7066u_text_line(&text));
}

/* Formats a row as a line of UTF-8 without trailing spaces, and returns its length. */
size_t st7066u_surface_format_row(const struct st7066u_surface *surface, unsigned int y,
				  enum st7066u_rom rom, char *out)
{
	size_t len = 0, kept = 0;
	unsigned int x;

	for (x = 0; x < surface->width; x++) {
		u32 ch = surface->cells[y * surface->width + x];
		u32 code = ch - ST7066U_CH_RAW;

		if (ch == ST7066U_CH_ERASED)
			ch = ' ';
		/* What was sent as raw codes stays readable where the ROM is ASCII. */
		else if (code < 0x7f && st7066u_rom_code(rom, code) == (int)code)
			ch = code;

		len += st7066u_cell_encode(ch, out + len);
		if (ch != ' ')
			kept = len;
	}
	out[kept] = '\n';
	return kept + 1;
}

/* Formats all rows, in at most ST7066U_FORMAT_MAX bytes. */
size_t st7066u_surface_format(const struct st7066u_surface *surface, enum st7066u_rom rom,
			      char *out)
{
	unsigned int y;
	size_t len = 0;

	for (y = 0; y < surface->height; y++)
		len += st7066u_surface_format_row(surface, y, rom, out + len);
	return len;
}
