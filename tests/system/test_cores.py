# SPDX-License-Identifier: GPL-2.0-or-later
"""The driver and vgactl on cores with other parameters than the boards'."""

import functools
import random
import re
from dataclasses import dataclass

import numpy as np
import pytest

from support import screens, small_screen
from support.kms_script import boot
from support.small_screen import HEIGHT, WIDTH
from vgabuild import host
from vgasim import parameters, verilate

# By their bits in PrimaryFormats, from docs/registers.md. YUV420 brings YVU420.
FOURCCS = ["XR24", "XB24", "AR24", "AB24", "RG24", "RG16", "XR15", "XR12", "RGB8", "C8"]
FOURCCS += ["YUYV", "BG24", "UYVY", "NV12", "NV21", "YU12"]
FOR_CONSOLE = {"XR24": 32, "RG16": 16, "XR15": 16, "RG24": 24, "C8": 8}
SWITCHES = ["HasCursor", "HasScaler", "HasLut", "HasCrc", "HasDdc", "HasEqualiser"]
SWITCHES += ["HasShrink", "HasFilter", "HasReflect", "ScalesCursor"]
FEATURES = {
    "overlay": "OverlayFormats",
    "gamma": "HasLut",
    **{name.lower(): f"Has{name}" for name in ("Cursor", "Scaler", "Shrink", "Filter")},
    **{name.lower(): f"Has{name}" for name in ("Reflect", "Crc", "Ddc")},
}
BARS = screens.colour_bars(WIDTH, HEIGHT)[0, WIDTH // 14 :: WIDTH // 7]
CONSOLE_RED, CONSOLE_BLUE = (170, 0, 0), (0, 0, 170)

SMALLEST = {
    **dict.fromkeys(SWITCHES, 0),
    **dict(DataWidth=32, DacBits=1, BufferLog2=11, PrimaryFormats=0x1, OverlayFormats=0),
}
RGB565 = {**SMALLEST, "DataWidth": 64, "DacBits": 6, "PrimaryFormats": 0x20, "HasCrc": 1}


def random_core(seed):
    """Legal, and with a format that fbdev and vgactl can both use."""
    rng = random.Random(seed)
    values = {name: rng.randrange(2) for name in SWITCHES}
    for name in ("HasShrink", "HasFilter", "ScalesCursor"):
        values[name] &= values["HasScaler"]
    allowed = 0xFFFF if values["HasFilter"] else 0x1FFF
    usable = 1 << FOURCCS.index(rng.choice(["XR24", "AR24", "RG16", "XR15", "RG24"]))
    return values | {
        "DataWidth": rng.choice([32, 64, 128]),
        "DacBits": rng.randint(1, 8),
        "BufferLog2": rng.randint(12, 15) if values["HasFilter"] else rng.randint(11, 16),
        "PrimaryFormats": rng.getrandbits(16) & rng.getrandbits(16) & allowed | usable,
        "OverlayFormats": rng.getrandbits(16) & allowed & ~0x200 if rng.randrange(3) else 0,
        "ResetMode": rng.choice([0, 3]),
    }


@dataclass(frozen=True)
class Case:
    name: str
    core: str = "model"
    kernel: str = "6.1"

    @property
    def parameters(self):
        named = {
            "smallest": SMALLEST,
            "rgb565": RGB565,
            "c8-without-lut": {**SMALLEST, "DacBits": 8, "PrimaryFormats": 0x240},
            "argb": {**SMALLEST, "DacBits": 8, "PrimaryFormats": 0x4},
        }
        return named.get(self.name) or random_core(int(self.name))

    @property
    def formats(self):
        bits = self.parameters["PrimaryFormats"]
        names = {name for bit, name in enumerate(FOURCCS) if bits >> bit & 1}
        names |= {"XR24"} if "AR24" in names else set()
        names |= {"YV12"} if "YU12" in names else set()
        return names if self.parameters["HasLut"] else names - {"C8"}

    @property
    def console_format(self):
        return next(name for name in FOR_CONSOLE if name in self.formats)

    def __str__(self):
        return f"{self.name}-{self.core}-{self.kernel}"


QUICK = [Case("smallest"), Case("rgb565")]
LONG = [
    *(Case(name, "rtl") for name in ("smallest", "rgb565", "1", "2")),
    Case("c8-without-lut"),
    Case("argb", kernel="6.12"),
    Case("rgb565", kernel="6.12"),
    Case("rgb565", kernel="latest"),
    *(Case(str(seed), kernel=("6.1", "6.12")[seed % 2]) for seed in range(1, 11)),
]


def steps(fourcc):
    modetest = f"modetest -M fpga_vga -s VGA-1:{WIDTH}x{HEIGHT}@{fourcc}"
    return {
        "console": r"""printf '\033[?25l\033[44m\033[2J\033[H' >/dev/tty1
            printf '\033[41m\033[K\n\033[44mtext' >/dev/tty1
            vga-capture console; cat /sys/class/graphics/fb0/bits_per_pixel""",
        "state": "cat /sys/kernel/debug/dri/0/fpga_vga; modetest -M fpga_vga -p",
        "bars": f"show bars {modetest}",
        "flips": f"""{modetest} -v <>/tmp/never >/dev/null &
            trap 'kill $!; wait $! || :' EXIT
            until [[ $(</sys/kernel/debug/dri/0/framebuffer) == *modetest*modetest* ]]; do
                kill -0 $!; pause
            done
            pause; vga-record flips; pause; vga-record --stop""",
        "selftest": "vgactl selftest",
    }


@pytest.fixture(scope="module")
def boards(tmp_path_factory):
    @functools.cache
    def boot_once(case):
        settings = dict(core=case.core, kernel=case.kernel, parameters=case.parameters)
        script = {"fifo": "pause", **steps(case.console_format)}
        return small_screen.boot(tmp_path_factory.mktemp(str(case)), script, {}, **settings)

    return boot_once


@pytest.fixture(params=[*QUICK, *(pytest.param(c, marks=pytest.mark.long) for c in LONG)], ids=str)
def case(request):
    return request.param


def assert_colour(area, expected):
    """The mean undoes the dithering. 16 allows for one of its steps, or two of 5 bits."""
    assert np.abs(area.mean(axis=(0, 1)) - expected).max() <= 16


def test_the_console_shows(boards, case):
    board = boards(case)
    assert int(board.output("console")) == FOR_CONSOLE[case.console_format]
    picture = board.picture("console")
    # A screen so small gets the font of 8 by 8.
    assert_colour(picture[:8], CONSOLE_RED)
    assert_colour(picture[16:112], CONSOLE_BLUE)
    text = picture[8:16, :, 1].any(axis=0)
    assert text[:32].sum() > 16 and not text[32:].any()


def test_the_driver_offers_what_was_built(boards, case):
    state, values = boards(case).output("state"), case.parameters
    expected = {f"{values['DataWidth']}-bit-bus", f"{values['DacBits']}-bit-dac"}
    expected |= {word for word, name in FEATURES.items() if values[name]}
    assert set(re.search(r"features: (.*)", state)[1].split()) == expected
    planes = re.findall(r"formats: (.*)", state)
    assert set(planes[0].split()) == case.formats
    assert len(planes) == 1 + bool(values["OverlayFormats"]) + values["HasCursor"]


def test_modetest_shows_its_bars(boards, case):
    boards(case).output("bars")
    picture = boards(case).picture("bars")
    for number, colour in enumerate(BARS):
        left = number * WIDTH // 7 + 3
        assert_colour(picture[:64, left : left + 16], colour)


def test_each_frame_shows_a_flip(boards, case):
    boards(case).output("flips")
    crcs = [frame["crc32"] for frame in boards(case).frames("flips")][1:]
    assert len(crcs) >= 5 and crcs[0] != crcs[1]
    assert crcs[2:] == crcs[:-2]


def test_the_selftest_passes(boards, case):
    output = boards(case).output("selftest")
    assert "The self-test passed" in output
    assert ("skip" in output) != case.parameters["HasCrc"]


@pytest.mark.long
def test_modes_are_listed_by_the_bandwidth_of_the_cores_own_format(tmp_path):
    """640x480 takes 40.3 MB/s at 16 bits, and 800x600 at 56 Hz takes 56.3."""
    step = "modprobe fpga_vga; cat /sys/class/drm/card0-VGA-1/modes"
    settings = dict(parameters=RGB565, append="", macros={"VGA_MAX_BANDWIDTH_MB": 45})
    assert boot(tmp_path, {"modes": step}, **settings).output("modes").split() == ["640x480"]


@pytest.mark.long
def test_a_core_that_fbdev_cannot_use_says_so_and_still_shows_programs(tmp_path):
    step = f"dmesg; ls /dev; show bars modetest -M fpga_vga -s VGA-1:{WIDTH}x{HEIGHT}@XB24"
    settings = dict(core="model", parameters={"PrimaryFormats": 0x2})
    board = small_screen.boot(tmp_path, {"bars": step}, {}, **settings)
    assert "no console, as the primary plane" in board.output("bars")
    assert "fb0" not in board.output("bars").split()
    assert_colour(board.picture("bars")[:64, 26:42], BARS[1])


def test_the_board_elaborates_with_another_core(tmp_path):
    """Running one on the RTL is long."""
    sources = verilate.with_other_core(parameters.resolve(SMALLEST), tmp_path)
    host.run("verilator", "--lint-only", "-Wno-fatal", "--top-module", "sim_board", *sources)
