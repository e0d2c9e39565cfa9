# SPDX-License-Identifier: GPL-2.0
"""In place of RPLCD.gpio."""

from typing import Optional, Sequence

from . import find
from .lcd import BaseCharLCD
from .panel import Panel

# The numbering modes, with the values that RPi.GPIO gives them.
BOARD, BCM = 10, 11

# The GPIO on each pin of a Raspberry Pi's 40-pin header.
_HEADER = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23,
    18: 24, 19: 10, 21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5,
    31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21}


def _panel(numbering_mode: Optional[int], pin_e: Optional[int]) -> Panel:
    if pin_e is None:
        return Panel()
    if numbering_mode == BCM:
        return Panel(find.on_gpio(pin_e))
    if numbering_mode not in (BOARD, None):
        raise ValueError("numbering_mode is GPIO.BOARD or GPIO.BCM, "
                         f"not {numbering_mode!r}")
    if pin_e not in _HEADER:
        raise ValueError(f"pin {pin_e} of the header is no GPIO; for GPIO "
                         "numbers, give numbering_mode=GPIO.BCM")
    return Panel(find.on_gpio(_HEADER[pin_e]))


class CharLCD(BaseCharLCD):
    """The panel whose E is on pin_e; without pin_e, the first panel.

    The other pins, backlight_mode and the timing are the overlay's to set.
    """

    def __init__(self, numbering_mode: Optional[int] = None,
                 pin_rs: Optional[int] = None, pin_rw: Optional[int] = None,
                 pin_e: Optional[int] = None,
                 pins_data: Optional[Sequence[int]] = None,
                 pin_backlight: Optional[int] = None,
                 backlight_mode: str = "active_low",
                 backlight_enabled: bool = True, cols: int = 20, rows: int = 4,
                 dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True,
                 compat_mode: bool = False) -> None:
        super().__init__(_panel(numbering_mode, pin_e), cols, rows, dotsize,
                         charmap, auto_linebreaks)
        if pin_backlight is not None:
            self.backlight_enabled = backlight_enabled
