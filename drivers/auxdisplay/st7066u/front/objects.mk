# SPDX-License-Identifier: GPL-2.0

st7066u-y += front/openfile.o front/sysfs-text.o front/sysfs-glyphs.o front/sysfs-settings.o
st7066u-y += front/sysfs.o
st7066u-$(CONFIG_ST7066U_TTY) += front/tty.o front/ioctl.o
st7066u-y += front/charlcd/ddram.o front/charlcd/stream.o front/charlcd/ansi.o
st7066u-y += front/charlcd/params.o front/charlcd/chardev.o
# A charlcd with front/charlcd/charlcd.patch needs no guarding.
ifndef CONFIG_CHARLCD_HOTPLUG
st7066u-y += front/charlcd/workarounds.o
endif
