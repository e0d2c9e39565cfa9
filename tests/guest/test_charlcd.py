# SPDX-License-Identifier: GPL-2.0
"""charlcd's own faults: each reproduced, guarded against, and patched."""

import contextlib
import functools
import re

import pytest

from expect import awaited
from lab import build, host, kernels
from lab.board import Panel
from lab.guest import LCD, Stopped
from shared_guest import unload

PATCH = f"{build.DRIVER}/front/charlcd/charlcd.patch"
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
    return build.module(kernels.checked(), "charlcd", WHERE, files)


def load_patched(guest):
    guest.write("/tmp/charlcd.ko", patched().read_bytes())
    guest.insmod("/tmp/charlcd.ko")


def removal_while_open(guest, driver):
    guest.load(in_tree=driver == "hd44780")
    with guest.open(LCD) as file:
        guest.run(f"rmmod {driver} hd44780_common charlcd")
        with contextlib.suppress(OSError):
            guest.send(file, "x")


def open_while_registering(guest, driver):
    """The opener waits for the lock of misc devices, and runs first after."""
    guest.sh(f"""test -d /sys/module/charlcd || insmod /charlcd.ko
        insmod /hd44780_common.ko
        test -e /tmp/lcd || {{ mknod /tmp/lcd c 10 156; mkfifo /tmp/never; }}
        (renice -n -20 -p $BASHPID
         until echo > /tmp/lcd; do read -t 0.0004 <> /tmp/never || true; done
        ) 2> /dev/null &
        renice -n 19 -p $$; insmod /{driver}.ko; wait""")


def two_writers_on_one_file(guest, driver):
    """Each fills the escape buffer to the brim, over and over."""
    guest.load(in_tree=driver == "hd44780")
    guest.write("/tmp/escapes", "\033" * 20_000)
    guest.sh("exec 3> /dev/lcd; for i in 1 2; do\n"
             "cat /tmp/escapes{,} >&3 & done; wait")


@pytest.mark.parametrize("fault, machine", [
    (removal_while_open, {}),
    (open_while_registering, {"kernel": kernels.checked}),
    (two_writers_on_one_file,
     {"kernel": kernels.checked, "cpus": 2, "counted": False})],
    ids=["removal", "early-open", "two-writers"])
def test_fault_strikes_the_in_tree_driver(boot_guest, fault, machine):
    guest = boot_guest(Panel(in_tree=True), load=False, strict=False,
                       reports=True, parameters="kmemleak=off", **machine)
    # Where it is a race, one try may not be enough.
    with contextlib.suppress(Stopped):
        for _ in range(200):
            fault(guest, "hd44780")
            if re.search("UBSAN|Oops", guest.console):
                break
            unload(guest)
    assert re.search("UBSAN|Oops", guest.console)


def check_harmless(start, fault, driver, patch):
    in_tree = driver == "hd44780"
    guest = start(Panel(in_tree=in_tree), load=False, strict=False)
    if patch:
        load_patched(guest)
    fault(guest, driver)
    for name in driver, "hd44780_common":
        with contextlib.suppress(FileNotFoundError):
            guest.rmmod(name)
    guest.load(in_tree=in_tree)
    guest.write(LCD, "well")
    assert awaited(guest, ["well", ""]) == ["well", ""]


each_cure = pytest.mark.parametrize("driver, patch", [
    ("st7066u", False), ("st7066u", True), ("hd44780", True)],
    ids=["ours", "ours-patched", "in-tree-patched"])


@each_cure
@pytest.mark.parametrize("fault", [removal_while_open, open_while_registering])
def test_fault_is_harmless(kasan_guest, fault, driver, patch):
    check_harmless(kasan_guest, fault, driver, patch)


@each_cure
def test_two_writers_are_harmless(smp_guest, driver, patch):
    check_harmless(smp_guest, two_writers_on_one_file, driver, patch)


def listed_after_hd44780_comes_second(guest):
    guest.load()
    guest.load(in_tree=True)
    guest.write(LCD, "still ours")
    assert guest.glass().text == ["still ours", ""]
    return guest.sh("head -n 20 /proc/misc").count("lcd")


def test_second_registration_makes_the_list_a_loop(boot_guest):
    """The one fault that we cannot guard against."""
    guest = boot_guest(Panel(), Panel(in_tree=True), load=False, strict=False)
    assert listed_after_hd44780_comes_second(guest) == 20


def test_patch_refuses_a_second_registration(kasan_guest):
    guest = kasan_guest(Panel(), Panel(in_tree=True), load=False, strict=False)
    load_patched(guest)
    assert listed_after_hd44780_comes_second(guest) == 1
