# SPDX-License-Identifier: GPL-2.0-or-later
"""Debian's Weston and Xorg on the RTL, with no configuration for this driver."""

import base64
import struct
from pathlib import Path

import numpy as np
import pytest

from support import pixman, screens
from support.board import boot, guest_program
from support.modes import BY_NAME, Mode
from vgasim import desktop

pytestmark = pytest.mark.long

INPUT_DEVICES = ["-device", "virtio-keyboard-device", "-device", "virtio-tablet-device"]
POINTS = {"first": (600, 440), "second": (20, 400)}
NEW_MODE = Mode("512x384", 15750, 512, 16, 48, 64, 384, 3, 4, 19, vpol="+")

# What the terminals run. The swatches are the corners of the 256-colour palette's cube.
SWATCHES = [(1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 1, 1), (0, 0, 1), (1, 0, 1)]
BANNER = rb"""#!/bin/sh
uname -srm
grep -E '^(version|mode|pixel_clock_hz|underflows):' /sys/kernel/debug/dri/0/fpga_vga
for colour in 196 226 46 51 21 201; do printf '\033[48;5;%sm      ' $colour; done
printf '\033[m\n'
touch /tmp/terminal
exec sh
"""

HELPERS = r"""
await() {
    for _ in {1..250}; do [ ! -e "$1" ] || return 0; pause; done
    cat /tmp/log >&2; return 1
}
hold_still() {
    local before now=none
    until [ "$now" = "$before" ]; do before=$now; settle; now=$(kms_dump | md5sum); done
}
point() {
    name=$(grep -l Tablet /sys/class/input/event*/device/name)
    cat "/points/$1" >"/dev/input/$(basename "${name%/device/name}")"
}
snap() { settle; vga-capture "$1"; kms_dump | base64; }
"""
# The RTL runs only from the moment that the driver loads, so all else comes first.
PREPARE = "start-input; fc-cache || :; dmesg -n 4; modprobe fpga_vga"
SESSION = {
    "first": "point first; snap first",
    "second": "point second; snap second",
    "console": r"chvt 1; printf '\nOn the console\n' >/dev/tty1; settle; vga-capture console; "
    "console_font",
    # Weston fades in, and hides the pointer until the mouse moves again.
    "back": "chvt 2; settle; point first; point second; hold_still; vga-capture back",
}
WESTON = {
    "start": rf"""{PREPARE}
        printf '[shell]\nstartup-animation=none\n' >/tmp/weston.ini
        start-weston --config=/tmp/weston.ini &>/tmp/log &
        await /run/weston/wayland-1
        XDG_RUNTIME_DIR=/run/weston WAYLAND_DISPLAY=wayland-1 \
            weston-terminal --font-size=9 --shell=/usr/local/bin/banner &>>/tmp/log &
        await /tmp/terminal; settle; cat /tmp/log""",
    **SESSION,
}
XORG = {
    "start": rf"""{PREPARE}
        Xorg -verbose 3 -noreset vt2 &>/tmp/log &
        await /tmp/.X11-unix/X0
        xsetroot -solid '#336699' -cursor_name left_ptr
        xterm -geometry 60x12+40+40 -e banner &>>/tmp/log &
        await /tmp/terminal; settle; cat /tmp/log""",
    **SESSION,
    "root": "xwd -root -silent | base64",
    "change": "xrandr --output VGA-1 --mode 800x600 --rate 60; snap change",
    "add": f"""xrandr --newmode {NEW_MODE.modeline}
        xrandr --addmode VGA-1 {NEW_MODE}
        xrandr --output VGA-1 --mode {NEW_MODE}; snap add""",
}


def tablet_events(x, y):
    """EV_ABS for each axis and EV_SYN, as a 32-bit program writes them to an evdev node."""
    events = [(3, 0, (2 * x + 1) * 16384 // 640), (3, 1, (2 * y + 1) * 16384 // 480), (0, 0, 0)]
    return b"".join(struct.pack("<8xHHi", *event) for event in events)


def run_session(out, steps, layer):
    files = desktop.commands() | {"usr/local/bin/banner": BANNER} | pixman.guest_program("kms_dump")
    files |= guest_program(Path(__file__).with_name("console_font.c"))
    files |= {f"points/{name}": tablet_events(*point) for name, point in POINTS.items()}
    steps = {name: f"{HELPERS}export DISPLAY=:0\n{script}" for name, script in steps.items()}
    settings = {"layers": [layer], "files": files, "qemu_arguments": INPUT_DEVICES}
    # Xorg and Mesa are too large for tmpfs, which takes half of the free memory at most.
    board = boot(out, steps, core="rtl", append="rootfstype=ramfs", **settings)
    board.output("start")
    return board


@pytest.fixture(scope="module")
def weston(tmp_path_factory):
    return run_session(tmp_path_factory.mktemp("weston"), WESTON, desktop.weston_layer())


@pytest.fixture(scope="module")
def xorg(tmp_path_factory):
    return run_session(tmp_path_factory.mktemp("xorg"), XORG, desktop.xorg_layer())


@pytest.fixture(params=["weston", "xorg"])
def server(request):
    return request.getfixturevalue(request.param)


def assert_shows_a_terminal(board, name):
    picture = board.picture(name)
    screens.assert_picture(picture, pixman.compose(pixman.read_dump(board.output(name))))
    for swatch in SWATCHES:
        matches = np.where(swatch, picture > 200, picture == 0).all(axis=2)
        # Six character cells of at least 5x10.
        assert matches.sum() >= 300


def test_weston_uses_drm_and_pixman(weston):
    assert "initializing drm backend" in weston.output("start")
    # Only the pixman renderer has one.
    assert "output VGA-1 uses shadow framebuffer" in weston.output("start")


def test_xorg_finds_modesetting_by_itself(xorg):
    assert "modeset(0): Output VGA-1 using initial mode 640x480" in xorg.output("start")
    assert "Using config file" not in xorg.output("start")


def test_shows_a_terminal(server):
    screens.assert_timing(server.timing("first"), BY_NAME["640x480@60"])
    assert_shows_a_terminal(server, "first")


def test_the_pointer_follows_the_mouse(server):
    changed = (server.picture("first") != server.picture("second")).any(axis=2)
    for x, y in POINTS.values():
        around = changed[max(y - 20, 0) : y + 32, max(x - 20, 0) : x + 32]
        assert around.sum() > 40
        around[:] = False
    assert not changed.any()


def test_switches_to_fbcon_and_back(server):
    assert "On the console" in screens.read_text(
        server.picture("console"), server.output("console")
    )
    screens.assert_picture(server.picture("back"), server.picture("second"))


def test_xorgs_pointer_is_on_the_cursor_plane(xorg):
    states = {name: pixman.read_dump(xorg.output(name)) for name in POINTS}
    assert states["first"]["primary"]["data"] == states["second"]["primary"]["data"]
    for name, (x, y) in POINTS.items():
        cursor = states[name]["cursor"]
        assert (cursor["CRTC_X"], cursor["CRTC_Y"]) == pytest.approx((x, y), abs=4)


def test_xorgs_primary_plane_is_its_root_window(xorg):
    root = np.frombuffer(base64.b64decode(xorg.output("root"))[-640 * 480 * 4 :], np.uint8)
    state = pixman.read_dump(xorg.output("second"))
    del state["cursor"]
    screens.assert_picture(pixman.compose(state), root.reshape(480, 640, 4)[..., 2::-1])


@pytest.mark.parametrize(("name", "mode"), [("change", BY_NAME["800x600@60"]), ("add", NEW_MODE)])
def test_xorg_sets_modes_for_xrandr(xorg, name, mode):
    screens.assert_timing(xorg.timing(name), mode)
    assert_shows_a_terminal(xorg, name)
