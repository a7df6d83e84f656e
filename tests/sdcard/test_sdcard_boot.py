# SPDX-License-Identifier: GPL-2.0-or-later
"""The card, stage by stage: the boot ROM's needs, U-Boot with the boot script, then Linux."""

import base64
import dataclasses
import gzip
import re
import struct
import subprocess
from pathlib import Path
from unittest import mock

import card
import numpy as np
import pytest
from hps_bench import SECTOR, Hps, loader_offset, partitions, read
from PIL import Image

from support import screens
from vgabuild import cross, host, kernels
from vgasim import guest, run

pytestmark = pytest.mark.long

HERE = Path(__file__).parent
CORE = "/soc/display@ff200000"
# The lightweight bridge is bit 1 of the resets and bit 4 of the L3 remap register.
OPEN = ["staticcfg=0xa", "ports=0x1ff", "bridge-resets=0x5", "remap=0x11"]
# "bridge enable" ends with a reset pulse.
PULSE = ["bridge-resets=0x7", "bridge-resets=0x5"]
SHUT = ["ports=0x0", "bridge-resets=0x7", "remap=0x1"]


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    return card.make_card(tmp_path_factory.mktemp("card"), "MAX_PIXEL_KHZ=108000")


@dataclasses.dataclass
class Boot:
    """U-Boot's run, up to Linux."""

    hps: Hps
    kernel: bytes
    tree: Path

    def value(self, node, name, kind="s"):
        return host.run("fdtget", "-t", kind, "-d", "", self.tree, node, name).strip()

    @property
    def initrd(self):
        start, end = (
            int(self.value("/chosen", f"linux,initrd-{edge}", "x").split()[-1], 16)
            for edge in ("start", "end")
        )
        return self.hps.memory(start, end - start)

    def assert_without_fpga(self, reason):
        assert reason in self.hps.console
        assert "Linux starts without it" in self.hps.console
        assert reason in self.value("/chosen", "fpga-vga-error")
        assert b"fpga-vga," not in self.tree.read_bytes()
        assert self.value("/", "model") == "Terasic DE10-Nano"


def run_uboot(image, directory, files=None, **board):
    if files:
        image = card.copy(image, directory)
        card.change_boot_files(image, files)
    hps = Hps(image, card.BITSTREAM, **board)
    linux = hps.boot()
    assert linux, hps.console
    (directory / "tree.dtb").write_bytes(linux.tree)
    return Boot(hps, linux.kernel, directory / "tree.dtb")


@pytest.fixture(scope="module")
def loaded(image, tmp_path_factory):
    return run_uboot(image, tmp_path_factory.mktemp("loaded"))


@pytest.fixture(scope="module")
def no_bitstream(image, tmp_path_factory):
    return run_uboot(image, tmp_path_factory.mktemp("none"), {"fpga.rbf": None}, warm=True)


@pytest.fixture(scope="module")
def de1_soc(tmp_path_factory):
    """The other board, with the other kernel. Its preloader opens no SDRAM port."""
    directory = tmp_path_factory.mktemp("de1-soc")
    image = card.make_card(directory, "BOARD=de1-soc", "KERNEL=6.12")
    return run_uboot(image, directory, handoff_ports=0)


def crc32_bzip2(data):
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte << 24
        for _ in range(8):
            crc = (crc << 1 ^ (0x04C11DB7 if crc >> 31 else 0)) & 0xFFFFFFFF
    return crc ^ 0xFFFFFFFF


def test_partitions(image):
    assert [kind for kind, _, _ in partitions(image)] == [0x0E, 0x83, 0xA2]
    # U-Boot keeps its environment at 0x4400, 8 KiB long.
    end = 0x6400 // SECTOR
    for start, size in sorted(entry[1:] for entry in partitions(image)):
        assert start >= end
        end = start + size
    assert end * SECTOR == image.stat().st_size


@pytest.mark.parametrize("boot", ["loaded", "de1_soc"])
def test_boot_rom_finds_four_valid_preloaders(request, boot):
    """Cyclone V HPS Technical Reference Manual, "Loading the Preloader Image"."""
    image = request.getfixturevalue(boot).hps.image
    assert crc32_bzip2(b"123456789") == 0xFC891918
    for copy in range(4):
        data = read(image, loader_offset(image) + copy * 0x10000, 0x10000)
        word, version, _, words, _, checksum = struct.unpack_from("<IBBHHH", data, 0x40)
        assert (word, version, checksum) == (0x31305341, 0, sum(data[0x40:0x4A]))
        assert 0x50 < words * 4 <= 60 * 1024
        assert struct.unpack_from("<I", data, words * 4 - 4) == (
            crc32_bzip2(data[: words * 4 - 4]),
        )


def test_good_load(loaded):
    assert loaded.hps.steps == ["erase", "loaded", *OPEN, *PULSE]
    assert "FPGA: loaded" in loaded.hps.console
    assert loaded.value(CORE, "compatible") == "fpga-vga,core"
    assert loaded.value(CORE, "fpga-vga,max-pixel-clock-hz", "u") == "108000000"
    assert loaded.value("/chosen", "fpga-vga-error") == ""
    assert loaded.value("/soc/usb@ffb40000", "status") == "okay"
    assert loaded.kernel == kernels.get("6.1").image.read_bytes()[: len(loaded.kernel)]


@pytest.mark.parametrize("boot", ["loaded", "de1_soc"])
def test_the_initramfs_has_the_sd_controllers_driver(request, boot):
    """The simulated board has no such controller, so booting there does not show it."""
    boot = request.getfixturevalue(boot)
    assert b"altr,socfpga-dw-mshc\0" in boot.tree.read_bytes()
    initramfs = gzip.decompress(boot.initrd)
    assert b"alias of:N*T*Caltr,socfpga-dw-mshc dw_mmc_pltfm\n" in initramfs


def test_ports_open_though_the_preloader_hands_over_none(de1_soc):
    assert de1_soc.hps.steps == ["erase", "loaded", OPEN[0], *OPEN[2:], *PULSE, OPEN[1]]


def test_warm_reset_with_kernel_arguments(image, tmp_path):
    arguments = b"root_uuid=1\r\nextra_bootargs=video=VGA-1:800x600 a=b;reset\r\n"
    boot = run_uboot(image, tmp_path, {"boot.env": arguments}, warm=True)
    assert boot.hps.steps == ["ports=0x0", "erase", "loaded", *OPEN, *PULSE]
    assert boot.value("/chosen", "bootargs").endswith(" ro video=VGA-1:800x600 a=b;reset")


@pytest.mark.parametrize(
    ("files", "msel", "steps"),
    [
        ({}, 0b00000, ["erase"]),
        ({"fpga.rbf": card.BITSTREAM[:5000]}, 0b01010, ["erase"]),
        ({"fpga.rbf": b""}, 0b01010, []),
    ],
    ids=["msel", "truncated", "empty"],
)
def test_failed_load(image, tmp_path, files, msel, steps):
    boot = run_uboot(image, tmp_path, files, msel=msel, warm=True)
    assert boot.hps.steps == ["ports=0x0", *steps]
    boot.assert_without_fpga(f"MSEL is {msel:#x}.")


def test_no_bitstream(no_bitstream):
    assert no_bitstream.hps.steps == ["ports=0x0"]
    no_bitstream.assert_without_fpga("there is no fpga.rbf")


def test_damaged_overlay(image, tmp_path):
    boot = run_uboot(image, tmp_path, {"fpga.dtbo": b"not a tree" * 20})
    assert boot.hps.steps == ["erase", "loaded", *OPEN, *PULSE, *SHUT]
    boot.assert_without_fpga("fpga.dtbo")


def test_missing_kernel_stops_at_the_prompt(image, tmp_path):
    broken = card.copy(image, tmp_path)
    card.debugfs(broken, "rm /vmlinuz")
    hps = Hps(broken, card.BITSTREAM)
    assert hps.boot() is None
    assert re.search(r"Cannot start Linux: /vmlinuz .*\n=> $", hps.console)


def add_owner(image):
    """Put first_boot.sh and its tools on the card, and nothing that could load the driver."""
    unit = "[Unit]\nDefaultDependencies=no\nAfter=multi-user.target\n[Service]\n"
    files = {
        "/usr/local/bin/first_boot": (HERE / "first_boot.sh").read_bytes(),
        "/usr/local/bin/vga-capture": guest._program("vga-tools", "guest/tools.c"),
        "/usr/local/bin/console_font": cross.program(
            "console_font", [HERE.parent / "system/console_font.c"], ["libdrm"]
        ).read_bytes(),
        "/etc/systemd/system/owner.service": f"{unit}ExecStart=first_boot\n".encode(),
    }
    requests = [
        "symlink /etc/systemd/system/multi-user.target.wants/owner.service ../owner.service"
    ]
    for name, data in files.items():
        source = image.parent / Path(name).name
        source.write_bytes(data)
        source.chmod(0o644 if source.suffix else 0o755)
        requests.append(f"write {source.name} {name}")
    card.debugfs(image, *requests)


def first_boot(boot, directory, kernel_name="6.1"):
    """Give the simulated board just what U-Boot handed over, and the card, with room to grow."""
    disk = card.copy(boot.hps.image, directory)
    add_owner(disk)
    with disk.open("r+b") as file:
        file.truncate(2 << 30)
    (directory / "initrd").write_bytes(boot.initrd)
    (directory / "zImage").write_bytes(boot.kernel)
    options = run.Options(
        kernel=dataclasses.replace(kernels.get(kernel_name), image=directory / "zImage"),
        device_tree=boot.tree,
        initrd=directory / "initrd",
        append=boot.value("/chosen", "bootargs"),
        disk=disk,
        core="model",
        out=directory,
        console=directory / "console.log",
        timeout=1800,
    )
    # The simulator's own arguments would override the card's CMA size.
    with mock.patch.object(run, "_KERNEL_ARGUMENTS", "panic=-1 oops=panic cryptomgr.notests"):
        run.boot(options, stdin=subprocess.DEVNULL)
    console = options.console.read_text(errors="replace")
    lines = re.findall(r"^@@ (\S+) (\S*)$", console, re.MULTILINE)
    report = {name: base64.b64decode(text).decode().strip() for name, text in lines}
    assert report.get("done") == "0", (report, console[-3000:])
    return report | {"console": console, "directory": directory}


@pytest.fixture(scope="module")
def linux(loaded, tmp_path_factory):
    return first_boot(loaded, tmp_path_factory.mktemp("linux"))


def screen(linux, name):
    with Image.open(linux["directory"] / f"{name}.png") as png:
        # The cursor blinks, and is no glyph.
        return screens.read_text(np.array(png), linux["font"]).rstrip("?\n ")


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
    assert linux["memory"].split()[1] == "262144"
    assert "fpga.rbf" in linux["boot-files"].split()
    assert int(linux["root-size"]) > 1800 << 20


def test_without_bitstream_serial_says_why_and_takes_the_password(no_bitstream, tmp_path):
    linux = first_boot(no_bitstream, tmp_path)
    assert "No display: there is no fpga.rbf" in linux["console"]
    assert "fpga_vga" not in linux["modules"]
    assert linux["user"] == "root"


def test_the_de1_soc_card_reaches_a_login_on_vga(de1_soc, tmp_path):
    assert de1_soc.value(CORE, "fpga-vga,max-pixel-clock-hz", "u") == "135000000"
    linux = first_boot(de1_soc, tmp_path, "6.12")
    assert "Linux version 6.12." in linux["console"]
    assert screen(linux, "login").endswith("\nde1-soc login:")
    assert (linux["system"], linux["user"]) == ("running", "root")
