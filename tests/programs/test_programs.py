# SPDX-License-Identifier: GPL-2.0-or-later
"""Debian's programs, with the commands of docs/programs.md. One boot for each kernel runs them."""

import hashlib
import io
import json
import re

import cube
import numpy as np
import pytest
from PIL import Image

from support import screens
from support.board import boot

pytestmark = pytest.mark.long

PACKAGES = (
    *("kmscube", "libgl1-mesa-dri", "mpv", "ffmpeg", "qtbase5-examples", "sway", "fbset", "fbcat"),
    *("gstreamer1.0-tools", "gstreamer1.0-plugins-base", "gstreamer1.0-plugins-bad"),
)
INPUT_DEVICES = ["-device", "virtio-keyboard-device", "-device", "virtio-tablet-device"]
WIDTH, HEIGHT = 320, 240
MODELINE = "6.3 320 328 376 400 240 245 248 262 -hsync -vsync"

NOISE = screens.scrambled(WIDTH, HEIGHT)
STAMP = screens.scrambled(96, 64)
# The 100 % colour bars, and their Y, Cb and Cr by ITU-R BT.601.
BARS = {
    (255, 255, 255): (235, 128, 128),
    (255, 255, 0): (210, 16, 146),
    (0, 255, 255): (170, 166, 16),
    (0, 255, 0): (145, 54, 34),
    (255, 0, 255): (106, 202, 222),
    (255, 0, 0): (81, 90, 240),
    (0, 0, 255): (41, 240, 110),
}
BAR_OF_COLUMN = np.arange(WIDTH) * len(BARS) // WIDTH

# "start COMMAND..." runs it in the background until the step ends.
HELPERS = r"""
start() {
    pause
    "$@" <>/tmp/never >&2 &
    program=$!
    trap 'kill -9 $program; wait $program || :' EXIT
}
snap() { settle; settle; settle; vga-capture "$1"; }
"""
GSTREAMER = "gst-launch-1.0 videotestsrc pattern=smpte100 ! video/x-raw,framerate=1/1"
STEPS = {
    "load": f"""vgactl edid '{MODELINE}' -o /tmp/edid; vga-edid /tmp/edid
        dmesg -n 4; modprobe fpga_vga; printf '\\033[?25l' >/dev/tty1""",
    "alternatives": "readlink /usr/bin/awk /etc/alternatives/awk; awk 'BEGIN { print 6 * 7 }'",
    "fbdev": "cat /picture.raw >/dev/fb0; snap fbdev; fbcat | sha256sum",
    "kmscube": """start kmscube
        until [[ $(</sys/kernel/debug/dri/0/framebuffer) == *kmscube*kmscube* ]]; do
            kill -0 $program; pause
        done
        kill -STOP $program; snap kmscube""",
    "mpv": "start mpv --vo=drm --keep-open --load-scripts=no --osc=no /clip.y4m; snap mpv",
    "sdl2": "SDL_VIDEODRIVER=kmsdrm start ffplay -fs -an -nostats /picture.png; snap sdl2",
    "qt": """cd /usr/lib/arm-linux-gnueabihf/qt5/examples/widgets/widgets
        QT_QPA_FB_HIDECURSOR=1 start imageviewer/imageviewer -platform linuxfb /stamp.png
        snap qt""",
    # Looking through all of its plug-ins would take GStreamer longer than the other steps.
    "plug-ins": """mkdir /tmp/gst; cd /usr/lib/arm-linux-gnueabihf/gstreamer-1.0
        ln -s $PWD/libgst{coreelements,videotestsrc,kms,fbdevsink}.so /tmp/gst""",
    **{
        name: f"GST_PLUGIN_SYSTEM_PATH=/tmp/gst start {GSTREAMER} ! {sink}; snap {name}"
        for name, sink in (("kmssink", "kmssink driver-name=fpga_vga"), ("fbdevsink", "fbdevsink"))
    },
    "sway": """WLR_RENDERER=pixman start vga-user sway -c /sway.conf; snap sway
        stat -c %U /proc/$program
        swaymsg -s /run/user/1000/sway-ipc.*.sock -t get_inputs""",
    # Last, since later programs would keep to the smaller size.
    "fbset": """fbset -depth 16; fbset -g 160 120 160 120 32; snap fbset; fbset -i
        for change in 800x600-60 '-vyres 480'; do fbset $change 2>&1 || :; done""",
}


def png(pixels):
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "PNG")
    return file.getvalue()


def clip():
    """Three frames. The bars move to the right in each, and end where they belong."""
    planes = np.array(list(BARS.values()), np.uint8)[BAR_OF_COLUMN].T[:, None].repeat(HEIGHT, 1)
    frames = (b"FRAME\n" + np.roll(planes, shift, 2).tobytes() for shift in (-100, -50, 0))
    return f"YUV4MPEG2 W{WIDTH} H{HEIGHT} F30:1 Ip A1:1 C444\n".encode() + b"".join(frames)


def run_programs(out, steps, kernel):
    files = {
        "picture.png": png(NOISE),
        "picture.raw": np.dstack([NOISE[..., ::-1], NOISE[..., 0]]).tobytes(),
        "stamp.png": png(STAMP),
        "clip.y4m": clip(),
        "sway.conf": b"xwayland disable\noutput VGA-1 bg /picture.png center\n",
    }
    steps = {name: HELPERS + script for name, script in steps.items()}
    settings = {"packages": PACKAGES, "files": files, "qemu_arguments": INPUT_DEVICES}
    return boot(out, steps, kernel=kernel, core="model", timeout=3600, **settings)


@pytest.fixture(scope="module", params=["6.1", "6.12"])
def board(request, tmp_path_factory):
    return run_programs(tmp_path_factory.mktemp("programs"), STEPS, request.param)


def shown(board, name):
    board.output(name)
    return board.picture(name)


def test_alternatives_are_in_place(board):
    assert board.output("alternatives").split() == ["/etc/alternatives/awk", "/usr/bin/mawk", "42"]


def test_kmscube_shows_one_of_its_first_frames(board):
    captured = shown(board, "kmscube")
    errors = (np.abs(captured - cube.picture(WIDTH, HEIGHT, frame)) for frame in range(10))
    # kmscube lights only the corners. A ray may also fall on the other side of an edge.
    assert min((error.max(axis=2) > 6).sum() for error in errors) < 50


def test_mpv_plays_a_clip_to_its_last_frame(board):
    expected = np.array(list(BARS))[BAR_OF_COLUMN]
    assert np.abs(shown(board, "mpv") - expected).max() <= 3


def test_an_sdl2_program_shows_a_picture(board):
    screens.assert_picture(shown(board, "sdl2"), NOISE)


def test_qt_on_linuxfb_shows_a_picture_in_its_window(board):
    captured = shown(board, "qt")
    places = np.lib.stride_tricks.sliding_window_view(captured, STAMP.shape)[:, :, 0]
    corners = np.argwhere((places[:, :, 0] == STAMP[0]).all(axis=(2, 3)))
    assert len(corners) == 1
    screens.assert_picture(places[tuple(corners[0])], STAMP)


def test_sway_shows_its_background(board):
    screens.assert_picture(shown(board, "sway"), NOISE)


def test_sway_has_keyboard_and_mouse_as_an_ordinary_user(board):
    owner, inputs = board.output("sway").split("\n", 1)
    assert owner == "user"
    names = {device["name"] for device in json.loads(inputs)}
    assert names == {"QEMU Virtio Keyboard", "QEMU Virtio Tablet"}


@pytest.mark.parametrize("sink", ["kmssink", "fbdevsink"])
def test_gstreamer_shows_colour_bars(board, sink):
    middles = shown(board, sink)[:, WIDTH // 14 :: WIDTH // 7]
    assert np.abs(middles - np.array(list(BARS))).max() <= 3


def test_fb0_is_what_the_pins_show_and_what_fbcat_reads(board):
    screens.assert_picture(shown(board, "fbdev"), NOISE)
    ppm = f"P6 {WIDTH} {HEIGHT} 255\n".encode() + NOISE.tobytes()
    assert board.output("fbdev").split()[0] == hashlib.sha256(ppm).hexdigest()


def test_fbset_changes_neither_depth_nor_signal(board):
    assert re.search(r"geometry \d+ \d+ \d+ \d+ 32\n", board.output("fbset"))
    assert board.output("fbset").count("FBIOPUT_VSCREENINFO: Invalid argument") == 2
    assert shown(board, "fbset").shape == NOISE.shape
