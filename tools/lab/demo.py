# SPDX-License-Identifier: GPL-2.0
"""make demo: the driver and a virtual panel in Debian's own arm64 kernel."""

import contextlib
import os
import shutil
import sys
import termios

from . import board, build, debian, host, kernels, machine
from .guest import SYSFS, Guest

PICTURE = "Documentation/images/demo.png"

HELLO = [r"printf '\e[L+' > /dev/lcd",
         "echo Hello, world > /dev/lcd",
         "echo 00 0a 1f 1f 0e 04 00 00 > $S/glyph1",
         r"printf 'I \001 ST7066U' > /dev/lcd"]
LANGUAGES = ["echo 'Dvořák: Z nového světa, Largo' > $S/row0",
             "echo '21°C █████▌' > $S/row1"]

# Before each prompt the shell asks the host, which has the ROMs' shapes.
BASHRC = rf"""
S={SYSFS}
PS1='guest# '
bind 'set convert-meta off'
bind 'set input-meta on'
bind 'set output-meta on'
panel() {{ echo draw > /tmp/ask; cat /tmp/drawing; }}
live() {{
    local drawing=$(panel)
    while echo "$drawing"; ! read -rsn1 -t0.2; do
        drawing=$(panel)
        printf '\e[%dA' "$(wc -l <<< "$drawing")"
    done
}}
PROMPT_COMMAND=panel
"""
SHELL = """
mkfifo /tmp/ask /tmp/drawing
stty -F /dev/ttyAMA0 cols {columns}
(setsid bash -c 'exec bash --rcfile /tmp/bashrc -i <> /dev/ttyAMA0 >&0 2>&0' ||
 true; echo exit > /tmp/ask) &
"""
WELCOME = f"""
This is a shell in the guest, with S={SYSFS}. Try
    printf '\\fŁódź\\n-3°C' > /dev/lcd
'live' keeps redrawing until a key is pressed; 'exit' leaves."""


def show(guest: Guest, at_terminal: bool) -> None:
    # Only now is Pillow sure to be installed.
    from . import draw

    columns = shutil.get_terminal_size((100, 24)).columns

    def drawing() -> str:
        return draw.text(guest.glass(after=0.03), guest.read("rom").strip(),
                         columns, sys.stdout.isatty())

    print(f"Linux {guest.sh('uname -r').strip()}, a simulated 16x2 panel at "
          f"190 kHz, S={SYSFS}")
    scenes = []
    for commands in (HELLO, LANGUAGES):
        print("".join(f"\n# {command}" for command in commands))
        guest.sh("\n".join(commands))
        scenes.append(guest.glass(after=0.1))
        print(drawing(), end="")
    print("\n... and the long row scrolls:")
    guest.sleep(3)
    print(drawing(), end="")

    draw.picture(scenes, "0a", host.ROOT / PICTURE)
    violations = guest.glass(after=0).violations
    print(f"\nTiming violations: {violations or 'none'}. Picture: {PICTURE}")
    if violations:
        raise host.Failure("the driver broke the panel's timing")

    if at_terminal:
        print(WELCOME, flush=True)
        guest.patience_s = float("inf")
        guest.write("/tmp/bashrc", BASHRC)
        guest.sh(SHELL.format(columns=columns))
        while guest.read("/tmp/ask") == "draw\n":
            guest.write("/tmp/drawing", drawing())


def main() -> None:
    host.install(*debian.PACKAGES, *build.PACKAGES, *machine.PACKAGES,
                 "libelf-dev", "python3-pil")
    at_terminal = sys.stdin.isatty() and sys.stdout.isatty()
    with contextlib.ExitStack() as stack:
        if at_terminal:
            # QEMU changes the terminal's settings, and is not asked to leave.
            stack.callback(termios.tcsetattr, 0, termios.TCSANOW,
                           termios.tcgetattr(0))
        guest = stack.enter_context(contextlib.closing(Guest(machine.Machine(
            kernels.prebuilt(), [board.Panel()], counted=not at_terminal,
            parameters="quiet loglevel=3"), at_terminal)))
        host.say("Booting ...")
        guest.prepare()
        guest.load()
        show(guest, at_terminal)


if __name__ == "__main__":
    try:
        host.main(main)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has seen enough. Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
