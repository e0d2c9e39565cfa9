# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_ST7066U) += st7066u.o

# From the bottom up: a file uses only those before it.
st7066u-y := utf8.o tables.o charset.o text.o glyph.o screen.o rows.o render.o stream.o
st7066u-y += bus.o gpio.o
st7066u-$(CONFIG_I2C:m=y) += pcf8574.o
st7066u-y += chip.o config.o panel.o power.o lcddev.o chardev.o sysfs.o driver.o
