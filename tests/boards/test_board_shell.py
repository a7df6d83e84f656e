# SPDX-License-Identifier: GPL-2.0-or-later
"""The Cyclone V shell in the DE10-Nano top level, between the primitives' models."""

import random

import pytest

from support.rtl_board import MS, NO_SIGNAL, RAM_BYTES, US, Board, Burst

# From docs/registers.md
ID, CONTROL, STATUS, IRQ_ENABLE, COMMIT, UNDERFLOWS, DDC = 0, 0xC, 0x10, 0x14, 0x18, 0x20, 0x28
H_SYNC, H_SIZE, V_SYNC, V_SIZE, COLOUR, PLANE = 0x44, 0x48, 0x4C, 0x50, 0x60, 0x100
PLL_ID, PLL_STATUS, PLL_M, PLL_K, PLL_C, PLL_LOOP, PLL_APPLY = range(0x1000, 0x101C, 4)
HDMI_ID = 0x2000
CORE_MAGIC, PLL_MAGIC, HDMI_MAGIC = 0x46564741, 0x504C4C31, 0x48444D31
IDLE, STUCK = 1 << 16, 1 << 19
BUSY, LOCKED, TIMEOUT, LOCK_LOST = 1, 2, 4, 8

LED_LOCK, LED_VSYNC, LED_UNDERFLOW, LED_STUCK, LED_ALIVE, LED_ACCESSED, LED_ADD_ON = (
    1 << n for n in range(7)
)
FIXED, INCR, WRAP = range(3)

# M, K and C from Quartus 17.0's output and MiSTer's memory tester, by MHz.
PUBLISHED = {
    148.5: (0x00404, 0xE8F5C239, 0x20201),
    135: (0x00404, 0x1999999A, 0x20201),
    110: (0x20706, 0x333332DD, 0x00303),
    65: (0x20706, 0x00000001, 0x00505),
    54: (0x00404, 0xA3D709E8, 0x00404),
    50: (0x00404, 0x00000001, 0x00404),
}
WIDTH, HEIGHT = 200, 24


@pytest.fixture
def board():
    with Board() as board:
        yield board


def apply_pll(board, m, k, c):
    for register, value in ((PLL_M, m), (PLL_K, k), (PLL_C, c), (PLL_APPLY, 1)):
        board.write(register, value)


def wait_for_pll(board):
    board.until(lambda: not board.read(PLL_STATUS) & BUSY, 31 * MS, 50 * US)
    return board.read(PLL_STATUS)


def stop(board):
    board.write(CONTROL, 0)
    board.until(lambda: board.read(STATUS) & IDLE, 100 * US, US)


def show(board, address=0, pitch=4 * WIDTH, mhz=None):
    """Start a small mode with an XRGB8888 plane, and return the pixels that it should show."""
    stop(board)
    if mhz:
        apply_pll(board, *PUBLISHED[mhz])
        assert wait_for_pll(board) == LOCKED
    pixels = [(n * 0x9E3779B1 >> 8) & 0xFFFFFF for n in range(WIDTH * HEIGHT)]
    for row in range(HEIGHT):
        start = (address + row * pitch) // 4
        board.ram[start : start + WIDTH] = pixels[row * WIDTH : (row + 1) * WIDTH]
    for register, value in {
        H_SYNC: 15 << 16 | 7,
        H_SIZE: (WIDTH + 23) << 16 | (WIDTH + 15),
        V_SYNC: (HEIGHT + 2) << 16 | HEIGHT,
        V_SIZE: (HEIGHT + 7) << 16 | (HEIGHT - 1),
        COLOUR: 0,
        PLANE: 1,
        PLANE + 0x04: address,
        PLANE + 0x08: (4 * WIDTH - 1) << 16 | pitch,
        PLANE + 0x0C: (WIDTH - 1) << 16,
        PLANE + 0x10: (HEIGHT - 1) << 16,
        PLANE + 0x14: 0xFFFF,
        PLANE + 0x18: 0xFFFF,
        COMMIT: 0xF,
        CONTROL: 1,
    }.items():
        board.write(register, value)
    return pixels


def picture(board):
    frame = board.frame(2, 5 * MS)
    assert (frame.timing.hactive, frame.timing.vactive) == (WIDTH, HEIGHT)
    return frame.pixels[: WIDTH * HEIGHT]


def burst(address, kind=INCR, beats=1, data=(), size=2, strobes=0xF, tag=0xA5C):
    made = Burst(tag, address, beats - 1, size, kind)
    made.strobes[:] = [strobes] * 16
    made.data[: len(data)] = data
    return made


def read_burst(board, *arguments, **options):
    made = burst(*arguments, **options)
    assert board.transfer(read=made)
    return made.data[: made.len + 1]


# Pins


@pytest.mark.parametrize("dac_bits", [6, 8])
def test_from_power_up_the_pins_show_the_test_card(dac_bits):
    with Board(dac_bits) as board:
        frame = board.frame()
        timing = frame.timing
        assert (timing.hactive, timing.hfront, timing.hsync, timing.hback) == (640, 16, 96, 48)
        assert (timing.vactive, timing.vfront, timing.vsync, timing.vback) == (480, 10, 2, 33)
        assert timing.clock_hz == pytest.approx(25_175_000, rel=1e-8)
        bars = [0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000, 0x0000FF, 0]
        assert frame.pixels[6440:7040:80] == bars and frame.blank_is_black
        assert board.status.irregular_frames == 0 and board.bytes_read == 0
        assert board.leds == LED_LOCK | LED_ALIVE | LED_ADD_ON


def test_a_ladder_gets_the_top_six_bits():
    with Board(6) as board:
        expected = show(board)
        assert [p & 0xFCFCFC for p in picture(board)] == [p & 0xFCFCFC for p in expected]


def test_the_vsync_led_changes_every_32_frames(board):
    show(board, mhz=148.5)
    frames = []
    for level in (LED_VSYNC, 0, LED_VSYNC):
        board.until(lambda level=level: board.leds & LED_VSYNC == level, 3 * MS)
        frames.append(board.now * 148.5e-3 / ((WIDTH + 24) * (HEIGHT + 8)))
    assert [round(frames[n + 1] - frames[n]) for n in range(2)] == [32, 32]


def test_the_interrupt_reaches_the_hps(board):
    show(board)
    board.run(MS)
    assert not board.irq
    board.write(IRQ_ENABLE, 1)
    board.run(100)
    assert board.irq
    board.write(IRQ_ENABLE, 0)
    board.run(100)
    assert not board.irq


def test_each_ddc_wire_can_be_pulled_low_from_either_end(board):
    def wires(pulled):
        board.write(DDC, pulled)
        board.run(100)
        return board.read(DDC) >> 8

    assert [wires(pulled) for pulled in (0, 1, 3, 2, 0)] == [3, 2, 0, 1, 3]
    for fault, expected in ((3, 1), (4, 2), (0, 3)):  # SDA low, SCL low, none
        board.lib.monitor_set_ddc_fault(board.monitor, fault)
        assert wires(0) == expected


# The lightweight bridge. Its model checks IDs, RLAST and the responses.


def test_the_whole_window_answers(board):
    assert not board.leds & LED_ACCESSED
    assert (board.read(ID), board.read(PLL_ID)) == (CORE_MAGIC, PLL_MAGIC)
    assert board.leds & LED_ACCESSED
    assert board.read(HDMI_ID) == HDMI_MAGIC
    for page in range(3, 512):
        board.write(page << 12 | 0xC, 0)  # CONTROL and K, were the page an alias
        assert [board.read(page << 12 | offset) for offset in (0, 0xC, 0xFFC)] == [0, 0, 0]
    assert (board.read(CONTROL), board.read(PLL_K)) == (1, 0x0E560419)


def test_every_id_is_echoed_while_reads_and_writes_compete(board):
    for tag in range(4096):
        write, read = burst(PLL_K, data=[tag], tag=tag), burst(ID, tag=tag ^ 0xFFF)
        assert board.transfer(write, read)
        assert read.data[0] == CORE_MAGIC
    assert board.read(PLL_K) == 4095


def test_bursts_follow_their_type(board):
    m, k, c, loop = 0x20706, 0x12345678, 0x00505, 0x308
    assert board.transfer(burst(PLL_M, INCR, 4, [m, k, c, loop]))
    page = [PLL_MAGIC, LOCKED, m, k, c, loop] + [0] * 10
    for beats in range(1, 17):
        assert read_burst(board, PLL_ID, INCR, beats) == page[:beats]
        assert read_burst(board, PLL_K, FIXED, beats) == [k] * beats
    for beats in (2, 4, 8, 16):
        assert read_burst(board, PLL_STATUS, WRAP, beats) == page[1:beats] + page[:1]
    assert read_burst(board, PLL_M + 2, INCR, 4, size=1) == [m, k, k, c]
    assert read_burst(board, PLL_M + 3, INCR, 6, size=0) == [m, k, k, k, k, c]
    assert read_burst(board, 0x1FFFC0, INCR, 16) == [0] * 16

    assert board.transfer(burst(PLL_K, FIXED, 16, range(16)))
    assert read_burst(board, PLL_M, INCR, 3) == [m, 15, c]
    assert board.transfer(burst(PLL_K, WRAP, 2, [7, 9]))
    assert board.transfer(burst(PLL_C, data=[0], strobes=0x3))
    assert board.transfer(burst(0x3000, INCR, 16, range(16)))
    assert read_burst(board, PLL_M, INCR, 3) == [9, 7, c]


@pytest.mark.parametrize("direction", ["write", "read"])
def test_an_hps_reset_at_any_cycle_of_an_access_leaves_the_bridge_usable(board, direction):
    for cycles in range(1, 40):
        unfinished = burst(H_SYNC, INCR, 16)
        assert not board.transfer(**{direction: unfinished}, cycles=cycles)
        board.fault("hps-reset", 1)
        board.run(US)
        board.fault("hps-reset", 0)
        board.run(100)
        board.write(0x3000, 0)
        assert (board.read(ID), board.read(PLL_ID)) == (CORE_MAGIC, PLL_MAGIC)


# SDRAM. Its model checks the commands, and that no burst is abandoned.


@pytest.mark.parametrize("latency_ns", [0, 3000])
def test_bursts_of_every_length_arrive_in_order(board, latency_ns):
    # Each line starts one word further into a group of 16; the first is at the last of 4 KiB.
    board.fault("mem-slow", latency_ns)
    expected = show(board, address=0xABCFF0, pitch=1024 + 16)
    assert picture(board) == expected
    assert board.read(UNDERFLOWS) == 0 and not board.leds & (LED_UNDERFLOW | LED_STUCK)


def test_slow_memory_lights_the_underflow_led_and_the_picture_recovers(board):
    expected = show(board, mhz=148.5)
    board.fault("mem-slow", 20_000)
    assert picture(board) != expected
    assert board.leds & (LED_UNDERFLOW | LED_STUCK) == LED_UNDERFLOW
    board.fault("mem-slow", 0)
    board.run(100 * US)
    assert picture(board) == expected and not board.leds & LED_UNDERFLOW


def test_a_stall_starts_at_once_and_lasts_as_long_as_asked(board):
    show(board)
    board.until(lambda: board.pending_bursts, MS, 10)
    board.fault("mem-stall", 20)
    start = board.now
    board.write(CONTROL, 0)
    board.until(lambda: not board.pending_bursts, MS, 100)
    assert 20 * US <= board.now - start < 25 * US


def test_dead_memory_lights_the_stuck_led_while_sync_and_registers_go_on(board):
    board.fault("mem-dead", 1)
    expected = show(board)
    assert set(picture(board)) == {0}
    assert board.pending_bursts == 14
    assert board.read(STATUS) & STUCK and board.leds & LED_STUCK
    board.fault("mem-dead", 0)
    board.run(MS)
    assert picture(board) == expected and not board.leds & LED_STUCK


def test_a_read_outside_ram_is_a_violation(board):
    show(board)
    board.write(PLANE + 0x04, RAM_BYTES)
    board.write(COMMIT, 1)
    board.run(MS)
    assert "at 0x01000000 is outside RAM" in board.violations[0]
    board.violations.clear()


@pytest.mark.parametrize("cause", ["key-reset", "hps-reset"])
def test_a_reset_in_mid_burst_drains_it_and_restores_the_first_mode(board, cause):
    rng = random.Random(cause)
    for cycles in range(0, 48, 2):
        show(board, mhz=148.5 if cycles == 0 else None)
        board.until(lambda: board.pending_bursts, MS, 10)
        board.run(cycles * 10)
        assert board.pending_bursts
        board.fault(cause, 1)
        board.run(rng.choice([10, 50, 5 * US]))
        board.fault(cause, 0)
        board.run(10 * US)
        assert board.pending_bursts == 0 and board.read(ID) == CORE_MAGIC
        assert wait_for_pll(board) == LOCKED
        assert (board.read(H_SIZE), board.read(COLOUR)) == (783 | 799 << 16, 1)
    expected = show(board)
    assert picture(board) == expected
    assert board.frame().timing.clock_hz == pytest.approx(25_175_000, rel=1e-8)


@pytest.mark.parametrize("cause", ["key-reset", "hps-reset"])
def test_no_line_after_a_reset_is_faster_than_the_test_card(board, cause):
    """Neither the PLL's first 148.5 MHz nor its unlocked output may draw one."""
    rng = random.Random(cause)
    board.run(MS)
    for _ in range(12):
        board.fault(cause, 1)
        board.run(rng.choice([50, 5 * US, 100 * US]))
        board.fault(cause, 0)
        board.run(rng.randrange(700 * US))
    assert board.status.fastest_line_hz == pytest.approx(25_175_000 / 800)


def test_the_display_is_off_while_the_key_is_held(board):
    show(board)
    board.fault("key-reset", 1)
    board.run(MS)
    assert board.status.state == NO_SIGNAL and board.read(ID) == CORE_MAGIC


# The PLL and its sequencer


@pytest.mark.parametrize("mhz", PUBLISHED)
def test_a_published_setting_gives_its_frequency_at_the_pins(board, mhz):
    expected = show(board, mhz=mhz)
    assert picture(board) == expected
    assert board.frame().timing.clock_hz == pytest.approx(mhz * 1e6, rel=1e-8)


def test_settings_follow_one_another(board):
    for mhz in (65, 148.5, 54, 54, 110):
        show(board, mhz=mhz)
        assert board.frame(2).timing.clock_hz == pytest.approx(mhz * 1e6, rel=1e-8)


def test_writes_are_ignored_while_it_is_busy(board):
    apply_pll(board, *PUBLISHED[65])
    assert board.read(PLL_STATUS) & BUSY
    apply_pll(board, *PUBLISHED[135])
    assert wait_for_pll(board) == LOCKED
    assert read_burst(board, PLL_M, INCR, 3) == list(PUBLISHED[65])


@pytest.mark.parametrize(
    ("setting", "reason"),
    [
        ((0x20302, 0xF0000000, 0x00404), "VCO"),
        ((0x00808, 0x10000000, 0x00404), "VCO"),
        ((0x00404, 0x0CCCCCCC, 0x00404), "fraction"),
        ((0x00404, 0xF3333334, 0x00404), "fraction"),
        ((0x00404, 0x00000000, 0x00404), "fraction"),
        ((0x00504, 0x00000001, 0x00404), "odd bit"),
        ((0x00404, 0x00000001, 0x20404), "odd bit"),
        ((0x00606, 0x00000001, 0x10000), "550 MHz"),
    ],
)
def test_an_illegal_setting_never_locks(board, setting, reason):
    apply_pll(board, *setting)
    board.run(500 * US)
    assert board.read(PLL_STATUS) == BUSY and not board.leds & LED_LOCK
    assert reason in board.violations.pop()


def test_after_a_timeout_a_good_setting_still_locks(board):
    apply_pll(board, 0x00202, 1, 0x00404)
    start = board.now
    assert wait_for_pll(board) == TIMEOUT
    assert board.now - start == pytest.approx(30 * MS, abs=100 * US)
    assert "VCO" in board.violations.pop()
    show(board, mhz=110)  # Its M, K and C all differ, and the reconfiguration core drops writes.
    assert board.frame(2).timing.clock_hz == pytest.approx(110e6, rel=1e-8)


@pytest.mark.parametrize(
    "step", [1, *(pytest.param(step, marks=pytest.mark.long) for step in (0, *range(2, 15)))]
)
def test_after_a_timeout_at_any_step_there_is_no_clock_and_then_the_right_one(board, step):
    """The first setting stalls until the PLL locks, so a late lock picks the step that is cut."""
    board.fault("pll-lose-lock", 1)
    board.run(30 * MS + 10 * US - board.now - step * 5250 - 2500)
    board.fault("pll-lose-lock", 0)
    assert wait_for_pll(board) == TIMEOUT and board.now < 30.2 * MS
    board.run(MS)
    assert board.read(PLL_STATUS) == TIMEOUT and board.status.fastest_line_hz == 0
    for mhz in (110, 148.5):
        show(board, mhz=mhz)
        assert board.frame(2).timing.clock_hz == pytest.approx(mhz * 1e6, rel=1e-8)


def test_registers_answer_while_the_reconfig_core_stalls_from_power_up(board):
    board.fault("pll-no-lock", 1)
    assert wait_for_pll(board) == TIMEOUT
    assert board.read(ID) == CORE_MAGIC and board.status.state == NO_SIGNAL
    board.fault("pll-no-lock", 0)
    show(board, mhz=65)
    assert board.frame(2).timing.clock_hz == pytest.approx(65e6, rel=1e-8)


def test_a_lost_lock_is_remembered_until_cleared(board):
    assert board.read(PLL_STATUS) == LOCKED
    for lost, status in ((1, LOCK_LOST), (0, LOCK_LOST | LOCKED)):
        board.fault("pll-lose-lock", lost)
        board.run(US)
        assert board.read(PLL_STATUS) == status and board.leds & LED_LOCK == 1 - lost
    board.write(PLL_STATUS, LOCK_LOST)
    assert board.read(PLL_STATUS) == LOCKED


def test_a_wrong_clock_shows_at_the_pins(board):
    board.fault("pll-wrong", 2000)
    show(board, mhz=50)
    assert board.frame(2).timing.clock_hz == pytest.approx(50_100_000, rel=1e-8)
