# SPDX-License-Identifier: GPL-2.0
"""Device tree nodes for virtual panels and for the drivers on them."""

from dataclasses import dataclass, field
from typing import Optional, Union

# The lines of a virtual panel's GPIO chip; DB0 to DB7 are 0 to 7.
RS, RW, E1, E2, LIGHT, VDD = range(8, 14)

# An int is a cell, a str is source text, and a bool is a flag.
Value = Union[None, bool, int, str]


def node(name: str, properties: dict[str, Value], children: str = "") -> str:
    lines = []
    for key, value in properties.items():
        if value is True:
            lines.append(f"{key};")
        elif value is not None and value is not False:
            text = f"<{value}>" if isinstance(value, int) else value
            lines.append(f"{key} = {text};")
    return name + " {\n" + "\n".join(lines) + f"\n{children}}};\n"


def cells(*values: int) -> str:
    return "<" + " ".join(str(value) for value in values) + ">"


@dataclass
class Bus:
    """The I2C adapter: its true clock, and the one that its node states."""

    hz: int = 100_000
    stated: bool = True
    smbus: int = 0
    longest: int = 0


@dataclass
class Panel:
    """A panel as it really is, and the node that describes it to a driver.

    via is "gpio", "expander" (a backpack under gpio-pcf857x) or "backpack"
    (one driven in bursts); with "bare" the backpack has no node.
    """

    width: int = 16
    height: int = 2
    via: str = "gpio"
    bits: int = 4
    hz: int = 190_000
    typical: bool = False
    single_line: bool = False
    fold: Optional[int] = None
    rw: bool = False
    read: bool = False
    sleeps: bool = False
    spans: bool = False
    switched: bool = False
    unplugged: bool = False
    light: str = "high"  # or "low" or "phandle"
    address: int = 0x27
    wiring: tuple[int, ...] = tuple(range(8))
    alias: Optional[int] = None
    in_tree: bool = False
    # Added to the driver's node; None removes a property.
    extra: dict[str, Value] = field(default_factory=dict)

    @property
    def double(self) -> bool:
        return self.width * self.height > 80

    def _hardware(self, index: int) -> str:
        on_i2c = self.via != "gpio"
        chip: dict[str, Value] = {
            "index": index, "gpio-controller": True, "#gpio-cells": 2,
            "can-sleep": self.sleeps}
        text = node(f"pins{index}: vpanel{index}", {
            "compatible": '"vpanel,panel", "vpanel,pins"', **chip,
            "width": self.width, "height": self.height,
            "fold": self.fold or self.width, "hz": self.hz,
            "typical": self.typical, "rw-wired": self.rw or self.read,
            "split": (self.width, self.height) == (16, 1)
            and not self.single_line,
            "switched": self.switched, "unplugged": self.unplugged,
            "address": self.address if on_i2c else None,
            "wiring": cells(*self.wiring)})
        if self.spans:
            text += node(f"more{index}: vpanel{index}-more",
                         {"compatible": '"vpanel,pins"', **chip})
        if self.switched:
            text += node(f"vdd{index}: supply{index}", {
                "compatible": '"regulator-fixed"',
                "regulator-name": f'"vdd{index}"', "enable-active-high": True,
                "gpio": f"<&pins{index} {VDD} 0>"})
        if self.light == "phandle":
            text += node(f"light{index}: light{index}", {
                "compatible": '"gpio-backlight"',
                "gpios": self._lines(index, LIGHT)})
        return text

    def _lines(self, index: int, *lines: int) -> str:
        def one(line: int) -> str:
            flags = int(line == LIGHT and self.light == "low")
            if self.via == "expander":
                order = [RS, E2 if self.double else RW, E1, LIGHT, 4, 5, 6, 7]
                pin = self.wiring[order.index(line)]
                return f"<&expander{index} {pin} {flags}>"
            chip = "more" if self.spans and line % 2 else "pins"
            return f"<&{chip}{index} {line} {flags}>"

        return ", ".join(one(line) for line in lines)

    def _driver(self, index: int) -> dict[str, Value]:
        common: dict[str, Value] = {
            "display-width-chars": self.width,
            "display-height-chars": self.height,
            "internal-buffer-width": self.fold,
            "sitronix,single-line": self.single_line,
            "vdd-supply": self.switched and f"<&vdd{index}>"}
        if self.via == "backpack":
            return {"compatible": '"sitronix,st7066u-pcf8574"',
                    "reg": self.address, **common,
                    "sitronix,pins": self.wiring != tuple(range(8))
                    and cells(*self.wiring),
                    "sitronix,backlight-active-low": self.light == "low",
                    **self.extra}
        rw = self.rw or self.read or self.via == "expander" and not self.double
        return {
            "compatible": '"hit,hd44780"' if self.in_tree
            else '"sitronix,st7066u"', **common,
            "data-gpios": self._lines(index, *range(8 - self.bits, 8)),
            "rs-gpios": self._lines(index, RS),
            "rw-gpios": rw and self._lines(index, RW),
            "enable-gpios": self._lines(index, *[E1, E2][:1 + self.double]),
            "backlight-gpios": self.light != "phandle"
            and self._lines(index, LIGHT),
            "backlight": self.light == "phandle" and f"<&light{index}>",
            "sitronix,read-enable": self.read, **self.extra}

    def nodes(self, index: int) -> tuple[str, str]:
        """Those for the root, and those for the I2C bus."""
        root, i2c = self._hardware(index), ""
        if self.via == "expander":
            i2c = node(f"expander{index}: gpio@{self.address:x}", {
                "compatible": '"nxp,pcf8574"', "reg": self.address,
                "gpio-controller": True, "#gpio-cells": 2})
        if self.via == "backpack":
            i2c = node(f"lcd{index}: lcd@{self.address:x}",
                       self._driver(index))
        elif self.via != "bare":
            root += node(f"lcd{index}: display{index}", self._driver(index))
        return root, i2c


def _nodes(panels: list[Panel], bus: Bus) -> str:
    nodes = [panel.nodes(index) for index, panel in enumerate(panels)]
    root = "".join(root for root, _ in nodes)
    if any(panel.via != "gpio" for panel in panels):
        root += node("vbus: i2c", {
            "compatible": '"vpanel,i2c"', "#address-cells": 1,
            "#size-cells": 0, "hz": bus.hz, "smbus": bus.smbus,
            "longest": bus.longest, "clock-frequency": bus.stated and bus.hz,
        }, "".join(i2c for _, i2c in nodes))
    return root


def source(panels: list[Panel], bus: Bus) -> str:
    """Device tree source to append to a machine's. The bus is i2c-1."""
    aliases: dict[str, Value] = {
        f"lcd{panel.alias}": f"&lcd{index}"
        for index, panel in enumerate(panels) if panel.alias is not None}
    if any(panel.via != "gpio" for panel in panels):
        aliases["i2c1"] = "&vbus"
    return node("/", {}, _nodes(panels, bus) + node("aliases", aliases))


def overlay(panels: list[Panel], bus: Bus) -> str:
    """The same for a machine that is running, and so without aliases."""
    return "/dts-v1/;\n/plugin/;\n" + node("&{/}", {}, _nodes(panels, bus))
