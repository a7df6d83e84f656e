# SPDX-License-Identifier: GPL-2.0-or-later
"""The counted performance figures: bytes read, and stalls survived."""

import dataclasses

import pytest

from support.core_builds import FULL
from support.core_figures import (
    FULL_HD,
    bytes_per_frame,
    desktop,
    film,
    late_pixels,
    longest_stall_us,
    reads_of_each_line,
    visible_bytes,
    visible_words,
)
from support.core_scene import PLANES, UNSCALED, Plane, Scene, fitted, full_screen, small_mode
from support.modes import BY_NAME

SCANS = pytest.mark.parametrize("scan", [{}, {"interlaced": True}, {"doublescan": True}], ids=str)


def test_a_vga_frame_reads_exactly_its_bytes():
    mode = BY_NAME["640x480@60"]
    assert bytes_per_frame(mode, Scene(full_screen(mode))) == 640 * 480 * 4


@SCANS
@pytest.mark.parametrize("width", [640, 1366])
@pytest.mark.parametrize(
    "format,offset", [("XRGB8888", 4), ("RGB888", 3), ("RGB565", 2), ("C8", 0)]
)
def test_a_crop_reads_at_most_2_percent_more_than_it_shows(scan, width, format, offset):
    mode = small_mode(width, 8, **scan)
    scene = Scene(full_screen(mode, format, offset=offset, padding=1024))
    assert 1 <= bytes_per_frame(mode, scene) / visible_bytes(scene) <= 1.02


@pytest.mark.parametrize(
    ("plane", "format"), [(plane, format) for plane in PLANES for format in FULL.formats(plane)]
)
def test_no_word_is_read_that_holds_no_visible_byte(plane, format):
    for width, offset, padding in (1, 15, 0), (30, 0, 0), (61, 7, 37), (64, 13, 16):
        scene = Scene(**{plane.lower(): Plane(width, 6, format, offset=offset, padding=padding)})
        assert bytes_per_frame(small_mode(), scene) == 16 * visible_words(scene)


def test_nothing_is_read_beyond_the_windows():
    """What hangs off the screen is padding, to the core."""
    overlay = Plane(16, 3, x=48, y=21, padding=2496)
    cursor = Plane(4, 2, "ARGB8888", padding=496)
    assert bytes_per_frame(small_mode(), Scene(None, overlay, cursor)) == 4 * (16 * 3 + 4 * 2)


def test_nothing_is_read_for_disabled_planes():
    assert bytes_per_frame(small_mode(), Scene()) == 0


@pytest.mark.parametrize("plane", ["primary", "overlay"])
@pytest.mark.parametrize("scan", [{}, {"doublescan": True}], ids=str)
@pytest.mark.parametrize("width,height", [(2560, 12), (1280, 48), (333, 13), (320, 31)])
def test_an_enlarged_plane_reads_each_source_line_once(plane, scan, width, height):
    mode = small_mode(width, height, **scan)
    steps = {"x_step": 320 * UNSCALED // width, "y_step": 12 * UNSCALED // height}
    assert bytes_per_frame(mode, Scene(**{plane: full_screen(mode, **steps)})) == 320 * 12 * 4


@pytest.mark.parametrize("format", ["XRGB8888", "UYVY", "NV12", "YUV420"])
@pytest.mark.parametrize("height", [13, 24, 35, 100])
def test_a_filtered_plane_reads_each_source_line_once(format, height):
    mode = small_mode(200, height)
    assert reads_of_each_line(mode, fitted((320, 24), (200, height), format)) == 1


def test_a_plane_at_a_quarter_reads_only_the_lines_that_it_mixes():
    scene = Scene(fitted((320, 96), (80, 24)))
    assert bytes_per_frame(small_mode(80, 24), scene) == 320 * 4 * 2 * 24


def test_full_hd_with_a_film_survives_20_us_stalls():
    mode = dataclasses.replace(FULL_HD, vactive=270)
    assert late_pixels(mode, film(mode), stall_us=20) == 0


def test_full_hd_with_three_planes_survives_20_us_stalls():
    assert late_pixels(FULL_HD, desktop(FULL_HD), stall_us=20) == 0


@pytest.mark.long
@pytest.mark.parametrize("scene", [desktop, film])
def test_full_hd_survives_20_us_stalls_in_thousands_of_places(scene):
    assert late_pixels(FULL_HD, scene(FULL_HD), stall_us=20, frames=20) == 0


def test_the_longest_stall_is_what_the_buffer_holds():
    """16 KiB is 4096 pixels and the blanking between them: 29.5 us, less 1 us of latency."""
    mode = dataclasses.replace(FULL_HD, vactive=64, vback=4)
    assert 25 < longest_stall_us(mode) < 32
