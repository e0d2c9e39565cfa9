# SPDX-License-Identifier: GPL-2.0

st7066u-y += text/utf8.o text/tables.o text/charset.o text/looks.o text/text.o text/glyph.o
