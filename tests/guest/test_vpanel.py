# SPDX-License-Identifier: GPL-2.0
"""The virtual panel takes what is right and catches what is wrong."""

import pytest

from expect import LOCK
from lab import build, host, kernels
from lab.board import Bus, Panel
from lab.glass import shape
from lab.guest import LCD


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
    for name in ("model.c", "model.h"):
        files[f"tests/guest/edges/{name}"] = (
            host.ROOT / "tools/vpanel" / name).read_bytes()
    module = build.module(kernels.checked(), "edges", "tests/guest/edges",
                          files)
    results = kasan_guest(load=False).kunit(module)
    assert "not ok" not in results and "ok 11 status" in results, results
