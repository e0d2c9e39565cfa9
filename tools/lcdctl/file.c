// SPDX-License-Identifier: GPL-2.0
/* Reading whole files. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "file.h"
#include "util.h"

#define MAX_FILE	(4 << 20)

static char *read_all(int fd, size_t *len)
{
	size_t size = 0, room = 0;
	char *bytes = NULL;
	ssize_t got;

	do {
		if (size == room) {
			room = room ? 2 * room : 4096;
			bytes = reallocate(bytes, room + 1);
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
struct st7066u_text read_input(const char *path)
{
	bool piped = !strcmp(path, "-");
	size_t len;
	char *bytes = piped ? read_all(STDIN_FILENO, &len) : read_file(path, &len);

	if (!bytes)
		fail("cannot read %s: %m", piped ? "standard input" : path);
	return st7066u_text(bytes, len);
}
