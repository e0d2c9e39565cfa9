# SPDX-License-Identifier: GPL-2.0
"""Guests that serve one test after another, since booting is most of a test."""

import contextlib
import re

from lab import kernels
from lab.board import Panel
from lab.guest import Guest
from lab.machine import Machine

LEAKS = "/sys/kernel/debug/kmemleak"
ADAPTER = "/sys/bus/platform/drivers/vpanel-i2c"
REPORT = re.compile(r"BUG|WARNING|UBSAN|KASAN|Oops|Call trace|panic - "
                    r"|INFO: |corruption|kmemleak: \d+ new")
# Each byte is slow under the checks, so some are no larger than need be.
PANELS = {
    "16x2": Panel(), "20x4": Panel(20, 4), "in-tree": Panel(in_tree=True),
    "80x1": Panel(80, 1, read=True), "1x2": Panel(1, 2),
    "40x4": Panel(40, 4, bits=8, rw=True), "backpack": Panel(8, 2, "backpack"),
    "supplied": Panel(4, 2, light="phandle", switched=True)}


def checked_machine(config, panels, parameters="", **more):
    # Otherwise the allocator's caches keep pointers, which hide most leaks.
    parameters += " slab_debug=F,kmalloc-*"
    # Their table would double the time of each scan for leaks.
    if not config.option.stacks:
        parameters += " stack_depot_disable=on"
    return Machine(kernels.checked(), panels, parameters=parameters, **more)


def assert_no_report(guest):
    found = REPORT.search(guest.console)
    assert not found, guest.console[found.start():][:6000]


def assert_no_leak(guest):
    unload(guest)
    # It reports only what is old, and was the same a scan ago.
    guest.sleep(5.1)
    guest.write(LEAKS, "scan", "scan")
    leaks = guest.read(LEAKS)
    assert not leaks, leaks
    assert_no_report(guest)


def unload(guest):
    for name in "st7066u", "hd44780", "hd44780_common", "charlcd":
        with contextlib.suppress(FileNotFoundError):
            guest.rmmod(name)


class Rack(Guest):
    """Has the first so many of PANELS. A test sees only those it chooses."""

    def choose(self, names):
        """Leaves no driver loaded, and the other panels hidden from them."""
        self.chosen = [list(PANELS).index(name) for name in names]
        self.panels = [PANELS[name] for name in names]
        unload(self)
        for index, panel in enumerate(self.machine.panels):
            wanted = index in self.chosen
            if panel.via == "gpio":
                self.write(f"/sys/bus/platform/devices/display{index}/"
                           "driver_override", "\n" if wanted else "none")
            else:
                # It may be in that state already.
                with contextlib.suppress(OSError):
                    self.write(f"{ADAPTER}/{'bind' if wanted else 'unbind'}",
                               "i2c")
        for panel in range(len(names)):
            self.poke("reset", panel=panel)
        self.sh("dmesg -c > /dev/null; rm -rf /tmp/*")

    def poke(self, *words, panel=0):
        super().poke(*words, panel=self.chosen[panel])

    def glass(self, panel=0, after=0.3):
        return super().glass(self.chosen[panel], after)

    def kunit(self, module, parameters=""):
        """The results of a module's suites, which go with the module."""
        self.write("/tmp/suites.ko", module.read_bytes())
        self.insmod("/tmp/suites.ko", parameters)
        results = self.sh("cat /sys/kernel/debug/kunit/*/results")
        self.rmmod(module.stem)
        return results

    def bind(self, verb="bind"):
        """The file and the name with which the first panel is bound."""
        if self.panels[0].via == "gpio":
            return (f"/sys/bus/platform/drivers/st7066u/{verb}",
                    f"display{self.chosen[0]}")
        return f"/sys/bus/i2c/drivers/st7066u/{verb}", "1-0027"
