# SPDX-License-Identifier: GPL-2.0
"""/dev/ttyLCDN, as programs meet it."""

import struct

TTY = "/dev/ttyLCD0"


def test_text_and_a_window(lcd):
    assert lcd.sh(f"stty -F {TTY} size") == "2 16\n"
    assert lcd.sh(f"for i in 1 2 3; do echo msg $i > {TTY}; done\n"
                  "cat $S/shown") == "msg 2\nmsg 3\n"
    with lcd.open(TTY) as tty:
        lcd.send(tty, "\f\x1b[2;3Hab")
        lcd.ioctl(tty, 0x48404c70, struct.pack(
            "32s8I2048s", b"w", 1, 0, 4, 1, 0, 0, 0, 2, b"hi"))
        assert lcd.read("shown") == " hi\n  ab\n"
        lcd.write(*lcd.bind("unbind"))
        lcd.write(*lcd.bind())
        assert lcd.sh(f"echo new > {TTY}; cat $S/shown") == "new\n\n"
