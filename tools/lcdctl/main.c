// SPDX-License-Identifier: GPL-2.0
/* lcdctl, as Documentation/user/lcdctl.rst has it: the command line. */

#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

#define MAX_NUMBER	9999
#define MAX_SECONDS	(24 * 60 * 60)

static const struct option options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ "row", required_argument, NULL, 'y' },
	{ "col", required_argument, NULL, 'x' },
	{ "center", no_argument, NULL, 'c' },
	{ "right", no_argument, NULL, 'r' },
	{ "for", required_argument, NULL, 'f' },
	{ "icon", required_argument, NULL, 'i' },
	{ "list", no_argument, NULL, 'l' },
	{ "no-pages", no_argument, NULL, 'n' },
	{}
};

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	/* The letters of its options in the table above. */
	const char *options;
	int min_words;
	int max_words;
	const char *arguments;
	const char *help;
} commands[] = {
	{ "print", cmd_print, "dyxcrf", 0, INT_MAX,
	  " [--row N] [--col N] [--center|--right] [--for SECONDS] [TEXT...]",
	  "Show TEXT or standard input: on the whole panel, in a row, or from a\n"
	  "      column on. Both count from 0. --for puts the old text back afterwards." },
	{ "clear", cmd_clear, "d", 0, 0, "", "Blank the panel." },
	{ "backlight", cmd_backlight, "d", 1, 1, " on|off", "Switch the backlight." },
	{ "show", cmd_show, "d", 0, 0, "", "Draw the panel's content here, glyphs included." },
	{ "glyph", cmd_glyph, "dil", 0, 2, " N FILE | N --icon NAME | --list",
	  "Define glyph N (0 to 7) from # and . art, an array of rows, PBM or an\n"
	  "      icon. FILE - is standard input. The character U+E000 + N shows it." },
	{ "bar", cmd_bar, "dyx", 1, 1, " --row N [--col N] PERCENT",
	  "Fill a row from the left, dot by dot." },
	{ "big", cmd_big, "dycr", 0, INT_MAX, " [--row N] [--center|--right] [TEXT...]",
	  "Show digits and - : . , ° C F two or four rows high; two with --row." },
	{ "doctor", cmd_doctor, "dn", 0, 0, " [--no-pages]",
	  "Find out why the panel is blank or wrong, then show test pages." },
};

static void describe(const struct command *only)
{
	printf("Usage: lcdctl [-d lcdN] %s\n\n", only ? format("%s ...", only->name) : "COMMAND");
	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
		if (!only || c == only)
			printf("  %s%s\n      %s\n", c->name, c->arguments, c->help);
	puts("\n  -d, --device lcdN   the panel; lcd0 by default\n"
	     "  -h, --help          this text; 'man lcdctl' has more\n"
	     "  -V, --version       the version");
}

static int parse_place(const char *option, const char *word)
{
	int value = parse_whole(word, MAX_NUMBER);

	if (value < 0)
		misuse("%s takes a number from 0 up, not '%s'", option, word);
	return value;
}

static void take_option(struct request *request, int letter)
{
	switch (letter) {
	case 'd':
		request->device = parse_whole(strncmp(optarg, "lcd", 3) ? optarg : optarg + 3,
					      MAX_NUMBER);
		if (request->device < 0)
			misuse("-d takes a name like lcd1, not '%s'", optarg);
		break;
	case 'y':
		request->row = parse_place("--row", optarg);
		break;
	case 'x':
		request->col = parse_place("--col", optarg);
		break;
	case 'c':
	case 'r':
		request->align = letter == 'c' ? ALIGN_CENTER : ALIGN_RIGHT;
		break;
	case 'f':
		request->for_ms = parse_thousandths(optarg, "s", MAX_SECONDS);
		if (request->for_ms < 0)
			misuse("--for takes 0 to %d seconds, not '%s'", MAX_SECONDS, optarg);
		break;
	case 'i':
		request->icon = optarg;
		break;
	case 'l':
		request->list = true;
		break;
	case 'n':
		request->no_pages = true;
		break;
	}
}

/* "-5°C" is text, and "-" a file. */
static bool is_option(const char *word)
{
	return word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
}

/* Options may stand anywhere. Notes each one in @given. */
static void parse(int argc, char **argv, struct request *request, bool *given)
{
	bool only_words = false;

	while (optind < argc) {
		char *word = argv[optind];
		int letter;

		if (!only_words && !strcmp(word, "--")) {
			only_words = true;
			optind++;
		} else if (only_words || !is_option(word)) {
			request->words[request->count++] = argv[optind++];
		} else {
			letter = getopt_long(argc, argv, "+:d:hV", options, NULL);
			if (letter == ':')
				misuse("%s needs a value; see 'lcdctl --help'", word);
			if (letter == '?')
				misuse("no option %s; see 'lcdctl --help', or put -- before text",
				       word);
			given[letter] = true;
			take_option(request, letter);
		}
	}
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i].name, name))
			return &commands[i];
	misuse("there is no command '%s'; see 'lcdctl --help'", name);
}

static int run(struct request *request, const bool *given)
{
	const struct command *command = request->count ? find_command(*request->words) : NULL;

	if (given['V'])
		puts("lcdctl " VERSION);
	else if (given['h'])
		describe(command);
	if (given['V'] || given['h'])
		return 0;
	if (!command)
		misuse("a command is missing; see 'lcdctl --help'");

	request->words++;
	request->count--;
	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && !strchr(command->options, option->val))
			misuse("%s has no --%s; see 'lcdctl --help'", command->name, option->name);
	if (given['x'] + given['c'] + given['r'] > 1)
		misuse("give only one of --col, --center and --right");
	if (request->count < command->min_words || request->count > command->max_words)
		misuse("usage: lcdctl %s%s", command->name, command->arguments);
	return command->run(request);
}

int main(int argc, char **argv)
{
	struct request request = { .device = -1, .row = -1, .col = -1, .for_ms = -1 };
	bool given[CHAR_MAX] = {};
	int status;

	request.words = calloc(argc + 1, sizeof(*argv));
	if (!request.words)
		fail("out of memory");
	parse(argc, argv, &request, given);

	status = run(&request, given);
	if (fflush(stdout) || ferror(stdout))
		fail("cannot write standard output: %m");
	return status;
}
