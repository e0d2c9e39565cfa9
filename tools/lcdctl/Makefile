# SPDX-License-Identifier: GPL-2.0

include ../packaging/version.mk

CFLAGS ?= -O2 -g
TABLES := ../../drivers/auxdisplay/st7066u/text/tables.c
sources := $(sort $(wildcard *.c))

# No object is kept, so none can be left over from another compiler.
lcdctl: $(sources) $(wildcard *.h) zero-width.inc ../packaging/version.mk
	$(CC) -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -DVERSION='"$(ST7066U_VERSION)"' \
		$(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sources) $(LDLIBS)

# Cells must be counted as the driver counts them, not as a locale does.
zero-width.inc: $(TABLES)
	rm -f $@
	sed -n '/ zero_width\[\] = {$$/,/^};/{/^[[:space:]]/p;}' $< > $@
	test -s $@

clean:
	rm -f lcdctl zero-width.inc

.PHONY: clean
.DELETE_ON_ERROR:
