# SPDX-License-Identifier: GPL-2.0
"""Fixtures that boot a guest, and the line that ends a run."""

import re

import pytest

from lab import board, kernels
from lab.guest import Guest
from lab.machine import Machine

LEAKS = "/sys/kernel/debug/kmemleak"
REPORT = re.compile(r"BUG|WARNING|UBSAN|KASAN|Oops|Call trace|panic - "
                    r"|INFO: |corruption|kmemleak: \d+ new")


def pytest_addoption(parser):
    parser.addoption("--seed", type=int, default=7066)
    parser.addoption("--rounds", type=int, default=1,
                     help="how many times longer to fuzz")
    parser.addoption("--stacks", action="store_true",
                     help="have reports say where memory was allocated")


def pytest_report_header(config):
    return f"seed: {config.getoption('--seed')}"


def pytest_terminal_summary(terminalreporter):
    for report in terminalreporter.stats.get("passed", []):
        for name, value in report.user_properties:
            terminalreporter.write_line(f"{name}: {value}")


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        passed, *failed = (len(reporter.stats.get(kind, []))
                           for kind in ("passed", "failed", "error"))
        reporter.write_line(f"{passed} passed, {sum(failed)} failed")


@pytest.fixture
def boot(request):
    """Boots a machine with some panels, by default one 16x2 on GPIO.

    Any report in a guest's kernel log fails the test, and so does any
    violation on a panel unless strict is off.
    """
    guests = []

    def start(*panels, kernel=kernels.plain, load=True, strict=True,
              reports=False, parameters="", **machine):
        # Their table would double the time of each scan for leaks.
        if kernel is kernels.checked and not request.config.option.stacks:
            parameters += " stack_depot_disable=on"
        guest = Guest(Machine(kernel(), list(panels or [board.Panel()]),
                              parameters=parameters, **machine))
        guests.append((guest, strict, reports))
        guest.prepare()
        if load:
            guest.load(load if isinstance(load, str) else "",
                       in_tree=guest.machine.panels[0].in_tree)
            guest.sleep(0.1)
        return guest

    yield start

    try:
        for guest, strict, reports in guests:
            if strict and guest.running:
                for index in range(len(guest.machine.panels)):
                    assert guest.glass(index).violations == {}
            found = REPORT.search(guest.console)
            assert reports or not found, guest.console[found.start():][:6000]
    finally:
        for guest, _, _ in guests:
            guest.close()


@pytest.fixture
def checked(boot):
    """Like boot, on the kernel with every check, and leaks fail too."""
    guests = []

    def start(*panels, **more):
        guests.append(boot(*panels, kernel=kernels.checked, **more))
        return guests[-1]

    yield start

    for guest in guests:
        if guest.running:
            guest.sh("test ! -d /sys/module/st7066u || rmmod st7066u")
            # It reports only what is old, and was the same a scan ago.
            guest.sleep(6)
            guest.write(LEAKS, "scan", "scan")
            assert guest.read(LEAKS) == ""


@pytest.fixture
def lcd(boot):
    """A guest with a 16x2 panel whose boot text is gone."""
    guest = boot()
    guest.write("/dev/lcd", "\f")
    return guest
