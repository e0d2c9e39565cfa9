# SPDX-License-Identifier: GPL-2.0
"""What the tests expect of a panel, worked out without the driver."""

import pytest

from lab import charset
from lab.glass import shape

LOCK = "0e 11 11 1f 1b 1b 1f 00"
BOX = "1f 11 11 11 11 11 1f 00"


def drawn(character):
    """The look of a character from the built-in font."""
    return shape(charset.font_shape(character))


def looks(character, rom="0a", glyphs=()):
    """Each way in which a character may rightly look, the best first."""
    codes = charset.rom_codes(rom)
    number = ord(character) - 0xe000
    if 0 <= number < 8:
        return [shape(glyphs[number]) if number < len(glyphs) else 0x20]
    if 0x100 <= number < 0x200:
        return [number - 0x100]
    if character in codes:
        return [codes[character]]
    ascii = character
    while ascii not in codes:
        ascii = charset.fallbacks().get(ascii, "?")
    font = [drawn(character)] if character in charset.shapes() else []
    return font + [codes[ascii]]


def best(line, width=16, rom="0a"):
    return [looks(character, rom)[0] for character in line.ljust(width)]


def assert_glass_is_screen(guest, glass):
    tall = glass.modes[0]["tall"]
    glyphs = [guest.read(f"glyph{n}") for n in range(4 if tall else 8)]
    rom = guest.read("rom").strip()
    lines = guest.read("screen").split("\n")[:-1]
    assert len(lines) == len(glass.cells)
    for line, row in zip(lines, glass.cells):
        assert len(line) <= len(row)
        for character, look in zip(line.ljust(len(row)), row):
            assert look in looks(character, rom, glyphs), (lines, glass.text)


def awaited(guest, text):
    """The top rows, once they are the text or patience is at an end.

    A guest that runs freely has the host's clock, so a frame may take any time.
    """
    for _ in range(1 if guest.machine.counted else 200):
        rows = guest.glass().text[:len(text)]
        if rows == text:
            break
    return rows


def refusal(guest, path, *pieces):
    """The errno with which a write fails."""
    with pytest.raises(OSError) as caught:
        guest.write(path, *pieces)
    return caught.value.errno


def log(guest, device=""):
    """The driver's lines in the kernel's log."""
    return [line for line in guest.sh("dmesg").splitlines()
            if f"] st7066u {device}" in line and "probe with" not in line]


def pattern(panel):
    """Rows that fill a panel, with no two neighbours alike."""
    return ["".join(chr(0x30 + (row * 19 + column) % 43)
                    for column in range(panel.width))
            for row in range(panel.height)]
