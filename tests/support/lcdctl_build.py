# SPDX-License-Identifier: GPL-2.0
"""lcdctl, built once for the tests that run it."""

import functools

from lab import build, host

LCDCTL = "tools/lcdctl"


def sources():
    """All that lcdctl is built from, by path."""
    version = "tools/packaging/version.mk"
    return build.sources(LCDCTL, "tools/include", f"{build.DRIVER}/text",
                         f"{build.DRIVER}/uapi") | {
        version: (host.ROOT / version).read_bytes()}


@functools.cache
def binary(name, *variables):
    """lcdctl as make builds it with these variables, cached under a name."""
    def make(folder):
        host.install("libstb-dev")
        host.run("make", "-B", "-C", folder / LCDCTL, *variables)

    return build.built(name, sources(), make,
                       repr(variables)) / LCDCTL / "lcdctl"


def lcdctl():
    """For a guest."""
    return binary("lcdctl", f"CC={host.CROSS['arm64']}gcc",
                  "CFLAGS=-O2 -Werror", "LDFLAGS=-static -s")
