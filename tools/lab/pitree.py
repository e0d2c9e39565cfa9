# SPDX-License-Identifier: GPL-2.0
"""The Raspberry Pi 3's real device tree, with one of our overlays on it."""

import re
import shutil
from pathlib import Path

from . import host, kernels

PACKAGES = ["device-tree-compiler"]

# Debian builds its trees without labels; the Pi's own trees have these.
LABELS = {"gpio": "/soc/gpio@7e200000", "i2c1": "/soc/i2c@7e804000"}


def _properties(tree: Path, node: str) -> list[str]:
    return host.run("fdtget", "-p", tree, node).split()


def _add_label(tree: Path, label: str) -> None:
    node = LABELS[label]
    host.run("fdtput", "-t", "s", tree, "/__symbols__", label, node)
    if "phandle" not in _properties(tree, node):
        source = host.run("dtc", "-q", "-I", "dtb", "-O", "dts", tree)
        last = max(int(number, 16) for number
                   in re.findall(r"\tphandle = <(\w+)>", source))
        host.run("fdtput", "-t", "u", tree, node, "phandle", str(last + 1))


def pi3_tree(folder: Path, overlay: str) -> Path:
    """Merge "st7066u" or "st7066u-i2c", with its defaults, into folder."""
    folder = folder.resolve()
    host.run("make", "-C", host.ROOT / "dt-bindings", f"O={folder}")
    dtbo = folder / f"{overlay}.dtbo"
    tree = folder / f"pi3-{overlay}.dtb"
    shutil.copyfile(next(kernels.prebuilt_root().glob(
        "usr/lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb")), tree)

    host.run("fdtput", "-p", "-c", tree, "/__symbols__")
    for label in _properties(dtbo, "/__fixups__"):
        if label not in _properties(tree, "/__symbols__"):
            _add_label(tree, label)
    host.run("fdtoverlay", "-i", tree, "-o", tree, dtbo)
    return tree
