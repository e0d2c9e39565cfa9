# SPDX-License-Identifier: GPL-2.0
"""In place of RPLCD.pigpio."""

from typing import Optional, Sequence

from . import find
from .lcd import BaseCharLCD
from .panel import Panel


class CharLCD(BaseCharLCD):
    """The panel of this machine whose E is on GPIO pin_e; pi is not used.

    The other pins, their polarity and the PWM are the overlay's to set.
    """

    def __init__(self, pi: object, pin_rs: Optional[int] = None,
                 pin_rw: Optional[int] = None, pin_e: Optional[int] = None,
                 pin_e2: Optional[int] = None,
                 pins_data: Optional[Sequence[int]] = None,
                 pin_backlight: Optional[int] = None,
                 backlight_mode: str = "active_low", backlight_pwm: int = False,
                 backlight_enabled: float = True,
                 pin_contrast: Optional[int] = None,
                 contrast_mode: str = "active_high",
                 contrast_pwm: Optional[int] = None, contrast: float = 0.5,
                 cols: int = 20, rows: int = 4, dotsize: int = 8,
                 charmap: str = "A02", auto_linebreaks: bool = True) -> None:
        super().__init__(Panel(None if pin_e is None else find.on_gpio(pin_e)),
                         cols, rows, dotsize, charmap, auto_linebreaks)
        self._dims = bool(backlight_pwm)
        if pin_backlight is not None:
            self.backlight_enabled = backlight_enabled
        if pin_contrast is not None:
            self.contrast = contrast

    @property
    def contrast(self) -> float:
        """From 0 to 1."""
        return self.panel.contrast / 100

    @contrast.setter
    def contrast(self, value: float) -> None:
        self.panel.contrast = round(value * 100)
