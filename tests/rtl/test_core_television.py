# SPDX-License-Identifier: GPL-2.0-or-later
"""Equalising pulses and the reset modes, against the television standards."""

import dataclasses
import random
from typing import NamedTuple

import numpy as np
import pytest

from support.core_bench import Bench
from support.core_builds import FULL, JITTERY, MODEL, ONE_PLANE, with_reset_mode
from support.core_picture import assert_same, compose, crc
from support.core_random import random_equalised_mode
from support.core_scene import Scene, flat, full_screen, mode_registers, small_mode
from support.core_sync import check_pins, resting_pins
from support.modes import BY_NAME
from support.waveforms import DE, HSYNC, SYNC_N, VSYNC

CLOCKS_PER_US = 13.5


class Standard(NamedTuple):
    """ITU-R BT.470's pulses by its line numbers, with 263.5 for the middle of line 263."""

    pulses: int
    equalising: list[tuple[float, float]]  # the first and last of each group
    broad: list[tuple[float, float]]
    equalising_us: float
    broad_us: float
    pictures: list[tuple[int, int]]  # CTA-861's lines, for the even rows and the odd ones

    def kinds(self, lines):
        kinds = dict.fromkeys(range(1, lines + 1), "line")
        for kind in "equalising", "broad":
            for first, last in getattr(self, kind):
                kinds |= dict.fromkeys(np.arange(first, last + 0.5, 0.5).tolist(), kind)
        return kinds


STANDARDS = {
    "480i": Standard(
        pulses=6,
        equalising=[(1, 3.5), (7, 9.5), (263.5, 266), (269.5, 272)],
        broad=[(4, 6.5), (266.5, 269)],
        equalising_us=2.3,
        broad_us=27.1,
        pictures=[(22, 261), (285, 524)],
    ),
    "576i": Standard(
        pulses=5,
        equalising=[(623.5, 625.5), (3.5, 5.5), (311, 313), (316, 318)],
        broad=[(1, 3), (313.5, 315.5)],
        equalising_us=2.35,
        broad_us=27.3,
        pictures=[(23, 310), (336, 623)],
    ),
}


def runs(active):
    """The start and length of each pulse."""
    edges = np.flatnonzero(np.diff(active, prepend=False, append=False))
    return list(zip(edges[::2].tolist(), (edges[1::2] - edges[::2]).tolist(), strict=True))


def record_frame(bench, name):
    """A frame of the pins from the start of line 1, which is placed by the top row alone."""
    mode = BY_NAME[name]
    length = mode.htotal * mode.vtotal
    bench.record(length + 200 * mode.htotal)
    bench.enable()
    pins = bench.recording()[100 * mode.htotal :][:length]
    top_row = np.argmax(pins & 0xFFFFFF == 0x0000FF) - mode.hsync - mode.hback
    return np.roll(pins, (STANDARDS[name].pictures[0][0] - 1) * mode.htotal - top_row)


@pytest.mark.parametrize("build", [FULL, MODEL], ids=str)
@pytest.mark.parametrize(("carrier", "pin"), [("csync", HSYNC), ("sync_on_green", SYNC_N)])
@pytest.mark.parametrize("name", STANDARDS)
def test_the_vertical_interval_pulse_by_pulse(build, carrier, pin, name):
    mode, standard = BY_NAME[name], STANDARDS[name]
    white = flat(mode.hactive, mode.vactive, 0xFFFFFF)
    white.data[0].view(np.uint32)[:] = 0x0000FF
    with Bench(build, bus_mhz=5) as bench:
        bench.prepare(mode, Scene(white), equalise=standard.pulses, **{carrier: True})
        pins = record_frame(bench, name)
        seen = bench.capture()
        field = compose(mode, Scene(white))[seen.frame.newest_field :: 2]
        assert bench.read("CRC") == crc(field)

    def by_line(active):
        return {1 + start / mode.htotal: clocks for start, clocks in runs(active)}

    pulses, kinds = by_line(pins & pin == 0), standard.kinds(mode.vtotal)
    assert pulses.keys() == kinds.keys()
    widths = {"line": 4.7, "equalising": standard.equalising_us, "broad": standard.broad_us}
    for line, clocks in pulses.items():
        # The standard's 0.1 us, to the nearest clock: CTA-861's own hsync for 480i is 4.59 us.
        error = abs(clocks - widths[kinds[line]] * CLOCKS_PER_US)
        assert error <= 0.1 * CLOCKS_PER_US + 0.5, line

    # The vsync pin keeps CTA-861's three lines, and starts with the broad pulses.
    assert by_line(pins & VSYNC == 0) == {first: 3 * mode.htotal for first, _ in standard.broad}

    lit = {int(line): clocks for line, clocks in by_line(pins & 0xFFFFFF != 0).items()}
    wanted = {line: 720 for first, last in standard.pictures for line in range(first, last + 1)}
    assert [int(line) for line in by_line(pins & DE != 0)] == list(wanted)
    # Line 623 is a half line: it ends a front porch before the first equalising pulse.
    assert lit == wanted | ({623: 432 - 12 - 132} if name == "576i" else {})

    timing = seen.frame.timing
    assert timing.equalising_pulses == standard.pulses
    assert timing.equalising_width == pulses[standard.equalising[0][0]]


@pytest.mark.parametrize("build", [FULL, JITTERY, MODEL], ids=str)
def test_random_equalised_modes(build):
    for seed in range(100):
        rng = random.Random(seed)
        mode, sync = random_equalised_mode(rng)
        scene = Scene(full_screen(mode, "RGB565", seed=seed), dither=rng.random() < 0.5)
        with Bench(build, seed, bus_mhz=40, latency=0) as bench:
            try:
                check_pins(bench, mode, scene, **sync)
            except AssertionError as error:
                raise AssertionError(f"seed {seed}: {mode!r} {sync}") from error


@pytest.mark.parametrize("build", [FULL, MODEL, ONE_PLANE], ids=str)
@pytest.mark.parametrize("interlaced", [False, True])
@pytest.mark.parametrize("csync", [False, True])
def test_equalising_needs_interlace_composite_sync_and_the_hardware(build, interlaced, csync):
    mode = small_mode(interlaced=interlaced)
    acts = interlaced and csync and build.has_everything
    with Bench(build) as bench:
        bench.show(mode, Scene(full_screen(mode)), csync=csync, equalise=3)
        assert bench.check(Scene(full_screen(mode))).frame.timing.equalising_pulses == 3 * acts


@pytest.mark.parametrize("build", [FULL, MODEL], ids=str)
def test_a_driver_for_map_1_0_gets_no_equalising_after_one_that_used_it(build):
    mode, scene = small_mode(interlaced=True), Scene(test_card=True)
    with Bench(build) as bench:
        bench.show(mode, scene, csync=True, equalise=3)
        bench.capture()
        check_pins(bench, mode, scene, csync=True)
        assert bench.read("MODE") == 0x14


@pytest.mark.parametrize("build", [JITTERY, MODEL], ids=str)
def test_the_digital_output_has_the_whole_picture_and_separate_syncs(build):
    for seed in range(40):
        rng = random.Random(seed)
        mode, sync = random_equalised_mode(rng)
        if seed % 4 == 0:
            mode = dataclasses.replace(mode, interlaced=False, doublescan=seed % 8 == 0)
        scene = Scene(full_screen(mode, seed=seed), dither=True)
        with Bench(build, seed, bus_mhz=60, latency=0, digital=True) as bench:
            check_pins(bench, mode, scene, **sync)
            bench.disable()
            bench.run(64 * bench.pixel_period)
            bench.record(4 * mode.htotal)
            assert_same(bench.recording(), [resting_pins(mode)] * 4 * mode.htotal)


def reset_builds(number):
    """Each of the RTL's costs a compilation, so only one is not long."""
    rtl = with_reset_mode(ONE_PLANE, number)
    marks = () if number == 1 else pytest.mark.long
    return with_reset_mode(MODEL, number), pytest.param(rtl, marks=marks)


@pytest.mark.parametrize("build", [*reset_builds(1), *reset_builds(2)], ids=str)
def test_reset_shows_the_test_card_in_a_television_mode(build):
    mode = BY_NAME[{1: "480i", 2: "576i"}[build.reset_mode]]
    with Bench(build, bus_mhz=5) as bench:
        assert bench.read("VERSION") == 0x00010002
        assert bench.read("CAPS.RESET_MODE") == build.reset_mode
        for register, fields in mode_registers(mode).items():
            assert {name: bench.read(f"{register}.{name}") for name in fields} == fields
        bench.mode = mode
        bench.set_pixel_clock(13_500)
        bench.run(64 * bench.pixel_period)
        bench.new_monitor()
        timing = bench.check(Scene(test_card=True)).frame.timing
        assert not (timing.composite_sync or timing.sync_on_green)


@pytest.mark.parametrize("build", reset_builds(3), ids=str)
def test_reset_mode_off_gives_no_signal_until_a_mode_is_set(build):
    with Bench(build) as bench:
        bench.set_pixel_clock(25_175)
        bench.run(64 * bench.pixel_period)
        bench.record(10_000)
        (pins,) = set(bench.recording().tolist())
        assert not pins & ~(HSYNC | VSYNC)
        assert [bench.read(n) for n in ("CAPS.RESET_MODE", "CONTROL", "STATUS.IDLE")] == [3, 0, 1]
        bench.show(small_mode(), Scene(test_card=True))
        bench.check(Scene(test_card=True))
