// SPDX-License-Identifier: GPL-2.0
/* Borrowing part of the panel for a while, and giving it back however that ends. */

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "loan.h"
#include "util.h"

static sig_atomic_t ending;
static sigset_t usual_mask;

static void note_signal(int number)
{
	ending = number;
}

/* From here on these signals arrive only inside ppoll(). */
static void defer_signals(void)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
	const struct sigaction action = { .sa_handler = note_signal };
	struct sigaction old;
	sigset_t deferred;

	sigemptyset(&deferred);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		/* nohup must go on working. */
		if (numbers[i] == SIGHUP && !sigaction(SIGHUP, NULL, &old) &&
		    old.sa_handler == SIG_IGN)
			continue;
		sigaddset(&deferred, numbers[i]);
		sigaction(numbers[i], &action, NULL);
	}
	sigprocmask(SIG_BLOCK, &deferred, &usual_mask);
}

/* Takes @count rows; with @col >= 0, only the cells that loan_show() covers. */
void loan_start(struct loan *loan, const struct panel *panel, int row, int col, int count)
{
	*loan = (struct loan){ .panel = panel, .row = row, .col = col, .count = count };

	/* Loans of a row queue, or the second would put the first one's text back for good. */
	for (int i = 0; i < count; i++)
		panel_lock(panel, format("row%d", row + i));
	defer_signals();
}

static void loan_look(const struct loan *loan, int i, struct line *line)
{
	if (loan->col < 0)
		panel_get_row(loan->panel, loan->row + i, line);
	else
		panel_get_cells(loan->panel, loan->row + i, loan->col, loan->cells[i], line);
}

static bool loan_is_ours(const struct loan *loan, int i)
{
	struct line now;

	loan_look(loan, i, &now);
	return loan->shown && text_equal(line_text(&now), line_text(&loan->ours[i]));
}

void loan_show(struct loan *loan, const struct line *lines)
{
	int lock = panel_lock(loan->panel, "screen");

	for (int i = 0; i < loan->count; i++) {
		loan->cells[i] = text_cells(line_text(&lines[i]));
		if (!loan_is_ours(loan, i))
			loan_look(loan, i, &loan->before[i]);
	}
	for (int i = 0; i < loan->count; i++) {
		panel_put(loan->panel, loan->row + i, loan->col, &lines[i]);
		/* Read back, as the driver spells some characters its own way. */
		loan_look(loan, i, &loan->ours[i]);
	}
	loan->shown = true;
	close(lock);
}

/* Waits for @ms or, if that is -1, for Enter. Returns false after a signal. */
bool loan_wait(long ms)
{
	struct timespec time = { ms / 1000, ms % 1000 * 1000000 };
	struct pollfd keyboard = { .fd = STDIN_FILENO, .events = POLLIN };
	char typed[256];

	fflush(stdout);
	if (ppoll(&keyboard, ms < 0, ms < 0 ? NULL : &time, &usual_mask) > 0)
		return read(STDIN_FILENO, typed, sizeof(typed)) > 0;
	return !ending;
}

/* What someone else has written meanwhile is newer than the old text, and stays. */
void loan_end(struct loan *loan)
{
	int lock = panel_lock(loan->panel, "screen");

	for (int i = 0; i < loan->count; i++)
		if (loan_is_ours(loan, i))
			panel_put(loan->panel, loan->row + i, loan->col, &loan->before[i]);
	close(lock);

	/* A shell stops its script only if we die of the signal. */
	if (ending) {
		signal(ending, SIG_DFL);
		sigprocmask(SIG_SETMASK, &usual_mask, NULL);
		raise(ending);
	}
}
