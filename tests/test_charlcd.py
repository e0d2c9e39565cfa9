# SPDX-License-Identifier: GPL-2.0
"""charlcd's own faults: each reproduced, guarded against, and patched."""

import contextlib
import functools
import re

import pytest

from lab import build, host, kernels
from lab.board import Panel
from lab.guest import LCD, Stopped

PATCH = "Documentation/charlcd-lifetime.patch"
WHERE = "drivers/auxdisplay"


@functools.cache
def patched():
    files = {f"{WHERE}/{name}":
             (kernels.source("7.x") / WHERE / name).read_bytes()
             for name in ("charlcd.c", "charlcd.h")}
    files[f"{WHERE}/Kbuild"] = b"obj-m := charlcd.o\n"
    files["patch"] = (host.ROOT / PATCH).read_bytes()
    folder = build.built("charlcd-patch", files, lambda folder: host.run(
        "patch", "-p1", "--fuzz=0", "-i", "patch", "-o", "patched",
        cwd=folder))
    files[f"{WHERE}/charlcd.c"] = (folder / "patched").read_bytes()
    return {"charlcd.ko": build.module(kernels.checked(), "charlcd", WHERE,
                                       files)}


def removal_while_open(guest, driver):
    guest.load(in_tree=driver == "hd44780")
    with guest.open(LCD) as file:
        guest.run(f"rmmod {driver} hd44780_common charlcd")
        with contextlib.suppress(OSError):
            guest.send(file, "x")


def open_while_registering(guest, driver):
    """The opener waits for the lock of misc devices, and runs first after."""
    guest.sh(f"""insmod /charlcd.ko; insmod /hd44780_common.ko
        mknod /tmp/lcd c 10 156; mkfifo /tmp/never
        (renice -n -20 -p $BASHPID
         until true > /tmp/lcd; do read -t 0.0001 <> /tmp/never || true; done
        ) 2> /dev/null &
        renice -n 19 -p $$; insmod /{driver}.ko; wait""")


def two_writers_on_one_file(guest, driver):
    """Each fills the escape buffer to the brim, over and over."""
    guest.load(in_tree=driver == "hd44780")
    guest.write("/tmp/escapes", "\033" * 50_000)
    guest.sh("exec 3> /dev/lcd; for i in 1 2; do\n"
             "cat /tmp/escapes{,,,} >&3 & done; wait")


FAULTS = [(removal_while_open, {}), (open_while_registering, {}),
          (two_writers_on_one_file, {"cpus": 2, "counted": False})]
each_fault = pytest.mark.parametrize(
    "fault, machine", FAULTS, ids=[fault.__name__ for fault, _ in FAULTS])


@each_fault
def test_fault_strikes_the_in_tree_driver(boot, fault, machine):
    guest = boot(Panel(in_tree=True), kernel=kernels.checked, load=False,
                 strict=False, reports=True, **machine)
    # Where it is a race between two processors, one try may not be enough.
    with contextlib.suppress(Stopped):
        for _ in range(50):
            fault(guest, "hd44780")
            if re.search("UBSAN|Oops", guest.console):
                break
            guest.sh("rmmod hd44780 hd44780_common")
    assert re.search("UBSAN|Oops", guest.console)


@each_fault
@pytest.mark.parametrize("driver, patch", [
    ("st7066u", False), ("st7066u", True), ("hd44780", True)],
    ids=["ours", "ours-patched", "in-tree-patched"])
def test_fault_is_harmless(checked, fault, machine, driver, patch):
    guest = checked(Panel(in_tree=driver == "hd44780"), load=False,
                    strict=False, files=patched() if patch else {}, **machine)
    fault(guest, driver)
    guest.run(f"rmmod {driver} hd44780_common")
    guest.load(in_tree=driver == "hd44780")
    guest.write(LCD, "well")
    assert guest.glass().text == ["well", ""]


@pytest.mark.parametrize("patch", [False, True], ids=["as-it-is", "patched"])
def test_in_tree_driver_comes_second(boot, patch):
    """The one fault that we cannot guard against: the list becomes a loop."""
    guest = boot(Panel(), Panel(in_tree=True), kernel=kernels.checked,
                 strict=False, files=patched() if patch else {})
    guest.load(in_tree=True)
    listed = guest.sh("head -n 20 /proc/misc").count("lcd")
    assert listed == (1 if patch else 20)
    guest.write(LCD, "still ours")
    assert guest.glass().text == ["still ours", ""]
