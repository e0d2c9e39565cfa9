# SPDX-License-Identifier: GPL-2.0
"""Character LCDs that the st7066u kernel driver runs.

Panel is for new programs. CharLCD takes the place of RPLCD's class, as do
st7066u.i2c, st7066u.gpio and st7066u.pigpio of its modules, and
st7066u.I2C_LCD_driver takes the place of that file.
"""

from typing import Any, Union

from . import gpio, i2c
from .errors import Error
from .panel import Panel
from .uapi import Window

__all__ = ["CharLCD", "Error", "Panel", "Window"]


def CharLCD(*args: Any, **kwargs: Any) -> Union[gpio.CharLCD, i2c.CharLCD]:
    """Make an i2c.CharLCD or a gpio.CharLCD, whichever the arguments suit."""
    if "i2c_expander" in kwargs or args and isinstance(args[0], str):
        return i2c.CharLCD(*args, **kwargs)
    return gpio.CharLCD(*args, **kwargs)
