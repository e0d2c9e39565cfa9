// SPDX-License-Identifier: GPL-2.0
/* A panel's files in sysfs. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "file.h"
#include "panel.h"
#include "util.h"

char *panel_path(const struct panel *panel, const char *file)
{
	return format(CLASS "/lcd%d/%s", panel->number, file);
}

/* Exits, explaining errno. */
void panel_fail(const char *verb, const char *path)
{
	const char *cure = "run 'lcdctl doctor'";

	if (errno == EACCES)
		cure = "use sudo, or 'sudo usermod -aG lcd $USER' and log in again";
	else if (errno == ESHUTDOWN)
		cure = "the system is going down";
	fail("cannot %s %s: %m; %s", verb, path, cure);
}

/* Exits if the module is the one from before an upgrade, which lacks the newer files. */
void panel_require_current(const struct panel *panel)
{
	if (!access(panel_path(panel, "screen"), F_OK) && access(panel_path(panel, "cells"), F_OK))
		fail("the loaded module st7066u is older than this lcdctl; " RELOAD);
}

char *panel_read(const struct panel *panel, const char *file)
{
	char *path = panel_path(panel, file), *content = read_file(path, NULL);

	if (!content)
		panel_fail("read", path);
	return content;
}

void panel_write(const struct panel *panel, const char *file, struct st7066u_text text)
{
	char *path = panel_path(panel, file);
	int fd = open(path, O_WRONLY);

	if (fd < 0 || write(fd, text.at, text.end - text.at) < 0)
		panel_fail("write", path);
	close(fd);
}

/* Returns a descriptor; closing it gives the lock up. */
int panel_lock(const struct panel *panel, const char *file)
{
	char *path = panel_path(panel, file);
	int fd = open(path, O_WRONLY);

	if (fd < 0 || flock(fd, LOCK_EX))
		panel_fail("write", path);
	return fd;
}

struct panel panel_open(int number)
{
	struct panel panel = { .number = number < 0 ? 0 : number };
	glob_t others;

	if (access(panel_path(&panel, ""), F_OK)) {
		if (access(CLASS, F_OK))
			fail("the module st7066u is not loaded; run 'lcdctl doctor'");
		if (glob(CLASS "/lcd*", 0, NULL, &others))
			fail("there is no panel; run 'lcdctl doctor'");
		fail("there is no lcd%d; try -d %s, or run 'lcdctl doctor'", panel.number,
		     basename(others.gl_pathv[0]));
	}
	panel.width = atoi(panel_read(&panel, "width"));
	panel.height = atoi(panel_read(&panel, "height"));
	if (panel.width < 1 || panel.height < 1 || panel.height > MAX_ROWS)
		fail("lcd%d is %dx%d, which needs a newer lcdctl", panel.number, panel.width,
		     panel.height);
	return panel;
}

/* A row's text: all of it, if it scrolls. */
void panel_get_row(const struct panel *panel, int row, struct line *line)
{
	char *path = panel_path(panel, format("row%d", row));
	struct st7066u_text text;
	size_t len;
	char *bytes = read_file(path, &len);

	if (!bytes)
		panel_fail("read", path);
	text = st7066u_text(bytes, len);
	line->len = 0;
	line_add(line, text_line(&text));
}

/*
 * The driver drops the boot text at the first write, but cannot know it again
 * once it has been read and written back.
 */
static bool is_banner(const struct panel *panel, struct st7066u_text row)
{
	struct utsname system;

	return !uname(&system) &&
	       text_equal(row, text_of(format("%.*s", panel->width,
					      format("Linux-%s", system.release))));
}

/* What is in view in a row at this moment. */
static struct st7066u_text panel_seen(const struct panel *panel, int row)
{
	struct st7066u_text screen = text_of(panel_read(panel, "screen")), line;

	do {
		line = text_line(&screen);
	} while (row--);
	return is_banner(panel, line) ? text_of("") : line;
}

void panel_get_cells(const struct panel *panel, int row, int col, int count, struct line *line)
{
	line->len = 0;
	line_add_cells(line, panel_seen(panel, row), col, count);
}

/* Replaces a row or, with @col >= 0, the cells that @line covers. Needs the lock. */
void panel_put(const struct panel *panel, int row, int col, const struct line *line)
{
	struct line out = {};

	if (col < 0) {
		out = *line;
	} else {
		struct st7066u_text seen = panel_seen(panel, row);
		int end = col + text_cells(line_text(line));

		line_add_cells(&out, seen, 0, col);
		line_add(&out, line_text(line));
		line_add_cells(&out, seen, end, panel->width - end);
	}
	/* A write of nothing would not reach the driver. */
	if (out.len < ST7066U_TEXT_MAX)
		line_add(&out, text_of("\n"));
	panel_write(panel, format("row%d", row), line_text(&out));
}

/* Every lcdctl takes this lock, so that none undoes what another has just written. */
void panel_put_rows(const struct panel *panel, int row, int col, const struct line *lines,
		    int count)
{
	int lock = panel_lock(panel, "screen");

	for (int i = 0; i < count; i++)
		panel_put(panel, row + i, col, &lines[i]);
	close(lock);
}
