# SPDX-License-Identifier: GPL-2.0-or-later
"""From MiSTer's menu to Linux, on a stand-in for MiSTer's U-Boot."""

import zipfile

import card
import pytest
from handover import CORE, MARKS
from hps_bench import PERMODRST
from hps_devices import Design
from menu import MisterHps, choose, loader_card

from vgabuild import kernels
from vgacard import BOARDS, MIB, MISTER, Settings, rootfs

pytestmark = pytest.mark.long

SHUT = ["watchdog stopped", "ports=0x0", "bridge-resets=0x7", "remap=0x1"]
LOAD = ["erase", "loaded"]
# The ports' layout is latched while they are in reset. MiSTer's "bridge enable" then opens all.
OPEN = ["priority=0x1", "staticcfg=0xa", "ports=0x3fff", "bridge-resets=0x0", "remap=0x19"]
NARROW = ["remap=0x11", "bridge-resets=0x5", "ports=0x1ff"]


def changed(files, changes):
    return {name: data for name, data in (files | changes).items() if data is not None}


def arguments(boot):
    return boot.value("/chosen", "bootargs").split()


def flipped(path, offset):
    data = bytearray(path.read_bytes())
    data[offset] ^= 1
    return bytes(data)


def test_archive_holds_two_files_and_a_folder(archive):
    with zipfile.ZipFile(archive) as files:
        assert files.read("fpga_vga.rbf") == card.BITSTREAM
        assert files.getinfo("fpga_vga/root.img").file_size == 768 * MIB
        *folder, text, bitstream = files.namelist()
    assert (text, bitstream) == ("fpga_vga.txt", "fpga_vga.rbf")
    assert {name.rpartition("/")[0] for name in folder} == {"fpga_vga"}


def test_order_of_bridge_and_sdram_writes(loaded):
    assert loaded.hps.steps == [*SHUT, *LOAD, *OPEN, *NARROW]
    loaded.assert_with_fpga()


def test_what_linux_gets(loaded):
    initramfs = rootfs.initramfs(Settings(BOARDS["de10-nano"], "6.1", None, {}), MISTER)
    assert loaded.kernel == kernels.get("6.1").image.read_bytes()[: len(loaded.kernel)]
    assert loaded.initrd == initramfs.read_bytes()
    assert loaded.value("/memory@0", "reg", "x") == "0 40000000"
    assert loaded.value(CORE, "fpga-vga,max-pixel-clock-hz", "u") == "148500000"
    assert {"root=/dev/mmcblk0p1", "mister_ini=0", "mister_kernel=linux"} <= set(arguments(loaded))
    assert not [word for word in arguments(loaded) if word.startswith(("mem", "video="))]
    assert loaded.value("/soc/ethernet@ff702000", "local-mac-address", "bx") == "2 aa bb cc dd ee"


def test_watchdog_is_stopped_and_ethernet_set_up(loaded):
    assert not loaded.hps.watchdog_runs
    assert loaded.hps.registers[PERMODRST] == 0
    assert loaded.hps.ethernet_interface == 1


def test_entry_in_a_folder_with_the_owners_settings(boot_files, tmp_path):
    files = {
        "_My Computers/fpga_vga.rbf": card.BITSTREAM,
        "_My Computers/fpga_vga.txt": boot_files["fpga_vga.txt"]
        .read_bytes()
        .replace(b"\n", b"\r\n"),
        "fpga_vga/boot.env": b"tree_addr=0\r\nreset_mode=vga\r\nextra_bootargs=a=b;reset c\r\n",
        "fpga_vga.rbf": None,
    }
    boot = choose(tmp_path, changed(boot_files, files), core="_My Computers/fpga_vga.rbf", ini=2)
    boot.assert_with_fpga()
    assert arguments(boot)[-4:] == ["mister_ini=2", "mister_kernel=linux", "a=b;reset", "c"]


@pytest.mark.parametrize(
    ("changes", "board", "steps", "reason"),
    [
        ({"fpga_vga.rbf": None}, {}, [], "fpga_vga.rbf cannot be read."),
        ({"fpga_vga.rbf": card.BITSTREAM[:5000]}, {}, ["erase"], "fpga_vga.rbf did not load."),
        ({}, {"msel": 0}, [], "SW10 1-5 must be ON OFF ON OFF ON"),
        (
            {"fpga_vga/boot.env": b"trust_bitstream=1\n"},
            {"design": Design(card.BITSTREAM, 0x5CA623A4)},
            [*LOAD, "erase"],
            "fpga_vga.rbf lacks the mark of fpga_vga",
        ),
        ({}, {"design": Design(card.BITSTREAM, MARKS["vga"])}, [*LOAD, "erase"], "at 31 kHz"),
        ({}, {"design": Design(card.BITSTREAM, MARKS["pal"])}, [*LOAD, "erase"], "at 15 kHz"),
        ({"fpga_vga/display.dtb": b"no tree" * 9}, {}, LOAD, "display.dtb is missing or damaged."),
    ],
    ids=["missing", "truncated", "switches", "foreign", "vga", "pal", "tree"],
)
def test_bridges_stay_shut_after(boot_files, tmp_path, changes, board, steps, reason):
    boot = choose(tmp_path, changed(boot_files, changes), **board)
    assert boot.hps.steps == [*SHUT, *steps]
    boot.assert_without_fpga(reason)


@pytest.mark.parametrize("offset", [0, MIB, 13 * MIB], ids=["header", "kernel", "initramfs"])
def test_damaged_kernel_gives_the_spare(boot_files, loaded, tmp_path, offset):
    damaged = {"fpga_vga/linux.img": flipped(boot_files["fpga_vga/linux.img"], offset)}
    boot = choose(tmp_path, boot_files | damaged)
    assert "fpga_vga/linux.img is missing or damaged" in boot.hps.console
    assert "mister_kernel=spare" in arguments(boot)
    assert (boot.kernel, boot.initrd) == (loaded.kernel, loaded.initrd)
    boot.assert_with_fpga()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"fpga_vga/boot.scr": None}, "boot.scr is missing"),
        ({"fpga_vga/boot.scr": b"no script" * 9}, "boot.scr is missing or did not start Linux"),
        ({"fpga_vga/display.dtb": None, "fpga_vga/board.dtb": None}, "board.dtb is missing"),
        ({"fpga_vga/linux.img": None, "fpga_vga/spare.img": bytes(99)}, "spare.img is missing"),
    ],
    ids=["no-script", "bad-script", "no-tree", "no-kernel"],
)
def test_back_to_the_menu_after(boot_files, tmp_path, changes, message):
    hps = MisterHps(loader_card(tmp_path, changed(boot_files, changes)))
    assert hps.boot() is None
    assert message in hps.console
    assert hps.console.endswith("Back to MiSTer.\nresetting ...")
