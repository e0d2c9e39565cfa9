/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SYSTEM_MODULE_H
#define LCDCTL_SYSTEM_MODULE_H

#include <stdbool.h>

bool module_is_installed(const char *name);

#endif
