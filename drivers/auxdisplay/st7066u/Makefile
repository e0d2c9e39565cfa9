# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_ST7066U) += st7066u.o

st7066u-y := config.o light.o worker.o panel.o power.o number.o probe.o driver.o

# Outside the kernel's tree Kconfig has not run, so the options get their defaults here.
ifdef KBUILD_EXTMOD
CONFIG_ST7066U_TTY ?= $(CONFIG_TTY)
ccflags-$(CONFIG_ST7066U_TTY) += -DCONFIG_ST7066U_TTY=1
endif

# Each folder lists its own files.
st7066u-dir := $(dir $(lastword $(MAKEFILE_LIST)))
include $(patsubst %,$(st7066u-dir)%/objects.mk,text picture bus chip front)
