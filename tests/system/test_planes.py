# SPDX-License-Identifier: GPL-2.0-or-later
"""Every format, plane and blend mode, from user space to the pins, against pixman."""

import functools
import shlex
from dataclasses import dataclass, field

import numpy as np
import pytest

from support import pixman, screens, small_screen
from support.pixman import COVERAGE, NONE, ONE, PREMULTIPLIED
from support.small_screen import HEIGHT, WIDTH

# modetest has no RGB332.
MODETEST_FORMATS = [name for name in pixman.FORMATS if name != "RGB8"]
NEAREST = 1  # test_video.py has the default filter
BLENDS = {"premultiplied": PREMULTIPLIED, "coverage": COVERAGE, "none": NONE}

FIND_OBJECTS = r"""
ids=$(sed -nE 's/^(plane|crtc)\[([0-9]+)\].*/\2/p' /sys/kernel/debug/dri/0/state)
read -r primary overlay cursor crtc <<<"${ids//$'\n'/ }"
declare -p primary overlay cursor crtc >/tmp/objects
"""


@dataclass
class Plane:
    name: str
    format: str
    size: tuple = (WIDTH, HEIGHT)
    at: tuple = (0, 0)
    shown: tuple | None = None  # the size on the screen
    crop: tuple | None = None  # x, y, width, height
    alpha: int = 0xFFFF
    blend: int = PREMULTIPLIED
    yuv: tuple = (0, 0)  # encoding and range

    @property
    def geometry(self):
        crop = self.crop or (0, 0, *self.size)
        values = (*(round(n * ONE) for n in crop), *self.at, *(self.shown or crop[2:]))
        names = [f"{side}_{part}" for side in ("SRC", "CRTC") for part in "XYWH"]
        return dict(zip(names, values, strict=True))

    @property
    def colour(self):
        """These outlast the program that set them, so each scene sets them all."""
        properties = {"SCALING_FILTER": NEAREST} if self.shown else {}
        if self.name != "primary":
            properties |= {"alpha": self.alpha, "pixel blend mode": self.blend}
        if self.format == "YUYV":
            properties |= {"COLOR_ENCODING": self.yuv[0], "COLOR_RANGE": self.yuv[1]}
        return properties


@dataclass
class Scene:
    """Shown by kms_scene."""

    planes: list = field(default_factory=list)
    gamma: bool = False

    def command(self):
        words = ["kms_scene", "/dev/dri/card0", *["gamma"] * self.gamma]
        for plane in self.planes:
            width, height = plane.size
            words.append(f"{plane.name}:{width}x{height}:{plane.format}")
            words += [f"{name}={value}" for name, value in (plane.geometry | plane.colour).items()]
        return shlex.join(words)


class Modetest(Scene):
    """Shown by modetest, which can neither crop nor load a gamma table of its own."""

    def command(self):
        primary, *others = self.planes
        words = [f"modetest -M fpga_vga -s VGA-1:{WIDTH}x{HEIGHT}@{primary.format}"]
        for plane in others:
            (width, height), (x, y) = plane.size, plane.at
            scale = plane.geometry["CRTC_W"] / width
            words.append(
                f'-P "${plane.name}@$crtc:{width}x{height}{x:+}{y:+}*{scale}@{plane.format}"'
            )
            words += [f'-w "${plane.name}:{name}:{value}"' for name, value in plane.colour.items()]
        return " ".join(words)


primary, overlay = functools.partial(Plane, "primary"), functools.partial(Plane, "overlay")
cursor = functools.partial(Plane, "cursor", "AR24")
BACKGROUND = primary("XR24")

SCENES = {
    **{
        f"modetest-{name}": Modetest([primary(name), overlay(name, (75, 50), (61, 33))])
        for name in MODETEST_FORMATS
    },
    "modetest-C8-YUYV": Modetest(
        [primary("C8"), overlay("YUYV", (64, 48), (-7, 81), yuv=(1, 0))], gamma=True
    ),
    "modetest-three-planes": Modetest(
        [
            primary("RG16"),
            overlay("AR24", (48, 32), (70, -21), shown=(120, 80), alpha=0xC000, blend=COVERAGE),
            cursor((64, 64), (-9, 70), alpha=0x8000),
        ]
    ),
    # Noise leaves no bit of a pixel untried, and no pixel like its neighbour.
    **{
        f"noise-{name}": Scene([primary(name), overlay(name, (75, 50), (61, 33))])
        for name in pixman.FORMATS
    },
    **{
        f"blend-{name}": Scene(
            [
                BACKGROUND,
                overlay("AB24", (100, 80), (10, 10), alpha=0xB3B3, blend=blend),
                cursor((128, 128), (60, 40), alpha=0x4D4D, blend=blend),
            ]
        )
        for name, blend in BLENDS.items()
    },
    **{
        f"YUYV-{standard}-{levels}": Scene(
            [overlay("YUYV", (200, 130), crop=(3, 5, WIDTH, HEIGHT), yuv=(encoding, full))]
        )
        for encoding, standard in enumerate(("BT601", "BT709"))
        for full, levels in enumerate(("limited", "full"))
    },
    "cursor-XR24": Scene([BACKGROUND, Plane("cursor", "XR24", (32, 32), (9, 9), alpha=0xC0C0)]),
    "gamma": Scene([BACKGROUND, overlay("AR24", (75, 50), (5, 5)), cursor((9, 7))], gamma=True),
    "palette": Scene([primary("C8", (80, 60), (9, 9)), overlay("AR24", (75, 50))], gamma=True),
    "crop-and-scale": Scene(
        [
            primary("RG24", (97, 61), crop=(11, 7, 53, 31), shown=(WIDTH, HEIGHT)),
            overlay("AR24", (40, 40), (21, 17), crop=(2.25, 3.5, 13.5, 30), shown=(101, 37)),
        ]
    ),
    "off-top-left": Scene(
        [
            primary("RG16", (90, 70), (-31, -17), shown=(137, 99)),
            overlay("RG24", (50, 50), (-33, -1), alpha=0x8080),
            cursor((128, 128), (-127, -100)),
        ]
    ),
    "off-bottom-right": Scene(
        [
            primary("XR24", at=(41, 33)),
            overlay("RGB8", (30, 20), (120, 100), shown=(90, 61)),
            cursor((64, 21), (159, 110)),
        ]
    ),
    "off-screen": Scene([BACKGROUND, overlay("XR24", at=(WIDTH, 0)), cursor((64, 64), (0, -64))]),
}
QUICK_ON_RTL = ["modetest-three-planes", "modetest-C8-YUYV", "crop-and-scale", "gamma"]
RUNS = {
    "model": ("model", list(SCENES)),
    "rtl": ("rtl", QUICK_ON_RTL),
    "rtl-long": ("rtl", [name for name in SCENES if name not in QUICK_ON_RTL]),
}


@pytest.fixture(scope="module")
def boards(tmp_path_factory):
    @functools.cache
    def boot(run):
        core, names = RUNS[run]
        steps = {"objects": FIND_OBJECTS} | {
            name: f". /tmp/objects; hold {SCENES[name].command()} >&2\n"
            f"kms_dump | base64; vga-capture {name}; release"
            for name in names
        }
        files = pixman.guest_program("kms_dump") | pixman.guest_program("kms_scene")
        return small_screen.boot(tmp_path_factory.mktemp(run), steps, files, core=core)

    return boot


@pytest.mark.parametrize(
    ("run", "name"),
    [
        pytest.param(run, name, marks=[pytest.mark.long] if run.endswith("long") else [])
        for run, (_, names) in RUNS.items()
        for name in names
    ],
)
def test_the_pins_match_pixman(boards, run, name):
    board, scene = boards(run), SCENES[name]
    state = pixman.read_dump(board.output(name))

    assert list(state) == ["crtc", *(plane.name for plane in scene.planes)]
    assert bool(state["crtc"]["data"]) == scene.gamma
    for plane in scene.planes:
        wanted = plane.geometry | plane.colour | {"format": plane.format.ljust(4)}
        assert {key: state[plane.name][key] for key in wanted} == wanted

    captured, expected = board.picture(name), pixman.compose(state)
    assert len(np.unique(expected)) > 3
    if any(plane.format == "YUYV" for plane in scene.planes):
        # The core's coefficients have 12 bits of fraction.
        error = np.abs(captured.astype(int) - expected)
        assert error.max() <= 1
        assert error.mean() < 0.02
    else:
        screens.assert_picture(captured, expected)
