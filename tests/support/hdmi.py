# SPDX-License-Identifier: GPL-2.0-or-later
"""The ADV7513's model from Python, and the EDID of a television."""

import ctypes as c
import struct

from support import rtl_board
from support.modes import Mode
from support.rtl_board import VIOLATION

MAIN, EDID = 0x39, 0x3F
ACK, NO_ACK, STUCK = range(3)
# CTA-861's video codes 16 and 4
FULL_HD = Mode("1920x1080", 148_500, 1920, 88, 44, 148, 1080, 4, 5, 36, "+", "+")
HD = Mode("1280x720", 74_250, 1280, 110, 40, 220, 720, 5, 5, 20, "+", "+")
ON_WRITE = c.CFUNCTYPE(None, c.c_uint8, c.c_uint8)


class ChipConfig(c.Structure):
    _fields_ = [("context", c.c_void_p), ("violation", VIOLATION)]


class Chip:
    """A chip with no FPGA in front of it, 200 ms after power came on."""

    def __init__(self, edid=b""):
        self.lib, self.violations, self.now = rtl_board.library(), [], 200e6
        self._config = ChipConfig(violation=VIOLATION(lambda _, m: self.violations.append(m)))
        self.chip = self.lib.adv7513_create(c.byref(self._config))
        self.set_edid(edid)

    def __del__(self):
        self.lib.adv7513_destroy(self.chip)

    def set_edid(self, edid):
        self.lib.adv7513_set_edid(self.chip, edid, len(edid))

    def fault(self, name, value=1):
        assert self.lib.adv7513_set_fault(self.chip, name.encode(), value)

    def _transfer(self, device, register, read, value):
        byte = c.c_uint8(value)
        answer = self.lib.adv7513_transfer(
            self.chip, self.now, device, register, read, c.byref(byte)
        )
        assert answer == ACK
        return byte.value

    def read(self, register, device=MAIN):
        return self._transfer(device, register, True, 0)

    def write(self, *writes):
        for register, value in writes:
            self._transfer(MAIN, register, False, value)

    @property
    def why_dark(self):
        why = self.lib.adv7513_why_dark(self.chip)
        return why and why.decode()


def _block(data):
    data = bytes(data).ljust(127, b"\0")
    return data + bytes([-sum(data) % 256])


def _timing(mode):
    """A detailed timing descriptor, for positive syncs and porches that fit their low bits."""
    hblank, vblank = mode.hfront + mode.hsync + mode.hback, mode.vfront + mode.vsync + mode.vback
    sizes = [mode.hactive & 255, hblank & 255, mode.hactive >> 8 << 4 | hblank >> 8]
    sizes += [mode.vactive & 255, vblank & 255, mode.vactive >> 8 << 4 | vblank >> 8]
    syncs = [mode.hfront, mode.hsync, mode.vfront << 4 | mode.vsync, 0]
    return struct.pack("<H", mode.clock_khz // 10) + bytes([*sizes, *syncs, 0, 0, 0, 0, 0, 0x1E])


def screen_edid(preferred, name, video_codes=(), more_blocks=()):
    """EDID 1.3 of a digital screen with 640x480. Video codes make it HDMI, by CTA-861's rules.

    Each of MORE_BLOCKS is the mode that one more extension holds.
    """
    base = b"\0\xff\xff\xff\xff\xff\xff\0" + b"\x1a\x07" + bytes(6) + bytes([1, 30, 1, 3])
    base += bytes([0x80, 70, 39, 120, 0x0A]) + bytes(10) + bytes([0x20, 0, 0]) + b"\1" * 16
    base += _timing(preferred) + b"\0\0\0\xfc\0" + f"{name}\n".encode().ljust(13)
    base += (b"\0\0\0\x10" + bytes(14)) * 2
    extensions = [b"\2\3\4\0" + _timing(mode) for mode in more_blocks]
    if video_codes:
        blocks = bytes([0x40 | len(video_codes), *video_codes]) + b"\x65\x03\x0c\x00\x10\x00"
        extensions.insert(0, bytes([2, 3, 4 + len(blocks), 0]) + blocks)
    return b"".join(map(_block, [base + bytes([len(extensions)]), *extensions]))


TELEVISION = screen_edid(FULL_HD, "TV", [16, 4, 6, 21])
