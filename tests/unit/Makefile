# SPDX-License-Identifier: GPL-2.0
# The KUnit suites as a program for the host. Kbuild makes a module of the same.

O ?= ../../build/unit
SEED ?= 7066
ROUNDS ?= 1

.PHONY: run all
run: $(O)/units
	seed=$(SEED) rounds=$(ROUNDS) $< $(T)

all: $(O)/units

include host.mk

$(O)/units: $(driver-objects) $(patsubst %.c,$(O)/tests/unit/%.o,$(wildcard *.c host/*.c))
	$(CC) $(sanitizers) -o $@ $^
