# SPDX-License-Identifier: GPL-2.0-or-later
"""What a plane should look like, by pixman's scaler and DRM's rules, with no knowledge of the core.

Pictures are [row, column, channel].
"""

import ctypes
from dataclasses import dataclass, field

import numpy as np
from PIL import Image

from vgabuild import apt, cache

ROTATE_0, ROTATE_180, REFLECT_X, REFLECT_Y = 1, 4, 16, 32
_A8, _SOURCE, _PAD, _NEAREST, _BILINEAR = 0x08018000, 1, 2, 3, 4

_pixman = ctypes.CDLL("libpixman-1.so.0")
_pixman.pixman_image_create_bits.restype = ctypes.c_void_p


def photograph(name, size):
    """ "china" or "flower", from the sample images of Debian's scikit-learn."""

    def fetch(directory):
        apt.Archive(("bookworm",)).unpack(["python3-sklearn"], directory / "package")
        for path in directory.glob("package/**/datasets/images/*.jpg"):
            path.rename(directory / path.name)
        apt.remove(directory, "package")

    with Image.open(cache.entry("photographs", [], fetch) / f"{name}.jpg") as image:
        return np.array(image.resize(size, Image.LANCZOS))


def noise(size, channels=3):
    return np.random.default_rng(size).integers(256, size=(*size[::-1], channels), dtype=np.uint8)


def _image(rows):
    padded = np.ascontiguousarray(np.pad(rows, ((0, 0), (0, -rows.shape[1] % 4))))
    bits = ctypes.c_void_p(padded.ctypes.data)
    handle = _pixman.pixman_image_create_bits(_A8, *rows.shape[::-1], bits, padded.shape[1])
    return ctypes.c_void_p(handle), padded


def transformed(source, size, steps, origin, smooth):
    """The point (x, y) of the result shows origin + steps (x, y); the edges repeat."""
    matrix = [steps[0], 0, origin[0], 0, steps[1], origin[1], 0, 0, 1]
    channels = []
    for channel in np.moveaxis(source, 2, 0):
        (image, _pixels), (target, rows) = _image(channel), _image(np.zeros(size[::-1], np.uint8))
        fixed = (ctypes.c_int32 * 9)(*(int(value * 65536) for value in matrix))
        _pixman.pixman_image_set_transform(image, fixed)
        _pixman.pixman_image_set_filter(image, _BILINEAR if smooth else _NEAREST, None, 0)
        _pixman.pixman_image_set_repeat(image, _PAD)
        _pixman.pixman_image_composite32(_SOURCE, image, None, target, 0, 0, 0, 0, 0, 0, *size)
        channels.append(rows[:, : size[0]])
        for handle in image, target:
            _pixman.pixman_image_unref(handle)
    return np.dstack(channels)


def to_rgb(yuv, bt709=False, full_range=False):
    """In floating point, from the standards."""
    y, u, v = np.moveaxis(yuv - np.array([0.0, 128, 128]), 2, 0)
    if not full_range:
        y, u, v = (y - 16) * 255 / 219, u * 255 / 224, v * 255 / 224
    kr, kb = (0.2126, 0.0722) if bt709 else (0.299, 0.114)
    red, blue = y + 2 * (1 - kr) * v, y + 2 * (1 - kb) * u
    green = (y - kr * red - kb * blue) / (1 - kr - kb)
    return np.dstack([red, green, blue]).round().clip(0, 255).astype(np.uint8)


@dataclass
class Frame:
    """A framebuffer. For Y'CbCr the picture's channels are taken to be those."""

    fourcc: str
    picture: np.ndarray = field(repr=False)

    @property
    def size(self):
        return self.picture.shape[1::-1]

    @property
    def subsampling(self):
        """Across and down, or None for RGB."""
        if self.fourcc in ("YUYV", "UYVY"):
            return 2, 1
        return (2, 2) if self.fourcc in ("NV12", "NV21", "YU12", "YV12") else None

    @property
    def chroma(self):
        return self.picture[:: self.subsampling[1], ::2, 1:]

    @property
    def planes(self):
        """Each as [line, byte]."""
        if not self.subsampling:
            order = {"XR24": [2, 1, 0, 0], "AR24": [2, 1, 0, 3], "BG24": [0, 1, 2]}[self.fourcc]
            return [self.picture[..., order].reshape(self.size[1], -1)]
        luma, chroma = self.picture[..., 0], self.chroma
        if self.fourcc in ("NV21", "YV12"):
            chroma = chroma[..., ::-1]
        if self.fourcc in ("YU12", "YV12"):
            return [luma, chroma[..., 0], chroma[..., 1]]
        chroma = chroma.reshape(len(chroma), -1)
        if self.fourcc in ("NV12", "NV21"):
            return [luma, chroma]
        parts = [np.pad(luma, ((0, 0), (0, self.size[0] % 2))), chroma]
        return [np.dstack(parts[:: 1 if self.fourcc == "YUYV" else -1]).reshape(len(luma), -1)]

    def scaled(self, size, crop=None, smooth=True, rotation=ROTATE_0, **encoding):
        """CROP is x, y, width and height. Chroma is sited as in MPEG-2 and H.264."""
        x, y, width, height = crop or (0, 0, *self.size)
        steps = width / size[0], height / size[1]
        picture = self.picture[y : y + height, x : x + width]
        turned = bool(rotation & ROTATE_180)
        across = -1 if turned != bool(rotation & REFLECT_X) else 1
        down = -1 if turned != bool(rotation & REFLECT_Y) else 1
        shown = transformed(picture[::down, ::across], size, steps, (0, 0), smooth)
        if not self.subsampling:
            return shown

        lines = self.subsampling[1]
        chroma = self.chroma[y // lines : -(-(y + height) // lines), x // 2 : -(-(x + width) // 2)]
        left = x % 2 if across > 0 else -(x + width) % 2
        top = y % lines if down > 0 else -(y + height) % lines
        origin = left / 2 + smooth * across / 4, top / lines
        halved = steps[0] / 2, steps[1] / lines
        shown[..., 1:] = transformed(chroma[::down, ::across], size, halved, origin, smooth)
        return to_rgb(shown, **encoding)


def psnr(seen, expected):
    return 10 * np.log10(255**2 / max(np.mean((seen.astype(float) - expected) ** 2), 1e-9))
