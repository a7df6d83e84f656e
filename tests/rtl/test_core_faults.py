# SPDX-License-Identifier: GPL-2.0-or-later
"""The RTL under late, dead and failing memory, resets in mid-burst and a stopped pixel clock."""

import random

import numpy as np
import pytest

from support.core_bench import DECERR, SLVERR, US, Bench, Range, assert_timing
from support.core_builds import DEFAULT, FULL, JITTERY, ONE_PLANE, RTL_BUILDS
from support.core_picture import assert_same, compose, crc, on_monitor
from support.core_random import appetite, random_mode, random_scene
from support.core_scene import Plane, Scene, full_screen, small_mode
from support.modes import BY_NAME

on_rtl = pytest.mark.parametrize("build", RTL_BUILDS, ids=str)


def bright(mode, **settings):
    """Noise with no black in it, so that every black pixel is a late one."""
    plane = full_screen(mode, **settings)
    plane.data |= 0x10
    return plane


def late_in(seen, bench, scene):
    """Where the frame's pixels are late. Sync must be exact, and every other pixel right."""
    assert_timing(seen, bench.mode)
    late = seen.picture != on_monitor(bench.mode, scene, bench.dac_bits)
    assert not seen.picture[late].any(), "a pixel is neither right nor black"
    return late


def stall(bench, length, start=0):
    bench.memory.stall_start, bench.memory.stall_length = bench.now + start, length


@on_rtl
@pytest.mark.parametrize("lines", [2, 5, 7, 8.3, 11.6, 15.9, 30])
def test_stalls_past_the_limit_give_counted_black_and_then_recover(build, lines):
    """The buffer holds 6.4 of these lines."""
    mode = small_mode(640, 48)
    scene = Scene(bright(mode))
    with Bench(build, bus_mhz=100 if build is ONE_PLANE else 50) as bench:
        bench.show(mode, scene)
        bench.run_to_row(4)
        stall(bench, lines * bench.line_time)
        stall_end = bench.now + lines * bench.line_time
        seen = bench.capture()
        late = late_in(seen, bench, scene)

        assert late.any() == (lines > 6.4)
        assert bench.read("UNDERFLOWS") == late.sum()
        assert bench.read("STATUS.UNDERFLOW") == bench.underflow_led == late.any()
        if build is FULL:
            assert bench.read("CRC") == crc(seen.picture)
        # Catching up takes the 16 bursts that were outstanding, and one more.
        caught_up = stall_end + (17 * 16 + 50) * bench.bus_period
        row_starts = seen.frame.first_pixel_ns + np.arange(48) * bench.line_time
        assert not late[row_starts > caught_up].any()

        bench.write("STATUS", UNDERFLOW=1)
        bench.check(scene)
        assert not bench.read("STATUS.UNDERFLOW") and not bench.underflow_led
        assert bench.read("UNDERFLOWS") == late.sum()
        bench.show(mode, scene)
        bench.wait_for("STATUS.RUNNING")
        assert bench.read("UNDERFLOWS") == 0


@on_rtl
def test_latency_past_the_limit_never_disturbs_sync(build):
    mode = small_mode(320, 24)
    scene = Scene(bright(mode))
    with Bench(build, bus_mhz=50) as bench:
        bench.show(mode, scene)
        counts = []
        for latency_us in (1, 4, 16, 64, 256, 1024):
            bench.memory.latency = latency_us * US
            counts.append(late_in(bench.capture(), bench, scene).sum())
        assert counts[0] == 0 and counts[-1] == 320 * 24
        assert bench.read("UNDERFLOWS") == sum(counts)
        bench.memory.latency = 0
        bench.check(scene, 5)


def check_random_stalls(build, seed):
    rng = random.Random(seed)
    mode = random_mode(rng, 300, 40)
    scene = random_scene(rng, mode, build)
    bus_mhz = mode.clock_khz / 1000 * rng.uniform(1.5, 2.5) * appetite(scene)
    with Bench(build, seed, bus_mhz, latency=0) as bench:
        memory = bench.memory
        bench.show(mode, scene)
        memory.latency = rng.choice([0, 2 ** rng.uniform(4, 12)]) * bench.pixel_period
        memory.pause_percent, memory.depth = rng.choice([0, 50, 90, 97]), rng.choice([1, 4, 32])
        memory.stall_period = bench.frame_time * rng.uniform(0.1, 1.5)
        stall(bench, memory.stall_period * rng.random())
        try:
            for _ in range(2):
                late_in(bench.capture(), bench, scene)
            memory.latency = memory.stall_length = memory.pause_percent = 0
            memory.depth = 32
            bench.run(5000 * bench.pixel_period)
            bench.check(scene, 2 + mode.interlaced)
        except AssertionError as error:
            raise AssertionError(f"seed {seed}: {mode!r} {scene}") from error


@on_rtl
def test_random_scenes_are_never_shifted_by_random_stalls(build):
    for seed in range(60):
        check_random_stalls(build, seed)


@pytest.mark.long
@on_rtl
def test_more_random_stalls(build):
    for seed in range(60, 400):
        check_random_stalls(build, seed)


@pytest.mark.parametrize("scan", [{}, {"interlaced": True}], ids=str)
def test_only_the_late_planes_window_goes_black(scan):
    """The test card hides the primary plane, late or not."""
    mode = small_mode(**scan)
    above = Plane(10, 6, x=3, y=2), Plane(8, 8, "ARGB8888", x=9, y=4)
    scene = Scene(full_screen(mode), *above, test_card=True)
    expected = compose(mode, Scene(test_card=True))
    expected[2:8, 3:13] = expected[4:12, 9:17] = 0
    with Bench() as bench:
        bench.memory.dead = True
        bench.show(mode, scene)
        assert_same(bench.capture().picture, expected)
        assert bench.read("UNDERFLOWS") == 10 * 6 + 8 * 8 - 4 * 4


@on_rtl
@pytest.mark.parametrize("takes_addresses", [True, False])
def test_memory_that_never_answers(build, takes_addresses):
    mode = small_mode()
    scene = Scene(bright(mode))
    with Bench(build) as bench:
        bench.memory.dead, bench.memory.depth = True, 32 * takes_addresses
        bench.show(mode, scene)
        bench.run_to_row(20)
        assert not bench.read("STATUS.STUCK")
        assert late_in(bench.capture(2), bench, scene).all()
        assert bench.read("STATUS.STUCK") and bench.read("STATUS.STALE") and bench.stuck_led

        bench.write("COMMIT", PRIMARY=1)
        bench.vblank()
        assert bench.read("STATUS.PENDING") == 0
        bench.write("CONTROL", ENABLE=0)
        bench.run(bench.frame_time)
        assert [bench.read(f"STATUS.{bit}") for bit in ("IDLE", "STALE", "RUNNING")] == [0, 1, 0]

        bench.memory.dead, bench.memory.depth = False, 32
        bench.wait_for("STATUS.IDLE")
        assert bench.memory.outstanding == 0
        assert not (bench.read("STATUS.STUCK") or bench.read("STATUS.STALE") or bench.stuck_led)
        bench.enable()
        bench.check(scene)


@on_rtl
def test_stuck_waits_for_a_whole_frame_without_an_answer(build):
    mode = small_mode(256, 40)
    with Bench(build, bus_mhz=40) as bench:
        bench.show(mode, Scene(full_screen(mode)))
        bench.run_to_row(10)
        bench.memory.dead = True
        for stuck in 0, 1:
            bench.vblank()
            assert [bench.read("STATUS.STALE"), bench.read("STATUS.STUCK")] == [1, stuck]


@on_rtl
def test_slow_memory_is_not_stuck_and_holds_stale_until_the_old_buffer_is_free(build):
    mode = small_mode(256, 24)
    scene = Scene(bright(mode))
    with Bench(build, bus_mhz=30) as bench:
        bench.show(mode, scene)
        bench.memory.pause_percent = 97
        saw_stale = 0
        for _ in range(6):
            freed = bench.addresses["PRIMARY"]
            bench.write_plane("PRIMARY", scene.primary)
            bench.write("COMMIT", PRIMARY=1)
            bench.wait_for("STATUS.PENDING", 0, limit=2 * bench.frame_time)
            saw_stale += bench.read("STATUS.STALE")
            bench.wait_for("STATUS.STALE", 0, limit=bench.frame_time)
            bench.forbid(freed)
            assert not bench.read("STATUS.STUCK")
        assert saw_stale


@on_rtl
@pytest.mark.parametrize("response", [SLVERR, DECERR])
def test_an_error_response_blackens_its_own_pixels(build, response):
    mode = small_mode()
    scene = Scene(bright(mode))
    with Bench(build) as bench:
        bench.show(mode, scene)
        first = bench.addresses["PRIMARY"] + 4 * (5 * 64 + 8)
        bench.memory.failing, bench.memory.error_response = Range(first, first + 48), response
        bench.write("IRQ_ENABLE", BUS_ERROR=1)
        late = late_in(bench.capture(), bench, scene)
        assert np.argwhere(late).tolist() == [[5, x] for x in range(8, 20)]
        assert bench.irq and bench.read("STATUS") & 6 == 6 and bench.read("UNDERFLOWS") == 12

        bench.memory.failing = Range()
        bench.capture()
        bench.write("STATUS", BUS_ERROR=1, UNDERFLOW=1)
        bench.check(scene)
        assert not bench.irq and bench.read("STATUS") & 6 == 0


@pytest.mark.parametrize("build", [FULL, DEFAULT], ids=str)
def test_an_error_spoils_each_pixel_that_has_a_byte_in_the_word(build):
    mode = small_mode()
    scene = Scene(bright(mode, format="RGB888"))
    with Bench(build) as bench:
        bench.show(mode, scene)
        bench.memory.failing = Range(*(bench.addresses["PRIMARY"] + byte for byte in (16, 32)))
        late = late_in(bench.capture(), bench, scene)
    assert np.argwhere(late).tolist() == [[0, x] for x in range(5, 11)]


def disable(bench):
    bench.write("CONTROL", ENABLE=0)


def stop_the_clock_and_disable(bench):
    bench.set_pixel_clock(0)
    disable(bench)


def restart_at_once(bench):
    disable(bench)
    bench.write("CONTROL", ENABLE=1)
    bench.run(1 * US)
    disable(bench)


def pulse_soft_reset(bench):
    bench.soft_reset = True
    bench.run(bench.bus_period)
    bench.soft_reset = False
    disable(bench)


@on_rtl
@pytest.mark.parametrize(
    "interrupt", [disable, stop_the_clock_and_disable, restart_at_once, pulse_soft_reset]
)
def test_every_burst_drains_before_idle(build, interrupt):
    """Interrupts on each cycle from before the first request to after the first whole burst."""
    first, second = small_mode(128, 16), small_mode(20, 3, hpol="+")
    scene = Scene(full_screen(second, seed=1))
    with Bench(build, bus_mhz=50) as bench:
        bench.show(first, Scene(full_screen(first)))
        enabled = bench.now
        bench.until(lambda: bench.memory.outstanding, 20 * US)
        lead = bench.now - enabled - 20 * bench.bus_period

    caught_in_flight = 0
    for cycle in range(80):
        with Bench(build, cycle, bus_mhz=50, latency=200) as bench:
            bench.memory.pause_percent, bench.memory.depth = 20 * (cycle % 2), (32, 1, 3)[cycle % 3]
            bench.show(first, Scene(full_screen(first)))
            bench.run(lead + cycle * bench.bus_period)
            caught_in_flight += bench.memory.outstanding > 0
            interrupt(bench)
            bench.wait_for("STATUS.IDLE")
            assert bench.memory.outstanding == 0, cycle
            bench.forbid(bench.addresses["PRIMARY"])
            bench.run(1 * US)
            bench.show(second, scene)
            bench.check(scene)
    assert 32 < caught_in_flight < 80


@on_rtl
@pytest.mark.parametrize("interrupt", [disable, pulse_soft_reset])
def test_answers_to_old_reads_never_reach_a_new_picture(build, interrupt):
    mode = small_mode(64, 8)
    old, new = (Scene(bright(mode, seed=seed)) for seed in (1, 2))
    for delay_us in (0, 20, 62, 66, 75):
        with Bench(build, delay_us, bus_mhz=50) as bench:
            bench.memory.dead = True
            bench.show(mode, old)
            bench.until(lambda: bench.memory.outstanding >= 256, 10 * US)
            interrupt(bench)
            bench.program(mode, new)
            bench.run(64 * bench.pixel_period)
            bench.enable()
            bench.run(delay_us * US)
            bench.memory.dead = False
            late_in(bench.capture(), bench, new)
            bench.check(new)


@pytest.mark.parametrize("build", [FULL, JITTERY], ids=str)
def test_a_paused_pixel_clock_only_delays_the_picture(build):
    mode, rng = small_mode(), random.Random(0)
    scene = Scene(bright(mode), cursor=Plane(9, 9, "ARGB8888"))
    with Bench(build) as bench:
        bench.show(mode, scene)
        bench.vblank()
        for _ in range(3):
            bench.write("STATUS", VBLANK=1)
            while not bench.read("STATUS.VBLANK"):
                bench.set_pixel_clock(0)
                bench.run(rng.uniform(0, 2 * US))
                bench.set_pixel_clock(rng.randint(5_000, 100_000), rng.random())
                bench.run(rng.uniform(0, 2 * US))
            assert bench.read("CRC") == crc(compose(mode, scene))


@on_rtl
def test_a_mode_set_with_the_pixel_clock_stopped_starts_with_the_clock(build):
    first, second = small_mode(), small_mode(40, 10, vpol="+")
    scene = Scene(full_screen(second))
    with Bench(build) as bench:
        bench.show(first, Scene(full_screen(first)))
        bench.run_to_row(7)
        bench.set_pixel_clock(0)
        bench.disable()
        bench.program(second, scene)
        bench.enable()
        bench.run(20 * US)
        assert not bench.read("STATUS.VBLANK")
        bench.set_pixel_clock(second.clock_khz)
        bench.run(bench.line_time)
        bench.new_monitor()
        bench.check(scene)


@on_rtl
def test_soft_reset_turns_the_display_off_and_then_shows_the_test_card(build):
    mode = small_mode(hpol="+")
    with Bench(build, bus_mhz=5) as bench:
        bench.show(mode, Scene(full_screen(mode)))
        bench.run_to_row(3)
        bench.soft_reset = True
        bench.run(100 * US)
        assert bench.memory.outstanding == 0
        bench.forbid(bench.addresses["PRIMARY"])
        bench.record(2000)
        assert len(set(bench.recording().tolist())) == 1

        bench.mode = BY_NAME["640x480@60"]
        bench.set_pixel_clock(bench.mode.clock_khz)
        bench.new_monitor()
        bench.soft_reset = False
        bench.check(Scene(test_card=True))
