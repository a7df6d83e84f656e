# SPDX-License-Identifier: GPL-2.0-or-later
"""The main job, end to end: kernel, driver, core and pins."""

import functools
import itertools
import json
import re
import zlib
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

from support import screens
from support.board import boot, guest_program
from support.modes import BY_NAME, Mode
from vgabuild.host import Error

HERE = Path(__file__).parent
SIZES = ("800x600", "1024x768", "1920x1080")
# The kernel's table of DMT modes gives this one negative syncs.
FULL_HD = Mode("1920x1080@60", 148_500, 1920, 88, 44, 148, 1080, 4, 5, 36, "-", "-")
MODES = BY_NAME | {FULL_HD.name: FULL_HD}
# Bits per pixel, padding of each row, offset of the first.
LAYOUTS = ((32, 0, 0), (32, 52, 12), (16, 0, 0), (16, 6, 2))
MODETEST = "modetest -M fpga_vga"


def layout_name(layout):
    return "layout-{}-{}-{}".format(*layout)


STEPS = {
    "load": """
        until grep -q login: /dev/vcs1; do sleep 0.05; done
        test ! -e /sys/module/fpga_vga
        modprobe fpga_vga
    """,
    "console": """
        console_font
        printf '\\nWritten to tty1: 0123456789\\n' >/dev/tty1
        sleep 0.005
        vga-capture console
    """,
    "by-number": f"show by-number {MODETEST} -s 31:640x480",
    "by-name": f"show by-name {MODETEST} -s VGA-1:640x480",
    "sizes": "\n".join(f"show {size} kms_pattern {size} 32 0 0" for size in SIZES),
    "bars": "\n".join(f"show bars-{size} {MODETEST} -s VGA-1:{size}" for size in SIZES),
    "layouts": "\n".join(
        "show {} kms_pattern 640x480 {} {} {}".format(layout_name(layout), *layout)
        for layout in LAYOUTS
    ),
    "fbdev": "show fbdev fbdev_access",
    # modetest starts its clock between two flips, so its first rate does not count.
    "flips": f"""
        mkfifo /tmp/keys /tmp/rates
        {MODETEST} -s VGA-1:640x480 -v <>/tmp/keys 2>/tmp/rates >/dev/null &
        exec 3</tmp/rates
        grep -m1 -q freq <&3
        vga-record flips
        grep -m1 freq <&3
        vga-record --stop
        echo >/tmp/keys
        wait $!
    """,
    "unload": """
        rmmod fpga_vga
        vga-stats --reset >/dev/null
        vga-capture unloaded 2>&1 || echo "status $?"
        vga-stats
    """,
    "reload": f"""
        modprobe "$(cat /sys/bus/platform/devices/ff200000.*/modalias)"
        show reloaded {MODETEST} -s VGA-1:640x480
    """,
}


class Setup(NamedTuple):
    kernel: str
    core: str
    dac: int
    steps: tuple[str, ...] = tuple(STEPS)
    long: bool = False


# A second of the guest's time takes most of a minute on the RTL, so its boots share the steps.
SETUPS = [
    Setup("6.1", "model", 8),
    Setup("6.12", "model", 8),
    Setup("6.1", "rtl", 8, ("load", "console", "by-number", "sizes")),
    Setup("6.12", "rtl", 6, ("load", "by-name", "unload", "reload")),
    Setup("6.1", "rtl", 8, ("load", "layouts", "fbdev", "flips"), long=True),
    Setup("latest", "model", 8, long=True),
]


def on_boards_with(*steps, **only):
    """Run a test on each board that takes these steps."""
    chosen = [
        pytest.param(s, id=f"{s.kernel}-{s.core}-dac{s.dac}", marks=[pytest.mark.long] * s.long)
        for s in SETUPS
        if set(steps) <= set(s.steps) and all(getattr(s, key) == only[key] for key in only)
    ]
    assert chosen
    return pytest.mark.parametrize("board", chosen, indirect=True)


@pytest.fixture(scope="module")
def boot_once(tmp_path_factory):
    @functools.cache
    def attempt(setup):
        files = {}
        for program in ("console_font", "fbdev_access", "kms_pattern"):
            files |= guest_program(HERE / f"{program}.c")
        steps = {name: STEPS[name] for name in setup.steps}
        if setup.kernel != "6.1":
            steps.pop("by-number", None)
        out = tmp_path_factory.mktemp("display")
        try:
            return boot(
                out, steps, kernel=setup.kernel, core=setup.core, dac=setup.dac, files=files
            )
        except Error as error:
            return error

    return attempt


@pytest.fixture
def board(request, boot_once):
    result = boot_once(request.param)
    if isinstance(result, Error):
        pytest.fail(str(result), pytrace=False)
    return result


def assert_shows(board, name, size, paint):
    mode = MODES[f"{size}@60"]
    screens.assert_timing(board.timing(name), mode)
    screens.assert_picture(
        board.picture(name), paint(mode.hactive, mode.vactive), board.options.dac
    )


@on_boards_with("by-number", kernel="6.1")
def test_modetest_by_connector_number(board):
    assert "on connectors 31," in board.output("by-number")
    assert_shows(board, "by-number", "640x480", screens.colour_bars)


@on_boards_with("by-name")
def test_modetest_by_connector_name(board):
    board.output("by-name")
    assert_shows(board, "by-name", "640x480", screens.colour_bars)


@pytest.mark.parametrize("size", SIZES)
@on_boards_with("sizes")
def test_one_mode_after_another(board, size):
    assert_shows(board, size, size, screens.scrambled)


@pytest.mark.parametrize("size", SIZES)
@on_boards_with("bars")
def test_modetest_in_larger_modes(board, size):
    assert_shows(board, f"bars-{size}", size, screens.colour_bars)


@pytest.mark.parametrize("layout", LAYOUTS, ids=layout_name)
@on_boards_with("layouts")
def test_tight_and_padded_pitches(board, layout):
    paint = functools.partial(screens.scrambled, bits=layout[0])
    assert_shows(board, layout_name(layout), "640x480", paint)


@on_boards_with("flips")
def test_flip_rate(board):
    (rate,) = re.findall(r"freq: ([\d.]+)Hz", board.output("flips"))
    assert float(rate) == pytest.approx(59.94, abs=0.05)


@on_boards_with("flips", dac=8)
def test_every_frame_is_one_whole_buffer(board):
    def crc(picture):
        return zlib.crc32(np.pad(picture[..., ::-1], ((0, 0), (0, 0), (0, 1))).tobytes())

    bars, plain = screens.colour_bars(640, 480), np.full((480, 640, 3), 0x77, np.uint8)
    frames = [frame.get("crc32") for frame in board.frames("flips")]
    assert len(frames) >= 58
    assert set(frames) == {crc(bars), crc(plain)}
    assert all(a != b for a, b in itertools.pairwise(frames))


@on_boards_with("console")
def test_console_shows_the_boot_log_a_prompt_and_text(board):
    text = screens.read_text(board.picture("console"), board.output("console"))
    assert re.search(r"^\[ +\d+\.\d+\] Run /init as init process$", text, re.MULTILINE), text
    assert "de10-nano login:" in text
    assert "\nWritten to tty1: 0123456789\n" in text + "\n"


@on_boards_with("fbdev")
def test_fbdev_is_xrgb8888_without_padding(board):
    assert board.output("fbdev") == "640x480, 32 bits, pitch 2560, red 8@16, green 8@8, blue 8@0\n"


@on_boards_with("fbdev")
def test_fbdev_can_be_read_written_and_mapped(board):
    board.output("fbdev")
    assert_shows(board, "fbdev", "640x480", screens.scrambled)


@on_boards_with("unload")
def test_rmmod_turns_the_display_off(board):
    message, status, stats = board.output("unload").splitlines()
    assert message.startswith("vga-capture: no signal")
    assert status == "status 1"
    assert not (board.options.out / "unloaded.png").exists()
    counters = json.loads(stats)
    assert counters["bytes_read"] == counters["register_reads"] == counters["register_writes"] == 0
    assert counters["hdmi_reads"] == counters["hdmi_writes"] == 0


@on_boards_with("reload")
def test_the_module_loads_again_by_its_alias(board):
    board.output("reload")
    assert_shows(board, "reloaded", "640x480", screens.colour_bars)
