/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_PANEL_H
#define ST7066U_PANEL_H

#include "guard.h"
#include "picture/scene.h"

struct device;
struct st7066u_bus;
struct st7066u_config;
struct st7066u_panel;
struct st7066u_worker;

struct st7066u_panel *st7066u_panel_create(struct device *dev, const struct st7066u_config *config,
					   struct st7066u_bus *bus);
struct device *st7066u_panel_device(const struct st7066u_panel *panel);
const struct st7066u_layout *st7066u_panel_layout(const struct st7066u_panel *panel);
struct st7066u_worker *st7066u_panel_worker(struct st7066u_panel *panel);
ssize_t st7066u_panel_read_shown(struct st7066u_panel *panel, char *out);
int st7066u_panel_visible_cursor(struct st7066u_panel *panel);
bool st7066u_panel_has_contrast(const struct st7066u_panel *panel);
int st7066u_panel_set_contrast(struct st7066u_panel *panel, unsigned int percent);
int st7066u_panel_set_powered(struct st7066u_panel *panel, bool powered);

struct st7066u_scene *st7066u_panel_lock(struct st7066u_panel *panel);
void st7066u_panel_unlock(const struct st7066u_scene *scene, bool changed);

/*
 * The way to a panel's scene. Each locks the panel to the end of the scope, and
 * may sleep but never waits for the bus. An edit then schedules a redraw:
 *
 *	CLASS(st7066u_edit, scene)(panel);
 *
 *	scene->page_ms = ms;
 */
DEFINE_CLASS(st7066u_edit, struct st7066u_scene *, st7066u_panel_unlock(_T, true),
	     st7066u_panel_lock(panel), struct st7066u_panel *panel)
DEFINE_CLASS(st7066u_view, const struct st7066u_scene *, st7066u_panel_unlock(_T, false),
	     st7066u_panel_lock(panel), struct st7066u_panel *panel)

#endif
