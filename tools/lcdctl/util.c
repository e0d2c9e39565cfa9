// SPDX-License-Identifier: GPL-2.0
/* Fatal errors, and allocations that cannot fail. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "util.h"

static __noreturn __printf(2, 0) void quit(int status, const char *format, va_list args)
{
	fflush(stdout);
	fputs("lcdctl: ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
	exit(status);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	quit(1, format, args);
}

void misuse(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	quit(2, format, args);
}

char *format(const char *format, ...)
{
	va_list args;
	char *string;

	va_start(args, format);
	if (vasprintf(&string, format, args) < 0)
		fail("out of memory");
	va_end(args);
	return string;
}

/* Returns zeroed memory. */
void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		fail("out of memory");
	return memory;
}

void *reallocate(void *memory, size_t size)
{
	memory = realloc(memory, size);
	if (!memory)
		fail("out of memory");
	return memory;
}
