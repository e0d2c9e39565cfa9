# SPDX-License-Identifier: GPL-2.0
#
# The Raspberry Pi overlays. O= names another folder for them.

KDIR ?= /lib/modules/$(shell uname -r)/build
DTC ?= $(or $(shell command -v dtc),$(KDIR)/scripts/dtc/dtc)

out := $(or $(O),overlays)
dtbos := $(patsubst overlays/%-overlay.dts,$(out)/%.dtbo,$(wildcard overlays/*-overlay.dts))

all: $(dtbos)

# dtc takes a dormant fragment for a device that lacks its "reg".
$(out)/%.dtbo: overlays/%-overlay.dts $(wildcard overlays/*.dtsi)
	@mkdir -p $(out)
	$(DTC) -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<

clean:
	rm -f $(dtbos)

.PHONY: all clean
.DELETE_ON_ERROR:
