# SPDX-License-Identifier: GPL-2.0
"""In place of the file I2C_LCD_driver.py that many tutorials hand out."""

from typing import Iterable

from . import controller as hd44780
from .panel import Panel

_DATA = 1
# That file is written for a 20x4, whatever the panel is.
_LINE_ADDRESSES = {1: 0x00, 2: 0x40, 3: 0x14, 4: 0x54}


class lcd:
    """The first panel. Users edit the address into their copy of that file."""

    def __init__(self) -> None:
        self.panel = Panel()
        self._controller = hd44780.Controller(self.panel)
        self.backlight(1)

    def lcd_display_string(self, string: str, line: int = 1,
                           pos: int = 0) -> None:
        """Lines count from 1. A character below 256 is a ROM code."""
        if line not in _LINE_ADDRESSES:
            raise ValueError(f"line is 1 to 4, not {line!r}")
        self._controller.instruction(hd44780.DDRAM_ADDRESS
                                     + _LINE_ADDRESSES[line] + pos)
        for character in hd44780.cells(string):
            self._controller.character(hd44780.as_rom_code(character))
        self._controller.flush()

    def lcd_clear(self) -> None:
        self.lcd_write(hd44780.CLEAR)

    def backlight(self, state: int) -> None:
        self.panel.backlight = bool(state)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Define glyphs from 0 on, each as 8 rows."""
        self._controller.instruction(hd44780.CGRAM_ADDRESS)
        for rows in fontdata:
            for row in rows:
                self._controller.data(row)
        self._controller.flush()

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Send an instruction, or with mode 1 a data byte."""
        if mode & _DATA:
            self._controller.data(cmd)
        else:
            self._controller.instruction(cmd)
        self._controller.flush()

    def lcd_write_char(self, charvalue: int, mode: int = _DATA) -> None:
        self.lcd_write(charvalue, mode)
