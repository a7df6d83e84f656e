# SPDX-License-Identifier: GPL-2.0-or-later
"""The picture that docs/core.md promises for a scene, composed with numpy.

Pictures are arrays of 0xRRGGBB. This shares nothing with the RTL or the C model.
"""

import zlib

import numpy as np

from support.core_scene import PIXEL_BYTES, PLANAR, YUV

# (lowest bit, bits) of red, green and blue in a little-endian pixel.
_LAYOUTS = {
    **dict.fromkeys(("XRGB8888", "ARGB8888", "RGB888"), ((16, 8), (8, 8), (0, 8))),
    **dict.fromkeys(("XBGR8888", "ABGR8888", "BGR888"), ((0, 8), (8, 8), (16, 8))),
    "RGB565": ((11, 5), (5, 6), (0, 5)),
    "XRGB1555": ((10, 5), (5, 5), (0, 5)),
    "XRGB4444": ((8, 4), (4, 4), (0, 4)),
    "RGB332": ((5, 3), (2, 3), (0, 2)),
    "C8": ((0, 8),) * 3,
}
_BAYER = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]])


def channels(picture):
    return np.stack([picture >> shift & 255 for shift in (16, 8, 0)], -1).astype(np.int32)


def _pack(rgb):
    return (rgb[..., 0] << 16 | rgb[..., 1] << 8 | rgb[..., 2]).astype(np.uint32)


def _widen(values, bits):
    repeated = [int((f"{value:0{bits}b}" * 8)[:8], 2) for value in range(1 << bits)]
    return np.array(repeated, np.int32)[values]


def yuv_matrix(bt709, full_range):
    """From Y, U and V, less their offsets, to RGB: the inverse of the standard's encoder."""
    kr, kb = (0.2126, 0.0722) if bt709 else (0.299, 0.114)
    luma = np.array([kr, 1 - kr - kb, kb])
    encoder = np.array([luma, ([0, 0, 1] - luma) / (2 - 2 * kb), ([1, 0, 0] - luma) / (2 - 2 * kr)])
    return np.linalg.inv(encoder) * (1 if full_range else 255 / np.array([219, 224, 224]))


def _unpack(plane):
    """RGB and alpha of every source pixel."""
    data, size = plane.data.astype(np.int32), PIXEL_BYTES[plane.format]
    words = sum(data[:, i::size] << 8 * i for i in range(min(size, 3)))
    parts = [_widen(words >> low & (1 << bits) - 1, bits) for low, bits in _LAYOUTS[plane.format]]
    alpha = data[:, 3::4] if plane.format.startswith("A") else np.full(words.shape, 255)
    return np.stack(parts, -1), alpha


def _resample(source, rows, columns):
    for axis, (indices, weights) in ((1, columns), (0, rows)):
        own, before = source.take(indices, axis), source.take(np.maximum(indices - 1, 0), axis)
        weights = weights.reshape(-1, *[1] * (source.ndim - 1 - axis))
        source = own + ((before - own) * weights + 64 >> 7)
    return source


def _luma_and_chroma(plane):
    data = plane.data.astype(np.int32)
    if plane.format == "YUV420":
        return data, np.dstack(plane.chroma).astype(np.int32)
    if plane.format in PLANAR:
        luma, chroma = data, plane.chroma[0].astype(np.int32)
    else:
        first = plane.format == "UYVY"
        luma, chroma = data[:, int(first) :: 2], data[:, 1 - first :: 2]
    return luma, chroma.reshape(len(chroma), -1, 2)[..., :: -1 if plane.format == "NV21" else 1]


def _yuv_window(plane):
    luma, chroma = _luma_and_chroma(plane)
    pixels, weights = plane.columns[0] + plane.odd_start, plane.columns[1]
    # Chroma is at half the position, in 128ths and rounded up, unless the line ends first.
    place = 128 * pixels - weights + 1 >> 1 if plane.filter_x else pixels // 2 * 128
    place = np.minimum(place, (plane.x_last + plane.odd_start) // 2 * 128)
    rows = plane.chroma_rows if plane.format in PLANAR else plane.rows
    y = _resample(luma, plane.rows, (pixels, weights)) - (0 if plane.full_range else 16)
    uv = _resample(chroma, rows, (place + 127 >> 7, -place % 128)) - 128
    matrix = np.rint(yuv_matrix(plane.bt709, plane.full_range) * 4096).astype(np.int32)
    return np.clip((np.dstack([y, uv]) @ matrix.T + 2048) >> 12, 0, 255)


def _window(plane, palette):
    """RGB and alpha of every pixel shown."""
    if plane.format in YUV:
        rgb, alpha = _yuv_window(plane), np.full((plane.height, plane.width), 255)
    else:
        rgb, alpha = _unpack(plane)
        if palette is not None and plane.format == "C8":
            rgb, palette = _look_up(rgb, palette), None
        rgb, alpha = (_resample(part, plane.rows, plane.columns) for part in (rgb, alpha))
    return rgb if palette is None else _look_up(rgb, palette), alpha


def _times(a, b):
    return (2 * a * b + 255) // 510


def _blend(plane, rgb, alpha, below):
    cover = plane.alpha if plane.blend == "NONE" else _times(alpha[..., None], plane.alpha)
    weight = cover if plane.blend == "COVERAGE" else plane.alpha
    return np.minimum(255, _times(rgb, weight) + _times(below, 255 - cover))


def _look_up(rgb, table):
    return channels(table)[rgb, [0, 1, 2]]


def _test_card(width, height):
    y, x = np.indices((height, width))
    bars = np.array([0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000, 0x0000FF, 0])
    ramps = np.array([0x010000, 0x000100, 0x000001, 0x010101])
    card = np.where(y % 512 < 256, bars[x // 80 % 8], ramps[y // 64 % 4] * (x % 256))
    card[[0, -1], :] = card[:, [0, -1]] = 0xFFFFFF
    return channels(card)


def compose(mode, scene):
    """The picture after the colour table, which is what the CRC covers."""
    if scene.test_card:
        screen = _test_card(mode.hactive, mode.vactive)
    else:
        screen = np.zeros((mode.vactive, mode.hactive, 3), np.int32)

    for name, plane in scene.planes.items():
        if plane is None or (name == "PRIMARY" and scene.test_card):
            continue
        rgb, alpha = _window(plane, scene.table if scene.palette and name == "PRIMARY" else None)
        window = screen[plane.y : plane.y + plane.height, plane.x : plane.x + plane.width]
        window[:] = rgb if name == "PRIMARY" else _blend(plane, rgb, alpha, window)
    return _pack(_look_up(screen, scene.table) if scene.gamma else screen)


def on_monitor(mode, scene, dac_bits=8):
    picture = compose(mode, scene)
    if dac_bits < 8:
        rgb, dropped = channels(picture), 8 - dac_bits
        if scene.dither:
            y, x = np.indices(picture.shape)
            rgb += (_BAYER[y % 4, x % 4] << dropped >> 4)[..., None] - (rgb >> dac_bits)
        picture = _pack(_widen(rgb >> dropped, dac_bits))
    return picture.repeat(2, 0) if mode.doublescan else picture


def crc(picture):
    return zlib.crc32(channels(picture).astype(np.uint8).tobytes())


def assert_same(seen, expected):
    expected = np.asarray(expected)
    assert seen.shape == expected.shape
    wrong = np.argwhere(seen != expected)
    if len(wrong):
        first = tuple(map(int, wrong[0]))
        raise AssertionError(
            f"{len(wrong)} of {seen.size} differ; at {first}: "
            f"{seen[first]:#08x}, not {expected[first]:#08x}"
        )
