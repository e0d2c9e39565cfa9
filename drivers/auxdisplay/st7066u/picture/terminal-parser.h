/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_TERMINAL_PARSER_H
#define ST7066U_TERMINAL_PARSER_H

#include <linux/types.h>

#define ST7066U_PARSER_PARAMS	16

enum st7066u_parser_state {
	/* Between sequences. */
	ST7066U_PARSER_GROUND,
	/* After ESC. */
	ST7066U_PARSER_ESCAPE,
	/* In a control sequence, which starts with ESC [. */
	ST7066U_PARSER_CSI,
	/* After ESC ], which starts a string or one of the Linux console's palette commands. */
	ST7066U_PARSER_OSC,
	/* In the seven digits that follow ESC ] P. */
	ST7066U_PARSER_PALETTE,
	/* In a control string, such as a title. */
	ST7066U_PARSER_STRING,
	/* Likewise, after a control character: its terminator has probably been lost. */
	ST7066U_PARSER_RUNAWAY_STRING,
};

/* What a character has completed. That of a sequence is its final character. */
enum st7066u_token {
	ST7066U_TOKEN_NONE,
	ST7066U_TOKEN_TEXT,
	ST7066U_TOKEN_CONTROL,
	ST7066U_TOKEN_ESCAPE,
	ST7066U_TOKEN_CSI,
};

/**
 * struct st7066u_parser - splits characters into text and sequences; all zero to start with
 * @state: where in a sequence it is
 * @malformed: the sequence is to be read to its end and dropped
 * @marker: the private marker of a control sequence, one of "<=>?", or 0
 * @intermediate: the character from ' ' to '/' before the final one, or 0
 * @count: how many parameters have begun, up to one more than are kept; or palette digits
 * @params: each at most U16_MAX, and 0 if left out
 */
struct st7066u_parser {
	enum st7066u_parser_state state;
	bool malformed;
	u8 marker;
	u8 intermediate;
	u8 count;
	u16 params[ST7066U_PARSER_PARAMS];
};

enum st7066u_token st7066u_parser_feed(struct st7066u_parser *parser, u32 ch);

#endif
