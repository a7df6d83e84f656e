# SPDX-License-Identifier: GPL-2.0-or-later
"""/dev/fb0 and the console."""

import json
from pathlib import Path

import numpy as np
import pytest
from rebinding import NEXT_CONNECTOR, video_arguments

from support import screens, vgactl
from support.board import guest_program
from support.kms_script import KERNELS, Section, boot, script
from support.modes import BY_NAME
from vgabuild.host import Error

pytestmark = pytest.mark.long

AWAIT_LOGIN = "until grep -q login: /dev/vcs1; do sleep 0.05; done"
STILL_CONSOLE = r"printf '\033[2J\033[?25l\033[31mRed \033[32mgreen \033[mgrey' >/dev/tty1"
GAMMA = """
    buffer 0 640 480 XR24 0
    plane primary 0
    gamma 0xffffff
    commit
"""
# The slowest that the driver takes, and the mode that made DRM warn
SLOW = "6.3 640 656 752 800 480 490 492 525"
TOO_SLOW = "3.36 640 656 752 800 481 490 492 525"


def around(name, command):
    return f"{STILL_CONSOLE}\nvga-capture {name}-before\n{command}\nvga-capture {name}-after"


def press(fault):
    return f"dmesg -c >/dev/null; vga-fault {fault}; sleep 0.05; vga-fault {fault} 0; sleep 0.3"


C8_PROGRAM = "modetest -M fpga_vga -s VGA-{}:640x480@C8 </dev/null"
STEPS = {
    "load": f"{AWAIT_LOGIN}; dmesg -n 4; modprobe fpga_vga",
    **{
        how: f"vga-record {how}; fbdev_frames {how} 60; vga-record --stop; vga-capture {how}"
        for how in ("vsync", "pan")
    },
    **{fault: around(fault, press(fault)) + "\ndmesg -c" for fault in ("key-reset", "hps-reset")},
    "palette": around("palette", C8_PROGRAM.format(1)),
    "gamma": around("gamma", script(GAMMA)),
    "8-bit": NEXT_CONNECTOR + around("8-bit", C8_PROGRAM.format(2)),
    "slow": f"""
        vga-edid /slow.edid
        {NEXT_CONNECTOR}
        cat /sys/class/drm/card*-VGA-*/modes
        fbdev_frames vsync 1
        vga-fault pll-lose-lock
        fbdev_frames vsync 10
    """,
}


@pytest.fixture(scope="module", params=KERNELS)
def board(request, tmp_path_factory):
    out = tmp_path_factory.mktemp("fbdev")
    vgactl.output("edid", TOO_SLOW, SLOW, "-o", out / "slow.edid")
    files = guest_program(Path(__file__).with_name("fbdev_frames.c"))
    files["slow.edid"] = (out / "slow.edid").read_bytes()
    append = f"drm_kms_helper.drm_fbdev_overalloc=200 {video_arguments([None, '640x480-8'])}"
    return boot(out, STEPS, request.param, files=files, append=append)


def assert_console_is_as_before(board, name):
    board.output(name)
    before = board.picture(f"{name}-before")
    assert len(np.unique(before.reshape(-1, 3), axis=0)) == 4
    screens.assert_picture(board.picture(f"{name}-after"), before)


@pytest.mark.parametrize("how", ["vsync", "pan"])
def test_every_frame_drawn_in_a_mapping_reaches_the_pins(board, how):
    board.output(how)
    greys = [4 * i * 0x010101 for i in range(1, 61)]
    shown = [frame["first_pixel"] for frame in board.frames(how)]
    first = shown.index(greys[0])
    assert shown[first : first + 60] == greys
    screens.assert_timing(board.timing(how), BY_NAME["640x480@60"])


def test_panning_does_not_tear(board):
    drawn = [frame for frame in board.frames("pan") if frame["first_pixel"]][:60]
    assert [frame["uniform"] for frame in drawn] == [True] * 60


@pytest.mark.parametrize("fault", ["key-reset", "hps-reset"])
def test_the_console_comes_back_after_a_reset(board, fault):
    assert_console_is_as_before(board, fault)
    Section(board.output(fault)).assert_logged("the core was reset")


@pytest.mark.parametrize("console", ["palette", "8-bit"])
def test_a_c8_program_leaves_no_palette_on_the_console(board, console):
    assert_console_is_as_before(board, console)


def test_gamma_does_stay_on_the_console(board):
    board.output("gamma")
    screens.assert_picture(board.picture("gamma-after"), ~board.picture("gamma-before"))


def test_waiting_for_vsync_in_the_slowest_mode_raises_no_warning(board):
    """Even with the clock gone. A warning would have failed the boot."""
    assert board.output("slow").split() == ["640x480"]


@pytest.mark.parametrize("kernel", KERNELS)
def test_a_panic_reaches_the_screen(tmp_path, kernel):
    """Delaying each message leaves a few frames before the reboot."""
    crash = rf"""
        {AWAIT_LOGIN}
        modprobe fpga_vga
        printf '\033[2J\033[?25l' >/dev/tty1
        sleep 0.02; vga-record panic; sleep 0.05
        echo 15 >/proc/sys/kernel/printk_delay
        echo c >/proc/sysrq-trigger
    """
    with pytest.raises(Error, match="sysrq triggered crash"):
        boot(tmp_path, {"crash": crash}, kernel, append="")
    frames = [json.loads(line) for line in (tmp_path / "panic.jsonl").read_text().splitlines()]
    assert frames[0]["uniform"]
    assert not any(frame["uniform"] for frame in frames[-3:])
