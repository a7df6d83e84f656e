# SPDX-License-Identifier: GPL-2.0-or-later
"""The card from U-Boot's jump into Linux to a login."""

import gzip
import json
import re
import subprocess

import pytest
from handover import CORE
from owner import first_boot, screen

from vgabuild import devicetree, host

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def linux(loaded, tmp_path_factory):
    return first_boot(loaded, tmp_path_factory.mktemp("linux"))


@pytest.fixture(scope="module")
def linux_de1_soc(de1_soc, tmp_path_factory):
    return first_boot(de1_soc, tmp_path_factory.mktemp("linux-de1-soc"), "6.12")


@pytest.fixture(scope="module")
def rescued(ntsc, tmp_path_factory):
    """A card for a television, whose root mounts only with the owner's help."""
    directory = tmp_path_factory.mktemp("rescued")
    return first_boot(ntsc, directory, root_fails=True, reset_mode="ntsc", early_fpga=True)


@pytest.fixture(params=["linux", "linux_de1_soc"])
def either_kernel(request):
    return request.getfixturevalue(request.param)


def test_module_loads_by_itself(linux):
    assert {"fpga_vga", "fpga_vga_pll"} <= set(linux["modules"].split())
    assert "640x480" in linux["vgactl"]


def test_password_is_chosen_on_vga_then_login(linux):
    assert screen(linux, "first").endswith("Choose a password for root.\nNew password:")
    assert screen(linux, "login").endswith("\nde10-nano login:")
    assert linux["user"] == "root"
    assert "New password:" in linux["console"]
    assert "de10-nano login:" in linux["console"]


def test_no_default_password_and_no_open_service(linux):
    assert set(linux["locked"].split()) <= {"*", "!", "!*"}
    assert linux["listeners"] == ""


def test_system_is_configured(linux):
    assert linux["system"] == "running"
    assert linux["packages"] == "ii"
    suites = {line.split()[0] for line in linux["apt-sources"].splitlines()}
    assert suites == {"bookworm", "bookworm-security"}
    assert "fpga.rbf" in linux["boot-files"].split()
    assert int(linux["root-size"]) > 1800 << 20


def test_without_bitstream_serial_says_why_and_takes_the_password(no_bitstream, tmp_path):
    linux = first_boot(no_bitstream, tmp_path)
    assert "No display: there is no fpga.rbf" in linux["console"]
    assert "fpga_vga" not in linux["modules"]
    assert linux["user"] == "root"


def test_the_de1_soc_card_reaches_a_login_on_vga(de1_soc, linux_de1_soc):
    linux = linux_de1_soc
    assert de1_soc.value(CORE, "fpga-vga,max-pixel-clock-hz", "u") == "135000000"
    assert "Linux version 6.12." in linux["console"]
    assert screen(linux, "login").endswith("\nde1-soc login:")
    assert (linux["system"], linux["user"]) == ("running", "root")


def test_frame_buffers_come_from_low_memory(either_kernel):
    pages = dict(re.findall(r"zone +(\w+)\s+cma +(\d+)", either_kernel["zones"]))
    assert (int(pages["DMA"]) * 4096, pages["HighMem"]) == (256 << 20, "0")


def test_fbdev_has_room_to_pan(either_kernel):
    assert either_kernel["fb-size"] == "640,960"


def test_heartbeat(either_kernel):
    """The LED is on bit 24 of GPIO1, which has to be an output."""
    assert "[heartbeat]" in either_kernel["led-trigger"]
    assert either_kernel["led-registers"].splitlines() == ["00000000 01000000", "01000000 01000000"]


def test_root_that_does_not_mount_says_so_on_both_consoles(rescued):
    message = "Failed to mount /dev/vda2 as root file system.\n"
    assert re.search(rf"{message}(.*\n)*\(initramfs\)$", screen(rescued, "rescue"))
    assert "(initramfs) " in rescued["console"].partition(message)[2]


def test_boot_goes_on_once_it_is_mended_from_the_screen(rescued):
    assert screen(rescued, "login").endswith("\nde10-nano login:")
    assert (rescued["system"], rescued["user"]) == ("running", "root")


@pytest.mark.parametrize("capture", ["rescue", "first", "login"])
def test_console_of_a_card_for_a_television(rescued, capture):
    timing = json.loads((rescued["directory"] / f"{capture}.json").read_text())
    line = sum(timing[part] for part in ("hactive", "hfront", "hsync", "hback"))
    assert (timing["hactive"], timing["vactive"], timing["interlaced"]) == (720, 480, True)
    assert timing["clock_hz"] / line == pytest.approx(15_734.27, rel=1e-4)


def test_no_fast_line_from_power_on_to_login(rescued):
    assert 15_000 < json.loads(rescued["pins"])["fastest_line_hz"] < 16_000


@pytest.mark.parametrize("boot", ["loaded", "de1_soc"])
def test_the_initramfs_has_the_drivers_for_card_display_and_keyboard(request, boot, tmp_path):
    """The simulated board has no SD or USB controller, so booting there does not show it."""
    boot = request.getfixturevalue(boot)
    archive = gzip.decompress(boot.initrd)
    subprocess.run(["cpio", "-id", "--quiet"], input=archive, cwd=tmp_path, check=True)
    (modules,) = tmp_path.glob("lib/modules/*")
    aliases = [
        f"of:NxT(null)C{boot.value(node, 'compatible').replace(' ', 'C')}"
        for node in devicetree.children(boot.tree, "/soc")
        if re.search("mmc|usb|@ff20", node) and boot.value(node, "status") != "disabled"
    ]
    # A boot keyboard's interface and HID device, and Logitech's wireless receiver.
    aliases += ["usb:v1234p5678d0100dc00dsc00dp00ic03isc01ip01in00"]
    aliases += ["hid:b0003g0001v00001234p00005678", "hid:b0003g0001v0000046Dp0000C52B"]

    options = ["--dirname", tmp_path, "--set-version", modules.name, "--show-depends"]
    plan = host.run("modprobe", *options, "--all", *aliases)
    assert set(re.findall(r"([\w-]+)\.ko", plan)) >= {
        *("dw_mmc-pltfm", "fpga_vga", "fpga_vga_pll", "dwc2", "phy-generic"),
        *("usbhid", "hid-generic", "hid-logitech-dj"),
    }
