# SPDX-License-Identifier: GPL-2.0-or-later
"""What the core can be asked to show, and the register values that ask for it."""

from dataclasses import dataclass, field

import numpy as np

from support.modes import Mode

PLANES = ("PRIMARY", "OVERLAY", "CURSOR")
BLENDS = ("PREMULTIPLIED", "COVERAGE", "NONE")
PIXEL_BYTES = {
    **dict.fromkeys(("XRGB8888", "XBGR8888", "ARGB8888", "ABGR8888"), 4),
    "RGB888": 3,
    **dict.fromkeys(("RGB565", "XRGB1555", "XRGB4444"), 2),
    **dict.fromkeys(("RGB332", "C8"), 1),
    "YUYV": 2,
    "BGR888": 3,
    "UYVY": 2,
    **dict.fromkeys(("NV12", "NV21", "YUV420"), 1),
}
FORMATS = list(PIXEL_BYTES)
PLANAR = ("NV12", "NV21", "YUV420")
YUV = ("YUYV", "UYVY", *PLANAR)
UNSCALED = 1 << 16


def taps(positions, point, filtered, last):
    """The index at each position, and the weight in 128ths of the one before."""
    indices = positions >> point
    if not filtered:
        return indices, np.zeros_like(indices)
    weights = 127 - (positions >> point - 7) % 128
    return np.minimum(indices, last), weights * ((indices > 0) & (indices <= last))


@dataclass
class Plane:
    """A window and the bytes behind it, a row for each source line; noise unless given.

    Lines are in the order shown, whichever way they lie in memory. A phase includes START.
    """

    width: int
    height: int
    format: str = "XRGB8888"
    x: int = 0
    y: int = 0
    offset: int = 0  # of the first byte from a 4 KiB boundary
    padding: int = 0  # bytes between source lines
    alpha: int = 255
    blend: str = "PREMULTIPLIED"
    x_step: int = UNSCALED
    y_step: int = UNSCALED
    x_phase: int = 0
    y_phase: int = 0
    odd_start: bool = False
    bt709: bool = False
    full_range: bool = False
    seed: int = 0
    data: np.ndarray = field(default=None, repr=False)
    reflect_x: bool = False
    reflect_y: bool = False
    filter_x: bool = False
    filter_y: bool = False
    filter_chroma: bool = False
    chroma_phase: int = 0
    # The last pixel, line and chroma line of the source; by default the last that is reached.
    x_last: int | None = None
    y_last: int | None = None
    chroma_last: int | None = None
    chroma_offsets: tuple[int, int] = (0, 0)
    chroma_padding: int = 0
    chroma: np.ndarray = field(default=None, repr=False)  # [plane, line, byte]

    def __post_init__(self):
        across = self.x_phase + np.arange(self.width) * self.x_step * (-1) ** self.reflect_x
        down = np.arange(self.height) * self.y_step
        assert across.min() >= 0
        if self.x_last is None:
            self.x_last = int(across.max()) >> 16
        if self.y_last is None:
            self.y_last = self.y_phase + int(down[-1]) >> 16
        if self.chroma_last is None:
            self.chroma_last = self.chroma_phase + int(down[-1]) >> 17
        self.columns = taps(across, 16, self.filter_x, self.x_last)
        self.rows = taps(self.y_phase + down, 16, self.filter_y, self.y_last)
        self.chroma_rows = taps(self.chroma_phase + down, 17, self.filter_chroma, self.chroma_last)

        pixels = self.x_last + 1 + (self.odd_start and self.format in YUV)
        pairs = (pixels + 1) // 2
        length = 4 * pairs if self.format in ("YUYV", "UYVY") else pixels * PIXEL_BYTES[self.format]
        rng = np.random.default_rng(self.seed)
        self.data = _bytes(self.data, (self.y_last + 1, length), rng)
        if self.format in PLANAR:
            planes = 2 if self.format == "YUV420" else 1
            shape = (planes, self.chroma_last + 1, 2 * pairs // planes)
            self.chroma = _bytes(self.chroma, shape, rng)

    @property
    def pitch(self):
        return self.data.shape[1] + self.padding

    @property
    def buffers(self):
        """The bytes, offset and pitch of each of the format's planes."""
        chroma = zip(() if self.chroma is None else self.chroma, self.chroma_offsets, strict=False)
        return [
            (self.data, self.offset, self.pitch),
            *((data, offset, data.shape[1] + self.chroma_padding) for data, offset in chroma),
        ]

    def registers(self, address, cb=0, cr=0):
        lines = [
            dict(PITCH=(-pitch if self.reflect_y else pitch) % 65536, LAST_BYTE=data.shape[1] - 1)
            for data, _, pitch in self.buffers
        ]
        (x_whole, x_step), (y_whole, y_step) = (
            divmod(step - 1, UNSCALED) for step in (self.x_step, self.y_step)
        )
        flags = "odd_start bt709 full_range reflect_x reflect_y filter_x filter_y filter_chroma"
        registers = {
            "CONTROL": dict(
                ENABLE=1,
                FORMAT=FORMATS.index(self.format),
                BLEND=BLENDS.index(self.blend),
                ALPHA=self.alpha,
                X_WHOLE=x_whole,
                Y_WHOLE=y_whole,
                **{flag.upper(): getattr(self, flag) for flag in flags.split()},
            ),
            "ADDRESS": dict(FIRST=address),
            "LINE": lines[0],
            "X": dict(FIRST=self.x, LAST=self.x + self.width - 1),
            "Y": dict(FIRST=self.y, LAST=self.y + self.height - 1),
            "X_SCALE": dict(STEP=x_step, PHASE=self.x_phase % UNSCALED),
            "Y_SCALE": dict(STEP=y_step, PHASE=self.y_phase % UNSCALED),
        }
        if self.filter_x or self.reflect_x:
            registers["COLUMNS"] = dict(START=self.x_phase >> 16, LAST=self.x_last % 8192)
        if self.filter_y:
            registers["ROWS"] = dict(START=self.y_phase >> 16, LAST=self.y_last)
        if self.format in PLANAR:
            start, phase = divmod(self.chroma_phase, 2 * UNSCALED)
            registers["CHROMA_ADDRESS"] = dict(FIRST=cb)
            registers["CHROMA_GAP"] = dict(BYTES=(cr - cb) % (1 << 32))
            registers["CHROMA_LINE"] = lines[1]
            registers["CHROMA_ROWS"] = dict(LAST=self.chroma_last, PHASE=phase, START=start)
        return registers


def _bytes(given, shape, rng):
    if given is None:
        return rng.integers(256, size=shape, dtype=np.uint8)
    return np.ascontiguousarray(given).view(np.uint8).reshape(shape)


def fitted(source, window, format="XRGB8888", **settings):
    """A whole source, filtered into a window. Both are (width, height)."""
    x_step, y_step = (size * UNSCALED // room for size, room in zip(source, window, strict=True))
    # From the middle of the first pixel, less half a pixel, plus 127/128.
    ahead = UNSCALED * 63 // 128
    skipped = max(0, (y_step // 2 + ahead >> 16) - 1)  # lines that no row needs
    placement = dict(
        x_step=x_step,
        y_step=y_step,
        x_phase=x_step // 2 + ahead,
        y_phase=y_step // 2 + ahead - skipped * UNSCALED,
        chroma_phase=y_step // 2 + 2 * ahead,
        x_last=source[0] - 1,
        y_last=source[1] - 1 - skipped,
        chroma_last=(source[1] - 1) // 2,
    )
    filters = dict.fromkeys(("filter_x", "filter_y", "filter_chroma"), True)
    return Plane(*window, format, **(placement | filters | settings))


def full_screen(mode, format="XRGB8888", **settings):
    return Plane(mode.hactive, mode.vactive, format, **settings)


def flat(width, height, argb, **settings):
    data = np.full((height, width), argb, np.uint32)
    return Plane(width, height, "ARGB8888", data=data, **settings)


@dataclass
class Scene:
    primary: Plane | None = None
    overlay: Plane | None = None
    cursor: Plane | None = None
    test_card: bool = False
    gamma: bool = False
    palette: bool = False
    dither: bool = False
    bank: int = 0
    table: np.ndarray = field(default=None, repr=False)  # 256 of 0xRRGGBB

    @property
    def planes(self):
        return dict(zip(PLANES, (self.primary, self.overlay, self.cursor), strict=True))

    @property
    def colour_register(self):
        flags = ("test_card", "gamma", "palette", "dither", "bank")
        return {flag.upper(): getattr(self, flag) for flag in flags}


def mode_registers(mode, csync=False, sync_on_green=False, equalise=0):
    left = mode.hsync + mode.hback
    front_last = mode.vactive + mode.vfront - 1 + mode.interlaced
    first_broad = mode.htotal // 2 if mode.interlaced else mode.htotal
    return {
        "MODE": dict(
            HSYNC_HIGH=mode.hpol == "+",
            VSYNC_HIGH=mode.vpol == "+",
            INTERLACE=mode.interlaced,
            DOUBLESCAN=mode.doublescan,
            CSYNC=csync,
            SYNC_ON_GREEN=sync_on_green,
            EQUALISE=equalise,
        ),
        "H_SYNC": dict(SYNC_LAST=mode.hsync - 1, BACK_LAST=left - 1),
        "H_SIZE": dict(ACTIVE_LAST=left + mode.hactive - 1, TOTAL_LAST=mode.htotal - 1),
        "V_SYNC": dict(FRONT_LAST=front_last, SYNC_LAST=(front_last + mode.vsync) % mode.vtotal),
        "V_SIZE": dict(ACTIVE_LAST=mode.vactive - 1, TOTAL_LAST=mode.vtotal - 1),
        "H_BROAD": dict(
            FIRST_LAST=max(0, first_broad - mode.hsync - 1),
            SECOND_LAST=mode.htotal - mode.hsync - 1,
        ),
    }


def small_mode(width=64, height=24, **flags):
    """Quick to simulate, with blanking that is well within the core's limits."""
    vback = 15 + (flags.get("interlaced", False) and height % 2)
    return Mode(f"{width}x{height}", 25_000, width, 5, 12, 15, height, 3, 3, vback, **flags)
