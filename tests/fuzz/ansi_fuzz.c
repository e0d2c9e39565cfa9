// SPDX-License-Identifier: GPL-2.0
/* The filter that keeps ANSI sequences from charlcd. */

#include "front/charlcd/ansi.h"
#include "fuzz.h"

void fuzz(const char *bytes, size_t len)
{
	size_t length = st7066u_ansi_foreign_length(bytes, len);

	assert(length <= len);
	if (!length)
		return;

	/* A sequence costs no line, does not depend on what follows, and counts only whole. */
	assert(!memchr(bytes, '\n', length));
	assert(st7066u_ansi_foreign_length(bytes, length) == length);
	assert(!st7066u_ansi_foreign_length(bytes, length - 1));
}
