# SPDX-License-Identifier: GPL-2.0

st7066u-y += picture/surface.o picture/marquee.o picture/base.o picture/window.o picture/scene.o
st7066u-y += picture/lines.o picture/compose.o picture/words.o picture/slots.o picture/render.o
st7066u-$(CONFIG_ST7066U_TTY) += picture/terminal.o picture/terminal-parser.o
st7066u-$(CONFIG_ST7066U_TTY) += picture/terminal-screen.o
