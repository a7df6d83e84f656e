# SPDX-License-Identifier: GPL-2.0-or-later
"""Formats, blending, scaling and colour at the pins, against literals and numpy."""

import itertools
import zlib

import numpy as np
import pytest

from support.core_bench import Bench
from support.core_builds import DEFAULT, FULL, JITTERY, MODEL, MODEL_6_BITS, RTL_BUILDS
from support.core_picture import assert_same, channels, compose, crc, yuv_matrix
from support.core_random import random_table
from support.core_scene import (
    BLENDS,
    PLANES,
    UNSCALED,
    YUV,
    Plane,
    Scene,
    flat,
    full_screen,
    small_mode,
)

on_each = pytest.mark.parametrize("build", [FULL, DEFAULT, MODEL], ids=str)

# Bytes in memory order: red, green, blue, white, then a mixed colour with its value at the pins.
LITERALS = {
    "XRGB8888": ("0000ff00 00ff0000 ff000000 ffffff00 56341277", 0x123456),
    "XBGR8888": ("ff000000 00ff0000 0000ff00 ffffff00 12345677", 0x123456),
    "ARGB8888": ("0000ffff 00ff00ff ff0000ff ffffffff 563412ff", 0x123456),
    "ABGR8888": ("ff0000ff 00ff00ff 0000ffff ffffffff 123456ff", 0x123456),
    "RGB888": ("0000ff 00ff00 ff0000 ffffff 563412", 0x123456),
    "BGR888": ("ff0000 00ff00 0000ff ffffff 123456", 0x123456),
    "RGB565": ("00f8 e007 1f00 ffff 2380", 0x840418),
    "XRGB1555": ("007c e003 1f00 ff7f 23c0", 0x840818),
    "XRGB4444": ("000f f000 0f00 ff0f 23a1", 0x112233),
    "RGB332": ("e0 1c 03 ff 85", 0x922455),
}


def from_hex(text):
    return np.frombuffer(bytes.fromhex(text), np.uint8)


def picture_of(build, scene, mode=None):
    with Bench(build, bus_mhz=50) as bench:
        bench.show(mode or small_mode(16, 4), scene)
        return bench.capture().picture


@pytest.mark.parametrize("plane", ["primary", "overlay"])
@pytest.mark.parametrize(
    "build,format",
    [
        (b, name)
        for b in (FULL, DEFAULT, MODEL)
        for name in LITERALS
        if name in b.formats("OVERLAY")
    ],
    ids=str,
)
def test_literal_bytes(build, plane, format):
    text, mixed = LITERALS[format]
    picture = picture_of(build, Scene(**{plane: Plane(5, 1, format, data=from_hex(text))}))
    assert picture[0, :6].tolist() == [0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, mixed, 0]


@on_each
def test_literal_cursor(build):
    cursor = Plane(5, 1, "ARGB8888", x=1, y=2, data=from_hex(LITERALS["ARGB8888"][0]))
    picture = picture_of(build, Scene(cursor=cursor))
    assert picture[2, :7].tolist() == [0, 0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0x123456, 0]


@on_each
def test_literal_palette_leaves_the_rest_alone(build):
    table = np.full(256, 0x111111, np.uint32)
    table[[1, 0x80, 0xFF]] = 0xFF0000, 0x123456, 0x0000FF
    primary = Plane(3, 1, "C8", data=from_hex("01 80 ff"))
    scene = Scene(primary, flat(1, 1, 0xFF010101, x=3), palette=True, table=table)
    assert picture_of(build, scene)[0, :5].tolist() == [0xFF0000, 0x123456, 0xFF, 0x010101, 0]


@on_each
@pytest.mark.parametrize(
    "bt709,full_range,red,green,blue",
    [
        (False, False, (81, 90, 240), (145, 54, 34), (41, 240, 110)),
        (True, False, (63, 102, 240), (173, 42, 26), (32, 240, 118)),
        (False, True, (76, 85, 255), (150, 44, 21), (29, 255, 107)),
        (True, True, (54, 99, 255), (182, 30, 12), (18, 255, 116)),
    ],
)
def test_the_standards_yuv_primaries(build, bt709, full_range, red, green, blue):
    greys = [0, 128, 255, 128] if full_range else [16, 128, 235, 128]
    data = np.array([greys] + [[y, u, y, v] for y, u, v in (red, green, blue)], np.uint8)
    overlay = Plane(8, 1, "YUYV", bt709=bt709, full_range=full_range, data=data)
    row = picture_of(build, Scene(overlay=overlay))[0]
    assert row[:2].tolist() == [0, 0xFFFFFF]
    assert np.abs(channels(row[2:8:2]) - 255 * np.eye(3)).max() <= 1


@on_each
@pytest.mark.parametrize("bt709,full_range", list(itertools.product((False, True), repeat=2)))
def test_yuv_is_within_rounding_of_the_exact_matrix(build, bt709, full_range):
    mode = small_mode(256, 32)
    scene = Scene(overlay=full_screen(mode, "YUYV", bt709=bt709, full_range=full_range))
    picture = picture_of(build, scene, mode)
    assert_same(picture, compose(mode, scene))

    data = scene.overlay.data.astype(float)
    yuv = np.stack([data[:, ::2], data[:, 1::4].repeat(2, 1), data[:, 3::4].repeat(2, 1)], -1)
    exact = (yuv - [0 if full_range else 16, 128, 128]) @ yuv_matrix(bt709, full_range).T
    assert np.abs(channels(picture) - exact.clip(0, 255)).max() < 0.57


@on_each
@pytest.mark.parametrize("plane", ["overlay", "cursor"])
@pytest.mark.parametrize(
    "blend,alpha,pixel,expected",
    [
        ("PREMULTIPLIED", 255, 0x80402000, 0x40607F),
        ("PREMULTIPLIED", 255, 0x00FFC001, 0xFFFFFF),
        ("PREMULTIPLIED", 51, 0xFFFF0000, 0x3366CC),
        ("COVERAGE", 255, 0x33FF0000, 0x3366CC),
        ("COVERAGE", 255, 0x00FFFFFF, 0x0080FF),
        ("COVERAGE", 153, 0x55FF0000, 0x3366CC),
        ("NONE", 255, 0x00123456, 0x123456),
        ("NONE", 51, 0x00FF0000, 0x3366CC),
        ("NONE", 0, 0xFFFFFFFF, 0x0080FF),
    ],
)
def test_literal_blends_over_azure(build, plane, blend, alpha, pixel, expected):
    above = flat(1, 1, pixel, blend=blend, alpha=alpha)
    scene = Scene(flat(2, 1, 0x000080FF, alpha=7, blend="COVERAGE"), **{plane: above})
    assert picture_of(build, scene)[0, :2].tolist() == [expected, 0x0080FF]


@on_each
def test_every_product_of_colour_and_alpha_rounds_to_nearest(build):
    mode = small_mode(86, 256)
    alpha, x = np.indices((256, 86), np.uint32)
    data = alpha << 24 | x << 16 | (x + 85) << 8 | (x + 170)
    scene = Scene(overlay=full_screen(mode, "ARGB8888", blend="COVERAGE", data=data))
    expected = np.rint(channels(data) * alpha[..., None] / 255)
    assert_same(channels(picture_of(build, scene, mode)), expected.astype(int))


@on_each
@pytest.mark.parametrize("blend", BLENDS)
def test_cursor_over_overlay_over_primary(build, blend):
    mode = small_mode()
    overlay = Plane(40, 16, "ABGR8888", 3, 1, alpha=200, blend=blend, seed=1)
    cursor = Plane(32, 16, "ARGB8888", 32, 8, alpha=99, blend=blend, seed=2)
    scene = Scene(Plane(50, 20, "ARGB8888", 7, 2), overlay, cursor)
    assert_same(picture_of(build, scene, mode), compose(mode, scene))


@pytest.mark.parametrize(
    "build,plane,format",
    [
        pytest.param(build, plane, format, id=f"{build}-{plane}-{format}")
        for build in RTL_BUILDS
        for plane in PLANES
        for format in build.formats(plane)
    ],
)
def test_order_of_pixels_at_every_start_offset_and_width(build, plane, format):
    """A pitch of 1 more than a multiple of 16 starts each of 16 rows at another byte of a word."""
    mode = small_mode(48, 16)
    with Bench(build, bus_mhz=50) as bench:
        for width in range(32, 48):
            odd_start = format in YUV and width % 4 < 2
            window = Plane(width, 16, format, x=width % 2, odd_start=odd_start, seed=width)
            window.padding = (1 - window.pitch) % 16
            scene = Scene(**{plane.lower(): window})
            bench.show(mode, scene)
            bench.run(bench.frame_time)
            bench.check(scene)


@pytest.mark.parametrize("build", [*RTL_BUILDS, MODEL], ids=str)
@pytest.mark.parametrize("padding", [0, 4, 40, 2728, 65535 - 4 * 1366])
def test_tight_and_padded_pitches_at_1366_wide(build, padding):
    mode = small_mode(1366, 6)
    scene = Scene(full_screen(mode, padding=padding))
    with Bench(build, bus_mhz=40) as bench:
        bench.show(mode, scene)
        bench.check(scene)


@on_each
@pytest.mark.parametrize("plane", ["primary", "overlay"])
@pytest.mark.parametrize("across,down", [(8, 1), (4, 4), (1, 2)])
def test_whole_enlargements_repeat_pixels(build, plane, across, down):
    mode = small_mode(320 * across, 8 * down)
    window = full_screen(mode, x_step=UNSCALED // across, y_step=UNSCALED // down)
    source = window.data.view(np.uint32) & 0xFFFFFF
    assert source.shape == (8, 320)
    picture = picture_of(build, Scene(**{plane: window}), mode)
    assert_same(picture, source.repeat(down, 0).repeat(across, 1))


@on_each
@pytest.mark.parametrize("scan", [{}, {"interlaced": True}, {"doublescan": True}], ids=str)
def test_the_longest_line_that_can_be_shown_twice(build, scan):
    mode = small_mode(3072, 8, **scan)
    scene = Scene(full_screen(mode, y_step=UNSCALED // 3, offset=4))
    assert_same(picture_of(build, scene, mode)[:: 1 + mode.doublescan], compose(mode, scene))


@on_each
def test_a_line_as_long_as_the_buffer(build):
    mode = small_mode(4064, 4)
    scene = Scene(full_screen(mode, offset=12), full_screen(mode, "ARGB8888", seed=1))
    assert_same(picture_of(build, scene, mode), compose(mode, scene))


@pytest.mark.parametrize("build", [FULL, JITTERY, MODEL], ids=str)
def test_blanking_stays_black(build):
    """Under a white frame, a gamma table that lifts 0, dithering, and a cursor in each corner."""
    mode = small_mode()
    lifted = (np.arange(256, dtype=np.uint32) | 0xC0) * 0x010101
    with Bench(build) as bench:
        for x, y in itertools.product((0, 56), (0, 16)):
            planes = flat(64, 24, 0xFFFFFF), None, flat(8, 8, 0xFFFFFFFF, x=x, y=y)
            scene = Scene(*planes, gamma=True, dither=True, table=lifted)
            bench.show(mode, scene)
            seen = bench.check(scene)
            assert seen.frame.blank_is_black and (seen.picture == 0xFFFFFF).all()


@on_each
@pytest.mark.parametrize("bank", [0, 1])
def test_gamma_looks_up_each_channel_after_blending(build, bank):
    ramp = np.arange(256, dtype=np.uint32)
    table = (255 - ramp) << 16 | ramp // 2 << 8 | ramp ^ 0x0F
    planes = flat(1, 1, 0x102030), flat(1, 1, 0x00010203)
    scene = Scene(*planes, gamma=True, bank=bank, table=table)
    assert picture_of(build, scene)[0, :2].tolist() == [0xEE113C, 0xFF000F]


@pytest.mark.parametrize("build", [JITTERY, MODEL_6_BITS], ids=str)
class TestDithering:
    MODE = small_mode(1024, 4)
    LEVELS = np.arange(256, dtype=np.uint32)

    def tiles(self, build, dither):
        """The DAC's 16 green codes over a 4x4 tile of each level."""
        data = np.tile(self.LEVELS.repeat(4) * 0x010101, (4, 1))
        scene = Scene(full_screen(self.MODE, data=data), dither=dither)
        codes = picture_of(build, scene, self.MODE) >> 10 & 63
        return codes.reshape(4, 256, 4).transpose(1, 0, 2).reshape(256, 16)

    def test_off_truncates(self, build):
        assert (self.tiles(build, False) == self.LEVELS[:, None] >> 2).all()

    def test_on_keeps_the_mean_and_leaves_exact_levels_flat(self, build):
        tiles = self.tiles(build, True)
        assert np.abs(tiles.mean(1) * 255 / 63 - self.LEVELS).max() < 1
        for code in range(64):
            assert (tiles[code << 2 | code >> 4] == code).all()
        assert tiles[2].tolist() == [0, 1, 0, 1, 1, 0, 1, 0] * 2


@pytest.mark.parametrize("build", [FULL, JITTERY, MODEL], ids=str)
class TestCrc:
    def test_is_zlibs_check_value(self, build):
        assert zlib.crc32(b"123456789") == 0xCBF43926
        plane = Plane(3, 1, "RGB888", data=np.frombuffer(b"321654987", np.uint8))
        with Bench(build) as bench:
            bench.show(small_mode(3, 1), Scene(plane, dither=True))
            bench.vblank(2)
            assert bench.read("CRC") == 0xCBF43926

    @pytest.mark.parametrize("scan", [{}, {"interlaced": True}, {"doublescan": True}], ids=str)
    def test_follows_gamma_and_covers_one_field(self, build, scan):
        mode = small_mode(**scan)
        scene = Scene(full_screen(mode), gamma=True, dither=True, table=random_table(0))
        picture = compose(mode, scene).repeat(1 + mode.doublescan, 0)
        fields = [picture[1::2], picture[0::2]] if mode.interlaced else [picture] * 2
        with Bench(build) as bench:
            for _ in range(2):
                bench.show(mode, scene)
                bench.wait_for("STATUS.VBLANK")
                assert bench.read("CRC") == 0
                for field in fields:
                    bench.vblank()
                    assert bench.read("CRC") == crc(field)
                bench.run_to_row(10)
