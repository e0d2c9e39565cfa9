# SPDX-License-Identifier: GPL-2.0

st7066u-y += picture/screen.o picture/rows.o picture/render.o
