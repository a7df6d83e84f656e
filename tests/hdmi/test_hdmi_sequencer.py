# SPDX-License-Identifier: GPL-2.0-or-later
"""The board sets its HDMI chip up by itself, on the RTL and on the model alike.

The chip takes no orders for 200 ms, which is long on the RTL, so the tests share each board.
"""

import ctypes as c
from dataclasses import replace

import pytest

from support.core_bench import REGISTERS, encode
from support.core_scene import mode_registers, small_mode
from support.hdmi import EDID, MAIN, ON_WRITE, TELEVISION, Chip
from support.model_board import ModelBoard
from support.rtl_board import LOCKED, MS, NO_SIGNAL, US, Board, MonitorConfig

ID, STATUS, CONTROL, TRANSFER = range(0x2000, 0x2010, 4)
BUSY, READY, PLUGGED, NO_ACK, STUCK, ADD_ON, CHANGED = 1, 2, 4, 8, 16, 32, 256
READ, FAILED, PENDING = 1 << 23, 1 << 30, 1 << 31
LED_HDMI = 0x80
MODE = small_mode(64, 24)
ROUND_NS = 50 * MS

# The Programming Guide's table 14, and what its quick start guide names besides.
FIXED = {0x98: 3, 0x9A: 0xE0, 0x9C: 0x30, 0x9D: 0x61, 0xA2: 0xA4, 0xA3: 0xA4, 0xE0: 0xD0, 0xF9: 0}
VIDEO = {0x41: 0x10, 0x15: 0, 0x16: 0x38, 0x17: 0, 0x18: 0x46, 0x3B: 0xC0, 0xAF: 4, 0xBA: 0x60}


class Bench:
    def __init__(self, board):
        self.board, self.lib, self.writes = board, board.lib, []
        self.chip = self.lib.fabric_hdmi(board.fabric)
        self.monitor = self.lib.monitor_create(c.byref(MonitorConfig()))
        self._on_write = ON_WRITE(lambda *write: self.writes.append(write))
        self.lib.adv7513_trace(self.chip, self._on_write)
        self.lib.adv7513_watch(self.chip, self.monitor)
        self.lib.adv7513_set_edid(self.chip, TELEVISION, len(TELEVISION))

    @property
    def screen(self):
        return self.lib.monitor_status(self.monitor).contents

    @property
    def why_dark(self):
        return (self.lib.adv7513_why_dark(self.chip) or b"").decode()

    def set_mode(self, mode):
        self.board.write(REGISTERS["CONTROL"][0], 0)
        self.board.run(10 * US)
        for name, fields in mode_registers(mode).items():
            self.board.write(REGISTERS[name][0], encode(name, **fields))
        self.board.write(REGISTERS["CONTROL"][0], 1)

    def frame(self):
        wanted = self.screen.frames + 2
        self.board.until(lambda: self.screen.frames >= wanted, 10 * MS)
        return self.lib.monitor_last_frame(self.monitor).contents

    def set_up(self):
        """The writes since the last call, less those that clear an event."""
        writes, self.writes[:] = [write for write in self.writes if write[0] != 0x96], []
        return writes

    def control(self, value):
        self.set_up()
        self.board.write(CONTROL, value)
        self.board.until(lambda: not self.board.read(STATUS) & BUSY, 20 * MS, 100 * US)
        return self.set_up()

    def next_change(self):
        self.board.write(STATUS, CHANGED)
        self.board.until(lambda: self.board.read(STATUS) & CHANGED, ROUND_NS + 12 * MS, 500 * US)
        return self.board.read(STATUS) & ~(CHANGED | ADD_ON)

    def transfer(self, word):
        self.board.write(TRANSFER, word)
        self.board.until(lambda: not self.board.read(TRANSFER) & PENDING, 3 * MS)
        return self.board.read(TRANSFER)


@pytest.fixture(scope="module", params=[ModelBoard, Board], ids=["model", "rtl"])
def bench(request):
    """After MiSTer, which leaves the chip in mid-byte and its registers wrong."""
    with request.param() as board:
        bench = Bench(board)
        board.fault("hdmi-after-mister", 1)
        bench.set_mode(MODE)
        board.run(195 * MS)
        bench.early = board.read(STATUS), board.leds if request.param is Board else 0
        board.until(lambda: board.read(STATUS) & READY, 20 * MS, 500 * US)
        bench.first_writes = bench.set_up()
        yield bench


def test_the_picture_comes_with_no_help_from_software(bench):
    status, leds = bench.early
    assert status == BUSY | ADD_ON and not leds & LED_HDMI
    assert bench.board.read(ID) == int.from_bytes(b"HDM1")
    assert bench.board.read(STATUS) == READY | PLUGGED | ADD_ON | CHANGED
    assert dict(bench.first_writes).items() >= (FIXED | VIDEO).items()

    hdmi = bench.frame()
    timing, pixels = bytes(hdmi.timing)[8:], hdmi.pixels[: 64 * 24]
    vga = bench.board.frame()
    assert (timing, pixels) == (bytes(vga.timing)[8:], vga.pixels[: 64 * 24])
    assert pixels[0] == 0xFFFFFF and vga.timing.hactive == 64


@pytest.mark.parametrize("start", ["power-on", "after-mister", "unplugged"])
def test_every_write_is_needed(bench, start):
    """The board's writes give a picture; with any one left out, or too early, they give none."""

    def why_dark(writes):
        chip = Chip(TELEVISION)
        chip.fault("hdmi-after-mister", start == "after-mister")
        chip.fault("hdmi-unplugged", start == "unplugged")
        chip.write(*writes)
        chip.fault("hdmi-unplugged", 0)
        return chip.why_dark

    writes = bench.control(0x0603)
    assert bench.control(1) == bench.first_writes
    assert len(writes) == 27 and why_dark(writes) is None
    for index, write in enumerate(writes):
        rest = writes[:index] + writes[index + 1 :]
        assert why_dark(rest), f"{write[0]:#x} can be left out"
        if write[0] in FIXED and start != "after-mister":
            assert why_dark([write, *rest]), f"{write[0]:#x} can come before power-up"


@pytest.mark.parametrize(
    ("control", "written", "width", "mhz"),
    [
        (0x0011, {0x3B: 0xC8, 0xAF: 4}, 128, 50.35),
        (0x0021, {0x3B: 0xD0, 0xAF: 4}, 256, 100.7),
        (0x1513, {0x3B: 0xCA, 0xAF: 6, 0x3C: 21}, 64, 25.175),
    ],
)
def test_pixels_are_repeated(bench, control, written, width, mhz):
    assert dict(bench.control(control)).items() >= written.items()
    timing = bench.frame().timing
    assert (timing.hactive, timing.clock_hz) == (width, pytest.approx(mhz * 1e6, rel=1e-5))
    bench.control(1)


def test_the_link_can_be_off_and_a_zero_porch_spoils_it(bench):
    bench.control(0)
    bench.board.run(2 * MS)
    assert bench.screen.state == NO_SIGNAL and "0xa1" in bench.why_dark
    bench.control(1)

    bench.set_mode(replace(MODE, hfront=0))
    bench.board.run(3 * MS)
    assert bench.screen.state == NO_SIGNAL and "same clock as DE" in bench.why_dark
    assert bench.board.status.state == LOCKED
    bench.set_mode(MODE)
    bench.frame()


def test_software_reaches_the_chip(bench):
    for register, value in (0xF5, 0x75), (0xF6, 0x11):
        word = READ | MAIN << 16 | register << 8
        assert bench.transfer(word) == word | value
    assert bench.transfer(READ | 0x50 << 16) == FAILED | READ | 0x50 << 16
    assert bench.transfer(MAIN << 16 | 0x43A0) == MAIN << 16 | 0x43A0
    assert not bench.transfer(READ | 0x50 << 16) & FAILED
    bench.transfer(MAIN << 16 | 0x43 << 8 | EDID << 1)


def test_a_pulse_on_hot_plug_is_reported_and_costs_no_frame(bench):
    bench.frame()
    before = bench.screen.signal_losses, bench.screen.irregular_frames
    bench.set_up()
    bench.board.fault("hdmi-unplugged", 1)
    bench.board.fault("hdmi-unplugged", 0)
    assert bench.next_change() == READY | PLUGGED
    assert bench.set_up() == bench.first_writes
    assert (bench.screen.signal_losses, bench.screen.irregular_frames) == before


@pytest.mark.parametrize(
    ("fault", "status"),
    [
        ("hdmi-sda-low", STUCK),
        pytest.param("hdmi-scl-low", STUCK, marks=pytest.mark.long),
        pytest.param("hdmi-silent", NO_ACK, marks=pytest.mark.long),
        pytest.param("hdmi-unplugged", READY, marks=pytest.mark.long),
    ],
)
def test_it_recovers(bench, fault, status):
    board = bench.board
    has_leds = not isinstance(board, ModelBoard)
    board.frame(2)
    before = board.status.signal_losses, board.status.irregular_frames

    board.fault(fault, 1)
    assert bench.next_change() == status
    assert not (has_leds and board.leds & LED_HDMI)
    bench.set_up()
    board.fault(fault, 0)
    assert bench.next_change() == READY | PLUGGED
    assert not has_leds or board.leds & LED_HDMI
    assert bench.set_up() == bench.first_writes
    bench.frame()
    assert (board.status.signal_losses, board.status.irregular_frames) == before


def test_the_key_restores_control(bench):
    bench.control(0x0612)
    bench.board.fault("key-reset", 1)
    bench.board.run(10 * US)
    assert bench.board.read(CONTROL) == 1
    bench.board.fault("key-reset", 0)
    bench.board.run(12 * MS)
    assert bench.set_up() == bench.first_writes
    bench.set_mode(MODE)


@pytest.mark.parametrize("kind", [ModelBoard, pytest.param(Board, marks=pytest.mark.long)])
def test_a_television_gets_the_test_card_from_a_bare_board(kind):
    with kind(reset_mode="ntsc", bare=True) as board:
        bench = Bench(board)
        board.until(lambda: bench.screen.state == LOCKED, 300 * MS, MS)
        timing = board.lib.monitor_last_frame(bench.monitor).contents.timing
        assert (timing.hactive, timing.vactive, timing.interlaced) == (1440, 480, True)
        assert timing.clock_hz == pytest.approx(27e6, rel=1e-5)
        assert board.status.state == NO_SIGNAL and not board.read(STATUS) & ADD_ON
