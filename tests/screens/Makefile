# SPDX-License-Identifier: GPL-2.0

O ?= ../../build/screens

.PHONY: all
all: $(O)/screens

include ../unit/host.mk

# It draws some 100,000 screens in a run of the tests.
sanitizers :=
flags += -O2

$(O)/screens: $(driver-objects) $(O)/tests/screens/screens.o
	$(CC) -o $@ $^
