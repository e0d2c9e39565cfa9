# SPDX-License-Identifier: GPL-2.0

st7066u-y += chip/chip.o chip/diff.o chip/hd44780.o chip/readback.o chip/repair.o chip/schedule.o
st7066u-$(CONFIG_ST7066U_NATIVE_I2C) += chip/aip31068.o chip/st7032.o
st7066u-$(CONFIG_ST7066U_WS0010) += chip/ws0010.o
