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
}
FORMATS = list(PIXEL_BYTES)
PLANE_FORMATS = {
    "PRIMARY": [name for name in FORMATS if name != "YUYV"],
    "OVERLAY": [name for name in FORMATS if name != "C8"],
    "CURSOR": ["ARGB8888"],
}
UNSCALED = 1 << 16


def source_indices(count, step, phase):
    return (phase + np.arange(count) * step) >> 16


@dataclass
class Plane:
    """A window and the bytes behind it, a row for each source line; noise unless given."""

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

    def __post_init__(self):
        self.columns = source_indices(self.width, self.x_step, self.x_phase)
        self.rows = source_indices(self.height, self.y_step, self.y_phase)
        pixels = int(self.columns[-1]) + 1
        if self.format == "YUYV":
            pixels = (pixels + self.odd_start + 1) // 2 * 2
        shape = (self.rows[-1] + 1, pixels * PIXEL_BYTES[self.format])
        if self.data is None:
            self.data = np.random.default_rng(self.seed).integers(256, size=shape, dtype=np.uint8)
        self.data = np.ascontiguousarray(self.data).view(np.uint8).reshape(shape)

    @property
    def pitch(self):
        return self.data.shape[1] + self.padding

    def registers(self, address):
        return {
            "CONTROL": dict(
                ENABLE=1,
                ODD_START=self.odd_start,
                BT709=self.bt709,
                FULL_RANGE=self.full_range,
                FORMAT=FORMATS.index(self.format),
                BLEND=BLENDS.index(self.blend),
                ALPHA=self.alpha,
            ),
            "ADDRESS": dict(FIRST=address),
            "LINE": dict(PITCH=self.pitch, LAST_BYTE=self.data.shape[1] - 1),
            "X": dict(FIRST=self.x, LAST=self.x + self.width - 1),
            "Y": dict(FIRST=self.y, LAST=self.y + self.height - 1),
            "X_SCALE": dict(STEP=self.x_step - 1, PHASE=self.x_phase),
            "Y_SCALE": dict(STEP=self.y_step - 1, PHASE=self.y_phase),
        }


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
