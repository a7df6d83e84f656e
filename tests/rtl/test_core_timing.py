# SPDX-License-Identifier: GPL-2.0-or-later
"""Sync, sample by sample, against waveforms that are painted from the mode's figures."""

import itertools
import random

import numpy as np
import pytest

from support.core_bench import ALL_GROUPS, Bench, assert_timing
from support.core_builds import FULL, JITTERY, MODEL, RTL_BUILDS
from support.core_picture import compose, crc
from support.core_random import MAX_TOTAL, random_mode, random_sync, random_table
from support.core_scene import Plane, Scene, flat, full_screen, mode_registers, small_mode
from support.core_sync import check_pins, resting_pins
from support.modes import BY_NAME, Mode


def check_random_timing(build, seed):
    rng = random.Random(seed)
    limits = {0: (MAX_TOTAL, 3), 1: (8, MAX_TOTAL)}.get(seed % 25, (96, 40))
    mode = random_mode(rng, *limits)
    sync = random_sync(rng, mode)
    scene = Scene(full_screen(mode, "RGB565", seed=seed))
    with Bench(build, seed, mode.clock_khz / 1000 * rng.uniform(0.9, 2), latency=0) as bench:
        try:
            check_pins(bench, mode, scene, **sync)
            if not any(sync.values()):
                bench.check(scene)
        except AssertionError as error:
            raise AssertionError(f"seed {seed}: {mode!r} {sync}") from error


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
def test_500_random_timings_between_the_builds(build):
    for seed in range(RTL_BUILDS.index(build), 500, len(RTL_BUILDS)):
        check_random_timing(build, seed)


def test_random_timings_on_the_model():
    for seed in range(200):
        check_random_timing(MODEL, seed)


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
def test_the_fetch_keeps_up_with_the_shortest_interlaced_lines(build):
    """It has 16 bus clocks to pass two rows and ask for a burst."""
    mode = Mode("shortest", 100_000, 1, 2, 11, 2, 1845, 4, 4, 24, interlaced=True)
    with Bench(build, bus_mhz=100, latency=0) as bench:
        check_pins(bench, mode, Scene(full_screen(mode, "RGB565")))


@pytest.mark.long
@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
def test_more_random_timings(build):
    for seed in range(500, 750):
        check_random_timing(build, seed)


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
@pytest.mark.parametrize(
    "mode",
    [
        Mode("widest", 25_000, 4093, 1, 1, 1, 2, 0, 1, 0),
        Mode("widest-blanking", 25_000, 1, 1365, 1365, 1365, 2, 1, 1, 1, interlaced=True),
        Mode("tallest", 25_000, 3, 4, 5, 4, 4080, 0, 16, 0),
        Mode("tallest-blanking", 25_000, 3, 4, 5, 4, 2, 1364, 1365, 1364, interlaced=True),
        Mode("one-pixel", 25_000, 1, 0, 15, 0, 1, 0, 16, 0),
    ],
    ids=str,
)
def test_limits(build, mode):
    with Bench(build, bus_mhz=30) as bench:
        check_pins(bench, mode, Scene(full_screen(mode, "RGB565")), frames=1.3)


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
@pytest.mark.parametrize("pixels_per_bus_clock", [1, 2, 4, 8])
def test_the_shortest_blanking_is_enough_for_the_first_pixel(build, pixels_per_bus_clock):
    clocks = max(256, 128 + 32 * pixels_per_bus_clock)
    mode = Mode("", 100_000, 127, 0, 1, 0, 2, 0, clocks // 128, 0)
    planes = [Plane(1, 1, "ARGB8888", seed=n) for n in range(3)]
    scene = Scene(*planes) if build.has_everything else Scene(Plane(1, 1))
    for seed in range(8):
        with Bench(build, seed, 100.3 / pixels_per_bus_clock, latency=0) as bench:
            check_pins(bench, mode, scene, frames=8)


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
@pytest.mark.parametrize("scan", [{}, {"interlaced": True}, {"doublescan": True}], ids=str)
@pytest.mark.parametrize("width", [64, 65])
def test_vsync_and_composite_sync_keep_their_place_with_each_stage(build, scan, width):
    mode = small_mode(width, 8, **scan)
    scenes = [Scene(full_screen(mode))]
    if build.has_everything:
        planes = Plane(9, 4, "YUYV", x=3), Plane(5, 5, "ARGB8888", y=2)
        scenes += [
            Scene(scenes[0].primary, *planes, gamma=True, dither=True, table=random_table(0)),
            Scene(full_screen(mode, "C8"), palette=True, table=random_table(1)),
        ]
    with Bench(build, bus_mhz=50) as bench:
        for scene, (csync, green) in itertools.product(scenes, [(0, 0), (1, 0), (0, 1)]):
            check_pins(bench, mode, scene, 1.5, csync=bool(csync), sync_on_green=bool(green))
            timing = bench.check(scene).frame.timing
            assert (timing.composite_sync, timing.sync_on_green) == (csync, green)


@pytest.mark.parametrize("name", ["480i", "576i"])
def test_fields_carry_the_right_rows(name):
    mode = BY_NAME[name]
    numbers = np.arange(mode.vactive, dtype=np.uint32)[:, None].repeat(mode.hactive, 1)

    def numbered(tag, x, y):
        return Plane(8, 101, "ARGB8888", x, y, data=numbers[:101, :8] | 0xFF000000 | tag)

    primary = full_screen(mode, data=numbers)
    with Bench(bus_mhz=5) as bench:
        bench.show(mode, Scene(primary, numbered(0x10000, 8, 33), numbered(0x20000, 16, 200)))
        first = bench.capture()
        assert bench.capture().frame.newest_field != first.frame.newest_field
    assert_timing(first, mode)
    assert first.picture[:, 0].tolist() == list(range(mode.vactive))
    assert first.picture[32:135, 8].tolist() == [32, *range(0x10000, 0x10065), 134]
    assert first.picture[199:302, 16].tolist() == [199, *range(0x20000, 0x20065), 301]


@pytest.mark.parametrize("interlaced", [False, True])
@pytest.mark.parametrize("porches", list(itertools.product((0, 1), repeat=4)), ids=str)
def test_tiny_porches_give_one_vblank_a_frame_and_every_flip(porches, interlaced):
    hfront, hback, vfront, vback = porches
    vsync = 11 + (vfront + vback) % 2
    mode = Mode("", 25_000, 57, hfront, 7, hback, 8, vfront, vsync, vback, interlaced=interlaced)
    scenes = [Scene(flat(57, 8, 0x102030 * n)) for n in range(1, 6)]
    with Bench() as bench:
        bench.show(mode, scenes[0])
        bench.vblank(2)
        start = bench.now
        for wanted in scenes[1:]:
            bench.write("PRIMARY_ADDRESS", bench.load(wanted.primary))
            bench.write("COMMIT", PRIMARY=1)
            bench.vblank()
            assert bench.read("STATUS.PENDING") == 0
            bench.vblank()
            assert bench.read("CRC") == crc(compose(mode, wanted)[:: 1 + interlaced])
        assert bench.now - start == pytest.approx(8 * bench.frame_time, abs=bench.line_time / 4)


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
def test_the_picture_starts_in_place_at_any_phase_and_clock_ratio(build):
    mode = small_mode(21, 4)
    for seed in range(60):
        rng = random.Random(seed)
        ratio = rng.choice([0.5, 1, 2, 2 ** rng.uniform(-1.5, 3.5)])
        with Bench(build, seed, bus_mhz=25 * ratio, latency=rng.uniform(0, 300)) as bench:
            bench.set_pixel_clock(rng.randint(10_000, 100_000), rng.random())
            for _ in range(2):
                bench.run(rng.uniform(0, 3000))
                scene = Scene(full_screen(mode, "RGB565", seed=rng.getrandbits(8)))
                bench.show(mode, scene, phase=rng.choice([0, 1, rng.random()]))
                bench.check(scene)


@pytest.mark.parametrize("build", [*RTL_BUILDS, MODEL], ids=str)
@pytest.mark.parametrize("hpol,vpol", ["--", "+-", "-+"])
@pytest.mark.parametrize("sync", [{}, {"csync": True}, {"sync_on_green": True}], ids=str)
def test_off_means_idle_syncs_and_black(build, hpol, vpol, sync):
    mode = small_mode(hpol=hpol, vpol=vpol)
    with Bench(build) as bench:
        bench.show(mode, Scene(flat(64, 24, 0xFFFFFF)), **sync)
        bench.run_to_row(5)
        bench.disable()
        bench.wait_for("STATUS.RUNNING", 0)
        bench.run(32 * bench.pixel_period)
        asked = bench.memory.bytes_asked
        bench.write("STATUS", VBLANK=1)
        bench.record(mode.htotal * mode.vtotal)
        assert set(bench.recording().tolist()) == {resting_pins(mode)}
        assert bench.memory.bytes_asked == asked
        assert [bench.read(name) for name in ("STATUS.VBLANK", "POSITION")] == [0, 0]


@pytest.mark.parametrize("build", [FULL, MODEL], ids=str)
def test_mode_registers_wait_for_the_next_start(build):
    first, second = small_mode(), small_mode(50, 30, hpol="+", interlaced=True)
    scene = Scene(Plane(40, 20))
    with Bench(build) as bench:
        bench.show(first, scene)
        bench.wait_for("STATUS.RUNNING")
        for register, fields in mode_registers(second).items():
            bench.write(register, **fields)
        bench.write("COMMIT", ALL_GROUPS)
        bench.check(scene, 2)

        bench.write("CONTROL", ENABLE=0)
        bench.write("CONTROL", ENABLE=1)
        bench.mode = second
        bench.run(2 * bench.line_time)
        bench.new_monitor()
        bench.check(scene)


@pytest.mark.parametrize("build", [FULL, JITTERY, MODEL], ids=str)
@pytest.mark.parametrize("scan", [{}, {"interlaced": True}, {"doublescan": True}], ids=str)
def test_position_follows_the_beam(build, scan):
    mode = small_mode(400, 10, **scan)
    period = mode.htotal * mode.vtotal * (1 + mode.doublescan)
    with Bench(build, bus_mhz=50) as bench:
        bench.show(mode, Scene(test_card=True))
        origin = bench.capture().frame
        if origin.timing.interlaced and not origin.newest_field:
            origin = bench.capture().frame
        for _ in range(100):
            bench.run(7_777)
            position = bench.read("POSITION")
            x, line = position & 0xFFF, position >> 16
            if mode.interlaced:
                line = (line + line % 2 * mode.vtotal) // 2
            beam = (bench.now - origin.first_pixel_ns) / bench.pixel_period + 12 + 15
            passes = [2 * line, 2 * line + 1] if mode.doublescan else [line]
            errors = [(n * mode.htotal + x - beam + 55) % period for n in passes]
            assert min(errors) <= 2 * 55


@pytest.mark.parametrize("bus_mhz", [8.25, 12.3])
def test_position_keeps_moving_with_any_line_length(bus_mhz):
    """With a slow bus, the snapshots can all fall on the same point of a short line."""
    for htotal in range(16, 48):
        mode = Mode("", 25_000, 8, 0, htotal - 8, 0, 100, 0, 30, 0)
        with Bench(bus_mhz=bus_mhz) as bench:
            bench.show(mode, Scene(test_card=True))
            bench.run(20_000)
            rows = []
            for _ in range(16):
                bench.run(150 * bench.pixel_period)
                rows.append(bench.read("POSITION") >> 16)
        assert all(a != b for a, b in itertools.pairwise(rows)), htotal


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
def test_the_display_starts_in_a_mode_just_written(build):
    mode, scene = small_mode(50, 30, hpol="+"), Scene(Plane(40, 20))
    registers = list(mode_registers(mode).items())
    for last, _ in enumerate(registers):
        with Bench(build) as bench:
            bench.prepare(small_mode(), scene)
            bench.mode = mode
            bench.new_monitor()
            for register, fields in registers[last + 1 :] + registers[: last + 1]:
                bench.write(register, **fields)
            bench.write("CONTROL", ENABLE=1)
            bench.check(scene)


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
@pytest.mark.parametrize("width", [1, 8, 15])
def test_every_stage_keeps_its_row_in_the_shortest_lines(build, width):
    mode = Mode("", 25_000, width, 0, 16 - width, 0, 320, 0, 32, 0)
    scene = Scene(test_card=True, dither=True)
    if build.has_everything:
        scene.overlay = Plane(width, 9, "ARGB8888", 0, 60, seed=1)
        scene.cursor = Plane(width, 9, "ARGB8888", 0, 65, seed=2)
    with Bench(build, latency=0) as bench:
        check_pins(bench, mode, scene, frames=1.3)
