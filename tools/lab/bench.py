# SPDX-License-Identifier: GPL-2.0
"""make bench: the in-tree hd44780 and this driver on one virtual panel."""

from dataclasses import replace
from typing import NamedTuple

from . import board, build, debian, host, kernels, machine, measure

CHART = "Documentation/images/bench.svg"
PANEL = board.Panel(20, 4)
CELLS = 80
# A write at 190 kHz and one on a typical panel, in microseconds.
SLOWEST_US, TYPICAL_US = 43 * 270 / 190, 37
# Two pulses of E and the gap between them.
EDGES_US = 1.2 + 0.48


class Row(NamedTuple):
    work: str
    theirs: float
    ours: float
    limit: float = 0


def duration(us: float) -> str:
    if not us:
        return ""
    return f"{us / 1000:.3g} ms" if us >= 1000 else f"{us:.3g} µs"


def compare() -> tuple[list[Row], float, float]:
    """The table, and the pulses of each driver for an unchanged frame."""
    typical = replace(PANEL, hz=270_000, typical=True)
    expander = replace(PANEL, via="expander")
    backpack = replace(PANEL, via="backpack")

    def theirs(panel: board.Panel, hz: int = 100_000) -> float:
        return measure.frame_costs(replace(panel, in_tree=True),
                                   hz)["full"].glass

    def ours(panel: board.Panel, hz: int = 100_000) -> float:
        return measure.frame_costs(panel, hz)["full"].glass

    old = measure.frame_costs(replace(PANEL, in_tree=True))
    new = measure.frame_costs(PANEL)
    old_i2c = theirs(expander)
    return [
        Row("full frame, time to glass", old["full"].glass, new["full"].glass,
            CELLS * (SLOWEST_US + EDGES_US)),
        Row("the same, CPU time", old["full"].cpu, new["full"].cpu),
        Row("the same, time in write()", old["full"].write, new["full"].write),
        Row("one digit changed", old["digit"].glass, new["digit"].glass,
            39 * 270 / 190 + 2 * EDGES_US),
        Row("270 kHz panel, read-enable", theirs(typical),
            ours(replace(typical, read=True)),
            CELLS * (TYPICAL_US + EDGES_US)),
        Row("backpack, gpio-pcf857x", old_i2c, ours(expander),
            CELLS * 4 * 200),
        Row("backpack, bursts", old_i2c, ours(backpack), CELLS * 4 * 90),
    ], old["same"].pulses, new["same"].pulses


def chart(rows: list[Row]) -> str:
    """Each of our bars is drawn against the in-tree driver's at full length."""
    left, full, step = 215, 430, 46
    parts = [
        '<rect width="100%" height="100%" fill="#fff"/>',
        '<text x="12" y="22" font-weight="bold">A simulated 20x4 panel; '
        'shorter is better</text>',
        f'<text x="{left + 250}" y="22" fill="#767676">■ hd44780</text>',
        f'<text x="{left + 350}" y="22" fill="#2e7d32">■ st7066u</text>']
    for index, row in enumerate(rows):
        top = 40 + index * step
        length = max(full * row.ours / row.theirs, 1)
        parts += [
            f'<text x="{left - 10}" y="{top + 21}" text-anchor="end">'
            f'{row.work}</text>',
            f'<rect x="{left}" y="{top}" width="{full}" height="16" '
            'fill="#bbb"/>',
            f'<text x="{left + full + 6}" y="{top + 13}" fill="#767676">'
            f'{duration(row.theirs)}</text>',
            f'<rect x="{left}" y="{top + 18}" width="{length:.0f}" '
            'height="16" fill="#2e7d32"/>',
            f'<text x="{left + length + 6:.0f}" y="{top + 31}" '
            f'fill="#2e7d32">{duration(row.ours)}, '
            f'{row.theirs / row.ours:.3g}x</text>']
    return ('<!-- SPDX-License-Identifier: GPL-2.0 -->\n'
            f'<svg xmlns="http://www.w3.org/2000/svg" width="720" height="'
            f'{44 + len(rows) * step}" font-family="sans-serif" '
            'font-size="13">\n' + "\n".join(parts) + "\n</svg>\n")


def further(frame_us: float) -> None:
    with measure.running(machine.Machine(kernels.plain(), [PANEL])) as guest:
        guest.write("refresh_ms", "5000")
        repairing = measure.idle_wakeups(guest)
        guest.write("refresh_ms", "0")
        print(f"wake-ups in an idle minute: {measure.idle_wakeups(guest)}; "
              f"with self-repair {repairing}")
        flood = measure.flood_us(guest)
        print(f"last frame of a flood, at worst: {duration(flood)}, "
              f"{flood / frame_us:.2f} frame times")
        short, long = (measure.long_write_ms(guest, size)
                       for size in (100_000, 1_000_000))
        print(f"write() of 100 kB: {short:.1f} ms; of 1 MB: {long:.1f} ms, "
              f"{long / short:.2f} times as long")
    for name, panel in (("", PANEL),
                        (" with read-enable", replace(PANEL, read=True))):
        print(f"self-repair{name}: {measure.repair_percent(panel):.3f} % "
              "of a CPU")
    memory = measure.memory()
    print(f"memory: a panel {memory['panel'] / 1024:.1f} KiB, a 1 MB "
          f"write {memory['write']} bytes more")
    # The .ko also lists symbol versions, which the kernel does not keep.
    linked = build.driver(kernels.prebuilt()).with_suffix(".o")
    code = int(host.run(host.CROSS["arm64"] + "size", linked).split()[9])
    print(f"the module: {code / 1024:.0f} KiB of code and data; with symbols "
          f"and whole pages, lsmod says {memory['module'] / 1024:.0f} KiB")


def main() -> None:
    host.install(*debian.PACKAGES, *kernels.PACKAGES, *build.PACKAGES,
                 *machine.PACKAGES)
    rows, theirs, ours = compare()
    print("A simulated 20x4 panel: 4-bit, 190 kHz, I2C at 100 kHz, "
          "1 ns an instruction\n")
    line = "{:28}{:>10}{:>10}{:>8}{:>10}"
    print(line.format("", "hd44780", "st7066u", "ratio", "limit"))
    for row in rows:
        print(line.format(row.work, duration(row.theirs), duration(row.ours),
                          f"{row.theirs / row.ours:.3g}x",
                          duration(row.limit)))
    print(line.format(r"\f and the same text, pulses", f"{theirs:.0f}",
                      f"{ours:.0f}", "", "0"), end="\n\n", flush=True)
    further(rows[0].ours)
    host.update(host.ROOT / CHART, chart(rows).encode())
    print(f"\nChart: {CHART}")


if __name__ == "__main__":
    host.main(main)
