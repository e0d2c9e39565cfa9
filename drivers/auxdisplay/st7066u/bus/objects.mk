# SPDX-License-Identifier: GPL-2.0

st7066u-y += bus/bus.o bus/gpio.o bus/gpio-lines.o bus/platform-driver.o bus/player.o
st7066u-$(CONFIG_I2C:m=y) += bus/expander.o bus/i2c.o bus/i2c-driver.o bus/pcf8574.o
st7066u-$(CONFIG_ST7066U_MCP23008) += bus/mcp23008.o
st7066u-$(CONFIG_ST7066U_NATIVE_I2C) += bus/native.o
