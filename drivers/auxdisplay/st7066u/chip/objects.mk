# SPDX-License-Identifier: GPL-2.0

st7066u-y += chip/chip.o chip/diff.o chip/hd44780.o chip/readback.o chip/repair.o chip/schedule.o
