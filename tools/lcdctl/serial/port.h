/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PORT_H
#define LCDCTL_PORT_H

#include <sys/types.h>

int port_create(const char *path, gid_t group);
void port_reset(int port);

#endif
