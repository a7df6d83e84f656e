# SPDX-License-Identifier: GPL-2.0-or-later
"""Chroma, the filter and reflection at the pins, against literals; and their faults and limits."""

import dataclasses

import numpy as np
import pytest

from support.core_bench import Bench, Range
from support.core_builds import FULL, JITTERY, MODEL
from support.core_picture import assert_same, channels, compose, on_monitor
from support.core_scene import UNSCALED, Plane, Scene, fitted, full_screen, small_mode

on_both = pytest.mark.parametrize("build", [FULL, MODEL], ids=str)

# Red and then blue by BT.601, two pixels wide and high: the luma's or pairs' bytes, and chroma's.
LITERALS = {
    "UYVY": ("5a51f051 f0296e29" * 2, ""),
    "NV12": ("5151 2929" * 2, "5af0 f06e"),
    "NV21": ("5151 2929" * 2, "f05a 6ef0"),
    "YUV420": ("5151 2929" * 2, "5af0 f06e"),
}


def from_hex(text):
    return np.frombuffer(bytes.fromhex(text), np.uint8)


def picture_of(build, scene, mode=None, bus_mhz=100):
    with Bench(build, bus_mhz=bus_mhz) as bench:
        bench.show(mode or small_mode(32, 8), scene)
        return bench.capture().picture


@on_both
@pytest.mark.parametrize("plane", ["primary", "overlay"])
@pytest.mark.parametrize("format", LITERALS)
def test_literal_yuv(build, plane, format):
    data, chroma = map(from_hex, LITERALS[format])
    window = Plane(4, 2, format, data=data, chroma=chroma if len(chroma) else None)
    seen = channels(picture_of(build, Scene(**{plane: window}))[:2, :4])
    assert np.abs(seen - np.repeat([[255, 0, 0], [0, 0, 255]], 2, 0)).max() <= 1


@on_both
def test_literal_bilinear_enlargement(build):
    """At twice the size, the inner pixels are a quarter of the way between their neighbours."""
    corners = np.array([[0, 64], [128, 255]], np.uint32) * 0x010101
    seen = picture_of(build, Scene(fitted((2, 2), (4, 4), data=corners)))[:4, :4] & 255
    assert seen.tolist() == [
        [0, 16, 48, 64],
        [32, 52, 92, 112],
        [96, 124, 179, 207],
        [128, 160, 223, 255],
    ]


@on_both
def test_chroma_is_sited_on_the_left_and_between_lines(build):
    """With full range and Y at 0, blue is 1.772 (Cb - 128)."""
    cb = np.array([[128, 168], [208, 248]], np.uint8)
    chroma = np.stack([cb, np.full((2, 2), 128, np.uint8)])
    window = fitted((4, 4), (4, 4), "YUV420", data=np.zeros(16, np.uint8), chroma=chroma)
    window.full_range = True
    blue = picture_of(build, Scene(window))[:4, :4] & 255
    assert_same(blue, np.rint(1.772 * np.add.outer([0, 20, 60, 80], [0, 20, 40, 40])).astype(int))


@on_both
def test_the_filter_mixes_a_palettes_colours_and_not_its_indices(build):
    table = np.full(256, 0x00FF00, np.uint32)
    table[[0, 200]] = 0x800000, 0x000080
    window = fitted((2, 1), (4, 1), "C8", data=np.array([0, 200], np.uint8))
    seen = picture_of(build, Scene(window, palette=True, table=table))[0, :4]
    assert seen.tolist() == [0x800000, 0x600020, 0x200060, 0x000080]


@on_both
@pytest.mark.parametrize("plane", ["primary", "overlay", "cursor"])
def test_reflections(build, plane):
    data = 0xFF000000 + np.arange(1, 7, dtype=np.uint32).reshape(2, 3)
    settings = dict(reflect_x=True, reflect_y=True, x_phase=2 * UNSCALED, data=data)
    seen = picture_of(build, Scene(**{plane: Plane(3, 2, "ARGB8888", **settings)}))
    assert seen[:2, :3].tolist() == [[3, 2, 1], [6, 5, 4]]


@pytest.mark.parametrize("build", [FULL, JITTERY], ids=str)
@pytest.mark.parametrize("format,width", [("XRGB8888", 1980), ("NV12", 3824), ("YUV420", 3552)])
def test_the_longest_lines_that_can_be_filtered(build, format, width):
    mode = small_mode(1000, 9)
    window = fitted((width, 30), (1000, 9), format, offset=15, padding=3, chroma_offsets=(15, 1))
    expected = on_monitor(mode, Scene(window), build.dac_bits)
    assert_same(picture_of(build, Scene(window), mode, 200), expected)


def test_the_longest_line_that_can_be_reflected():
    mode = small_mode(1980, 6)
    scene = Scene(full_screen(mode, reflect_x=True, x_phase=1979 * UNSCALED, offset=4))
    assert_same(picture_of(FULL, scene, mode), compose(mode, scene))


def test_interlace_at_a_quarter_in_the_shortest_line():
    mode = dataclasses.replace(small_mode(32, 16, interlaced=True), hfront=5)
    assert mode.htotal == 64
    scene = Scene(fitted((128, 64), (32, 16), "YUV420"))
    assert_same(picture_of(FULL, scene, mode, 200), compose(mode, scene))


@pytest.mark.parametrize("which", [0, 1, 2], ids=["luma", "cb", "cr"])
def test_a_bus_error_blackens_the_rows_that_mix_its_line(which):
    mode = small_mode(32, 16)
    window = fitted((16, 8), (32, 16), "YUV420", padding=48, chroma_padding=56, full_range=True)
    window.data |= 0xC0
    with Bench() as bench:
        bench.show(mode, Scene(window))
        line = bench.memory.allowed[which].start + 2 * 64
        bench.memory.failing = Range(line, line + 16)
        black = bench.capture(2).picture == 0
    rows = range(6, 14) if which else range(3, 7)
    assert_same(black, np.isin(np.arange(16), rows)[:, None].repeat(32, 1))
