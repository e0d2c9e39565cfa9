# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor, with each mistake really made."""

import pytest

from lab import board
from test_lcdctl import lcdctl

DOCTOR = "lcdctl doctor --no-pages"
AS_USER = f"su user -c '{DOCTOR}'"


@pytest.fixture
def start(boot_guest):
    def with_user(*panels, **options):
        guest = boot_guest(*panels, files={"bin/lcdctl": lcdctl()}, **options)
        guest.sh("mkdir -p /etc; echo user:x:9:9::/:/bin/sh > /etc/passwd\n"
                 "echo user:x:9: > /etc/group; chmod 755 /")
        return guest

    return with_user


def findings(guest, command=DOCTOR, count=1):
    status, output = guest.run(command)
    assert (status, output.count("PROBLEM")) == (int(count > 0), count), output
    return output


def test_no_overlay(start):
    guest = start(board.Panel(via="bare"))
    assert "no overlay describes a panel" in findings(guest)
    assert "Add dtoverlay=st7066u or" in findings(guest)
    guest.sh("mkdir -p /boot/firmware/overlays")
    for line, cure in [
        ("#dtoverlay=st7066u", "to /boot/firmware/config.txt"),
        ("dtoverlay=hd44780-i2c-lcd,addr=0x3f",
         "change hd44780-i2c-lcd to st7066u-i2c"),
        ("dtoverlay=st7066u", "names st7066u, but /boot/firmware/overlays"),
    ]:
        guest.sh(rf"printf '[all]\r\n{line}\r\n' > /boot/firmware/config.txt")
        assert cure in findings(guest)
    guest.sh("touch /boot/firmware/overlays/st7066u.dtbo")
    assert "names st7066u: reboot" in findings(guest)

    guest.sh("echo lcd1602 0x27 > /sys/bus/i2c/devices/i2c-1/new_device")
    assert "lcd0 is 16x2" in findings(guest, count=0)


def test_module_not_loaded(start):
    guest = start(load=False)
    assert "not loaded; run 'lcdctl doctor'" in guest.run("lcdctl clear")[1]
    assert "is not loaded\n         It is not built" in findings(guest)
    guest.sh("mkdir -p /lib/modules/$(uname -r); cd /lib/modules/*\n"
             "echo updates/dkms/st7066u.ko.xz: > modules.dep")
    assert "not built" not in findings(guest)
    assert "sudo modprobe st7066u" in findings(guest)


def test_wrong_address(start):
    guest = start(board.Panel(via="backpack", address=0x3F,
                              extra={"reg": 0x27}))
    output = findings(guest)
    assert "no backpack answered at I2C address 0x27 of bus 1" in output
    assert "dtoverlay=st7066u-i2c,addr=0x3f" in output
    guest.poke("plug", 0)
    assert "Check SDA, SCL" in findings(guest)
    guest.sh("rm /dev/i2c-1")
    assert "modprobe i2c-dev" in findings(guest)
    guest.sh("chmod 600 /dev/kmsg")
    assert "log. Run: sudo lcdctl doctor" in findings(guest, AS_USER)


def test_pin_taken(start):
    guest = start(nodes="""&pins0 { hog {
        gpio-hog; gpios = <6 0>; input; line-name = "fan"; }; };""")
    output = findings(guest)
    assert "GPIO 6, one of its data-gpios, is taken by 'fan'" in output


def test_other_probe_errors(start):
    guest = start(board.Panel(extra={"display-height-chars": 5}),
                  board.Panel(extra={"rs-gpios": "<&absent 0 0>"}),
                  nodes="/ { absent: absent { gpio-controller; "
                  "#gpio-cells = <2>; }; };")
    output = findings(guest, count=2)
    assert "display0: display-height-chars must be 1 to 4" in output
    assert "not taken display1, and has logged no reason" in output


def test_held_by_another_driver(start):
    guest = start(board.Panel(in_tree=True), board.Panel())
    guest.load()
    assert "/dev/lcd is held by another driver: hd44780" in findings(guest)


def test_held_by_a_program(start):
    guest = start()
    pid = guest.sh("sleep 99 > /dev/lcd & echo $!; sleep 0.1").strip()
    assert f"held by a program: sleep (process {pid})" in findings(guest)
    guest.sh("lcdctl print works; chmod 666 /dev/lcd $S/screen")
    assert guest.glass().text[0] == "works"
    assert "held by another user's program" in findings(guest, AS_USER)
    guest.sh(f"kill {pid}; sleep 0.1")
    assert "/dev/lcd is free" in findings(guest, count=0)


def test_no_permission(start):
    guest = start()
    status, output = guest.run("su user -c 'lcdctl print x'")
    assert status == 1 and "Permission denied; use sudo, or" in output
    output = findings(guest, AS_USER, count=2)
    assert "no permission to write /dev/lcd\n         No udev rule" in output
    guest.sh("chgrp 5 /dev/lcd $S/screen; chmod g+rw /dev/lcd $S/screen")
    assert findings(guest, AS_USER, count=2).count("usermod -aG lcd") == 2
    guest.sh("echo lcd:x:5:user >> /etc/group")
    findings(guest, AS_USER, count=0)


def test_bus_errors(start):
    guest = start(board.Panel(via="backpack"), strict=False)
    guest.poke("plug", 0)
    guest.sh("lcdctl print lost; sleep 5")
    assert "lcd0 has bus errors, and they go on" in findings(guest)
    guest.poke("plug", 1)
    guest.sleep(3)
    assert "bus errors, none now" in findings(guest, count=0)


def test_pages(start):
    guest = start()
    guest.sh(r"lcdctl print $'old\ntext'; lcdctl backlight off")
    guest.sh("lcdctl doctor > /tmp/said &")
    assert guest.glass(after=1).text == ["\xff0" * 8, "\xff1" * 8]
    assert guest.glass(after=0).light_pin
    assert guest.glass(after=2).text == ["<A2345678901234>",
                                         "<B2345678901234>"]
    assert guest.glass(after=2).text == ["\xb1\xbc ROM", ""]
    assert guest.glass(after=2).text == ["old", "text"]
    for words in "backlight off", "trimmer", "display_width", "assumes 0a":
        assert words in guest.read("/tmp/said")

    guest.sh("lcdctl doctor & sleep 3; kill $!")
    assert guest.glass().text == ["old", "text"]
    assert not guest.glass().light_pin
