# SPDX-License-Identifier: GPL-2.0-or-later
"""Shadow registers, commits, their withdrawal, and asynchronous flips."""

import dataclasses

import numpy as np
import pytest

from support.core_bench import ALL_GROUPS, US, Bench
from support.core_builds import FULL, JITTERY, MODEL, ONE_PLANE
from support.core_picture import assert_same, compose, crc
from support.core_random import random_table
from support.core_scene import PLANES, Plane, Scene, full_screen, small_mode

on_all = pytest.mark.parametrize("build", [FULL, JITTERY, MODEL], ids=str)
on_rtl = pytest.mark.parametrize("build", [FULL, JITTERY], ids=str)

MODE = small_mode(24, 8)


def scene(number):
    """Scenes that differ in every group."""
    return Scene(
        Plane(20, 6, ("XRGB8888", "RGB565")[number], x=number, seed=number),
        Plane(8, 4 + number, "ARGB8888", x=4, seed=10 + number),
        Plane(6, 6, "ARGB8888", x=10 + number, y=number, seed=20 + number),
        gamma=True,
        bank=number,
        table=random_table(number),
    )


OLD, NEW = scene(0), scene(1)


def next_crc(bench):
    bench.vblank()
    return bench.read("CRC")


@on_all
def test_nothing_shows_until_its_own_group_is_committed(build):
    with Bench(build) as bench:
        bench.show(MODE, OLD)
        bench.write_scene(NEW)
        shown = OLD
        bench.check(shown, 2)
        for index, (group, parts) in enumerate(
            [*((name, [name.lower()]) for name in PLANES), ("COLOUR", ["bank", "table"])]
        ):
            bench.run_to_row(2)
            bench.write("COMMIT", **{group: 1})
            assert [bench.read("STATUS.PENDING"), bench.read("COMMIT")] == [1 << index, 0]
            bench.check(shown)
            assert bench.read("STATUS.PENDING") == 0
            shown = dataclasses.replace(shown, **{part: getattr(NEW, part) for part in parts})
            bench.check(shown)


@on_all
def test_commits_add_up_and_are_taken_at_once_unless_running(build):
    with Bench(build) as bench:
        bench.write("COMMIT", ALL_GROUPS)
        assert bench.read("STATUS.PENDING") == 0
        bench.show(MODE, OLD)
        bench.vblank()
        bench.write("COMMIT", PRIMARY=1)
        bench.write("COMMIT", COLOUR=1)
        bench.write("COMMIT", 0)
        assert bench.read("STATUS.PENDING") == 0b1001
        bench.disable()
        assert bench.read("STATUS.PENDING") == 0
        bench.write("COMMIT", ALL_GROUPS)
        assert bench.read("STATUS.PENDING") == 0


@on_all
def test_a_write_withdraws_only_its_own_group(build):
    registers = ["CONTROL", "ADDRESS", "LINE", "X", "Y", "X_SCALE", "Y_SCALE", "COLUMNS", "ROWS"]
    registers += [f"CHROMA_{name}" for name in ("ADDRESS", "GAP", "LINE", "ROWS")]
    groups = [[f"{plane}_{name}" for name in registers] for plane in PLANES] + [["COLOUR"]]
    with Bench(build) as bench:
        bench.show(MODE, OLD)
        bench.vblank()
        bench.set_pixel_clock(0)
        for index, names in [*enumerate(groups), (4, ["LUT", "H_SYNC", "IRQ_ENABLE", "STATUS"])]:
            for name in names:
                bench.write("COMMIT", ALL_GROUPS)
                bench.write(name, 0)
                assert bench.read("STATUS.PENDING") == ALL_GROUPS & ~(1 << index), name


def race_the_boundary(bench, early, access):
    """Makes an access so many bus cycles before a frame boundary, and runs on past that."""
    bench.run(bench.boundary - early * bench.bus_period - bench.now)
    access()
    bench.run(bench.boundary + 30 * bench.bus_period - bench.now)


def start_racing(bench):
    bench.show(MODE, OLD)
    bench.write_scene(NEW)
    bench.vblank()
    bench.boundary = bench.now + bench.frame_time


@on_rtl
def test_a_commit_that_races_the_boundary_is_taken_whole_and_never_lost(build):
    old, new = (crc(compose(MODE, each)) for each in (OLD, NEW))
    outcomes = set()
    for early in range(-2, 14):
        with Bench(build, early + 2, bus_mhz=50) as bench:
            start_racing(bench)
            race_the_boundary(bench, early, lambda: bench.write("COMMIT", ALL_GROUPS))
            outcome = bench.read("STATUS.PENDING"), next_crc(bench), next_crc(bench)
            outcomes.add(outcome)
    assert outcomes == {(0, new, new), (ALL_GROUPS, old, new)}


@on_rtl
def test_a_write_that_races_the_boundary_is_never_half_taken(build):
    moved = dataclasses.replace(OLD, cursor=NEW.cursor)
    outcomes = set()
    for early in range(-2, 14):
        with Bench(build, early + 2, bus_mhz=50) as bench:
            start_racing(bench)
            bench.write("COMMIT", CURSOR=1)
            race_the_boundary(bench, early, lambda: bench.write("CURSOR_X", FIRST=0, LAST=5))
            outcomes.add((bench.read("STATUS.PENDING"), next_crc(bench), next_crc(bench)))
    assert outcomes == {(0, *[crc(compose(MODE, each))] * 2) for each in (OLD, moved)}


@on_all
def test_an_interlaced_mode_takes_a_commit_after_either_field(build):
    mode = small_mode(24, 8, interlaced=True)
    with Bench(build) as bench:
        for fields_before in (1, 2):
            bench.show(mode, OLD)
            bench.wait_for("STATUS.VBLANK")
            bench.write_scene(dataclasses.replace(NEW, table=None, gamma=False))
            bench.vblank(fields_before)
            parity = bench.capture().frame.newest_field
            bench.write("COMMIT", ALL_GROUPS)
            assert next_crc(bench) == crc(compose(mode, OLD)[1 - parity :: 2])
            plain = dataclasses.replace(NEW, gamma=False)
            assert next_crc(bench) == crc(compose(mode, plain)[parity::2])


@pytest.mark.parametrize("build", [FULL, JITTERY, ONE_PLANE, MODEL], ids=str)
def test_an_asynchronous_flip_tears_once_within_the_frame(build):
    mode = small_mode(256, 64)
    before, after = (Scene(full_screen(mode, offset=4, seed=seed)) for seed in (1, 2))
    with Bench(build, bus_mhz=50, latency=1 * US) as bench:
        bench.show(mode, before)
        address = bench.load(after.primary)
        bench.run_to_row(20)
        bench.write("PRIMARY_FLIP", address)
        assert [bench.read("PRIMARY_ADDRESS"), bench.read("PRIMARY_FLIP")] == [address, 0]
        assert bench.read("STATUS.PENDING") == 0
        bench.wait_for("STATUS.STALE", 0, limit=10 * US)
        bench.forbid(bench.addresses["PRIMARY"])

        torn = bench.capture().picture.ravel()
        bench.check(after)
        assert bench.read("UNDERFLOWS") == 0

    old, new = (compose(mode, each).ravel() for each in (before, after))
    if build.dac_bits < 8:
        torn, old, new = (picture & 0xFCFCFC for picture in (torn, old, new))
    tear = np.argmax(torn != old)
    assert 20 * 256 <= tear <= 22 * 256 + 16384 // 4
    assert_same(torn[tear:], new[tear:])


def run_into_a_new_fetch(bench, cycles):
    """Restarts the display, and stops CYCLES bus clocks after its first burst."""
    bench.disable()
    bench.enable()
    bench.until(lambda: bench.memory.outstanding, 20 * US)
    bench.run(cycles * bench.bus_period)


@pytest.mark.parametrize("build", [FULL, JITTERY, ONE_PLANE], ids=str)
def test_once_stale_clears_after_a_flip_the_old_buffer_is_never_read(build):
    """Flips land on every cycle of the fetch, as it fills its buffer after a boundary."""
    mode = small_mode(256, 24)
    plane = full_screen(mode)
    saw_stale = 0
    with Bench(build, latency=300) as bench:
        bench.memory.pause_percent = 30
        bench.show(mode, Scene(plane))
        address = bench.addresses["PRIMARY"]
        for cycles in range(48):
            run_into_a_new_fetch(bench, cycles)
            for _ in range(3):
                freed, address = address, bench.load(plane)
                bench.write("PRIMARY_FLIP", address)
                saw_stale += bench.read("STATUS.STALE")
                bench.wait_for("STATUS.STALE", 0)
                bench.forbid(freed)
    assert saw_stale > 48


@pytest.mark.parametrize("build", [FULL, JITTERY, ONE_PLANE], ids=str)
def test_a_flip_to_another_alignment_cuts_the_next_burst_anew(build):
    """The memory refuses a burst that leaves its group of 16 words, or the buffers."""
    mode = small_mode(256, 24)
    planes = [full_screen(mode, offset=offset) for offset in (0, 48, 240, 16)]
    with Bench(build, latency=300) as bench:
        bench.show(mode, Scene(planes[0]))
        addresses = [bench.load(plane) for plane in planes]
        for cycles in range(48):
            run_into_a_new_fetch(bench, cycles)
            for address in addresses:
                bench.write("PRIMARY_FLIP", address)
                bench.wait_for("STATUS.STALE", 0)
        bench.run_to_row(1)
        bench.check(Scene(planes[-1]), 2)


@on_all
def test_a_flip_keeps_the_low_address_bits_and_leaves_a_commit_pending(build):
    plane = full_screen(MODE, offset=4)
    with Bench(build) as bench:
        bench.show(MODE, Scene(full_screen(MODE, offset=4, seed=1)))
        bench.run_to_row(1)
        bench.write("COMMIT", OVERLAY=1)
        bench.write("PRIMARY_FLIP", bench.load(plane) - 4)
        assert bench.read("STATUS.PENDING") == 0b10
        bench.check(Scene(plane), 2)


@pytest.mark.parametrize("build", [FULL, MODEL], ids=str)
def test_drawing_behind_the_beam_waits_for_the_next_frame(build):
    mode = small_mode(256, 64)
    black = Scene(full_screen(mode, data=np.zeros((64, 256), np.uint32)))
    with Bench(build, bus_mhz=25) as bench:
        bench.show(mode, black)
        bench.run_to_row(20)
        start = bench.addresses["PRIMARY"] - bench.memory.base
        bench.ram[start : start + black.primary.data.size] = 0xFF
        picture = bench.capture().picture
    assert not picture[:20].any() and (picture[38:] == 0xFFFFFF).all()
