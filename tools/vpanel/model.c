// SPDX-License-Identifier: GPL-2.0
/*
 * An ST7066U as Documentation/dev/controller.rst describes it, knowing nothing but
 * its pins and the time. It shares no code with the driver, on purpose.
 */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "model.h"

#define T_AS		60
#define T_AH		20
#define T_PW		480
#define T_DSW		195
#define T_H		10
#define T_C		1200
#define T_DDR		360
#define T_POLL		80000
#define T_POWER_ON	40000000

static void require(struct model *m, bool ok, enum violation kind)
{
	m->tally->violations[kind] += !ok;
}

void model_power_on(struct model *m, s64 now, u32 seed)
{
	struct rnd_state rnd;

	*m = (struct model){
		.tally = m->tally, .hz = m->hz, .typical = m->typical, .pins = m->pins,
		.eight_bit = true, .increment = true, .busy_until = now + T_POWER_ON,
		/* A pulse that is already under way ends without effect. */
		.refused = true, .touched = true,
	};
	memset(m->ddram, ' ', sizeof(m->ddram));
	prandom_seed_state(&rnd, seed);
	prandom_bytes_state(&rnd, m->cgram, sizeof(m->cgram));
}

static u8 *cell(struct model *m)
{
	return m->in_cgram ? &m->cgram[m->counter % 64] : &m->ddram[m->counter % 128];
}

static void step(struct model *m, bool up)
{
	u8 last = m->two_lines ? 0x67 : 0x4f;

	if (m->in_cgram)
		m->counter = (m->counter + (up ? 1 : 63)) % 64;
	else if (m->counter == (up ? last : 0))
		m->counter = up ? 0 : last;
	else if (m->two_lines && m->counter == (up ? 0x27 : 0x40))
		m->counter = up ? 0x40 : 0x27;
	else
		m->counter = (m->counter + (up ? 1 : 127)) % 128;
}

static void shift(struct model *m, bool left)
{
	m->shift = (m->shift + (left ? 1 : 79)) % 80;
}

/*
 * No datasheet defines the addresses past the end of a line. A real panel takes
 * 0x28 for 0x40; like MAME, we let every such address run on into the next line.
 */
static void normalise_counter(struct model *m)
{
	u8 end = m->two_lines ? 0x68 : 0x50;

	if (m->in_cgram)
		return;
	if (m->counter >= end)
		m->counter -= end;
	else if (m->two_lines && m->counter >= 0x28 && m->counter < 0x40)
		m->counter += 0x40 - 0x28;
	else
		return;
	m->undefined_address = true;
}

static void seek(struct model *m, bool in_cgram, u8 address)
{
	m->in_cgram = in_cgram;
	m->counter = address;
	m->undefined_address = false;
	normalise_counter(m);
	m->latch = *cell(m);
}

void model_instruction(struct model *m, u8 byte)
{
	m->touched = byte < 0x20;

	switch (fls(byte)) {
	case 8:
		seek(m, false, byte & 0x7f);
		break;
	case 7:
		seek(m, true, byte & 0x3f);
		break;
	case 6:
		m->eight_bit = byte & 0x10;
		m->two_lines = byte & 0x08;
		m->tall = byte & 0x04;
		break;
	case 5:
		if (byte & 0x08) {
			shift(m, !(byte & 0x04));
		} else {
			step(m, byte & 0x04);
			if (!m->in_cgram)
				m->latch = *cell(m);
		}
		break;
	case 4:
		m->tally->display_offs += m->display && !(byte & 0x04);
		m->display = byte & 0x04;
		m->cursor = byte & 0x02;
		m->blink = byte & 0x01;
		break;
	case 3:
		m->increment = byte & 0x02;
		m->follow = byte & 0x01;
		break;
	case 1:
		memset(m->ddram, ' ', sizeof(m->ddram));
		m->increment = true;
		m->tally->clears++;
		fallthrough;
	case 2:
		m->in_cgram = false;
		m->counter = 0;
		m->undefined_address = false;
		m->shift = 0;
		break;
	}
}

static void write_data(struct model *m, u8 byte)
{
	/* The line mode may have changed since the address was set. */
	normalise_counter(m);
	require(m, !m->undefined_address, BAD_ADDRESS);

	*cell(m) = byte;
	m->latch = byte;
	step(m, m->increment);
	if (m->follow && !m->in_cgram)
		shift(m, m->increment);
	m->tally->writes++;
	m->touched = true;
}

/* @typical and @slowest are in us at 270 kHz. */
static void work(struct model *m, s64 now, u32 typical, u32 slowest)
{
	m->started = now;
	m->busy_until = now + div_u64((m->typical ? typical : slowest) * 270000000ULL, m->hz);
}

/* E has fallen on a pulse that the controller took. */
static void clock_in(struct model *m, unsigned int pins, s64 now)
{
	u8 byte = pins & PIN_DATA;

	if (!m->eight_bit) {
		m->second_nibble = !m->second_nibble;
		if (m->second_nibble) {
			m->held = byte & 0xf0;
			return;
		}
		byte = m->held | byte >> 4;
	}

	if ((pins & (PIN_RS | PIN_RW)) == (PIN_RS | PIN_RW)) {
		step(m, m->increment);
		m->latch = *cell(m);
		work(m, now, 37, 43);
	} else if (pins & PIN_RS) {
		write_data(m, byte);
		work(m, now, 37, 43);
	} else if (!(pins & PIN_RW)) {
		model_instruction(m, byte);
		if (byte && byte < 4)
			work(m, now, 1520, 1530);
		else
			work(m, now, 37, 39);
	}
}

static void rise(struct model *m, unsigned int pins, s64 now)
{
	bool status = (pins & (PIN_RS | PIN_RW)) == PIN_RW;
	bool busy = now < m->busy_until;

	require(m, !((pins ^ m->pins) & (PIN_RS | PIN_RW)) && now - m->selected >= T_AS, BAD_SETUP);
	require(m, now - m->rose >= T_C, BAD_CYCLE);
	require(m, status || !busy, BAD_BUSY);
	require(m, !status || now - m->started >= T_POLL, BAD_POLL);

	m->refused = busy && !status;
	if (m->second_nibble)
		m->output <<= 4;
	else
		m->output = status ? busy << 7 | m->counter : m->latch;
}

/*
 * A change of the pins comes in two calls, so that the time taken by the
 * simulation counts against the driver: it is judged by when it began, and
 * later ones are measured from when it ended.
 */
void model_check(struct model *m, unsigned int pins, s64 now)
{
	unsigned int moved = pins ^ m->pins;
	bool high = m->pins & PIN_E, writing = !(m->pins & PIN_RW);

	if (moved & (PIN_RS | PIN_RW))
		require(m, !high && now - m->fell >= T_AH, BAD_HOLD);
	if (moved & PIN_DATA && writing && !(pins & PIN_E))
		require(m, !high && now - m->fell >= T_H, BAD_DATA_HOLD);

	if (!(moved & PIN_E))
		return;
	if (!high) {
		rise(m, pins, now);
		return;
	}

	require(m, now - m->rose >= T_PW, BAD_PULSE);
	require(m, !writing || now - m->data_moved >= T_DSW, BAD_DATA_SETUP);
	m->tally->pulses++;
	if (!m->refused)
		clock_in(m, pins, now);
}

void model_stamp(struct model *m, unsigned int pins, s64 now)
{
	unsigned int moved = pins ^ m->pins;

	if (moved & (PIN_RS | PIN_RW))
		m->selected = now;
	if (moved & PIN_DATA)
		m->data_moved = now;
	if (moved & PIN_E) {
		*(pins & PIN_E ? &m->rose : &m->fell) = now;
		m->tally->last_edge = now;
	}
	m->pins = pins;
}

bool model_drives(const struct model *m)
{
	return (m->pins & (PIN_E | PIN_RW)) == (PIN_E | PIN_RW);
}

u8 model_sample(struct model *m, s64 now)
{
	require(m, now - m->rose >= T_DDR, BAD_READ);
	return m->output;
}

void model_stray_pulse(struct model *m, bool rs, u8 data, s64 now)
{
	if (now >= m->busy_until)
		clock_in(m, (rs ? PIN_RS : 0) | data, now);
}
