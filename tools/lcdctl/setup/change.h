/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SETUP_CHANGE_H
#define LCDCTL_SETUP_CHANGE_H

#include <stdbool.h>

/* A point in the list of changes, to which change_undo() can go back. */
struct change_mark {
	int count;
};

/* A command is a program's name and its arguments, with a NULL after them. */
#define COMMAND(...)	((const char *const []){ __VA_ARGS__, NULL })

void change_write(const char *path, const char *value);
bool change_run(const char *const *command);
bool change_has_dtoverlay(void);

void change_undo_by_writing(const char *path, const char *value);
void change_undo_by_running(const char *program, const char *option, const char *argument);

struct change_mark change_mark(void);
bool change_undo(struct change_mark mark);
bool change_undo_all(void);
void change_keep_all(void);

#endif
