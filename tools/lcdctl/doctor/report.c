// SPDX-License-Identifier: GPL-2.0
/* Printing doctor's findings, and counting the problems among them. */

#include <stdarg.h>
#include <stdio.h>

#include "doctor/report.h"

static int problems;

static __printf(2, 0) void say(const char *label, const char *format, va_list args)
{
	printf("%-8s ", label);
	vprintf(format, args);
	putchar('\n');
}

void report_ok(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say("ok", format, args);
	va_end(args);
}

void report_problem(const char *format, ...)
{
	va_list args;

	problems++;
	va_start(args, format);
	say("PROBLEM", format, args);
	va_end(args);
}

void report_advice(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say("", format, args);
	va_end(args);
}

int report_problems(void)
{
	return problems;
}
