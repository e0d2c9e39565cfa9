#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A made-up radio's screen for a 16x2: a glyph, a scrolling title, a pop-up."""
import time

from st7066u import Panel

TITLE = "Dvořák: Z nového světa, Largo"


def bar(fifths: int, cells: int) -> str:
    """The driver's font has the blocks, so a bar needs no glyph of ours."""
    full, part = divmod(fifths, 5)
    return ("█" * full + " ▏▎▍▌"[part]).ljust(cells)[:cells]


lcd = Panel()
note = lcd.glyph(0, [0x02, 0x03, 0x02, 0x02, 0x0e, 0x1e, 0x0c, 0x00])
lcd.show(note)
lcd.window("title", TITLE, column=2, height=1, seconds=17)

for second in range(16):
    lcd[1] = f"3:{20 + second} " + bar(16 + 2 * second, 11)
    if 6 <= second <= 8:
        volume = 10 * second
        lcd.window("volume", f"Volume {volume}%", row=1, level=1, seconds=1.5)
    time.sleep(1)
