#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A glyph, text and a scrolling row. The panel is a folder of files."""
from pathlib import Path

lcd = Path("/sys/class/st7066u/lcd0")
(lcd / "glyph0").write_text("04 0a 0a 0e 0e 1f 1f 0e")
(lcd / "screen").write_text("\ue000 21.5°C\n", encoding="utf-8")
(lcd / "row1").write_text("Grüße! A row that is too long scrolls.", "utf-8")
(lcd / "backlight").write_text("1")
