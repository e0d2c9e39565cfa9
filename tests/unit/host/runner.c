// SPDX-License-Identifier: GPL-2.0
/* Runs the KUnit suites as a program. With an argument, only the cases whose name holds it. */

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#include <kunit/test.h>

/* The linker names the ends of the section that kunit_test_suite() fills. */
extern struct kunit_suite *const __start_suites[], *const __stop_suites[];

/* What to undo when the case ends, the latest first. */
static struct action {
	void (*run)(void *data);
	void *data;
	struct action *next;
} *actions;

static jmp_buf end_of_case;
static unsigned int failed_checks;

int kunit_add_action_or_reset(struct kunit *test, void (*run)(void *), void *data)
{
	struct action *action = malloc(sizeof(*action));

	if (!action)
		abort();
	*action = (struct action){ run, data, actions };
	actions = action;
	return 0;
}

void *kunit_kzalloc(struct kunit *test, size_t size, int flags)
{
	void *memory = calloc(1, size);

	kunit_add_action_or_reset(test, free, memory);
	return memory;
}

bool host_numbers(bool holds, long long left, long long right)
{
	if (!holds)
		printf("  left:  %lld (%#llx)\n  right: %lld (%#llx)\n", left, left, right, right);
	return holds;
}

bool host_strings(bool equal, const char *left, const char *right)
{
	if (!strcmp(left, right) == equal)
		return true;
	printf("  left:  \"%s\"\n  right: \"%s\"\n", left, right);
	return false;
}

static void print_bytes(const char *label, const u8 *bytes, size_t size)
{
	fputs(label, stdout);
	while (size--)
		printf(" %02x", *bytes++);
	putchar('\n');
}

bool host_bytes(bool equal, const void *left, const void *right, size_t size)
{
	if (!memcmp(left, right, size) == equal)
		return true;
	print_bytes("  left: ", left, size);
	print_bytes("  right:", right, size);
	return false;
}

void host_fail(struct host_check check, const char *format, ...)
{
	va_list args;

	printf("%s:%d: expected %s", check.file, check.line, check.text);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');

	failed_checks++;
	if (check.fatal)
		longjmp(end_of_case, 1);
}

static bool run_once(const struct kunit_suite *suite, const struct kunit_case *test_case,
		     const void *param)
{
	static struct kunit test;

	test = (struct kunit){ .param_value = param };
	failed_checks = 0;
	if (!setjmp(end_of_case)) {
		KUNIT_ASSERT_FALSE(&test, suite->init && suite->init(&test));
		test_case->run_case(&test);
	}
	if (suite->exit && !setjmp(end_of_case))
		suite->exit(&test);

	while (actions) {
		struct action *action = actions;

		actions = action->next;
		action->run(action->data);
		free(action);
	}
	return !failed_checks;
}

static bool run_case(const struct kunit_suite *suite, const struct kunit_case *test_case)
{
	char description[KUNIT_PARAM_DESC_SIZE];
	const void *param = NULL;
	bool passed = true;

	if (!test_case->generate_params)
		return run_once(suite, test_case, NULL);

	while ((param = test_case->generate_params(param, description))) {
		if (!run_once(suite, test_case, param)) {
			printf("  with: %s\n", description);
			passed = false;
		}
	}
	return passed;
}

int main(int argc, char **argv)
{
	const char *word = argc > 1 ? argv[1] : "";
	unsigned int passed = 0, failed = 0;

	/* A sanitizer ends the program without flushing. */
	setlinebuf(stdout);

	for (struct kunit_suite *const *suite = __start_suites; suite < __stop_suites; suite++) {
		for (const struct kunit_case *c = (*suite)->test_cases; c->name; c++) {
			if (!strstr((*suite)->name, word) && !strstr(c->name, word))
				continue;
			if (run_case(*suite, c)) {
				passed++;
			} else {
				printf("not ok %s %s\n", (*suite)->name, c->name);
				failed++;
			}
		}
	}
	printf("%u passed, %u failed\n", passed, failed);
	return failed || !passed;
}
