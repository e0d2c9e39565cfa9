# SPDX-License-Identifier: GPL-2.0
"""A virtual panel, dot by dot: for a terminal, and as a picture."""

import itertools
from pathlib import Path

from PIL import Image, ImageDraw

from . import romart
from .glass import Glass

# Each point of the glass is one of these.
GAP, CLEAR, DARK = range(3)
LIT = [(176, 204, 96), (164, 193, 86), (20, 32, 16)]
UNLIT = [(96, 112, 72), (89, 105, 66), (20, 32, 16)]
BEZEL = (28, 30, 32)
DOT = 5

Dots = list[list[int]]


def dots(glass: Glass, rom: str) -> Dots:
    height = 11 if glass.modes[0]["tall"] else 8
    grid = [[GAP] * (6 * len(glass.cells[0]) + 1)
            for _ in range((height + 1) * len(glass.cells) + 1)]
    for row, looks in enumerate(glass.cells):
        for column, look in enumerate(looks):
            shape = (romart.rom_shape(rom, look) + [0] * 3
                     if isinstance(look, int) else list(look))
            if (row, column) in glass.cursors:
                shape[height - 1] = 0x1f
            for y in range(height):
                line = grid[1 + (height + 1) * row + y]
                for x in range(5):
                    line[1 + 6 * column + x] = (DARK if shape[y] << x & 0x10
                                                else CLEAR)
    return grid


def _blocks(grid: Dots, colours: list[tuple[int, int, int]]) -> list[str]:
    def run(top: int, bottom: int, count: int) -> str:
        if not colours:
            return " ▀▄█"[(top == DARK) + 2 * (bottom == DARK)] * count
        return "\033[38;2;%d;%d;%d;48;2;%d;%d;%dm%s" % (
            *colours[top], *colours[bottom], "▀" * count)

    # One colour code for each run, as the guest's serial port is slow.
    grid = grid + [[GAP] * len(grid[0])]
    return ["".join(run(*pair, len(list(same)))
                    for pair, same in itertools.groupby(zip(top, bottom)))
            + ("\033[m" if colours else "")
            for top, bottom in zip(grid[::2], grid[1::2])]


def _braille(grid: Dots) -> list[str]:
    bits = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1), (3, 0), (3, 1)]
    dark = {(y, x) for y, line in enumerate(grid)
            for x, dot in enumerate(line) if dot == DARK}
    return ["".join(chr(0x2800 + sum(((y + dy, x + dx) in dark) << bit
                                     for bit, (dy, dx) in enumerate(bits)))
                    for x in range(0, len(grid[0]), 2))
            for y in range(0, len(grid), 4)]


def text(glass: Glass, rom: str, columns: int, colour: bool) -> str:
    """In half blocks, or in Braille dots where those would not fit."""
    grid = dots(glass, rom)
    colours = (LIT if glass.light_pin else UNLIT) if colour else []
    if len(grid[0]) <= columns:
        lines = _blocks(grid, colours)
    elif colours:
        paint = "\033[38;2;%d;%d;%d;48;2;%d;%d;%dm" % (*colours[DARK],
                                                       *colours[GAP])
        lines = [f"{paint}{line}\033[m" for line in _braille(grid)]
    else:
        lines = _braille(grid)
    return "\n".join(lines) + "\n"


def picture(glasses: list[Glass], rom: str, path: Path) -> None:
    """Panels side by side. An equal picture is left as it is."""
    grids = [dots(glass, rom) for glass in glasses]
    width, height = (len(grids[0][0]) + 6) * DOT, (len(grids[0]) + 8) * DOT
    image = Image.new("RGB", (width * len(grids) + 2 * DOT, height), BEZEL)
    pen = ImageDraw.Draw(image)
    for index, (glass, grid) in enumerate(zip(glasses, grids)):
        colours = LIT if glass.light_pin else UNLIT
        left = index * width + 2 * DOT
        pen.rectangle((left, 2 * DOT, left + width - 2 * DOT - 1,
                       height - 2 * DOT - 1), colours[GAP])
        for y, line in enumerate(grid, 4):
            for x, dot in enumerate(line, 2):
                pen.rectangle((left + x * DOT, y * DOT,
                               left + (x + 1) * DOT - 2, (y + 1) * DOT - 2),
                              colours[dot])
    if not path.exists() or (Image.open(path).convert("RGB").tobytes()
                             != image.tobytes()):
        image.quantize(8).save(path, optimize=True)
