// SPDX-License-Identifier: GPL-2.0
/* Errors, files and numbers. A run is short, so what is allocated stays so. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"

#define MAX_FILE	(4 << 20)

static noreturn __printf(2, 0) void quit(int status, const char *format, va_list args)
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

static char *read_all(int fd, size_t *len)
{
	size_t size = 0, room = 0;
	char *bytes = NULL;
	ssize_t got;

	do {
		if (size == room) {
			room = room ? 2 * room : 4096;
			bytes = realloc(bytes, room + 1);
			if (!bytes)
				fail("out of memory");
		}
		got = read(fd, bytes + size, room - size);
		size += got > 0 ? got : 0;
	} while (got > 0 && size < MAX_FILE);

	if (got) {
		errno = got > 0 ? EFBIG : errno;
		return NULL;
	}
	bytes[size] = '\0';
	if (len)
		*len = size;
	return bytes;
}

/* Returns the content and a NUL, or NULL with errno set. @len may be NULL. */
char *read_file(const char *path, size_t *len)
{
	int fd = open(path, O_RDONLY), error;
	char *bytes;

	if (fd < 0)
		return NULL;
	bytes = read_all(fd, len);
	error = errno;
	close(fd);
	errno = error;
	return bytes;
}

/* A file that the user names; "-" is standard input. */
struct text read_input(const char *path)
{
	bool piped = !strcmp(path, "-");
	size_t len;
	char *bytes = piped ? read_all(STDIN_FILENO, &len) : read_file(path, &len);

	if (!bytes)
		fail("cannot read %s: %m", piped ? "standard input" : path);
	return (struct text){ bytes, bytes + len };
}

static long take_digits(const char **word, long max)
{
	long value = 0;

	if (!isdigit((unsigned char)**word))
		return -1;
	while (isdigit((unsigned char)**word) && value <= max)
		value = 10 * value + *(*word)++ - '0';
	return value <= max ? value : -1;
}

/* Returns 0 to @max, or -1. */
long parse_whole(const char *word, long max)
{
	long value = take_digits(&word, max);

	return *word ? -1 : value;
}

/* Likewise for a decimal, in thousandths. bc writes ".5", and a locale "0,5". */
long parse_thousandths(const char *word, const char *unit, long max)
{
	long value, weight;

	word += strspn(word, " ");
	value = word[0] == '.' && isdigit((unsigned char)word[1]) ? 0 : take_digits(&word, max);
	if (value < 0)
		return -1;

	value *= 1000;
	if (*word == '.' || *word == ',')
		for (word++, weight = 100; isdigit((unsigned char)*word); word++, weight /= 10)
			value += weight * (*word - '0');
	return (*word && strcmp(word, unit)) || value > 1000 * max ? -1 : value;
}
