# SPDX-License-Identifier: GPL-2.0-or-later
"""From U-Boot's jump into Linux to a login and a shutdown, for three kinds of monitor."""

import json
import re

import card
import menu
import mister_card
import pytest
import visits
from ini_files import HDMI_SCREEN, SCART_SET, VGA_MONITOR, ini
from owner import screen
from visits import ROOT_IMAGE, timing

from support import hdmi
from vgabuild import host
from vgacard import MIB

pytestmark = pytest.mark.long

KERNEL = "fpga_vga/linux.img"
H, V = ("hactive", "hfront", "hsync", "hback"), ("vactive", "vfront", "vsync", "vback")


def first_visit(boot, files, directory, settings, name, kind="exfat", **board):
    image = directory / "card.img"
    mister_card.make(image, files | {"MiSTer.ini": settings}, kind, visits.MEGABYTES)
    before = mister_card.all_but_ours(image)
    assert before.items() >= (mister_card.GAMES | {"MiSTer.ini": settings}).items()
    return visits.visit(boot, image, directory, name, **board) | {"before": before}


@pytest.fixture(scope="module")
def vga(loaded, files, tmp_path_factory):
    return first_visit(loaded, files, tmp_path_factory.mktemp("vga"), VGA_MONITOR, "poweroff")


@pytest.fixture(scope="module")
def scart(loaded, files, tmp_path_factory):
    directory = tmp_path_factory.mktemp("scart")
    return first_visit(loaded, files, directory, SCART_SET, "reboot", "fat32")


@pytest.fixture(scope="module")
def bare(loaded, files, tmp_path_factory):
    """The screen prefers 1920x1080."""
    directory = tmp_path_factory.mktemp("bare")
    (directory / "edid").write_bytes(hdmi.TELEVISION)
    board = {"no_addon": True, "hdmi_edid": directory / "edid"}
    return first_visit(loaded, files, directory, HDMI_SCREEN, "login", **board)


@pytest.fixture(params=["vga", "scart"], ids=["exfat", "fat32"])
def either_card(request):
    return request.getfixturevalue(request.param)


def assert_signal(measured, megahertz, horizontal, vertical):
    assert measured["clock_hz"] == pytest.approx(megahertz * 1e6, rel=10e-6)
    assert tuple(measured[part] for part in H + V) == horizontal + vertical


def fastest_line_hz(at_the_prompt):
    return json.loads(re.search("counters: (.*)", at_the_prompt["console"])[1])["fastest_line_hz"]


def test_login_on_both_sockets(vga):
    assert vga["system"] == "running"
    assert screen(vga, "vga").endswith("\nde10-nano login:")
    assert screen(vga, "hdmi").endswith("\nde10-nano login:")


def test_vga_monitor(vga):
    """VESA's 640x480 at 60 Hz."""
    measured = timing(vga, "vga")
    assert_signal(measured, 25.175, (640, 16, 96, 48), (480, 10, 2, 33))
    assert (measured["hpol"], measured["vpol"], measured["interlaced"]) == ("-", "-", False)
    assert not {"composite_sync", "sync_on_green"} & set(measured)
    assert json.loads(vga["pins"])["fastest_line_hz"] < 31_500


def test_scart_set(scart):
    """CTA-861's 480i, without its repetition of pixels."""
    measured = timing(scart, "vga")
    assert_signal(measured, 13.5, (720, 19, 62, 57), (480, 8, 6, 31))
    assert (measured["composite_sync"], measured["interlaced"]) == (True, True)
    assert screen(scart, "vga").endswith("\nde10-nano login:")


def test_scart_set_gets_no_other_signal_and_is_offered_no_fast_one(scart):
    """Interlaced composite sync has pulses at each half-line around vsync."""
    pins = json.loads(scart["pins"])
    assert (pins["signal_losses"], pins["irregular_frames"]) == (0, 0)
    assert pins["fastest_line_hz"] == pytest.approx(2 * 13.5e6 / 858, abs=1)
    assert sorted(scart["modes"].split()) == ["720x240", "720x288", "720x480i", "720x576i"]


def test_television_gets_not_one_fast_line(loaded, boot_files, tmp_path):
    """With separate syncs each pulse is a line, so a single short one would show."""
    settings = {"MiSTer.ini": SCART_SET, "fpga_vga/video.ini": b"composite_sync=0\nmenu_pal=1\n"}
    image = mister_card.make(tmp_path / "card.img", boot_files | settings)
    linux = visits.to_the_prompt(loaded, image, tmp_path)
    assert_signal(timing(linux, "vga"), 13.5, (720, 12, 63, 69), (576, 4, 6, 39))
    assert fastest_line_hz(linux) == pytest.approx(15_625, abs=1)


def test_hdmi_screen(bare):
    """MiSTer's mode 0 is CTA-861's 720p."""
    assert_signal(timing(bare, "hdmi"), 74.25, (1280, 110, 40, 220), (720, 5, 5, 20))
    assert screen(bare, "hdmi").endswith("\nde10-nano login:")


def test_log_says_what_was_taken(scart):
    log = mister_card.log(scart["card"]).splitlines()
    assert {"MiSTer.ini: composite_sync=1", "The monitor takes 15 kHz."} <= set(log)
    assert all(f"fpga_vga: {line}" in scart["console"] for line in log)


def test_shutdown_leaves_the_partition_clean(either_card):
    assert "MiSTer's partition is unmounted." in either_card["console"]
    assert not mister_card.is_marked_dirty(either_card["card"])
    status, messages = mister_card.check(either_card["card"])
    assert status == 0, messages


def test_nothing_else_has_changed(either_card):
    assert mister_card.all_but_ours(either_card["card"]) == either_card["before"]
    assert either_card["games"].split() == ["Amiga", "NES"]
    assert "Read-only file system" in either_card["delete"]


def test_root_has_grown_and_keeps_the_owners_file(either_card):
    root = visits.root_image(either_card)
    assert root.stat().st_size == 800 * MIB
    header = host.run("dumpe2fs", "-h", root)
    assert re.search(r"^Block count: +204800$", header, re.M)
    assert "needs_recovery" not in header
    host.run("e2fsck", "-fn", root)
    assert "\nroot was here\n" in card.debugfs(root, "cat /root/note", start=0)
    root.unlink()


def test_root_does_not_grow_past_the_free_space_nor_shrink(either_card):
    assert re.search(r"2304 MiB more, and the card has \d+ MiB free", either_card["too-large"])
    assert "has 768 MiB already, and cannot shrink" in either_card["too-small"]


@pytest.fixture(scope="module")
def unlucky(files, tmp_path_factory):
    """A component set, a full card and a damaged linux.img."""
    directory = tmp_path_factory.mktemp("unlucky")
    kernel = bytearray(files[KERNEL].read_bytes())
    kernel[MIB] ^= 1
    changes = {"MiSTer.ini": ini("vga_mode=ypbpr"), KERNEL: bytes(kernel)}
    image = mister_card.make(directory / "card.img", files | changes, megabytes=880)
    mister_card.fill(image)
    boot = menu.choose(directory, mister_card.boot_files(image))
    return visits.visit(boot, image, directory, "login")


def test_full_card_boots_and_its_damaged_kernel_is_mended(unlucky, files):
    assert (unlucky["free"], unlucky["system"]) == ("0", "running")
    assert "linux.img did not start, so this is spare.img." in mister_card.log(unlucky["card"])
    assert mister_card.read(unlucky["card"], KERNEL) == files[KERNEL].read_bytes()


def test_component_set_gets_no_signal(unlucky):
    """Not even when the owner loads the driver by hand."""
    linux, image = unlucky, unlucky["card"]
    why = "vga_mode=ypbpr cannot be made, so there is no signal."
    assert why in linux["console"].rpartition("\nNo display: ")[2]
    assert why in mister_card.log(image)
    assert "no signal" in linux["vga"]
    assert "no signal" in linux["hdmi"]
    assert json.loads(linux["pins"])["fastest_line_hz"] == 0


@pytest.mark.parametrize(
    ("size", "fault"),
    [(None, "is missing"), (0, "holds no file system"), (20 * MIB, "has only 20 of its 768 MiB")],
    ids=["missing", "empty", "cut-short"],
)
def test_bad_root_image_is_named_on_both_consoles(loaded, files, vga, tmp_path, size, fault):
    changed = {name: path for name, path in files.items() if name != ROOT_IMAGE}
    if size is not None:
        changed[ROOT_IMAGE] = card.read(files[ROOT_IMAGE], 0, size)
    image = mister_card.make(tmp_path / "card.img", changed | {"MiSTer.ini": VGA_MONITOR})
    linux = visits.to_the_prompt(loaded, image, tmp_path) | {"font": vga["font"]}
    message = f"fpga_vga/root.img {fault}. "
    assert message in screen(linux, "vga")
    assert screen(linux, "vga").endswith("(initramfs)")
    assert "(initramfs) " in linux["console"].partition(message)[2]
    assert message in mister_card.log(image)


@pytest.mark.parametrize(
    ("mode", "why"),
    [
        ("75 4000 4040 4400 4768 240 244 247 262", "the driver refuses the mode"),
        ("25.175 640 656 752 800 240 245 246 262 doublescan", "doublescan"),
    ],
    ids=["driver", "edid"],
)
def test_mode_that_is_refused_late_gives_no_signal(loaded, boot_files, tmp_path, mode, why):
    settings = {"MiSTer.ini": SCART_SET, "fpga_vga/video.ini": f"mode={mode}\n".encode()}
    image = mister_card.make(tmp_path / "card.img", boot_files | settings)
    linux = visits.to_the_prompt(loaded, image, tmp_path)
    assert re.search(f"No display: .*{why}.*, so there is no signal", linux["console"])
    assert fastest_line_hz(linux) == 0
