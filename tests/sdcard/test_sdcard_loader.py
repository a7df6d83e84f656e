# SPDX-License-Identifier: GPL-2.0-or-later
"""The card up to Linux: the boot ROM's needs, the preloader, and U-Boot with the boot script."""

import re
import struct

import card
import pytest
from card import SECTOR, loader_offset, partitions, read
from handover import CORE, MARKS, OURS, run_uboot
from hps_bench import PERMODRST, Hps
from hps_devices import Design

from vgabuild import kernels
from vgacard import SOURCE

pytestmark = pytest.mark.long

ETHERNET = "/soc/ethernet@ff702000"
# The lightweight bridge is bit 1 of the resets and bit 4 of the L3 remap register.
OPEN = ["staticcfg=0xa", "ports=0x1ff", "bridge-resets=0x5", "remap=0x11"]
# "bridge enable" ends with a reset pulse.
PULSE = ["bridge-resets=0x7", "bridge-resets=0x5"]
SHUT = ["ports=0x0", "bridge-resets=0x7", "remap=0x1"]
REFUSED = ["erase", "loaded", "erase"]
OTHER_FILE = card.BITSTREAM[::-1]
BOOT_ENV = (SOURCE / "boot.env").read_bytes()


@pytest.fixture(params=["loaded", "de1_soc"])
def either_board(request):
    return request.getfixturevalue(request.param)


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


def test_boot_rom_finds_four_valid_preloaders(either_board):
    """Cyclone V HPS Technical Reference Manual, "Loading the Preloader Image"."""
    image = either_board.hps.image
    assert crc32_bzip2(b"123456789") == 0xFC891918
    for copy in range(4):
        data = read(image, loader_offset(image) + copy * 0x10000, 0x10000)
        word, version, _, words, _, checksum = struct.unpack_from("<IBBHHH", data, 0x40)
        assert (word, version, checksum) == (0x31305341, 0, sum(data[0x40:0x4A]))
        assert 0x50 < words * 4 <= 60 * 1024
        assert struct.unpack_from("<I", data, words * 4 - 4) == (
            crc32_bzip2(data[: words * 4 - 4]),
        )


def test_preloader_starts_uboot_and_a_key_gives_its_prompt(either_board):
    hps = Hps(either_board.hps.image, OURS, either_board.hps.board, keys=b" ")
    hps.run_preloader()
    assert re.fullmatch(r"\s*U-Boot SPL 2023\.01 .*\nTrying to boot from MMC1\n", hps.console)
    assert hps.run_uboot() is None
    assert "DRAM:  1 GiB" in hps.console
    assert re.search(r"Hit any key to stop autoboot: .*\n=> $", hps.console)


def test_good_load(loaded):
    assert loaded.hps.steps == ["erase", "loaded", *OPEN, *PULSE]
    loaded.assert_with_fpga()
    assert "not built with" not in loaded.hps.console
    assert loaded.value(CORE, "fpga-vga,max-pixel-clock-hz", "u") == "108000000"
    assert loaded.value("/soc/usb@ffb40000", "status") == "okay"
    assert loaded.kernel == kernels.get("6.1").image.read_bytes()[: len(loaded.kernel)]


def test_the_display_goes_first_at_the_sdram(either_board):
    """Cyclone V HPS Technical Reference Manual, "MPFE Multi-Port Arbitration"."""
    registers = either_board.hps.registers
    priorities = [registers[0xFFC250AC] >> 3 * port & 7 for port in range(10)]
    assert priorities[0] > max(priorities[1:])

    field = sum(registers[0xFFC250B0 + 4 * word] << 32 * word for word in range(4))
    weights = [field >> 5 * port & 31 for port in range(10)]
    assert min(weights) > 0
    for level in range(8):
        total = sum(weights[port] for port in range(10) if priorities[port] == level)
        assert field >> 50 + 8 * level & 255 == total < 128


def test_linux_finds_done_what_debians_drivers_cannot_do(either_board):
    """They neither select RGMII nor, in 6.1, take the LED's GPIO controller out of reset."""
    registers = either_board.hps.registers
    assert either_board.hps.ethernet_interface == 1
    assert not registers[PERMODRST] & 1 << 26
    # The LED's pin, GENERALIO5, is GPIO 53 and is not lent to the FPGA.
    assert (registers[0xFFD08480 + 4 * 5], registers[0xFFD085D4 + 4 * 53]) == (0, 1)


def mac_address(boot):
    return bytes(int(byte, 16) for byte in boot.value(ETHERNET, "mac-address", "bx").split())


def test_mac_address_goes_with_the_card(image, loaded, ntsc, tmp_path):
    """The bench has the same card, whatever its image, unless it is given another serial number."""
    assert mac_address(loaded) == mac_address(ntsc)
    other = mac_address(run_uboot(image, tmp_path, serial=2))
    assert other != mac_address(loaded)
    assert other[0] & 3 == mac_address(loaded)[0] & 3 == 2  # local, and no multicast


def test_ports_open_though_the_preloader_hands_over_none(de1_soc):
    assert de1_soc.hps.steps == ["erase", "loaded", OPEN[0], *OPEN[2:], *PULSE, OPEN[1]]


def test_warm_reset_with_the_owners_settings(image, tmp_path):
    settings = b"root_uuid=1\r\nextra_bootargs=video=VGA-1:800x600 a=b;reset\r\n"
    settings += b"ethaddr=02:11:22:33:44:55\r\n"
    boot = run_uboot(image, tmp_path, {"boot.env": settings}, warm=True)
    assert boot.hps.steps == ["ports=0x0", "erase", "loaded", *OPEN, *PULSE]
    assert boot.value("/chosen", "bootargs").endswith(" ro video=VGA-1:800x600 a=b;reset")
    assert mac_address(boot).hex() == "021122334455"


@pytest.mark.parametrize("msel", [0b00000, 0b01000, 0b01011, 0b10010], ids=bin)
def test_wrong_switches_are_seen_before_loading(image, tmp_path, msel):
    boot = run_uboot(image, tmp_path, msel=msel)
    assert not {"erase", "loaded", OPEN[2]} & set(boot.hps.steps)
    boot.assert_without_fpga(f"SW10 1-5 must be ON OFF ON OFF ON (MSEL 0xa). MSEL is {msel:#x}.")


@pytest.mark.parametrize(
    ("msel", "design"),
    [(0b00010, OURS), (0b00000, Design(bytes(7_007_204), MARKS["vga"], compressed=False))],
    ids=["16-bit", "uncompressed"],
)
def test_other_switches_that_suit_the_file(image, tmp_path, msel, design):
    run_uboot(image, tmp_path, design=design, msel=msel).assert_with_fpga()


@pytest.mark.parametrize(
    ("data", "steps"), [(card.BITSTREAM[:5000], ["erase"]), (b"", [])], ids=["truncated", "empty"]
)
def test_failed_load(image, tmp_path, data, steps):
    boot = run_uboot(image, tmp_path, {"fpga.rbf": data}, warm=True)
    assert boot.hps.steps == ["ports=0x0", *steps]
    boot.assert_without_fpga("fpga.rbf did not load.")


@pytest.mark.parametrize("inputs", [0, 0x5CA623A4, 0xD6474100], ids=hex)
def test_foreign_bitstream_is_erased_unused(image, tmp_path, inputs):
    boot = run_uboot(image, tmp_path, design=Design(OTHER_FILE, inputs))
    assert boot.hps.steps == REFUSED
    boot.assert_without_fpga("put trust_bitstream=1 in boot.env")


@pytest.mark.parametrize(
    ("design", "files"),
    [
        (Design(card.BITSTREAM), {}),
        (Design(OTHER_FILE), {"boot.env": BOOT_ENV + b"trust_bitstream=1\r\n"}),
        (Design(OTHER_FILE, MARKS["pal"]), {"boot.env": None}),
    ],
    ids=["unmarked-but-built-in", "unmarked-but-trusted", "marked"],
)
def test_bitstream_that_is_ours(image, tmp_path, design, files):
    boot = run_uboot(image, tmp_path, files, design)
    boot.assert_with_fpga()
    assert ("not built with this fpga.rbf" in boot.hps.console) == (design.data == OTHER_FILE)


def test_settings_come_from_the_record(ntsc):
    ntsc.assert_with_fpga()
    assert ntsc.value(CORE, "fpga-vga,max-pixel-clock-hz", "u") == "148500000"
    assert "video=VGA-1:720x480@60ie" in ntsc.value("/chosen", "bootargs").split()


@pytest.mark.parametrize("inputs", [MARKS["vga"], 0, 1], ids=hex)
def test_card_for_a_television_erases_a_31_khz_bitstream(ntsc, tmp_path, inputs):
    boot = run_uboot(ntsc.hps.image, tmp_path, design=Design(card.BITSTREAM, inputs))
    assert boot.hps.steps == REFUSED
    boot.assert_without_fpga("starts at 31 kHz, but this card was built with RESET_MODE=ntsc")


def test_card_for_a_television_takes_a_silent_bitstream(ntsc, tmp_path):
    run_uboot(ntsc.hps.image, tmp_path, design=Design(OTHER_FILE, MARKS["off"])).assert_with_fpga()


def test_silent_card_takes_only_a_silent_bitstream(tmp_path):
    image = card.make_card(tmp_path, "RESET_MODE=off")
    run_uboot(image, tmp_path, design=Design(card.BITSTREAM, MARKS["off"])).assert_with_fpga()
    boot = run_uboot(image, tmp_path, design=Design(card.BITSTREAM, MARKS["pal"]))
    boot.assert_without_fpga("starts at 15 kHz, but this card was built with RESET_MODE=off")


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
    hps = Hps(broken, OURS)
    assert hps.boot() is None
    assert re.search(r"Cannot start Linux: /vmlinuz .*\n=> $", hps.console)
