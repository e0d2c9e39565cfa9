# SPDX-License-Identifier: GPL-2.0
"""The driver's character data, and the program that makes tables.c of it."""

import functools
import re
from pathlib import Path
from typing import Iterable, Iterator, NamedTuple, Optional
# The one version that every Python has, so all of them write the same C.
from unicodedata import ucd_3_2_0 as ucd

from lab import host

DRIVER = host.ROOT / "drivers/auxdisplay/st7066u"
DATA = DRIVER / "text/data"
ROMS = ("0a", "0b", "0e", "0t", "a02")

# What takes no cell, beyond the marks and format characters of Unicode 3.2.
ZERO_WIDTH = (
    (0x00AD, 0x00AD),  # soft hyphen
    (0x0300, 0x036F), (0x0483, 0x0489), (0x1AB0, 0x1AFF), (0x1DC0, 0x1DFF),
    (0x20D0, 0x20FF), (0x2DE0, 0x2DFF), (0xFE20, 0xFE2F),  # combining marks
    (0x061C, 0x061C), (0x200B, 0x200F), (0x2060, 0x206F),  # joiners, bidi
    (0x1F3FB, 0x1F3FF),  # skin tones
    (0xE0000, 0xE0FFF),  # tags, variation selectors
)

Shape = tuple[int, ...]


class Font(NamedTuple):
    drawn: dict[str, Shape]
    same: dict[str, str]  # to the drawn character that lends its shape


class RomCell(NamedTuple):
    code: int
    character: str
    aliases: list[str]


def records(path: Path) -> Iterator[tuple[str, list[str]]]:
    """Each line's place and words. Art starts with "#" too, but not alone."""
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    for number, line in enumerate(lines, 1):
        words = line.split()
        if words and words[0] != "#":
            yield f"{path}:{number}", words


def parse_character(place: str, word: str) -> str:
    if re.fullmatch(r"U\+(10|[0-9A-F])?[0-9A-F]{4}", word):
        return chr(int(word[2:], 16))
    if len(word) != 1:
        raise host.Failure(f"{place}: {word} is not one character or U+XXXX")
    return word


def read_shapes(place: str, count: int,
                lines: Iterator[tuple[str, list[str]]]) -> list[Shape]:
    """Take eight lines that show so many shapes side by side."""
    rows = []
    for _ in range(8):
        place, words = next(lines, (place, []))
        if len(words) != count or not all(re.fullmatch("[#.]{5}", word)
                                          for word in words):
            raise host.Failure(f"{place}: expected eight lines, each with "
                               f"{count} times five of '#' and '.'")
        rows.append([int(word.replace("#", "1").replace(".", "0"), 2)
                     for word in words])
    return list(zip(*rows))


def read_font(path: Path) -> Font:
    result = Font({}, {})

    def new(place: str, word: str) -> str:
        character = parse_character(place, word)
        if character in result.drawn or character in result.same:
            raise host.Failure(f"{place}: {word} is defined twice")
        return character

    lines = records(path)
    for place, words in lines:
        if words[0] != "same":
            shapes = read_shapes(place, len(words), lines)
            for word, shape in zip(words, shapes):
                result.drawn[new(place, word)] = shape
            continue
        for pair in words[1:]:
            word, _, other = pair.partition("=")
            model = parse_character(place, other)
            if model not in result.drawn:
                raise host.Failure(f"{place}: {other} is not drawn above")
            result.same[new(place, word)] = model
    return result


@functools.cache
def decomposable() -> list[str]:
    return [c for c in map(chr, range(0x10000)) if ucd.decomposition(c)]


@functools.cache
def font() -> Font:
    """font.txt, and what Unicode defines as equal to it (the ohm sign)."""
    drawn, same = read_font(DATA / "font.txt")
    for character in decomposable():
        equal = ucd.normalize("NFC", character)
        equal = same.get(equal, equal)
        if equal in drawn and character not in drawn:
            same.setdefault(character, equal)
    return Font(drawn, same)


@functools.cache
def shapes() -> dict[str, Shape]:
    drawn, same = font()
    return drawn | {c: drawn[model] for c, model in same.items()}


def font_shape(character: str) -> list[int]:
    """Eight rows from the top, bit 4 the left dot; KeyError if it has none."""
    return list(shapes()[character])


@functools.cache
def rom_cells(rom: str) -> list[RomCell]:
    cells = []
    for _, (code, *points) in records(DATA / f"rom-{rom}.tsv"):
        own, *aliases = (chr(int(point, 16))
                         for point in ",".join(points).split(","))
        cells.append(RomCell(int(code, 16), own, aliases))
    return cells


@functools.cache
def rom_codes(rom: str) -> dict[str, int]:
    """A character's own code, else its alias's, else one of the same shape."""
    codes = {cell.character: cell.code for cell in rom_cells(rom)}
    for cell in rom_cells(rom):
        for alias in cell.aliases:
            codes.setdefault(alias, cell.code)
    same = font().same
    for character, model in same.items():
        if character in codes:
            codes.setdefault(model, codes[character])
    for character, model in same.items():
        if model in codes:
            codes.setdefault(character, codes[model])
    return codes


@functools.cache
def fallbacks() -> dict[str, str]:
    """The nearest other character that is ASCII."""
    listed = {}
    for place, words in records(DATA / "fallback.txt"):
        target, *characters = (parse_character(place, w) for w in words)
        if not " " <= target <= "~":
            raise host.Failure(f"{place}: {words[0]} is not printable ASCII")
        for character in characters:
            if character in listed:
                raise host.Failure(f"{place}: {character} is listed twice")
            listed[character] = target

    def nearest(character: str) -> Optional[str]:
        if character.isascii():
            return character
        if character in listed:
            return listed[character]
        if character in font().same:
            return nearest(font().same[character])
        parts = [part for part in ucd.normalize("NFKD", character)
                 if ucd.category(part) != "Mn"]
        # A ligature may lose its second letter, but a number no digit, and
        # a relation not the stroke that negates it.
        if (parts in ([], [" "], [character])
                or len(parts) > 1 and ucd.category(character)[0] != "L"
                or "\u0338" in ucd.normalize("NFD", character)):
            return None
        return nearest(parts[0])

    return {character: near
            for character in (*font().same, *decomposable())
            if (near := nearest(character))} | listed


@functools.cache
def zero_width() -> set[int]:
    return {point for point in range(0x20000)
            if ucd.category(chr(point)) in ("Mn", "Me", "Cf")}.union(
                *(range(first, last + 1) for first, last in ZERO_WIDTH))


@functools.cache
def compositions() -> dict[tuple[str, str], str]:
    """Each step from a bare letter to a character that can be shown."""
    shown = set(shapes()).union(*map(rom_codes, ROMS))
    steps = set()
    for character in shown:
        parts = ucd.normalize("NFD", character)
        steps |= {ucd.normalize("NFC", parts[:length])
                  for length in range(1, len(parts) + 1)}
    marks = [*map(chr, range(0x300, 0x370)), "\u3099", "\u309a"]
    return {(base, mark): whole for base in steps for mark in marks
            if (whole := ucd.normalize("NFC", base + mark)) in steps}


def spans(points: Iterable[int], gap: int = 0) -> list[range]:
    """Runs of consecutive numbers, joined across gaps of up to that size."""
    runs: list[range] = []
    for point in sorted(points):
        if runs and point - runs[-1].stop <= gap:
            runs[-1] = range(runs[-1].start, point + 1)
        else:
            runs.append(range(point, point + 1))
    return runs


def c_list(numbers: Iterable[int], digits: int) -> str:
    return "{ " + ", ".join(f"0x{n:0{digits}x}" for n in numbers) + " }"


def c_array(declaration: str, items: Iterable[str], per_line: int) -> str:
    words = [item + "," for item in items]
    lines = ("\t" + " ".join(words[start:start + per_line]) + "\n"
             for start in range(0, len(words), per_line))
    return f"{declaration} = {{\n{''.join(lines)}}};\n"


def c_table(kind: str, name: str, items: Iterable[str], per_line: int) -> str:
    return (c_array(f"static const struct st7066u_{kind} {name}[]", items,
                    per_line)
            + f"\nconst struct st7066u_table st7066u_{name} = "
            f"{{ {name}, ARRAY_SIZE({name}) }};\n")


def c_roms() -> Iterator[str]:
    bitmaps, tables = [], []
    for rom in ROMS:
        codes = sorted((ord(c), code) for c, code in rom_codes(rom).items())
        bits = sum(1 << code for point, code in codes if point == code)
        bitmaps.append(c_list((bits >> shift & 0xFFFFFFFF
                               for shift in range(0, 256, 32)), 1))
        tables.append(f"[ST7066U_ROM_{rom.upper()}] = "
                      f"{{ rom_{rom}, ARRAY_SIZE(rom_{rom}) }}")
        yield c_array(f"static const struct st7066u_pair rom_{rom}[]",
                      (f"{{ 0x{point:04x}, 0x{code:02x} }}"
                       for point, code in codes if point != code), 5)
    yield c_array("const struct st7066u_table st7066u_rom_codes[ST7066U_ROMS]",
                  tables, 1)
    yield c_array("const u32 st7066u_rom_in_place[ST7066U_ROMS][8]",
                  bitmaps, 1)


def c_font() -> Iterator[str]:
    numbers: dict[Shape, int] = {}
    pairs = []
    for character, shape in sorted(shapes().items()):
        number = numbers.setdefault(shape, len(numbers))
        pairs.append(f"{{ 0x{ord(character):04x}, {number} }}")
    yield c_table("pair", "font", pairs, 5)
    columns = ([sum((row >> x & 1) << y for y, row in enumerate(shape))
                for x in (4, 3, 2, 1, 0)] for shape in numbers)
    yield c_array("const u8 st7066u_shapes[][ST7066U_FONT_COLUMNS]",
                  (c_list(shape, 2) for shape in columns), 2)


def c_fallbacks() -> Iterator[str]:
    text = ""
    items = []
    # A span takes eight bytes, so a shorter gap is cheaper filled.
    for span in spans(map(ord, fallbacks()), gap=8):
        items.append(f"{{ 0x{span.start:04x}, {len(span)}, {len(text)} }}")
        text += "".join(fallbacks().get(chr(point), "?") for point in span)
    yield c_table("span", "fallbacks", items, 4)
    yield c_array("const u8 st7066u_fallback_ascii[]",
                  (f"0x{ord(character):02x}" for character in text), 15)


def c_source() -> str:
    return "\n".join([
        "// SPDX-License-Identifier: GPL-2.0\n"
        '/* Generated from data/ by "make tables". Do not edit. */\n',
        "#include <linux/kernel.h>\n",
        '#include "tables.h"\n',
        *c_roms(), *c_font(), *c_fallbacks(),
        c_table("span", "zero_width",
                (f"{{ 0x{span.start:04x}, {len(span)} }}"
                 for span in spans(zero_width())), 5),
        c_table("composition", "compositions",
                (c_list(map(ord, (*parts, whole)), 4)
                 for parts, whole in sorted(compositions().items())), 3),
    ])


if __name__ == "__main__":
    host.main(lambda: host.update(DRIVER / "text/tables.c",
                                  c_source().encode()))
