# SPDX-License-Identifier: GPL-2.0
"""make demo, into a pipe and at a terminal."""

import os
import select
import signal
import subprocess
import termios

import pytest

from lab import host
from lab.guest import Guest


# The crossbar of the H and the middle of the e of Hello.
@pytest.mark.parametrize("columns, dots", [
    (100, " █▀▀▀█ █▄▄▄█ "), (80, "⢸⠉⢹⠸⣒⡚")], ids=["wide", "narrow"])
def test_demo_shows_its_scenes(columns, dots):
    output = host.run("make", "-C", host.ROOT, "demo", f"COLUMNS={columns}")
    assert "Timing violations: none" in output
    assert dots in output


def test_demo_ends_quietly_when_its_reader_does():
    demo = subprocess.run(
        ["bash", "-o", "pipefail", "-c", "make -s demo | head -0"],
        cwd=host.ROOT, env=host.environment(), text=True, capture_output=True)
    assert demo.returncode == 0, demo.stderr
    assert "Error" not in demo.stderr


def test_demo_leaves_a_shell_that_redraws():
    terminal, inside = os.openpty()
    settings = termios.tcgetattr(terminal)
    demo = subprocess.Popen(
        ["setsid", "--ctty", "--wait", "make", "-C", host.ROOT, "demo"],
        env={**host.environment(), "COLUMNS": "100"},
        stdin=inside, stdout=inside, stderr=inside)
    os.close(inside)

    def drawn(command):
        """A byte at a time, as slow as a terminal can be."""
        os.write(terminal, command)
        output = b""
        while not output.endswith(b"guest# "):
            assert select.select([terminal], [], [], Guest.patience_s)[0]
            output += os.read(terminal, 1)
        return [line for line in output.decode().split("\n") if "▀" in line]

    try:
        assert len(drawn(b"")) == 4 * 10
        blank = drawn(b"printf '\\f' > /dev/lcd\n")
        hello = drawn(b"echo hello > /dev/lcd\n")
        assert hello[:5] != blank[:5] and hello[5:] == blank[5:]
        os.write(terminal, b"exit\n")
        assert demo.wait() == 0
        assert termios.tcgetattr(terminal) == settings
    finally:
        if demo.poll() is None:
            os.killpg(demo.pid, signal.SIGKILL)
        os.close(terminal)
