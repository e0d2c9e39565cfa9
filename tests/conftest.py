# SPDX-License-Identifier: GPL-2.0
"""Fixtures that boot a guest, and the line that ends a run."""

import contextlib

import pytest

from lab import board, kernels
from lab.guest import Guest
from lab.machine import Machine
from rack import (PANELS, Rack, assert_no_leak, assert_no_report,
                  checked_machine)


def pytest_addoption(parser):
    parser.addoption("--seed", type=int, default=7066)
    parser.addoption("--rounds", type=int, default=1,
                     help="how many times longer to fuzz")
    parser.addoption("--stacks", action="store_true",
                     help="have reports say where memory was allocated")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The longest tests come first, and only one worker boots two CPUs."""
    for item in items:
        if "two_cpus" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("two_cpus"))
    items.sort(key=lambda item: "checked" not in item.fixturenames)


def pytest_configure(config):
    config.addinivalue_line("markers", "fuzz: make fuzz runs it in full")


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


def assert_no_violation(guest, panels):
    for index in range(len(panels)):
        assert guest.glass(index).violations == {}


def load_driver(guest, load, panels):
    if load:
        guest.load(load if isinstance(load, str) else "",
                   in_tree=panels[0].in_tree)
        guest.sleep(0.1)


@pytest.fixture
def boot(request):
    """Boots a machine with some panels, by default one 16x2 on GPIO.

    Any report in a guest's kernel log fails the test unless reports is on,
    and so does any violation on a panel unless strict is off.
    """
    guests = []

    def start(*panels, kernel=kernels.plain, load=True, strict=True,
              reports=False, **more):
        panels = list(panels or [board.Panel()])
        guest = Guest(checked_machine(request.config, panels, **more)
                      if kernel is kernels.checked
                      else Machine(kernel(), panels, **more))
        guests.append((guest, strict, reports))
        guest.prepare()
        load_driver(guest, load, panels)
        return guest

    yield start

    try:
        for guest, strict, reports in guests:
            if strict and guest.running:
                assert_no_violation(guest, guest.machine.panels)
            if not reports:
                assert_no_report(guest)
    finally:
        for guest, _, _ in guests:
            guest.close()


@pytest.fixture(scope="session")
def racks():
    """The idle ones, by kind. Leaks show at the end: narrow them with T=."""
    idle = {}
    yield idle

    with contextlib.ExitStack() as stack:
        for guest in idle.values():
            stack.callback(guest.close)
        for kind, guest in idle.items():
            if kind != "plain":
                assert_no_leak(guest)


def lend(request, racks, kind, machine):
    """Like boot, with panels by name. A rack that saw a failure is dropped."""
    failed = request.session.testsfailed
    guest = racks.pop(kind, None)
    lent = {}

    def start(*names, load=True, strict=True):
        lent["strict"] = strict
        guest.choose(names or ["16x2"])
        load_driver(guest, load, guest.panels)
        return guest

    with contextlib.ExitStack() as stack:
        fresh = not guest
        guest = guest or Rack(machine())
        stack.callback(guest.close)
        if fresh:
            guest.prepare()
        yield start

        if guest.running and lent.get("strict"):
            assert_no_violation(guest, guest.panels)
        assert_no_report(guest)
        if guest.running and request.session.testsfailed == failed:
            racks[kind] = guest
            stack.pop_all()


@pytest.fixture
def checked(request, racks):
    """On the kernel with every check."""
    yield from lend(request, racks, "checked", lambda: checked_machine(
        request.config, list(PANELS.values())))


@pytest.fixture
def two_cpus(request, racks):
    """Likewise, with two processors that really run at once."""
    yield from lend(request, racks, "two_cpus", lambda: checked_machine(
        request.config, list(PANELS.values())[:3], cpus=2, counted=False))


@pytest.fixture
def plain(request, racks):
    yield from lend(request, racks, "plain",
                    lambda: Machine(kernels.plain(), [PANELS["16x2"]]))


@pytest.fixture
def lcd(plain):
    """A guest with a 16x2 panel whose boot text is gone."""
    guest = plain()
    guest.write("/dev/lcd", "\f")
    return guest
