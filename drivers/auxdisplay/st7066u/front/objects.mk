# SPDX-License-Identifier: GPL-2.0

st7066u-y += front/sysfs.o
st7066u-y += front/charlcd/stream.o front/charlcd/lcddev.o front/charlcd/chardev.o
