/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_MODULE_H
#define HOST_LINUX_MODULE_H

#include <stdlib.h>

#include <linux/types.h>

/* A numeric parameter comes from the environment variable of its name. */
#define module_param(name, type, mode)					\
	static __constructor void read_##name(void)			\
	{								\
		if (getenv(#name))					\
			name = strtoul(getenv(#name), NULL, 0);		\
	}

#define MODULE_DESCRIPTION(text)
#define MODULE_LICENSE(text)

#endif
