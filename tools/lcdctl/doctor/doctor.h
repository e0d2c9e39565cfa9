/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "panel.h"
#include "util.h"

__printf(1, 2) void doctor_ok(const char *format, ...);
__printf(1, 2) void doctor_problem(const char *format, ...);
__printf(1, 2) void doctor_cure(const char *format, ...);
void probe_explain(const char *device);
void pages_show(const struct panel *panel);

#endif
