# SPDX-License-Identifier: GPL-2.0-or-later
"""Y'CbCr, scaling, rotation and margins, from DRM's properties to the pins, against pixman."""

import functools
from dataclasses import dataclass, field

import numpy as np
import pytest

from support import scaler
from support.kms_script import HEIGHT, MODE, START, WIDTH, boot, script, sections
from support.scaler import REFLECT_X, REFLECT_Y, ROTATE_0, ROTATE_180, Frame

YUV = ("YU12", "YV12", "NV12", "NV21", "YUYV", "UYVY")
FACTORS = {"quarter": 1 / 4, "0.7": 0.7, "1.5": 1.5, "3": 3}
ROTATIONS = {
    "180": ROTATE_180,
    "x": ROTATE_0 | REFLECT_X,
    "y": ROTATE_0 | REFLECT_Y,
    "180-x": ROTATE_180 | REFLECT_X,
}
SIDES = ("left", "right", "top", "bottom")
INTERLACED = "mode 1008 128 136 144 160 96 100 104 211 0x10"


@dataclass
class Case:
    fourcc: str
    source: tuple
    size: tuple
    crop: tuple | None = None
    at: tuple = (3, 2)
    plane: str = "overlay"
    content: str = "noise"
    nearest: bool = False  # is asked for
    sharp: bool = False  # is expected all the same
    rotation: int = ROTATE_0
    encoding: dict = field(default_factory=dict)
    mode: str = MODE

    @functools.cached_property
    def frame(self):
        if self.content == "noise":
            return Frame(self.fourcc, scaler.noise(self.source))
        return Frame(self.fourcc, scaler.photograph(self.content, self.source))

    def commands(self, name):
        place = (*self.at, *self.size, *(self.crop or (0, 0, *self.source)))
        lines = [self.mode, "plane primary off\nplane overlay off\nplane cursor off"]
        lines += [load(5, name, self.frame), f"plane {self.plane} 5 {' '.join(map(str, place))}"]
        properties = {"rotation": self.rotation}
        if self.plane != "cursor":
            properties["SCALING_FILTER"] = int(self.nearest)
            properties["COLOR_ENCODING"] = int(self.encoding.get("bt709", False))
            properties["COLOR_RANGE"] = int(self.encoding.get("full_range", False))
        lines += [f"set {self.plane} {key}={value}" for key, value in properties.items()]
        return "\n".join([*lines, "commit", f"! vga-capture {name}"])

    @property
    def expected(self):
        smooth = not (self.nearest or self.sharp)
        shown = self.frame.scaled(self.size, self.crop, smooth, self.rotation, **self.encoding)
        screen = np.zeros((HEIGHT + 512, WIDTH + 512, 3), np.uint8)
        (x, y), (width, height) = self.at, self.size
        screen[256 + y : 256 + y + height, 256 + x : 256 + x + width] = shown
        return screen[256:-256, 256:-256]


def load(number, name, frame):
    sizes = " ".join(f"{plane.shape[1]} {len(plane)}" for plane in frame.planes)
    return f"load {number} {frame.size[0]} {frame.size[1]} {frame.fourcc} /frames/{name} {sizes}"


def files(frames):
    return {
        f"frames/{name}": b"".join(plane.tobytes() for plane in frame.planes)
        for name, frame in frames.items()
    }


CASES = {
    **{
        f"{content}-{fourcc}-{name}": Case(
            fourcc, (round(126 / factor), round(84 / factor)), (126, 84), at=(1, 2), content=content
        )
        for content in ("noise", "china", "flower")
        for fourcc in ("XR24", "NV12")
        for name, factor in FACTORS.items()
    },
    **{
        f"{fourcc}-{plane}-{name}": Case(fourcc, (101, 75), size, crop, plane=plane, sharp=sharp)
        for fourcc in (*YUV, "BG24")
        for plane in ("primary", "overlay")
        for name, size, crop, sharp in [
            ("odd", (101, 75), None, True),
            ("cropped", (120, 31), (7, 3, 50, 68), False),
        ]
    },
    **{
        f"{fourcc}-{name}-{how}": Case(
            fourcc, (101, 75), size, (7, 3, 61, 70), rotation=rotation, sharp=how == "unscaled"
        )
        for fourcc in ("XR24", "YV12", "UYVY")
        for name, rotation in ROTATIONS.items()
        for how, size in [("unscaled", (61, 70)), ("scaled", (120, 33))]
    },
    **{
        f"{plane}-{name}": Case(
            "XR24", (40, 30), (40, 30), None, (-9, 70), plane, rotation=rotation
        )
        for plane in ("primary", "cursor")
        for name, rotation in ROTATIONS.items()
    },
    **{
        f"encoding-{bt709:d}{full:d}": Case(
            "NV21",
            (64, 48),
            (100, 80),
            plane="primary",
            encoding=dict(bt709=bt709, full_range=full),
        )
        for bt709 in (False, True)
        for full in (False, True)
    },
    "nearest-shrunk": Case("XR24", (301, 200), (120, 90), nearest=True),
    "nearest-planar": Case("YU12", (301, 50), (120, 90), nearest=True),
    "whole-and-whole": Case("XR24", (40, 20), (120, 80), sharp=True),
    "whole-and-not": Case("XR24", (40, 20), (120, 81)),
    "clipped": Case("NV12", (333, 77), (200, 150), at=(-51, -30)),
    "clipped-reflected": Case("YU12", (333, 77), (200, 150), at=(-51, -30), rotation=ROTATE_180),
    "interlaced-shrunk": Case("NV12", (200, 300), (120, 91), at=(0, 3), mode=INTERLACED),
    "interlaced-enlarged": Case("XR24", (50, 37), (120, 91), mode=INTERLACED),
}
for _name in ("noise", "china", "flower"):
    CASES[f"{_name}-XR24-3"].size = (127, 85)  # not a whole number, which would stay sharp
ON_RTL = ["YV12-primary-cropped", "UYVY-180-scaled", "interlaced-shrunk", "cursor-180"]

BACKGROUND = Frame("XR24", scaler.photograph("china", (WIDTH, HEIGHT)))
MARGINS = f"""
    {START}
    set primary rotation=1
    set primary SCALING_FILTER=0
    {load(5, "background", BACKGROUND)}
    plane primary 5
    buffer 3 16 16 AR24 0xffff00ff
    commit
    ! report
    @ set
    set connector left margin=5
    set connector right margin=27
    set connector top margin=20
    set connector bottom margin=4
    commit
    ! vga-capture margins
    cursor 3
    move 112 80
    ! vga-capture margins-cursor; report
    @ too-wide
    set connector left margin=100
    try commit
    ! report
    @ unset
    cursor off
    {"".join(f"set connector {side} margin=0{chr(10)}" for side in SIDES)}
    commit
    ! vga-capture no-margins
"""
FULL_HD = "mode 148500 1920 2008 2052 2200 1080 1084 1089 1125"
# What to try, the error, and the reason that the driver gives
REFUSALS = {
    "scaled-cursor": ("plane cursor 1 0 0 64 48", "ERANGE", "cannot be scaled"),
    "odd-without-room": ("buffer 6 15 4 YUYV 0\nplane overlay 6", "EINVAL", "room for an even"),
    "two-pitches": (
        "load 6 8 2 YU12 /dev/zero 8 2 4 1 6 1\nplane overlay 6",
        "EINVAL",
        "pitches of 4 and 6",
    ),
    "reflected-line": (
        "mode 30000 2048 2050 2052 2200 480 490 492 525\nbuffer 6 2048 2 XR24 0\n"
        "plane overlay 6\nset overlay rotation=4",
        "EINVAL",
        "8192 bytes is too long to be reflected",
    ),
    "two-lines-a-row": (
        f"{FULL_HD}\nbuffer 6 1920 4 XR24 0\nplane primary 6 0 0 1920 2",
        "EINVAL",
        "1072 MB/s",
    ),
}
REFUSE = START + "".join(
    f"@ {name}\n{change}\ntry test\n! report\n" for name, (change, *_) in REFUSALS.items()
)
# Each plane of the framebuffer is a buffer of its own, and all three have to outlive it.
LIFETIME = f"""
    {START}
    load 6 64 48 YU12 /dev/zero 64 48 32 24 32 24
    plane overlay 6
    commit
    ! vga-fault mem-dead; sleep 0.04
    plane overlay off
    commit
    free 6
    @ dead
    ! report; vga-fault mem-dead 0; sleep 0.5
    @ alive
    ! report
"""


@pytest.fixture(scope="module")
def boards(tmp_path_factory):
    @functools.cache
    def boot_once(core, kernel):
        cases = {name: CASES[name] for name in (ON_RTL if core == "rtl" else CASES)}
        steps = {
            "load": "modprobe fpga_vga",
            "cases": script("\n".join(case.commands(name) for name, case in cases.items())),
        }
        if core == "model":
            rest = "set overlay rotation=1\nset cursor rotation=1\ncommit"
            steps |= {"rest": script(rest), "margins": script(MARGINS), "refuse": script(REFUSE)}
            steps |= {"lifetime": script(LIFETIME)}
        frames = {name: case.frame for name, case in cases.items()} | {"background": BACKGROUND}
        out = tmp_path_factory.mktemp(f"{core}-{kernel}")
        return boot(out, steps, kernel, core=core, files=files(frames), real_limits=True)

    return boot_once


@pytest.fixture(
    params=["6.1", *(pytest.param(name, marks=pytest.mark.long) for name in ("6.12", "latest"))]
)
def board(boards, request):
    return boards("model", request.param)


def check(board, name, record):
    board.output("cases")
    case, seen = CASES[name], board.picture(name)
    expected = case.expected
    error = np.abs(seen.astype(int) - expected).max()
    record("error and dB", (int(error), round(float(scaler.psnr(seen, expected)), 1)))
    if case.nearest or case.sharp:
        assert error <= (case.fourcc in YUV)
    elif case.fourcc in YUV:
        # The conversion multiplies the two scalers' different rounding.
        assert scaler.psnr(seen, expected) >= 40
    else:
        assert error <= 2


@pytest.mark.parametrize("name", CASES)
def test_the_pins_match_pixman(board, name, record_property):
    check(board, name, record_property)


@pytest.mark.long
@pytest.mark.parametrize("name", ON_RTL)
def test_the_rtls_pins_match_pixman(boards, name, record_property):
    check(boards("rtl", "6.1"), name, record_property)


def test_margins_take_the_whole_picture_and_the_cursor(board):
    run = sections(board.output("margins"))
    expected = np.zeros((HEIGHT, WIDTH, 3), np.uint8)
    expected[20:-4, 5:-27] = BACKGROUND.scaled((96, 72))
    assert np.abs(board.picture("margins") - expected.astype(int)).max() <= 2

    expected[80:-4, 89:-27] = (255, 0, 255)
    assert np.abs(board.picture("margins-cursor") - expected.astype(int)).max() <= 2
    assert (board.picture("no-margins") == BACKGROUND.picture).all()
    assert run["set"]["signal_losses"] == 0


def test_margins_that_leave_too_little_are_refused(board):
    section = sections(board.output("margins"))["too-wide"]
    assert section.results == ["ERANGE"]
    assert "margins of 100 and 27 in 128" in section["last_refusal"]


@pytest.mark.parametrize("name", REFUSALS)
def test_a_refusal_names_its_reason(board, name):
    section = sections(board.output("refuse"))[name]
    assert section.results == [REFUSALS[name][1]]
    assert REFUSALS[name][2] in section["last_refusal"]


def test_each_buffer_of_a_planar_frame_lives_while_the_core_may_read_it(board):
    run = sections(board.output("lifetime"))
    assert (run["dead"]["held_buffers"], run["alive"]["held_buffers"]) == (4, 1)
