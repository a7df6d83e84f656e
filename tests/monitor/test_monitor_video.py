# SPDX-License-Identifier: GPL-2.0-or-later
"""Regular signals: the monitor reports their timing and picture exactly."""

import errno
import random
import time
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np
import pytest
from monitor_library import LOCKED
from PIL import Image

from support.waveforms import DE, HSYNC, SYNC_N, VSYNC, Mode, hold

VGA = Mode(640, 16, 96, 48, 480, 10, 2, 33)
XGA_INTERLACED = Mode(1024, 8, 176, 56, 768, 0, 8, 41, True, True, interlaced=True)
CEA_1080I = Mode(1920, 88, 44, 148, 1080, 4, 10, 31, True, True, interlaced=True)
SMALL = Mode(20, 3, 4, 5, 10, 2, 2, 3)


def assert_shows(monitor, mode, frames):
    assert monitor.faults == [], mode
    assert len(monitor.frames) >= frames, mode
    for seen in monitor.frames:
        assert seen.timing == asdict(mode)
        assert np.array_equal(seen.picture, mode.noise()), mode
        assert seen.frame.blank_is_black


def random_mode(rng, interlaced, min_vactive=1):
    def porch():
        return rng.choice((0, 0, 1, 2, rng.randrange(30)))

    mode = Mode(
        *(rng.randrange(16, 50), porch(), rng.choice((1, 2, 3)), porch()),
        *(rng.randrange(min_vactive, 20), porch(), porch() + 1, porch()),
        *(rng.random() < 0.5, rng.random() < 0.5, interlaced),
    )
    return replace(mode, vback=mode.vback + 1) if interlaced and mode.vtotal % 2 == 0 else mode


@pytest.mark.parametrize(
    "mode",
    [
        VGA,
        XGA_INTERLACED,
        CEA_1080I,
        Mode(4093, 1, 1, 1, 2, 0, 1, 0),
        Mode(15, 0, 1, 0, 4095, 0, 1, 0),
        Mode(1, 0, 4095, 0, 1, 0, 1, 0),
        Mode(1, 0, 15, 0, 1, 0, 4095, 0),
        Mode(13, 1, 1, 2, 1, 1, 1, 2, interlaced=True),
    ],
    ids=str,
)
def test_standard_and_extreme_modes(new_monitor, mode):
    assert_shows(new_monitor().feed(mode.frames(3)), mode, 2)


def test_1080i_waveform_has_the_line_numbers_of_its_standard():
    """CEA-861: vsync at line 1 and midway through 563; pictures from lines 21 and 584."""
    samples = CEA_1080I.frames(2)
    vsync, visible = (
        np.flatnonzero(np.diff((samples & pin) // pin) == 1) + 1 for pin in (VSYNC, DE)
    )
    line_1 = next(edge for edge in vsync if edge % 2200 == 0)
    assert vsync[vsync > line_1][0] - line_1 == 562 * 2200 + 1100
    lines = (visible[visible > line_1][:1080] - line_1) // 2200 + 1
    assert list(lines) == [*range(21, 561), *range(584, 1124)]


@pytest.mark.parametrize("interlaced", [False, True])
def test_random_modes_from_any_phase_in_any_batch_size(new_monitor, interlaced):
    rng = random.Random(1)
    for _ in range(400):
        mode = random_mode(rng, interlaced, min_vactive=3 if interlaced else 1)
        samples = mode.frames(4)[rng.randrange(mode.htotal * mode.vtotal) :]
        assert_shows(new_monitor().feed(samples, batch=rng.choice((37, 512, 1 << 20))), mode, 1)


@pytest.mark.parametrize("interlaced", [False, True])
@pytest.mark.parametrize(
    ("on_hsync", "on_green", "unused_pins"),
    [
        (True, False, VSYNC),
        (True, False, 0),
        (False, True, 0),
        (False, True, HSYNC | VSYNC),
        (True, True, VSYNC),
    ],
)
def test_composite_sync(new_monitor, interlaced, on_hsync, on_green, unused_pins):
    rng = random.Random(2)
    for _ in range(100):
        mode = random_mode(rng, interlaced, min_vactive=6 if interlaced else 2)
        mode = replace(mode, composite_sync=on_hsync, sync_on_green=on_green)
        if unused_pins & HSYNC:
            mode = replace(mode, hsync_positive=False)
        if unused_pins & VSYNC:
            mode = replace(mode, vsync_positive=mode.hsync_positive)
        samples = hold(mode.frames(5), unused_pins, rng.random() < 0.5)
        start = rng.randrange(mode.htotal * mode.vtotal)
        assert_shows(new_monitor().feed(samples[start:]), mode, 2)


@pytest.mark.parametrize("pulses", [5, 6])
@pytest.mark.parametrize(
    ("carrier", "unused_pins"),
    [
        ("composite_sync", 0),
        ("composite_sync", VSYNC),
        ("sync_on_green", 0),
        ("sync_on_green", HSYNC | VSYNC),
    ],
)
def test_equalising_pulses(new_monitor, tmp_path, pulses, carrier, unused_pins):
    """With 5, the first falls in the last visible line, and vsync outlasts the broad ones."""
    mode = Mode(40, 3, 7, 6, 12, 4 if pulses == 5 else 8, 6, 15, interlaced=True, **{carrier: True})
    mode = mode.equalised(pulses)
    monitor = new_monitor().feed(hold(mode.frames(4), unused_pins, 1))
    if unused_pins:
        mode = replace(mode, vsync=pulses, vback=21 - pulses)
    assert monitor.faults == [] and len(monitor.frames) >= 4
    assert all(seen.timing == asdict(mode) for seen in monitor.frames)
    assert np.array_equal(monitor.frames[-1].picture[:-1], mode.noise()[:-1])
    report = monitor.json(tmp_path)
    assert (report["equalising_pulses"], report["equalising_width"]) == (pulses, 4)


@pytest.mark.parametrize("mode", [SMALL, replace(SMALL, interlaced=True)], ids=str)
def test_one_frame_from_vsync_to_vsync_is_enough(new_monitor, mode):
    samples = mode.frames(3)
    vsync = np.flatnonzero(samples & VSYNC == 0)[0]
    end = vsync + mode.htotal * mode.vtotal
    monitor = new_monitor().feed(samples[vsync - mode.htotal : end])
    assert not monitor.call("last_frame")
    assert_shows(monitor.feed(samples[end : end + 1]), mode, 1)
    assert monitor.status.state == LOCKED


def test_every_frame_is_reported_once_with_its_times(new_monitor):
    samples = np.concatenate([SMALL.frame(SMALL.noise(seed)) for seed in range(5)])
    monitor = new_monitor().feed(samples, clock_hz=1e9, batch=1)
    assert monitor.status.frames == len(monitor.frames) == 4
    for number, seen in enumerate(monitor.frames, start=1):
        assert np.array_equal(seen.picture, SMALL.noise(number))
        assert seen.frame.first_pixel_ns == number * 32 * 17 + 9
        assert seen.frame.end_ns == number * 32 * 17 + 32 * 12


def test_each_field_is_woven_with_the_one_before(new_monitor):
    mode = replace(SMALL, interlaced=True)
    monitor = new_monitor().feed(np.concatenate([mode.frame(np.full(10, n)) for n in range(3)]))
    assert [(s.frame.newest_field, *s.picture[:2, 0]) for s in monitor.frames] == [
        (0, 1, 0),
        (1, 1, 1),
        (0, 2, 1),
        (1, 2, 2),
    ]


@pytest.mark.parametrize("clock_hz", [1_000_003, 25_175_017, 296_703_297])
def test_clock_is_measured_well_under_1_ppm_after_a_minute(new_monitor, clock_hz):
    monitor = new_monitor()
    monitor.now_ns = 60e9
    monitor.feed(SMALL.frames(2), clock_hz, batch=100)
    assert monitor.frames[0].frame.timing.clock_hz == pytest.approx(clock_hz, rel=0.05e-6)


@pytest.mark.parametrize(
    ("bits", "pins", "shown"),
    [
        ((6, 6, 6), 0xFC8407, 0xFF8604),
        ((4, 4, 4), 0xA05F0F, 0xAA5500),
        ((3, 3, 2), 0xA02080, 0xB624AA),
        ((1, 1, 1), 0x807F80, 0xFF00FF),
    ],
)
def test_narrow_dacs_are_widened(new_monitor, bits, pins, shown):
    monitor = new_monitor(bits).feed(np.tile(SMALL.frame(np.full(10, pins)), 2))
    assert np.all(monitor.frames[0].picture == shown)


def test_a_dac_over_8_bits_is_refused(new_monitor):
    assert not new_monitor((8, 9, 8)).handle


def test_files(new_monitor, tmp_path):
    monitor = new_monitor().feed(hold(VGA.frames(2), SYNC_N, 1))
    assert monitor.json(tmp_path) == {
        **{"clock_hz": 25175000, "hactive": 640, "hfront": 16, "hsync": 96, "hback": 48},
        **{"vactive": 480, "vfront": 10, "vsync": 2, "vback": 33, "hpol": "-", "vpol": "-"},
        **{"interlaced": False, "blank_is_black": True},
    }
    assert monitor.write("png", tmp_path / "frame.png") == 0
    with Image.open(tmp_path / "frame.png") as image:
        assert image.mode == "RGB"
        assert np.array_equal(np.asarray(image) @ [65536, 256, 1], VGA.noise())

    for kind in ("png", "json"):
        assert monitor.write(kind, tmp_path / "missing" / "frame") == -errno.ENOENT
        assert monitor.write(kind, Path("/dev/full")) == -errno.ENOSPC


@pytest.mark.parametrize("key", ["interlaced", "composite_sync", "sync_on_green"])
def test_json_names_what_is_in_use(new_monitor, tmp_path, key):
    mode = replace(SMALL, vsync_positive=True, **{key: True})
    report = new_monitor().feed(mode.frames(2)).json(tmp_path)
    assert {name for name, value in report.items() if value is True} == {key, "blank_is_black"}
    assert (report["hpol"], report["vpol"]) == ("-", "+")


def test_faster_than_real_time_at_640x480(build_monitor):
    samples, monitor = VGA.frames(20), build_monitor()((6, 6, 6))
    start = time.process_time()
    monitor.feed(samples)
    assert len(samples) / (time.process_time() - start) > 50e6
    assert monitor.status.frames == 19
