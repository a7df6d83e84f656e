# SPDX-License-Identifier: GPL-2.0-or-later
"""From MiSTer.ini and video.ini to a signal. The readings expected are those of Main_MiSTer."""

import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest
from ini_files import HDMI_SCREEN, SCART_SET, VGA_MONITOR, ini

from support import vgactl
from vgacard import MISTER

SHIPPED = (MISTER / "files/fpga_vga/video.ini").read_bytes()
NTSC, PAL, DRIVERS = "720x480@60i", "720x576@50i", ""
SEPARATE, COMPOSITE = (f"composite_sync={on} sync_on_green=0" for on in (0, 1))
# 15.7 kHz, at a pixel clock of 53.7 MHz.
WIDE_240P = "video_mode=2560,160,256,440,240,3,3,16,53693"


@pytest.fixture
def choose(tmp_path):
    def run(mister, ours=SHIPPED, *, others=None, number=0, vga=True, dac=6, max_khz=165000):
        card = tmp_path / "it's $(a) card"
        (card / "fpga_vga").mkdir(parents=True)
        files = {"MiSTer.ini": mister, "fpga_vga/video.ini": ours} | (others or {})
        for name, data in files.items():
            if data is Path:
                (card / name).mkdir()
            elif data is not None:
                (card / name).write_bytes(data)
        script = [Path(__file__).with_name("choose_signal.sh"), MISTER / "initramfs/scripts"]
        done = subprocess.run(
            ["dash", *script, card, str(number), str(vga).lower(), str(dac), str(max_khz)],
            env=vgactl.ENVIRONMENT | {"PATH": f"{vgactl.program().parent}:/usr/bin:/bin"},
            capture_output=True,
            text=True,
            cwd=tmp_path,
        )
        assert (done.returncode, done.stderr) == (0, "")
        assert list(tmp_path.iterdir()) == [card]
        lines = [line.partition(" ")[::2] for line in done.stdout.splitlines()]
        log = "\n".join(text for kind, text in lines if kind == "log")
        return SimpleNamespace(**{"mode": None, "refusal": None} | dict(lines) | {"log": log})

    return run


@pytest.mark.parametrize(
    ("mister", "board", "mode", "options"),
    [
        (VGA_MONITOR, {}, DRIVERS, SEPARATE),
        (SCART_SET, {}, NTSC, COMPOSITE),
        (HDMI_SCREEN, {"vga": False}, "video_mode=0", ""),
        # A CRT may be connected too.
        (HDMI_SCREEN, {}, NTSC, COMPOSITE),
        (None, {}, NTSC, COMPOSITE),
        (None, {"vga": False}, DRIVERS, ""),
        (ini("menu_pal=1"), {}, PAL, COMPOSITE),
        (ini("menu_pal=1", "forced_scandoubler=1"), {}, "video_mode=3", COMPOSITE),
        (ini("vga_scaler=1", "video_mode=5", "composite_sync=0"), {}, "video_mode=5", SEPARATE),
        (ini("vga_scaler=1", WIDE_240P), {}, WIDE_240P, COMPOSITE),
        (ini("vga_scaler=1", "video_mode=14"), {}, DRIVERS, COMPOSITE),
        (ini("vga_sog=1"), {"dac": 8}, NTSC, "composite_sync=1 sync_on_green=1"),
        (ini("direct_video=1", "composite_sync=0", "video_mode=8"), {"vga": False}, NTSC, ""),
        (ini("ypbpr=1", "vga_mode=RGB"), {}, NTSC, COMPOSITE),
        (ini("vga_mode=ypbpr", "vga_sog=1", "video_mode=8"), {"vga": False}, "video_mode=8", ""),
    ],
)
def test_signal(choose, mister, board, mode, options):
    chosen = choose(mister, **board)
    assert (chosen.mode, chosen.options) == (mode, options)


@pytest.mark.parametrize(
    ("mister", "board", "named"),
    [
        (ini("vga_mode=ypbpr"), {}, "vga_mode=ypbpr"),
        (ini("ypbpr=1"), {}, "vga_mode=ypbpr"),
        (ini("vga_mode=svideo"), {}, "vga_mode=svideo"),
        (ini("vga_mode=cvbs"), {}, "vga_mode=cvbs"),
        (ini("vga_mode=subcarrier"), {}, "vga_mode=subcarrier"),
        (ini("vga_sog=1"), {}, "vga_sog=1"),
        (ini("direct_video=1"), {"vga": False}, "direct_video=1 with composite_sync=1"),
        (ini("direct_video=2", "video_mode=8"), {"vga": False}, "direct_video=2"),
        (ini("vga_scaler=1", "video_mode=99"), {}, "video_mode=99 is no mode"),
        (ini("vga_scaler=1", "video_mode=$(touch x)"), {}, "video_mode=$(touch x) is no mode"),
        (ini("vga_scaler=1", WIDE_240P), {"max_khz": 50000}, "53693 kHz, and the limit is 50000"),
        (Path, {}, "MiSTer.ini cannot be read"),
    ],
)
def test_what_cannot_be_made_is_named_and_gives_no_signal(choose, mister, board, named):
    chosen = choose(mister, **board)
    assert chosen.mode is None
    assert named in chosen.refusal


@pytest.mark.parametrize(
    ("mister", "doubled"),
    [
        (b'\xef\xbb\xbf[mister]\n\tFORCED_SCANDOUBLER\t= "1";on', True),
        (ini("forced_scandoubler 0x01"), True),
        (ini("forced_scandoubler=7"), True),
        (ini("forced_scandoubler=-1"), True),
        (ini("forced_scandoubler=08"), False),
        (ini("forced_scandoubler=yes"), False),
        (ini("forced_scandoubler=1", "forced_scandoubler=0"), False),
        (ini("forced_scandoubler=1", "forced_scandoubler"), True),
        (ini("#forced_scandoubler=1", "; forced_scandoubler=1"), False),
        (ini("[Menu]", "forced_scandoubler=1"), True),
        (ini("[Me*]", "forced_scandoubler=1"), True),
        (ini("[fpga_vga]", "forced_scandoubler=1"), True),
        (ini("[NES]", "+Menu", "forced_scandoubler=1"), True),
        (ini("[Mega*]", "forced_scandoubler=1"), False),
        (ini("[video=640x480]", "forced_scandoubler=1"), False),
        (ini("mode=640x480"), False),
    ],
)
def test_mister_ini_is_read_as_mister_reads_it(choose, mister, doubled):
    assert choose(mister).mode == (DRIVERS if doubled else NTSC)


@pytest.mark.parametrize(
    "mister",
    [
        b"forced_scandoubler=1\n",
        VGA_MONITOR.replace(b"\n", b"").replace(b"[MiSTer]", b";\r[MiSTer]"),
        VGA_MONITOR.decode().encode("utf-16"),
    ],
    ids=["no-section", "cr", "utf-16"],
)
def test_file_that_mister_passes_over_is_named(choose, mister):
    chosen = choose(mister)
    assert chosen.mode == NTSC
    assert "MiSTer takes no setting from MiSTer.ini" in chosen.log


def test_log_says_what_was_taken_and_from_where(choose):
    chosen = choose(ini("vga_scaler=on", "hdmi_limited=1", "menu_pal=1"), b"composite_sync=0\n")
    assert chosen.log.splitlines()[:5] == [
        "MiSTer.ini: vga_scaler=0, as MiSTer reads 'on'",
        "MiSTer.ini: hdmi_limited=1",
        "MiSTer.ini: menu_pal=1",
        "video.ini: composite_sync=0",
        "hdmi_limited=1 is not applied: HDMI has the full range.",
    ]


@pytest.mark.parametrize(("number", "mode"), [(0, DRIVERS), (1, PAL), (2, "video_mode=5")])
def test_file_that_was_chosen_in_the_menu(choose, number, mode):
    others = {"MiSTer_vga.ini": ini("vga_scaler=1", "video_mode=5")}
    others["mister_Tv.INI"] = ini("menu_pal=1")
    assert choose(VGA_MONITOR, others=others, number=number).mode == mode


@pytest.mark.parametrize(
    ("ours", "mode"),
    [
        (None, NTSC),
        (SHIPPED.replace(b";mode=1024", b"mode=1024"), "1024x768@60"),
        (b"[anything]\nMode = 1920x1080MR@60 # wide", "1920x1080MR@60"),
        (b"; old\rmenu_pal=1\r", PAL),
        ("vga_scaler=1\r\nvideo_mode=5\r\n".encode("utf-16"), "video_mode=5"),
    ],
    ids=["none", "uncommented", "capitals", "cr", "utf-16"],
)
def test_our_settings_win(choose, ours, mode):
    assert choose(SCART_SET, ours).mode == mode


@pytest.mark.parametrize("line", ["forced_scandoubler=yes", "forced_scandoubler=", "mdoe=PAL"])
def test_our_setting_that_is_not_understood_is_named_and_ignored(choose, line):
    chosen = choose(VGA_MONITOR, line.encode())
    assert chosen.mode == DRIVERS
    assert f"video.ini: '{line}' is " in chosen.log


def test_our_empty_setting_does_not_turn_component_into_rgb(choose):
    assert "vga_mode=ypbpr" in choose(ini("vga_mode=ypbpr"), b"vga_mode=\n").refusal


@pytest.mark.parametrize("mode", ["--help", "big", "*"])
def test_our_mode_that_is_none(choose, mode):
    assert f"mode={mode} is no mode" in choose(SCART_SET, f"mode={mode}".encode()).refusal
