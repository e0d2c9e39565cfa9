# SPDX-License-Identifier: GPL-2.0

st7066u-y += bus/bus.o bus/gpio.o
st7066u-$(CONFIG_I2C:m=y) += bus/pcf8574.o
