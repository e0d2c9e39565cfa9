/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_WINDOW_H
#define ST7066U_WINDOW_H

#include "../uapi/st7066u.h"
#include "marquee.h"
#include "picture.h"

struct st7066u_window;

/**
 * struct st7066u_windows - the windows of a panel; all zero for none
 * @list: in the order in which they were first made
 * @count: how many there are
 * @page: the page whose turn it is, or NULL if there is no page
 * @page_since: when that turn began
 */
struct st7066u_windows {
	struct st7066u_window *list[ST7066U_WINDOWS_MAX];
	unsigned int count;
	struct st7066u_window *page;
	ktime_t page_since;
};

int st7066u_windows_set(struct st7066u_windows *windows, const struct st7066u_layout *layout,
			const struct st7066u_window_request *request, unsigned int step_ms,
			ktime_t now);
int st7066u_windows_remove(struct st7066u_windows *windows, const struct st7066u_window_name *name,
			   ktime_t now);
void st7066u_windows_list(struct st7066u_windows *windows, struct st7066u_window_list *list,
			  ktime_t now);
void st7066u_windows_clear(struct st7066u_windows *windows);
void st7066u_windows_set_step(struct st7066u_windows *windows, unsigned int step_ms, ktime_t now);
void st7066u_windows_advance(struct st7066u_windows *windows, unsigned int step_ms,
			     unsigned int page_ms, ktime_t now, ktime_t *next);
void st7066u_windows_draw(const struct st7066u_windows *windows, struct st7066u_picture *picture);

#endif
