# SPDX-License-Identifier: GPL-2.0
"""In place of RPLCD.i2c."""

from typing import Mapping, Optional

from . import find
from .lcd import BaseCharLCD
from .panel import Panel


class CharLCD(BaseCharLCD):
    """The panel at an address of an I2C bus. The driver knows its expander."""

    def __init__(self, i2c_expander: str, address: int,
                 expander_params: Optional[Mapping[str, str]] = None,
                 port: int = 1, cols: int = 20, rows: int = 4,
                 dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True,
                 backlight_enabled: bool = True) -> None:
        super().__init__(Panel(find.on_i2c(port, address)), cols, rows,
                         dotsize, charmap, auto_linebreaks)
        self.backlight_enabled = backlight_enabled
