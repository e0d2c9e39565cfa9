# SPDX-License-Identifier: GPL-2.0
"""The virtual panel takes what is right and catches what is wrong."""

import pytest

from expect import LOCK
from lab import build, host, kernels
from lab.board import E1, RS, Bus, Panel
from lab.glass import shape
from lab.guest import LCD


def send_nibbles(guest, nibbles, rs=False, wait_us=2200):
    """Clock nibbles into DB4-DB7 with no driver, at times of our choosing."""
    lines = 0xf0 | 1 << RS | 1 << E1
    guest.write("/sys/kernel/debug/vpanel0", *(
        f"drive {lines} {rs << RS | enable << E1 | int(nibble, 16) << 4} {ns}"
        for nibble in nibbles.replace(" ", "")
        for enable, ns in ((0, wait_us * 1000), (1, 1000), (0, 1000))))


@pytest.mark.parametrize("lines, address, text, undefined", [
    (2, 0x27, ["", "k"], False), (2, 0x28, ["", "ok"], True),
    (2, 0x2b, ["", "   ok"], True), (2, 0x69, [" ok", ""], True),
    (1, 0x52, ["  ok", ""], True)])
def test_address_past_a_line_continues_in_the_next(get_guest, lines, address,
                                                   text, undefined):
    """A real panel does so for 0x28. No datasheet promises it."""
    guest = get_guest(load=False, strict=False)
    send_nibbles(guest, f"3332 2{8 * (lines - 1)} 0c {0x80 | address:x}")
    send_nibbles(guest, b"ok".hex(), rs=True)
    glass = guest.glass()
    assert glass.text == text
    assert glass.violations == ({"address": 2} if undefined else {})


@pytest.mark.parametrize("bits", [4, 8])
def test_in_tree_driver_shows_its_text(get_guest, bits):
    guest = get_guest(Panel(bits=bits, in_tree=True))
    guest.write(LCD, f"Hello\n\033[LG1{LOCK.replace(' ', '')};\1")
    glass = guest.glass()
    assert glass.text == ["Hello", "□"]
    assert glass.cells[1][0] == shape(LOCK)


@pytest.mark.parametrize("panel, bus", [
    (Panel(extra={"sitronix,oscillator-hz": 270_000}), Bus()),
    (Panel(hz=100_000), Bus()),
    (Panel(via="backpack"), Bus(1_000_000, stated=False))],
    ids=["claims-270kHz", "slow-clone", "unstated-1MHz-bus"])
def test_catches_a_node_that_claims_too_much(get_guest, panel, bus):
    guest = get_guest(panel, bus=bus, strict=False)
    guest.write(LCD, "Hello, world")
    glass = guest.glass()
    assert glass.violations["busy"] > 0
    assert glass.text[0] != "Hello, world"


def test_catches_each_breach_of_the_bus_timing(kasan_guest):
    """A module gives the model edges with times of its own choosing."""
    files = build.sources("tests/guest/edges")
    for name in ("tally.h", "controller.h", "controller.c", "parallel.h",
                 "parallel.c"):
        files[f"tests/guest/edges/{name}"] = (
            host.ROOT / "tools/vpanel" / name).read_bytes()
    module = build.module(kernels.checked(), "edges", "tests/guest/edges",
                          files)
    results = kasan_guest(load=False).kunit(module)
    assert "not ok" not in results and "ok 11 status" in results, results
