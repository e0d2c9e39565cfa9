/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_GUARD_H
#define ST7066U_GUARD_H

/* guard() and CLASS(), which the first releases of Linux 6.1 lack. */

#include <linux/mutex.h>

#ifndef DEFINE_CLASS
#define DEFINE_CLASS(name, type, exit, init, ...)					\
	typedef type st7066u_##name##_t;						\
	static inline type st7066u_##name##_enter(__VA_ARGS__) { return init; }		\
	static inline void st7066u_##name##_leave(type *p) { type _T = *p; exit; }

#define CLASS(name, variable)								\
	st7066u_##name##_t variable __attribute__((cleanup(st7066u_##name##_leave))) =	\
		st7066u_##name##_enter

DEFINE_CLASS(mutex, struct mutex *, mutex_unlock(_T), (mutex_lock(lock), lock), struct mutex *lock)

#define guard(name)	CLASS(name, __UNIQUE_ID(guard))

#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"
#endif

#endif
