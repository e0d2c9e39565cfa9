/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_COMPOSE_H
#define ST7066U_COMPOSE_H

#include "scene.h"

ktime_t st7066u_compose_picture(struct st7066u_scene *scene, ktime_t now,
				struct st7066u_picture *picture);
void st7066u_blank_undriven(struct st7066u_surface *surface, u8 modes);

#endif
