# SPDX-License-Identifier: GPL-2.0-or-later
"""The HDMI socket through the driver: on a bare board, and beside a VGA add-on."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from support import core_picture, mode_steps, screens
from support.board import boot, guest_program
from support.core_scene import Scene
from support.hdmi import FULL_HD, HD, TELEVISION, screen_edid
from support.modes import BY_NAME, Mode
from vgasim import desktop

long = pytest.mark.long

VGA, NTSC, PAL = (BY_NAME[name] for name in ("640x480@60", "480i", "576i"))
ARCADE = Mode("arcade", 6_700, 320, 16, 32, 58, 240, 4, 3, 15)
NO_PORCH = replace(VGA, name="no-porch", hfront=0, hback=64)
TOO_SLOW = replace(ARCADE, name="too-slow", clock_khz=6_200, hback=26)
CANNOT_CARRY = {NO_PORCH: "a horizontal porch of 0", TOO_SLOW: "a clock below 6250 kHz"}
# The third and fourth blocks are in the second segment.
EXTRA = [replace(HD, name=f"{width}x720", hactive=width) for width in (1000, 1008)]
EDIDS = {
    "tv.bin": screen_edid(FULL_HD, "TV", [16, 4, 6, 21], EXTRA),
    "monitor.bin": screen_edid(HD, "Monitor"),
}
FAULTS = ["hdmi-silent", "hdmi-scl-low", "hdmi-sda-low"]

CONNECTOR = "/sys/class/drm/card0-VGA-1"
HELPERS = rf"""
on_hdmi() {{ hold "${{@:2}}"; vga-capture --hdmi "$1"; release; }}
await_status() {{
    for _ in {{1..30}}; do [ "$(<{CONNECTOR}/status)" != "$1" ] || return 0; sleep 0.05; done
    false
}}
"""
WRITE = r"dmesg -n 1; printf '\033[2J\033[H\033[?25lOn the console' >/dev/tty1"
CONSOLE = f"modprobe fpga_vga; {WRITE}; vga-capture --hdmi console; console_font"


def start(out, steps, hdmi_edid=None, **options):
    files = EDIDS | guest_program(Path(__file__).with_name("console_font.c"))
    files |= mode_steps.images([VGA, NTSC, PAL, ARCADE]) | options.pop("files", {})
    if hdmi_edid:
        options["hdmi_edid"] = out / "hdmi.bin"
        options["hdmi_edid"].write_bytes(hdmi_edid)
    steps = {name: HELPERS + script for name, script in steps.items()}
    return boot(out, steps, files=files, **{"core": "model", **options})


def on_both(mode, flags="", vga=True):
    """Captures NAME on VGA and NAME-hdmi, and prints vgactl info."""
    script = f"vga-capture {mode.name}; " * vga
    script += f"vga-capture --hdmi {mode.name}-hdmi 2>&1; vgactl info"
    return mode_steps.show(mode, flags).replace(f"vga-capture {mode.name}", f"sh -c '{script}'")


def assert_on_hdmi(board, mode, copies=1):
    board.output(mode.name)
    wider = {key: copies * getattr(mode, key) for key in ("hactive", "hfront", "hsync", "hback")}
    sent = replace(mode, clock_khz=copies * mode.clock_khz, **wider)
    screens.assert_timing(board.timing(f"{mode.name}-hdmi"), sent)
    expected = mode_steps.numbered(mode.hactive, mode.vactive).repeat(copies, axis=1)
    screens.assert_picture(board.picture(f"{mode.name}-hdmi"), expected)


def console_text(board):
    return screens.read_text(board.picture("console"), board.output("console")).strip()


@pytest.fixture(scope="module", params=["model", pytest.param("rtl", marks=long)])
def bare(request, tmp_path_factory):
    steps = {
        "card": "vga-capture --hdmi card",
        "console": CONSOLE,
        "bars": "on_hdmi bars modetest -M fpga_vga -s 31:640x480",
        "vga": "vga-capture vga",
    }
    if request.param == "model":
        steps |= {mode.name: on_both(mode, vga=False) for mode in [NTSC, ARCADE, *CANNOT_CARRY]}
    return start(tmp_path_factory.mktemp("bare"), steps, no_addon=True, core=request.param)


def test_a_bare_board_shows_test_card_console_and_modetest(bare):
    card = core_picture.channels(core_picture.compose(VGA, Scene(test_card=True)))
    screens.assert_picture(bare.picture("card"), card)
    assert console_text(bare) == "On the console"
    screens.assert_picture(bare.picture("bars"), screens.colour_bars(640, 480))
    for name in ("card", "console", "bars"):
        screens.assert_timing(bare.timing(name), VGA)
    assert "no VGA add-on is fitted" in bare.steps["vga"].stderr


@pytest.mark.parametrize("bare", ["model"], indirect=True)
def test_slow_modes_pass_through_an_adapter_with_pixels_repeated(bare):
    assert_on_hdmi(bare, NTSC, copies=2)
    assert_on_hdmi(bare, ARCADE, copies=4)


@pytest.mark.parametrize("bare", ["model"], indirect=True)
def test_a_bare_board_refuses_what_hdmi_cannot_carry(bare):
    for mode, reason in CANNOT_CARRY.items():
        step = bare.steps[mode.name]
        assert step.status and f"HDMI cannot carry {reason}" in step.stderr


@pytest.fixture(
    scope="module", params=["6.1", *(pytest.param(k, marks=long) for k in ("6.12", "latest"))]
)
def television(request, tmp_path_factory):
    steps = {
        "console": f"vga-fault hdmi-after-mister; {CONSOLE}",
        "edid": f"od -An -v -tx1 {CONNECTOR}/edid",
        "modes": f"cat {CONNECTOR}/modes",
        PAL.name: on_both(PAL, vga=False),
        "unplug": "vga-edid --hdmi --unplug; await_status disconnected",
        "plug": "vga-edid --hdmi /monitor.bin; await_status connected; sleep 0.1;"
        "vga-capture --hdmi monitor",
        "pulse": f"""vga-stats --reset >/dev/null; vga-edid --hdmi /monitor.bin
            for _ in {{1..14}}; do sleep 0.05; cat {CONNECTOR}/status; done >&2
            vga-stats --hdmi""",
        "key": "vga-fault key-reset; sleep 0.01; vga-fault key-reset 0; sleep 1;"
        "vga-capture --hdmi key",
        "unload": "echo ff200000.display >/sys/bus/platform/drivers/fpga_vga/unbind; sleep 0.6",
    }
    out = tmp_path_factory.mktemp("television")
    return start(out, steps, EDIDS["tv.bin"], no_addon=True, kernel=request.param)


def test_a_televisions_edid_gives_the_console_and_the_list(television):
    screens.assert_timing(television.timing("console"), FULL_HD)
    assert console_text(television) == "On the console"
    assert bytes.fromhex(television.output("edid")) == EDIDS["tv.bin"]
    modes = set(television.output("modes").split())
    assert modes >= {"1920x1080", "1280x720", "720x480i", "720x576i", "1000x720", "1008x720"}


def test_a_television_is_told_that_pixels_are_repeated(television):
    assert_on_hdmi(television, PAL)
    assert "on, as HDMI, with pixels x2" in television.output(PAL.name)


def test_the_console_follows_another_screen_but_not_a_pulse(television):
    for step in ("unplug", "plug", "key", "unload"):
        television.output(step)
    screens.assert_timing(television.timing("monitor"), HD)
    screens.assert_picture(television.picture("key"), television.picture("monitor"))
    assert set(television.steps["pulse"].stderr.split()) == {"connected"}
    assert json.loads(television.output("pulse"))["signal_losses"] == 0


@pytest.fixture(scope="module", params=["model", pytest.param("rtl", marks=long)])
def add_on(request, tmp_path_factory):
    steps = {
        "console": f"modprobe fpga_vga; vga-capture console; cat {CONNECTOR}/modes",
        VGA.name: on_both(VGA, "csync"),
    }
    if request.param == "model":
        steps |= {mode.name: on_both(mode) for mode in CANNOT_CARRY}
        # Only now does the driver need to know what the screen takes.
        steps[NTSC.name] = on_both(NTSC).replace("; vga-capture", "; sleep 1; vga-capture")
        steps["plugs"] = f"""{WRITE}; sleep 0.1; vga-record plugs
            vga-edid --hdmi --unplug; sleep 0.7; vga-edid --hdmi /monitor.bin; sleep 0.7
            vga-record --stop; cat {CONNECTOR}/modes"""
    out = tmp_path_factory.mktemp("add-on")
    return start(out, steps, TELEVISION, dac=6, core=request.param)


def test_hdmi_has_8_bits_and_separate_syncs_whatever_vga_has(add_on):
    assert_on_hdmi(add_on, VGA)
    exact, dithered = mode_steps.numbered(640, 480), add_on.picture(VGA.name)
    screens.assert_picture(dithered, exact, dac_bits=6)
    assert (dithered != exact).any() and (dithered != screens.widen(exact >> 2, 6)).any()
    assert add_on.timing(VGA.name)["composite_sync"] is True
    assert not add_on.timing(f"{VGA.name}-hdmi").get("composite_sync")


def test_with_an_add_on_the_television_does_not_choose_the_mode(add_on):
    screens.assert_timing(add_on.timing("console"), VGA)
    assert "1000x720" not in add_on.output("console") and "720x480i" not in add_on.output("console")


@pytest.mark.parametrize("add_on", ["model"], indirect=True)
def test_with_an_add_on_plugging_changes_nothing(add_on):
    assert add_on.output("plugs") == add_on.output("console")
    frames = add_on.frames("plugs")
    assert len(frames) > 80 and len({frame.get("crc32") for frame in frames}) == 1


@pytest.mark.parametrize("add_on", ["model"], indirect=True)
def test_what_hdmi_cannot_carry_stays_exact_on_vga(add_on):
    for mode, reason in CANNOT_CARRY.items():
        screens.assert_timing(add_on.timing(mode.name), mode)
        output = add_on.output(mode.name)
        assert "no signal: the HDMI chip's register 0xa1 holds 0x3c" in output
        assert f"off, because HDMI cannot carry {reason}" in output
    assert_on_hdmi(add_on, NTSC)


@pytest.mark.parametrize(
    ("fault", "bare"),
    [
        (FAULTS[0], False),
        *(pytest.param(fault, False, marks=long) for fault in FAULTS[1:]),
        pytest.param(FAULTS[0], True, marks=long),
    ],
)
def test_a_dead_chip_costs_one_line_and_never_the_vga_picture(tmp_path, fault, bare):
    steps = {
        "console": f"modprobe fpga_vga; {WRITE}; sleep 0.1; vga-record dead; sleep 2;"
        "vga-record --stop; console_font",
        "log": "dmesg | grep HDMI",
        "back": f"vga-fault {fault} 0; sleep 0.7; vga-capture --hdmi console; dmesg | grep HDMI",
    }
    board = start(tmp_path, steps, faults={fault: 1}, no_addon=bare)
    (line,) = board.output("log").splitlines()
    assert "the HDMI chip does not answer" in line
    assert board.output("back").splitlines()[1].endswith("the HDMI chip answers again")
    assert console_text(board) == "On the console"
    if not bare:
        frames = board.frames("dead")
        assert len(frames) > 115 and len({frame.get("crc32") for frame in frames}) == 1


@long
def test_weston_follows_the_screens(tmp_path):
    settle = "sleep 2.5; vga-capture --hdmi"
    steps = {
        "start": rf"""start-input; dmesg -n 4; modprobe fpga_vga
            printf '[shell]\nstartup-animation=none\n' >/tmp/weston.ini
            start-weston --config=/tmp/weston.ini &>/tmp/log &
            sleep 2; {settle} first""",
        "unplug": "vga-edid --hdmi --unplug; await_status disconnected; sleep 0.5",
        "plug": f"vga-edid --hdmi /tv.bin; await_status connected; {settle} second",
        "swap": f"vga-edid --hdmi /monitor.bin; sleep 1; {settle} third",
        "log": "pidof weston; cat /tmp/log",
    }
    board = start(
        tmp_path,
        steps,
        EDIDS["monitor.bin"],
        no_addon=True,
        layers=[desktop.weston_layer()],
        files=desktop.commands(),
        append="rootfstype=ramfs",
        qemu_arguments=["-device", "virtio-keyboard-device"],
    )
    assert board.output("log").count("head 'VGA-1' updated, connector 31 is disconnected") == 2
    for name, mode in ("first", HD), ("second", FULL_HD), ("third", HD):
        screens.assert_timing(board.timing(name), mode)
    # Below the panel and its clock, Weston's wallpaper is a tiled pattern.
    first, second, third = (board.picture(name)[40:] for name in ("first", "second", "third"))
    assert len(np.unique(first.reshape(-1, 3), axis=0)) > 4
    screens.assert_picture(third, first)
    screens.assert_picture(second[: len(first), :1280], first)
