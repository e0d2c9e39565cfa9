/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SYSTEM_TREE_H
#define LCDCTL_SYSTEM_TREE_H

#include <linux/types.h>
#include <stdbool.h>

/* A node is named by the path of its folder, which starts with this. */
#define TREE	"/sys/firmware/devicetree/base"

char **tree_nodes(const char *top);
char *tree_node_of(const char *device);
char *tree_node_by_phandle(u32 phandle);
char *tree_node_by_label(const char *label);
char *tree_parent(const char *node);
char *tree_device_of(const char *node);
char **tree_devices(void);

int tree_cells(const char *node, const char *property, u32 **cells);
bool tree_has_string(const char *node, const char *property, const char *string);
bool tree_is_enabled(const char *node);
bool tree_is_raspberry_pi(void);

#endif
