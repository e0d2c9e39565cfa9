/* SPDX-License-Identifier: GPL-2.0 */
/* What the fuzzers share. Each defines fuzz(), and states with assert() what must hold. */
#ifndef FUZZ_H
#define FUZZ_H

#include <assert.h>

#include <linux/string.h>

/* libc's exit(), under the name that the linker's --wrap gives it. */
__noreturn void __real_exit(int status);

/* Gets each input, in memory of exactly its size. */
void fuzz(const char *bytes, size_t len);

/*
 * For lcdctl's parsers, which refuse by exiting and free nothing. Runs @parse on
 * a copy of the input that ends in a NUL, and returns its exit status, or 0.
 */
int fuzz_program(void (*parse)(char *string, size_t len), const char *bytes, size_t len);

#endif
