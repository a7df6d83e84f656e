# SPDX-License-Identifier: GPL-2.0-or-later
"""vgactl info and mode as a user meets them, on the C model with a real board's limits."""

import itertools
import re
import shlex

import numpy as np
import pytest

from support import screens, vgactl
from support.board import boot
from support.mode_steps import LOAD, numbered, png
from support.modes import BY_NAME, STANDARD

TOO_FAST = [mode for mode in STANDARD if mode.clock_khz > 165_000]
VGA = "640 656 752 800 480 490 492 525"
REFUSALS = {mode.modeline: f"{mode.clock_khz} kHz is above the board's limit" for mode in TOO_FAST}
REFUSALS |= {
    f"165.001 {VGA}": "limit of 165000 kHz",
    "0.1 64 66 70 80 48 50 52 60": "100 kHz",
    "50 640 656 752 4097 480 490 492 525": "htotal 4097",
    "50 640 656 752 800 480 490 492 4097": "vtotal 4097",
    "50 60000 60001 60002 60003 60000 60001 60002 60003": "the largest picture is",
    f"25 {VGA} interlace doublescan": "both interlaced and doublescanned",
}
# Switchres's two boot modes; television sizes with an odd vsync, an even total, and neither.
INTERLACED = [
    "13.04 640 666 727 831 480 483 489 523 -hsync -vsync interlace",
    "15.63 768 799 872 997 576 583 589 627 -hsync -vsync interlace",
    "13.5 720 732 795 864 576 581 586 625 -hsync -vsync interlace",
    "27 1440 1478 1602 1716 480 488 494 524 -hsync -vsync interlace",
    "13.5 720 739 801 858 480 488 494 525 -hsync -vsync interlace",
]
TRANSLUCENT = np.full((2, 4, 4), (255, 102, 0, 128), np.uint8)
FILES = {"translucent.png": png(TRANSLUCENT), "large.png": png(numbered(660, 490))}
FILES["cut.png"] = FILES["large.png"][:500]

STEPS = {
    "no-device": "vgactl info",
    **LOAD,
    "info": "vgactl mode 720x576@50i -- vgactl info",
    "long-name": f"""vgactl mode '"{"é" * 20}" 25.175 {VGA}' -- vgactl info""",
    "no-debugfs": """
        umount /sys/kernel/debug
        trap 'mount -t debugfs none /sys/kernel/debug' EXIT
        vgactl info
    """,
    **{spec: f"vgactl mode {shlex.quote(spec)} -- echo ran" for spec in REFUSALS},
    "fastest": f"vgactl mode '165 {VGA}' -- vga-capture fastest",
    "card": "vgactl mode 800x600 -- vga-capture card; vga-capture after-card",
    "translucent": "vgactl mode 640x480 --image /translucent.png -- vga-capture translucent",
    "large": "vgactl mode 640x480 --image /large.png -- vga-capture large",
    "cut": "vgactl mode 640x480 --image /cut.png -- true",
    "status": "vgactl mode 640x480 -- sh -c 'exit 42'",
    "no-command": "vgactl mode 640x480 -- no-such-command",
    "busy": "vgactl mode 640x480 -- vgactl mode 800x600 -- true",
    "terminated": "vgactl mode 640x480 -- sh -c 'kill $PPID; exec sleep 5'",
    "key": """
        mkfifo /tmp/keys /tmp/shown
        vgactl mode 800x600 <>/tmp/keys >/tmp/shown &
        head -n 2 /tmp/shown
        vga-capture before-key
        printf q >/tmp/keys
        wait $!
    """,
    "background": """
        vgactl mode 800x600 </dev/null >/tmp/shown &
        head -n 2 /tmp/shown >/dev/null
        vga-capture background
        kill $!
        wait $!
    """,
    # Last, since it changes the monitor.
    "edid": f"""
        vgactl edid {shlex.join(INTERLACED)} -o /tmp/edid
        vga-edid /tmp/edid
        modetest -M fpga_vga -c
    """,
}


@pytest.fixture(scope="module")
def board(tmp_path_factory):
    return boot(
        tmp_path_factory.mktemp("vgactl"), STEPS, core="model", real_limits=True, files=FILES
    )


def test_info(board):
    info = dict(line.split(": ", 1) for line in board.output("info").splitlines())
    assert info["Core version"] == "1.2"
    assert {"8-bit-dac", "overlay", "cursor", "gamma", "crc"} <= set(info["Features"].split())
    assert info["Mode"] == f"Modeline {BY_NAME['576i'].modeline}".replace("576i", "720x576i")
    assert info["Rates"] == "15.625 kHz, 50.00 Hz"
    assert float(info["Pixel clock"].split()[0]) == pytest.approx(13.5, rel=10e-6)
    assert info["Limits"] == "165 MHz, 800 MB/s"
    assert (info["Underflows"], info["Memory"]) == ("0", "ok")


def test_a_long_name_is_cut_between_characters(board):
    assert f'Mode: Modeline "{"é" * 15}" ' in board.output("long-name")


@pytest.mark.parametrize("spec", REFUSALS)
def test_refusal_gives_the_drivers_reason(board, spec):
    step = board.steps[spec]
    assert (step.status, step.stdout) == (4, "")
    assert "the driver refuses" in step.stderr and REFUSALS[spec] in step.stderr


def test_the_limit_itself_is_allowed(board):
    assert board.timing("fastest")["clock_hz"] == pytest.approx(165e6, rel=10e-6)


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [
        ("no-device", 3, "modprobe fpga_vga"),
        ("no-debugfs", 3, "mount -t debugfs"),
        ("busy", 3, "another program controls the display"),
        ("cut", 1, "/cut.png: "),
        ("status", 42, ""),
        ("no-command", 127, "no-such-command: No such file"),
        ("terminated", 128 + 15, ""),
    ],
)
def test_exit_status(board, name, status, message):
    assert board.steps[name].status == status and message in board.steps[name].stderr


def test_card_has_a_border_and_bars_and_the_console_returns(board):
    card = board.picture("card")
    assert (card[[0, -1]] == 255).all() and (card[:, [0, -1]] == 255).all()
    bars = " ".join(bytes(pixel).hex() for pixel in card[150, 225:600:50])
    assert bars == "ffffff ffff00 00ffff 00ff00 ff00ff ff0000 0000ff 000000"
    screens.assert_timing(board.timing("after-card"), BY_NAME["640x480@60"])


def test_a_small_picture_is_centred_on_black(board):
    expected = np.zeros((480, 640, 3), np.uint8)
    expected[239:241, 318:322] = (128, 51, 0)
    screens.assert_picture(board.picture("translucent"), expected)


def test_a_large_picture_is_cropped(board):
    screens.assert_picture(board.picture("large"), numbered(660, 490)[5:-5, 10:-10])


def test_the_mode_stays_until_a_key(board):
    assert board.output("key").splitlines()[1] == "37.879 kHz, 60.32 Hz"
    assert board.timing("before-key")["hactive"] == 800


def test_without_input_the_mode_stays_until_a_signal(board):
    assert board.timing("background")["hactive"] == 800
    assert board.steps["background"].status == 128 + 15


def test_the_kernel_lists_interlaced_edid_modes_as_given(board):
    pattern = r"#\d+ \S+ \S+ ((?:\d+ ){8})(\d+) flags: nhsync, nvsync, interlace;"
    listed = [
        f"{int(khz) / 1000:g} {positions}-hsync -vsync interlace"
        for positions, khz in re.findall(pattern, board.output("edid"))
    ]
    assert listed[0] == INTERLACED[0] and sorted(listed) == sorted(INTERLACED)


@pytest.mark.long
@pytest.mark.parametrize(
    "text",
    ["640x480@50ie", "320x224", "PAL", "1024x768@60", "800x600", "800x600@72", "1920x1080@60"],
)
def test_parse_is_silent_just_where_the_pins_agree_with_it(tmp_path, text):
    setting = f"video=VGA-1:{text}"
    steps = LOAD | {"capture": "vga-capture console"}
    pins = boot(tmp_path, steps, core="model", append=setting).timing("console")
    result = vgactl.run("parse", setting)
    mhz, *words = vgactl.timing(result.stdout.strip()).split()

    measured = []
    for axis in "hv":
        lengths = (pins[axis + part] for part in ("active", "front", "sync", "back"))
        measured += map(str, itertools.accumulate(lengths))
    measured += [f"{pins['hpol']}hsync", f"{pins['vpol']}vsync"] + ["interlace"] * pins[
        "interlaced"
    ]
    agree = measured == words and pins["clock_hz"] == pytest.approx(float(mhz) * 1e6, rel=1e-4)
    assert agree == ("the pins will differ" not in result.stderr), (pins, result)
