# SPDX-License-Identifier: GPL-2.0-or-later
"""The C model behind fabric.h: its PLL and its faults look to software as the RTL board's do."""

import ctypes as c
import subprocess

import pytest

from support.core_bench import REGISTERS, encode
from support.core_scene import full_screen, mode_registers, small_mode
from support.model_board import ModelBoard
from support.rtl_board import LOCKED, MS, NO_SIGNAL, US, Board
from vgabuild.host import ROOT
from vgasim import SIM

PLL_STATUS, PLL_M, PLL_K, PLL_C, PLL_LOOP, PLL_APPLY = range(0x1004, 0x101C, 4)
BUSY, PLL_LOCKED, TIMEOUT, LOCK_LOST = 1, 2, 4, 8
UNDERFLOW, BUS_ERROR, IDLE, STALE, STUCK = (1 << bit for bit in (1, 2, 16, 18, 19))
STATUS, CONTROL, UNDERFLOWS = (REGISTERS[name][0] for name in ("STATUS", "CONTROL", "UNDERFLOWS"))

# A frame takes 1.42 ms, and the plane's buffer holds 171 us of it.
MODE = small_mode(640, 32)
FRAME_NS = 1430 * US


@pytest.fixture(params=[ModelBoard, Board], ids=["model", "rtl"])
def board(request):
    with request.param() as board:
        yield showing_a_plane(board)


@pytest.fixture
def model():
    with ModelBoard() as board:
        yield showing_a_plane(board)


def showing_a_plane(board):
    c.memset(board.ram, 0x40, 4 * 640 * 32)
    plane = {f"PRIMARY_{name}": fields for name, fields in full_screen(MODE).registers(0).items()}
    board.write(CONTROL, 0)
    for name, fields in {**mode_registers(MODE), **plane, "COLOUR": {}}.items():
        board.write(REGISTERS[name][0], encode(name, **fields))
    board.write(REGISTERS["COMMIT"][0], 0xF)
    board.write(CONTROL, 1)
    board.frame()
    return board


def apply(board, m=0x0404, k=1, counter=0x0808, loop=0x207):
    for offset, value in (PLL_M, m), (PLL_K, k), (PLL_C, counter), (PLL_LOOP, loop), (PLL_APPLY, 1):
        board.write(offset, value)


def black_pixels(board):
    pixels = board.frame().pixels[: 640 * 32]
    assert set(pixels) <= {0, 0x404040}
    return pixels.count(0)


@pytest.mark.parametrize(
    "setting,hz",
    [
        (None, 25_175_000),
        (dict(m=0x20504, k=1 << 31, counter=0x20A09), 25_000_000),
        (dict(m=0x0606, k=1 << 30, counter=0x0707, loop=0x308), 43_750_000),
    ],
)
def test_the_pll_makes_the_clock_that_its_counters_say(board, setting, hz):
    if setting:
        apply(board, **setting)
        board.write(PLL_K, 12345)
        assert board.read(PLL_STATUS) & BUSY and board.read(PLL_K) == setting["k"]
        board.run(300 * US)
    assert board.read(PLL_STATUS) == PLL_LOCKED
    assert board.frame(2).timing.clock_hz == pytest.approx(hz, abs=1)


@pytest.mark.parametrize(
    "setting",
    [
        dict(m=0x0504),
        dict(counter=0x20808),
        dict(m=0x20302),
        dict(m=0x20908),
        dict(k=0x0CCC0000),
        dict(k=0xF4000000),
        dict(m=0x0707, counter=0x10000),
        dict(loop=0x206),
        dict(loop=0x007),
    ],
    ids=str,
)
def test_an_illegal_setting_is_a_violation(board, setting):
    apply(board, **setting)
    board.run(300 * US)
    assert board.violations and board.violations[0].startswith("PLL: ")
    assert board.read(PLL_STATUS) == BUSY
    board.violations.clear()


def test_a_pll_that_never_locks_times_out_and_recovers(board):
    board.fault("pll-no-lock", 1)
    apply(board)
    board.run(29 * MS)
    assert board.read(PLL_STATUS) == BUSY and board.status.state == NO_SIGNAL
    board.run(2 * MS)
    assert board.read(PLL_STATUS) == TIMEOUT
    board.write(CONTROL, 0)
    board.until(lambda: board.read(STATUS) & IDLE, 50 * US)

    board.fault("pll-no-lock", 0)
    board.run(1 * MS)
    assert board.read(PLL_STATUS) == TIMEOUT
    apply(board)
    board.until(lambda: board.read(PLL_STATUS) == PLL_LOCKED, 1 * MS)
    board.write(CONTROL, 1)
    assert black_pixels(board) == 0


def test_lost_lock_stops_the_clock_and_is_remembered(board):
    board.fault("pll-lose-lock", 1)
    board.run(50 * US)
    board.write(STATUS, 7)
    board.run(2 * MS)
    assert board.read(PLL_STATUS) == LOCK_LOST and board.status.state == NO_SIGNAL
    assert not board.read(STATUS) & 7
    board.fault("pll-lose-lock", 0)
    assert black_pixels(board) == 0
    assert board.read(PLL_STATUS) == PLL_LOCKED | LOCK_LOST
    board.write(PLL_STATUS, LOCK_LOST)
    assert board.read(PLL_STATUS) == PLL_LOCKED


@pytest.mark.parametrize("ppm,hz", [(20_000, 25_678_500), (-20_000, 24_671_500)])
def test_a_wrong_clock(board, ppm, hz):
    board.fault("pll-wrong", ppm % 2**32)
    assert board.frame(2).timing.clock_hz == pytest.approx(hz, abs=1)


@pytest.mark.parametrize(
    "fault,value,is_late",
    [
        ("mem-slow", 10_000, False),
        ("mem-slow", 100_000, True),
        ("mem-stall", 400, False),
        ("mem-stall", 900, True),
    ],
)
def test_late_memory_blackens_pixels_and_leaves_sync_alone(board, fault, value, is_late):
    """The fault begins with vsync, 480 us before the first row."""
    irregular = board.status.irregular_frames
    board.fault(fault, value)
    black = black_pixels(board)
    assert (0 < black < 640 * 32) if is_late else black == 0
    assert board.read(UNDERFLOWS) == black
    assert board.read(STATUS) & (UNDERFLOW | STUCK) == UNDERFLOW * is_late

    board.fault(fault, 0)
    board.frame()
    assert black_pixels(board) == 0
    assert board.status.irregular_frames == irregular


def test_dead_memory_sticks_and_holds_off_idle(board):
    board.fault("mem-dead", 1)
    board.frame(2)
    assert black_pixels(board) == 640 * 32
    assert board.read(STATUS) & (UNDERFLOW | STALE | STUCK) == UNDERFLOW | STALE | STUCK
    board.write(CONTROL, 0)
    board.run(FRAME_NS)
    assert board.read(STATUS) & (IDLE | STALE) == STALE

    board.fault("mem-dead", 0)
    board.run(10 * US)
    assert board.read(STATUS) & (IDLE | STALE | STUCK) == IDLE
    board.write(CONTROL, 1)
    board.frame()
    assert black_pixels(board) == 0 and board.status.state == LOCKED


def test_each_frame_reads_its_bytes_once(board):
    before = board.bytes_read
    board.frame(2)
    assert board.bytes_read - before == 2 * 4 * 640 * 32


def test_ddc_reads_the_monitors_wires(board):
    offset, sda_low = REGISTERS["DDC"][0], 3
    assert board.read(offset) == 0x300
    board.lib.monitor_set_ddc_fault(board.monitor, sda_low)
    board.write(offset, 1)
    board.run(1 * US)
    assert board.read(offset) == 0x001


def core_registers(board):
    """All that software can read of the core, but for the beam's position."""
    return {offset: board.read(offset) for offset in range(0, 0x1C0, 4) if offset != 0x1C}


def pll_registers(board):
    return [board.read(offset) for offset in (PLL_STATUS, PLL_M, PLL_K, PLL_C, PLL_LOOP)]


def disturb(board):
    """Leave nothing at its reset value."""
    apply(board, 0x0606, 1 << 30, 0x0707, 0x308)
    for name, value in {"IRQ_ENABLE": 7, "DDC": 3, "OVERLAY_X": 0x20001, "MODE": 3}.items():
        board.write(REGISTERS[name][0], value)
    board.frame(2)
    assert board.irq


@pytest.mark.parametrize("cause", ["key-reset", "hps-reset"])
def test_a_reset_brings_back_the_state_of_power_up(board, cause):
    with type(board)() as fresh:
        expected = core_registers(fresh)
    disturb(board)
    board.fault(cause, 1)
    board.run(10 * US)
    assert not board.irq
    board.fault(cause, 0)
    assert board.read(PLL_STATUS) & BUSY
    board.run(400 * US)
    assert pll_registers(board) == [PLL_LOCKED, 0x404, 0x0E560419, 0x808, 0x207]
    assert core_registers(board) == expected
    before, timing = board.bytes_read, board.frame().timing
    assert (timing.hactive, timing.vactive, round(timing.clock_hz)) == (640, 480, 25_175_000)
    assert board.bytes_read == before


def test_while_the_key_is_held_the_display_is_off_and_writes_are_lost(board):
    disturb(board)
    board.fault("key-reset", 1)
    board.run(2 * MS)
    for offset in (CONTROL, REGISTERS["H_SIZE"][0], PLL_K):
        board.write(offset, 0)
    board.write(PLL_APPLY, 1)
    assert board.status.state == NO_SIGNAL
    assert [board.read(CONTROL), board.read(STATUS)] == [1, 0xF00]
    assert board.read(REGISTERS["H_SIZE"][0]) == 799 << 16 | 783
    assert pll_registers(board) == [BUSY | PLL_LOCKED, 0x404, 0x0E560419, 0x808, 0x207]


def test_the_test_card_shows_while_the_hps_stays_in_reset(board):
    board.fault("hps-reset", 1)
    board.run(2 * MS)
    assert board.frame().timing.vactive == 480
    board.write(CONTROL, 0)  # which an HPS can do only once it runs again
    board.run(10 * US)
    assert board.read(STATUS) & IDLE


def test_a_reset_waits_for_the_setting_under_way(board):
    apply(board)
    board.fault("key-reset", 1)
    board.run(10 * US)
    board.fault("key-reset", 0)
    board.run(400 * US)
    assert board.read(PLL_STATUS) == BUSY
    board.run(300 * US)
    assert pll_registers(board) == [PLL_LOCKED, 0x404, 0x0E560419, 0x808, 0x207]


@pytest.mark.parametrize("kind", [ModelBoard, pytest.param(Board, marks=pytest.mark.long)])
def test_with_ntsc_no_moment_around_the_key_has_a_fast_line(kind):
    with kind(reset_mode="ntsc") as board:
        board.run(1 * MS)
        assert pll_registers(board) == [PLL_LOCKED, 0x404, 0x1999999A, 0xF0F, 0x207]
        for gap_us in range(1, 700, 17):
            board.fault("key-reset", 1)
            board.run(100)
            board.fault("key-reset", 0)
            board.run(gap_us * US)
        assert board.frame().timing.clock_hz == pytest.approx(13_500_000, abs=1)
        assert board.status.fastest_line_hz == pytest.approx(4.5e6 / 286)


def test_error_responses_interrupt_and_blacken(model):
    model.write(REGISTERS["IRQ_ENABLE"][0], BUS_ERROR)
    assert not model.irq
    model.fault("mem-error", 1)
    assert black_pixels(model) == 640 * 32 and model.irq
    assert model.read(STATUS) & (BUS_ERROR | UNDERFLOW | STUCK) == BUS_ERROR | UNDERFLOW

    model.fault("mem-error", 0)
    model.write(STATUS, 7)
    assert black_pixels(model) == 0 and not model.irq
    assert not model.lib.fabric_set_fault(model.fabric, b"mem-haunted", 1)


def test_a_read_outside_ram_is_a_violation(model):
    model.write(REGISTERS["PRIMARY_FLIP"][0], 0xFFFFFFF0)
    model.frame()
    assert model.violations[0] == "the core read 2560 bytes at 0xfffffff0, outside RAM"
    model.violations.clear()


def test_no_register_program_upsets_the_sanitizers(tmp_path):
    sources = [
        *SIM.glob("model/*.c"),
        *SIM.glob("hdmi/*.c"),
        *SIM.glob("monitor/*.c"),
        ROOT / "tests/rtl/bench/model_fuzz.c",
    ]
    flags = ["-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover"]
    program = tmp_path / "fuzz"
    subprocess.run(["gcc", *flags, *sources, "-lpng", "-lz", "-lm", "-o", program], check=True)
    done = subprocess.run([program], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    assert int(done.stdout) > 1000, "the programs hardly read memory"
