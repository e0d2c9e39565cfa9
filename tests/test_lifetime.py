# SPDX-License-Identifier: GPL-2.0
"""Coming and going at the worst moments, on the kernel with every check."""

import contextlib
import itertools
import os

import pytest

from expect import PLATFORM, log
from lab.board import Panel
from lab.guest import LCD

I2C = "/sys/bus/i2c/drivers/st7066u"
LONG = "a row that is long enough to scroll: żółć"

# Keeps /dev/lcd and a row open and busy until /tmp/stop appears.
WRITERS = f"""
(exec 3> /dev/lcd
 until [ -e /tmp/stop ]; do printf '\\033[Ly1x0;é%s' $RANDOM >&3; done) &
(until [ -e /tmp/stop ]; do
    echo 1 > $S/scroll_step_ms; echo 20 > $S/refresh_ms
    exec 3> $S/row0 4< $S/screen
    echo "{LONG} $RANDOM" >&3; read -u 4; usleep 5000
 done) 2> /dev/null || true &
"""


def works(guest, panel=0):
    guest.write(LCD, "\n\fstill here")
    return guest.glass(panel).text[0] == "still here"


def busy(guest):
    """Sets scrolling and repair going, and stops in the middle of a frame."""
    guest.write("scroll_step_ms", "1")
    guest.write("refresh_ms", "20")
    guest.write("row0", LONG)
    guest.sleep(0.0307)


@pytest.mark.parametrize("via, driver, device", [
    ("gpio", PLATFORM, "display0"), ("backpack", I2C, "1-0027")])
def test_unbind_with_files_open(checked, via, driver, device):
    guest = checked(Panel(via=via, switched=via == "gpio"))
    with guest.open(LCD) as lcd:
        for round in range(10):
            with guest.open("row1") as row, guest.open("screen",
                                                       os.O_RDWR) as screen:
                busy(guest)
                guest.sleep(round / 700)
                guest.send(screen, b"\xc3")
                guest.send(lcd, b"\r\xe2\x82")
                guest.write(f"{driver}/unbind", device)
                guest.send(lcd, b"\xac\n\033[L*gone\033[LG01f;")
                for file in (row, screen):
                    with pytest.raises(OSError, match="No such device"):
                        guest.send(file, "x")
                guest.write(f"{driver}/bind", device)
    assert works(guest)


def test_unbind_under_writers_on_two_cpus(checked):
    guest = checked(cpus=2, counted=False)
    guest.sh(f"""set +e; {WRITERS}
        for i in $(seq 15); do
            usleep 30000
            echo display0 > {PLATFORM}/unbind; echo display0 > {PLATFORM}/bind
        done
        touch /tmp/stop; wait""")
    guest.write("refresh_ms", "0")
    assert works(guest)


def test_eight_writers_on_two_cpus(checked):
    guest = checked(Panel(20, 4), cpus=2, counted=False)
    guest.sh(r"""
        repeat() { for i in $(seq 100); do eval "$1"; done; }
        pids=
        for job in 'echo 0:$i > $S/row0' 'echo 1:$i > $S/row1' \
                'echo 2:$i > $S/row2' 'echo 3:$i > $S/row3' \
                'printf "\e[LC\e[Lc" > /dev/lcd' 'echo 0a > $S/rom' \
                'printf %016x $((i % 32)) > $S/glyph0' 'read < $S/screen'; do
            repeat "$job" & pids+=" $!"
        done
        for pid in $pids; do wait $pid; done
        echo 0 > $S/refresh_ms""")
    assert guest.glass().text == ["0:100", "1:100", "2:100", "3:100"]


@pytest.mark.parametrize("links", ["on", "off"])
def test_supplier_goes_away_first(checked, links):
    """With device links the panel is unbound first; without, it is not."""
    guest = checked(Panel(alias=0), Panel(via="backpack", alias=1),
                    Panel(via="expander", address=0x26, alias=2),
                    parameters=f"fw_devlink={links}", strict=False)
    with guest.open(LCD) as lcd:
        for name in ("../lcd1/row0", "../lcd2/row0"):
            guest.write(name, LONG)
        busy(guest)
        guest.write("/sys/bus/platform/drivers/vpanel-pins/unbind", "vpanel0")
        guest.write("/sys/bus/platform/drivers/vpanel-i2c/unbind", "i2c")
        guest.send(lcd, "nobody sees this")
        guest.sleep(3)
    assert "lcd1" not in guest.sh("ls /sys/class/st7066u")
    guest.sh("rmmod st7066u; cd /sys/bus/platform/drivers;"
             "echo vpanel0 > vpanel-pins/bind; echo i2c > vpanel-i2c/bind")
    guest.load()
    assert works(guest)


def test_200_loads_and_unloads(checked):
    guest = checked(load=False)
    guest.sh(f"""insmod /charlcd.ko
        for i in $(seq 200); do
            insmod /st7066u.ko
            echo "{LONG}" > $S/row1; echo $i > /dev/lcd
            rmmod st7066u
        done""")
    guest.load()
    assert works(guest)


def test_in_tree_driver_was_first(checked):
    guest = checked(Panel(in_tree=True), Panel(8, 2))
    guest.load()
    [line] = log(guest)
    assert "/dev/lcd is held by another driver" in line
    guest.write("row0", "ours")
    assert works(guest)
    assert (guest.glass(1, after=5).text, guest.glass(1).light_pin) == (
        ["ours", ""], True)
    guest.sh("rmmod st7066u")
    assert works(guest)
    assert guest.read("/proc/misc").count("lcd") == 1


def test_deferred_probe(checked):
    """The probe that succeeds runs in a work item, as a flash's end does."""
    guest = checked(Panel(light="phandle", switched=True), load=False)
    chip = "/sys/bus/platform/drivers/vpanel-pins"
    guest.write(f"{chip}/unbind", "vpanel0")
    guest.load()
    assert guest.sh("ls /sys/class/st7066u") == ""
    guest.write(f"{chip}/bind", "vpanel0")
    guest.sh("cd /sys/bus/platform; echo supply0 > drivers_probe;"
             "echo light0 > drivers_probe")
    guest.sleep(1)
    assert works(guest) and guest.glass().light_pin
    assert not guest.glass(after=4).light_pin


def bind_with_nth_failing(guest, driver, device, nth):
    """Whether there was an nth allocation, and whether probe succeeded."""
    with guest.open(f"{driver}/bind") as bind, guest.open(
            "/proc/self/fail-nth", os.O_RDWR) as fail:
        guest.send(fail, str(nth))
        with contextlib.suppress(OSError):
            guest.send(bind, device)
        left = int(guest.fetch(fail))
        guest.send(fail, "0")
    with contextlib.suppress(OSError):
        guest.write(f"{driver}/unbind", device)
        return not left, True
    return not left, False


@pytest.mark.parametrize("via, driver, device", [
    ("gpio", PLATFORM, "display0"), ("backpack", I2C, "1-0027")])
def test_each_allocation_of_probe_fails(checked, via, driver, device):
    guest = checked(Panel(via=via, switched=via == "gpio"), load=False)
    guest.sh("""cd /sys/kernel/debug/failslab
                echo N > ignore-gfp-wait; echo 0 > verbose
                echo 0 | tee /sys/bus/{platform,i2c}/drivers_autoprobe""")
    guest.load()
    # /dev/lcd is registered only once, so that part needs a pass of its own.
    for nth in itertools.count(1):
        reached, bound = bind_with_nth_failing(guest, driver, device, nth)
        assert reached
        if bound:
            guest.sh("rmmod st7066u; insmod /st7066u.ko")
        elif "lcd" in guest.read("/proc/misc"):
            break
    assert nth > 20
    nth = 1
    while bind_with_nth_failing(guest, driver, device, nth)[0]:
        nth += 1
    assert nth > 40
    guest.write(f"{driver}/bind", device)
    assert works(guest)


def test_each_gpio_request_fails(checked):
    guest = checked(Panel(40, 4, bits=8, rw=True))
    guest.write(f"{PLATFORM}/unbind", "display0")
    for nth in range(1, 14):
        guest.poke("fail-request", nth)
        with pytest.raises(OSError, match="Input/output error"):
            guest.write(f"{PLATFORM}/bind", "display0")
    assert len(log(guest)) == 13
    guest.write(f"{PLATFORM}/bind", "display0")
    assert works(guest)


def test_suspend_in_the_middle_of_a_frame(checked):
    guest = checked(Panel(switched=True, alias=0), Panel(via="backpack"))
    guest.write("/sys/power/pm_test", "platform")
    guest.write("../lcd1/row0", "just written")
    guest.write("row1", "kept")
    busy(guest)
    guest.write("/sys/power/state", "freeze")
    guest.write("scroll_step_ms", "0")
    guest.write("refresh_ms", "0")
    assert guest.glass(0).text == [LONG[:16], "kept"]
    assert guest.glass(1).text == ["just written", ""]


@pytest.mark.parametrize("via, command, text", [
    ("gpio", "reboot", ["Reloading", "System..."]),
    ("backpack", "poweroff", ["Power off.", ""])])
def test_shutdown_in_the_middle_of_a_frame(checked, via, command, text):
    guest = checked(Panel(via=via))
    busy(guest)
    glass = guest.shut_down(f"echo 'a new frame' > $S/row1; {command} -f")
    assert (glass.text, glass.violations) == (text, {})
    assert glass.modes[0]["in_step"]
