// SPDX-License-Identifier: GPL-2.0
/* The entry point for libFuzzer, and a way back from exit(). */

#include <sanitizer/lsan_interface.h>
#include <setjmp.h>
#include <stdlib.h>

#include "fuzz.h"

static jmp_buf program_end;
static bool in_program;
static int exit_status;

/* The linker's --wrap sends every call of exit() here, libFuzzer's too. */
__noreturn void __wrap_exit(int status)
{
	if (!in_program)
		__real_exit(status);
	exit_status = status;
	longjmp(program_end, 1);
}

int fuzz_program(void (*parse)(char *string, size_t len), const char *bytes, size_t len)
{
	char *string = memcpy(calloc(1, len + 1), bytes, len);

	__lsan_disable();
	in_program = true;
	exit_status = 0;
	if (!setjmp(program_end))
		parse(string, len);
	in_program = false;
	__lsan_enable();

	free(string);
	return exit_status;
}

int LLVMFuzzerTestOneInput(const char *bytes, size_t len)
{
	fuzz(bytes, len);
	return 0;
}
