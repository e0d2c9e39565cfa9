# SPDX-License-Identifier: GPL-2.0
"""The binding, the overlays and the examples, with the host's tools alone."""

import collections
import itertools
import re
import shutil
import struct
from pathlib import Path

import libfdt
import pytest

from lab import host, schema

FOLDER = host.ROOT / "dt-bindings"
BINDING = FOLDER / "auxdisplay/sitronix,st7066u.yaml"
MODULES = ["sc1602bs", "sd1602v", "bc1602a", "sc0802e", "1602a"]
DTMERGE = shutil.which("dtmerge")

GPIO, I2C = "st7066u", "st7066u-i2c"
CHIP = 1  # the phandle of the board's GPIO controller
BUS, OTHER_BUS = "/soc/i2c-1", "/soc/i2c-3"

# What the overlays expect of a Pi's tree, with its I2C buses switched off.
BOARD = """
/dts-v1/;
/ {
    compatible = "brcm,bcm2835";
    aliases { i2c3 = &i2c3; };
    soc {
        gpio: gpio { phandle = <1>; gpio-controller; #gpio-cells = <2>; };
        i2c1: i2c-1 { status = "disabled"; };
        i2c3: i2c-3 { status = "disabled"; };
        light: backlight { };
        power: regulator { };
    };
};
"""


def cells(*numbers):
    return struct.pack(f">{len(numbers)}I", *numbers)


def lines(*pins, flags=0):
    return b"".join(cells(CHIP, pin, flags) for pin in pins)


def string(text):
    return text.encode() + b"\0"


def size(width, height):
    return {"display-width-chars": cells(width),
            "display-height-chars": cells(height)}


# A node is a dict of raw values, in which None removes a property.
NODES = {
    GPIO: {"compatible": string("sitronix,st7066u"), **size(16, 2),
           "data-gpios": lines(6, 13, 19, 26), "enable-gpios": lines(21),
           "rs-gpios": lines(20)},
    I2C: {"compatible": string("sitronix,st7066u-pcf8574"), **size(16, 2),
          "reg": cells(0x27), "sitronix,pins": cells(*range(8))},
}
PATHS = {GPIO: "/lcd-0", I2C: f"{BUS}/lcd@27"}


def changed(kind, changes):
    return {name: value for name, value in {**NODES[kind], **changes}.items()
            if value is not None}


def read_node(tree, path):
    fdt = libfdt.Fdt(tree.read_bytes())
    found = {}
    offset = fdt.first_property_offset(fdt.path_offset(path),
                                       libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        prop = fdt.get_property_by_offset(offset)
        found[prop.name] = bytes(prop)
        offset = fdt.next_property_offset(offset, libfdt.QUIET_NOTFOUND)
    return found


def panel(tree, path):
    found = read_node(tree, path)
    found.pop("phandle", None)
    return found


def compile_tree(tree, source):
    tree.with_suffix(".dts").write_text(source)
    host.run("dtc", "-q", "-@", "-o", tree, tree.with_suffix(".dts"))
    return tree


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A folder with the board's tree and both overlays."""
    folder = tmp_path_factory.mktemp("devicetree")
    host.run("make", "-C", FOLDER, f"O={folder}")
    compile_tree(folder / "board.dtb", BOARD)
    return folder


def fdtoverlay(built, name):
    tree = built / f"{name}.dtb"
    host.run("fdtoverlay", "-i", built / "board.dtb", "-o", tree,
             built / f"{name}.dtbo")
    return tree


# The binding

TWO_ENABLES = {"enable-gpios": lines(21, 5)}
READ = {"sitronix,read-enable": b""}
SINGLE = {"sitronix,single-line": b""}

RIGHT = {
    "1x1": (GPIO, size(1, 1)),
    "80x1": (GPIO, size(80, 1)),
    "16x1-single": (GPIO, {**size(16, 1), **SINGLE}),
    "40x2": (GPIO, size(40, 2)),
    "20x3": (GPIO, size(20, 3)),
    "20x4": (GPIO, size(20, 4)),
    "21x4": (GPIO, {**size(21, 4), **TWO_ENABLES}),
    "40x4": (GPIO, {**size(40, 4), **TWO_ENABLES}),
    "40x4-backpack": (I2C, size(40, 4)),
    "8-bit": (GPIO, {"data-gpios": lines(*range(8))}),
    "buffer": (GPIO, {**size(16, 4), "internal-buffer-width": cells(20)}),
    "read": (GPIO, {**READ, "rw-gpios": lines(16)}),
    "phandles": (GPIO, {"backlight": cells(2), "vdd-supply": cells(3)}),
    "slowest": (GPIO, {"sitronix,oscillator-hz": cells(10000)}),
    "fastest": (I2C, {"sitronix,oscillator-hz": cells(410000)}),
    "usual-pins": (I2C, {"sitronix,pins": None}),
    "other-pins": (I2C, {"sitronix,pins": cells(6, 5, 4, 7, 0, 1, 2, 3),
                         "sitronix,backlight-active-low": b""}),
    **{f"rom-{rom}": (GPIO, {"sitronix,rom": string(rom)})
       for rom in ("0a", "0b", "0e", "0t", "a02")},
}


def wrong(kind, name, value, others=()):
    return name, (kind, {**dict(others), name: value})


# Each is the property to blame, and the node.
WRONG = {
    "no-columns": wrong(GPIO, "display-width-chars", cells(0)),
    "81x1": ("display-width-chars", (GPIO, size(81, 1))),
    "41x2": ("display-width-chars", (GPIO, size(41, 2))),
    "21x3": ("display-width-chars", (I2C, size(21, 3))),
    "41x4": ("display-width-chars", (I2C, size(41, 4))),
    "no-rows": wrong(GPIO, "display-height-chars", cells(0)),
    "five-rows": wrong(GPIO, "display-height-chars", cells(5)),
    "21x4-one-enable": ("enable-gpios", (GPIO, size(21, 4))),
    "20x4-two-enables": wrong(GPIO, "enable-gpios", lines(1, 2), size(20, 4)),
    "40x2-two-enables": wrong(GPIO, "enable-gpios", lines(1, 2), size(40, 2)),
    "three-enables": wrong(GPIO, "enable-gpios", lines(1, 2, 3), size(40, 4)),
    **{f"{count}-data-lines": wrong(GPIO, "data-gpios", lines(*range(count)))
       for count in (3, 5, 7, 9)},
    "two-rs": wrong(GPIO, "rs-gpios", lines(1, 2)),
    "buffer-0": wrong(GPIO, "internal-buffer-width", cells(0)),
    "buffer-65": wrong(GPIO, "internal-buffer-width", cells(65)),
    "read-without-rw": ("rw-gpios", (GPIO, READ)),
    "two-backlights": wrong(GPIO, "backlight-gpios", lines(12),
                            {"backlight": cells(2)}),
    "single-line-16x2": ("sitronix,single-line", (GPIO, SINGLE)),
    "too-slow": wrong(GPIO, "sitronix,oscillator-hz", cells(9999)),
    "too-fast": wrong(GPIO, "sitronix,oscillator-hz", cells(410001)),
    "unknown-rom": wrong(GPIO, "sitronix,rom", string("0c")),
    "unknown-property": wrong(GPIO, "sitronix,contrast", cells(1)),
    "seven-pins": wrong(I2C, "sitronix,pins", cells(*range(7))),
    "pin-8": wrong(I2C, "sitronix,pins", cells(*range(1, 9))),
    "pin-twice": wrong(I2C, "sitronix,pins", cells(0, *range(7))),
    "gpio-with-pins": wrong(GPIO, "sitronix,pins", cells(*range(8))),
    "gpio-with-polarity": wrong(GPIO, "sitronix,backlight-active-low", b""),
    "backpack-with-gpios": wrong(I2C, "rs-gpios", lines(20)),
    "backpack-without-reg": wrong(I2C, "reg", None),
    **{f"no-{name}": wrong(GPIO, name, None)
       for name in NODES[GPIO] if name != "compatible"},
}


def table_tree(built):
    """Every node of both tables, each named after its row."""
    nodes = {**RIGHT, **{name: node for name, (_, node) in WRONG.items()}}
    source = "".join(
        f"case-{name} {{" + "".join(
            f"{prop} = [{value.hex()}];"
            for prop, value in changed(*node).items()) + "};\n"
        for name, node in nodes.items())
    return compile_tree(built / "table.dtb", f"""{BOARD}
        &light {{ phandle = <2>; }};
        &power {{ phandle = <3>; }};
        / {{ #address-cells = <1>; #size-cells = <0>; {source} }};""")


def examples_tree(built):
    """The binding's examples, without the kernel's header that they name."""
    source = schema.run("dt-extract-example", BINDING)
    source = re.sub(r"#include .*", "", source)
    return compile_tree(built / "binding.dtb",
                        source.replace("GPIO_ACTIVE_HIGH", "0"))


@pytest.fixture(scope="module")
def complaints(built):
    """dt-validate's complaints, by tree and by node.

    It is slow to start, so one run judges every tree; and it exits with 0
    whatever it finds, so its words are the only result.
    """
    for module in MODULES:
        compile_tree(built / f"{module}.dtbo",
                     (FOLDER / f"examples/{module}.dtso").read_text())
    trees = [table_tree(built), examples_tree(built),
             *(fdtoverlay(built, name) for name in (GPIO, I2C, *MODULES))]
    rules = built / "schema.json"
    schema.run("dt-mk-schema", "-j", "-o", rules, BINDING.parent)
    output = schema.run("dt-validate", "-l", BINDING.stem, "-s", rules, *trees)

    found = {tree.stem: collections.defaultdict(str) for tree in trees}
    for entry in re.findall(r"^\S.*(?:\n\t.*)*", output, re.M):
        tree, node, text = re.fullmatch(
            r"(?s)\S*/(\S+)\.dtb: ([^\s:]+)(.*)", entry).groups()
        found[tree][node] += text
    return found


def test_binding_is_a_valid_schema():
    assert schema.run("dt-doc-validate", "-u", FOLDER, BINDING) == ""


def test_binding_is_tidy_yaml():
    rules = "{extends: default, rules: {line-length: {max: 110}}}"
    assert host.run("yamllint", "-d", rules, BINDING) == ""


@pytest.mark.parametrize("tree", ["binding", GPIO, I2C, *MODULES])
def test_our_own_nodes_are_valid(built, complaints, tree):
    # A node with a misspelt compatible would not be judged at all.
    assert re.search(rb"sitronix,st7066u(-pcf8574)?\0",
                     (built / f"{tree}.dtb").read_bytes())
    assert complaints[tree] == {}


@pytest.mark.parametrize("name", RIGHT)
def test_binding_accepts(complaints, name):
    assert complaints["table"][f"case-{name}"] == ""


@pytest.mark.parametrize("name", WRONG)
def test_binding_refuses(complaints, name):
    # Newer versions do not name a property that is forbidden outright.
    assert re.search(f"{WRONG[name][0]}|False schema",
                     complaints["table"][f"case-{name}"])


@pytest.mark.parametrize("module", MODULES)
def test_manual_shows_the_example(module):
    source = (FOLDER / f"examples/{module}.dtso").read_text()
    node = re.search(r"^\tlcd-0 \{.*^\t\};\n", source, re.M | re.S)[0]
    manual = (host.ROOT / "Documentation/user/wiring.rst").read_text()
    section = re.search(rf"^{module.upper()}\n-+\n(.*?)^(---|===)", manual,
                        re.M | re.S)[1]
    assert node in section


# The overlays

def pins(*numbers):
    return {"sitronix,pins": cells(*numbers)}


def data(*numbers):
    return {"data-gpios": lines(*numbers)}


COMMON = {
    "display_width=20": {"display-width-chars": cells(20)},
    "display_height=4": {"display-height-chars": cells(4)},
    "osc_hz=100000": {"sitronix,oscillator-hz": cells(100000)},
    "rom=0e": {"sitronix,rom": string("0e")},
    "single_line": SINGLE,
    "panel=0": {},
}

# Every parameter, and what it changes in the default node when given alone.
EFFECTS = {
    GPIO: {
        **COMMON,
        "pin_d0=9": data(9, 23, 24, 25, 6, 13, 19, 26),
        "pin_d1=9": data(22, 9, 24, 25, 6, 13, 19, 26),
        "pin_d2=9": data(22, 23, 9, 25, 6, 13, 19, 26),
        "pin_d3=9": data(22, 23, 24, 9, 6, 13, 19, 26),
        "pin_d4=9": data(9, 13, 19, 26),
        "pin_d5=9": data(6, 9, 19, 26),
        "pin_d6=9": data(6, 13, 9, 26),
        "pin_d7=9": data(6, 13, 19, 9),
        "pin_en=9": {"enable-gpios": lines(9)},
        "pin_en2=9": {"enable-gpios": lines(21, 9)},
        "pin_rs=9": {"rs-gpios": lines(9)},
        "pin_rw=9": {"rw-gpios": lines(9)},
        "pin_bl=9": {"backlight-gpios": lines(9)},
        "bl_active_low": {},
        "read": READ,
    },
    I2C: {
        **COMMON,
        "addr=0x27": {},
        f"i2c-path={BUS}": {},
        "pin_rs=7": pins(7, 1, 2, 3, 4, 5, 6, 7),
        "pin_rw=7": pins(0, 7, 2, 3, 4, 5, 6, 7),
        "pin_en=7": pins(0, 1, 7, 3, 4, 5, 6, 7),
        "pin_bl=7": pins(0, 1, 2, 7, 4, 5, 6, 7),
        "pin_d4=0": pins(0, 1, 2, 3, 0, 5, 6, 7),
        "pin_d5=0": pins(0, 1, 2, 3, 4, 0, 6, 7),
        "pin_d6=0": pins(0, 1, 2, 3, 4, 5, 0, 7),
        "pin_d7=0": pins(0, 1, 2, 3, 4, 5, 6, 0),
        "bl_active_low": {"sitronix,backlight-active-low": b""},
    },
}


def overrides(built, overlay):
    """The declarations of each parameter, less the phandle before each."""
    return {name: b" ".join(re.findall(rb"(?s).{4}([^\0]+)\0", value)).decode()
            for name, value
            in read_node(built / f"{overlay}.dtbo", "/__overrides__").items()}


def test_overlays_build_without_a_warning(tmp_path):
    assert host.run("make", "-s", "-C", FOLDER, f"O={tmp_path}/new") == ""
    assert {path.name for path in (tmp_path / "new").iterdir()} == {
        "st7066u.dtbo", "st7066u-i2c.dtbo"}


@pytest.mark.parametrize("overlay", NODES)
def test_defaults_are_those_of_the_stock_overlay(built, overlay):
    assert panel(fdtoverlay(built, overlay), PATHS[overlay]) == NODES[overlay]


def test_gpio_overlay_has_its_alias_under_fdtoverlay(built):
    aliases = read_node(fdtoverlay(built, GPIO), "/aliases")
    assert aliases["lcd0"] == string("/lcd-0")


def test_i2c_overlay_switches_its_bus_on(built):
    assert read_node(fdtoverlay(built, I2C), BUS)["status"] == string("okay")


PICK_ALIAS = "-9 " + "".join(
    f"name{{{n}=fragment@9,=fragment@1{n}}} " for n in range(4)) + "+9"
DECLARED_IN_BOTH = {
    "display_width": "display-width-chars:0",
    "display_height": "display-height-chars:0",
    "osc_hz": "sitronix,oscillator-hz:0",
    "rom": "sitronix,rom",
    "single_line": "sitronix,single-line?",
}


def test_parameters_of_the_gpio_overlay(built):
    def pin(entry):
        return f"data-gpios:{12 * entry + 4}"

    assert overrides(built, GPIO) == {
        **DECLARED_IN_BOTH,
        **{f"pin_d{n}": f"{pin(n)} +1" for n in range(4)},
        **{f"pin_d{n}": f"{pin(n - 4)} {pin(n)}" for n in range(4, 8)},
        "pin_en": "enable-gpios:4 enable-gpios:4",
        "pin_en2": "enable-gpios:16 +2",
        "pin_rs": "rs-gpios:4",
        "pin_rw": "rw-gpios:4 +3",
        "pin_bl": "backlight-gpios:4 +4",
        "bl_active_low": "backlight-gpios:8",
        "read": "sitronix,read-enable?",
        "panel": "name{0=lcd-0,1=lcd-1,2=lcd-2,3=lcd-3} " + PICK_ALIAS,
    }


def test_parameters_of_the_i2c_overlay(built):
    order = ["rs", "rw", "en", "bl", "d4", "d5", "d6", "d7"]
    assert overrides(built, I2C) == {
        **DECLARED_IN_BOTH,
        **{f"pin_{name}": f"sitronix,pins:{4 * n}"
           for n, name in enumerate(order)},
        "addr": "reg:0",
        "i2c-path": "target-path target?=0",
        "bl_active_low": "sitronix,backlight-active-low?",
        "panel": PICK_ALIAS,
    }


@pytest.mark.parametrize("overlay", NODES)
def test_manual_lists_every_parameter(built, overlay):
    manual = (host.ROOT / "Documentation/user/overlays.rst").read_text()
    sections = dict(re.findall(r"^(.+)\n=+\n((?:.*\n)*?)(?=.+\n=+\n|\Z)",
                               manual, re.M))
    rows = re.findall(r"^``([\w-]+)``  ", sections[overlay]
                      + sections["Parameters of both"], re.M)
    assert sorted(rows) == sorted(overrides(built, overlay))


# Only the Pi's own loader applies parameters, and Debian has no package of it.
if DTMERGE:
    @pytest.fixture
    def load(built, tmp_path):
        """Apply dtoverlay= lines of config.txt to the board."""
        def merge(*config):
            tree = Path(shutil.copy(built / "board.dtb", tmp_path))
            for line in config:
                overlay, *parameters = line.split(",")
                host.run(DTMERGE, tree, tree, built / f"{overlay}.dtbo",
                         *parameters)
            return tree

        return merge

    def lcd_aliases(tree):
        """All that the overlays add to /aliases, a stray phandle included."""
        return {name: value[:-1].decode() for name, value
                in read_node(tree, "/aliases").items() if "i2c" not in name}

    @pytest.mark.parametrize("overlay, parameter", [
        (overlay, each) for overlay in EFFECTS for each in EFFECTS[overlay]])
    def test_parameter_alone(load, overlay, parameter):
        tree = load(f"{overlay},{parameter}")
        assert panel(tree, PATHS[overlay]) == changed(
            overlay, EFFECTS[overlay][parameter])
        assert lcd_aliases(tree) == {"lcd0": PATHS[overlay]}

    @pytest.mark.parametrize("parameters, changes", [
        ("pin_bl=9,bl_active_low", {"backlight-gpios": lines(9, flags=1)}),
        ("pin_bl=9,bl_active_low=off", {"backlight-gpios": lines(9)}),
        ("pin_en=8,pin_en2=9", {"enable-gpios": lines(8, 9)}),
        ("pin_rw=9,read", {"rw-gpios": lines(9), **READ}),
        ("pin_d0=1,pin_d4=2,pin_d5=3", data(1, 23, 24, 25, 2, 3, 19, 26)),
        ("pin_d3=1,pin_d6=2,pin_d7=3", data(22, 23, 24, 1, 6, 13, 2, 3)),
    ])
    def test_parameters_in_any_order(load, parameters, changes):
        for order in itertools.permutations([*parameters.split(","),
                                             "panel=2"]):
            tree = load(",".join([GPIO, *order]))
            assert panel(tree, "/lcd-2") == changed(GPIO, changes), order

    @pytest.mark.parametrize("address", ["0x3f", "0x3F", "63"])
    @pytest.mark.parametrize("bus", [OTHER_BUS, "i2c3"])
    def test_alias_follows_address_and_bus(load, address, bus):
        path = f"{OTHER_BUS}/lcd@3f"
        for order in itertools.permutations(
                ["panel=1", f"addr={address}", f"i2c-path={bus}"]):
            tree = load(",".join([I2C, *order]))
            assert lcd_aliases(tree) == {"lcd1": path}
            assert panel(tree, path) == changed(I2C, {"reg": cells(0x3f)})
            assert read_node(tree, OTHER_BUS)["status"] == string("okay")
            assert read_node(tree, BUS)["status"] == string("disabled")

    def test_four_panels_on_gpios(load):
        tree = load(*(f"{GPIO},panel={n},pin_en={n}" for n in (3, 0, 2, 1)))
        assert lcd_aliases(tree) == {f"lcd{n}": f"/lcd-{n}" for n in range(4)}
        for n in range(4):
            assert panel(tree, f"/lcd-{n}") == changed(
                GPIO, {"enable-gpios": lines(n)})

    def test_three_backpacks_and_a_panel_on_gpios(load):
        tree = load(I2C, f"{I2C},addr=0x26,panel=3", f"{GPIO},panel=1",
                    f"{I2C},panel=2,i2c-path={OTHER_BUS}")
        assert lcd_aliases(tree) == {
            "lcd0": f"{BUS}/lcd@27", "lcd1": "/lcd-1",
            "lcd2": f"{OTHER_BUS}/lcd@27", "lcd3": f"{BUS}/lcd@26"}
        assert panel(tree, f"{BUS}/lcd@26")["reg"] == cells(0x26)
        assert panel(tree, f"{BUS}/lcd@27") == NODES[I2C]

    @pytest.mark.parametrize("overlay", NODES)
    def test_a_fifth_panel_is_refused(load, overlay):
        with pytest.raises(host.Failure, match="no match|not found"):
            load(f"{overlay},panel=4")
