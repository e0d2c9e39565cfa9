/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_LINES_H
#define ST7066U_LINES_H

#include "scene.h"

/**
 * struct st7066u_pieces - what one open file has sent of a text; all zero for nothing
 * @bytes: the pieces, joined
 * @len: their length
 * @shown: how many of those bytes have reached the scene
 * @last: when the last piece came
 * @overflowed: pieces of a row were too many to keep
 */
struct st7066u_pieces {
	char *bytes;
	size_t len;
	size_t shown;
	ktime_t last;
	bool overflowed;
};

/* The text ends inside a character, and is held back until the rest comes. */
static inline bool st7066u_pieces_held_back(const struct st7066u_pieces *pieces)
{
	return pieces->shown < pieces->len;
}

void st7066u_pieces_reset(struct st7066u_pieces *pieces);

int st7066u_lines_write_row(struct st7066u_scene *scene, unsigned int y,
			    struct st7066u_pieces *pieces, struct st7066u_text piece, ktime_t now);
int st7066u_lines_write_screen(struct st7066u_scene *scene, struct st7066u_pieces *pieces,
			       struct st7066u_text piece, ktime_t now);
int st7066u_lines_write_shutdown_text(struct st7066u_scene *scene, struct st7066u_pieces *pieces,
				      struct st7066u_text piece);
int st7066u_lines_write_cells(struct st7066u_scene *scene, struct st7066u_text text);

size_t st7066u_lines_read_row(const struct st7066u_scene *scene, unsigned int y, char *out);
size_t st7066u_lines_read_screen(const struct st7066u_scene *scene, char *out);
size_t st7066u_lines_read_shutdown_text(const struct st7066u_scene *scene, char *out);

#endif
