# SPDX-License-Identifier: GPL-2.0-or-later
"""Chooses fpga_vga in MiSTer's menu, and runs the boot loader from the reset that follows."""

import struct

import card
import mister_card
from handover import MARKS, hand_over
from hps_bench import BRGMODRST, PERMODRST, Hps
from hps_devices import Design

SILENT = Design(card.BITSTREAM, MARKS["off"])
MENU = Design(b"MiSTer's menu", 0x5CA623A4)
WATCHDOG, WATCHDOG_RESET = 0xFFD02000, 1 << 6
PRIORITY = 0xFFC250AC
SETTINGS, CHOSEN_INI, BY_THE_MENU = 0x1FFFF000, 0x1FFFFF04, 0x1FFFFF08


class MisterHps(Hps):
    """`steps` begin where the watchdog is stopped. INI is the number of the chosen .ini file."""

    def __init__(self, image, design=SILENT, *, core="fpga_vga.rbf", ini=None, **board):
        super().__init__(image, design, **board)
        self.fpga.running = self.fpga.running or MENU
        name = core.removesuffix(".rbf") + ".txt"
        text = mister_card.read(image, name)
        assert len(text) < 3800
        self.left_in_memory = {
            SETTINGS: struct.pack("<I", 0x87654321) + f'core="{core}"\n'.encode() + text,
            CHOSEN_INI: b"junk" if ini is None else bytes([0x34, 0x99, 0xBA, ini]),
            BY_THE_MENU: struct.pack("<I", 0xBEEFB001),
        }

    def loader(self):
        return mister_card.loader()

    def start_sdram(self):
        super().start_sdram()
        for address, data in self.left_in_memory.items():
            self.cpu.mem_write(address, data)

    @property
    def watchdog_runs(self):
        return bool(self.registers.get(WATCHDOG, 0) & 1)

    def write(self, cpu, offset, size, value, data):
        address = 0xFF400000 + offset
        if address == PERMODRST and value & WATCHDOG_RESET and self.watchdog_runs:
            self.registers[WATCHDOG] = 0
            self.steps[:] = ["watchdog stopped"]
        elif address == PRIORITY:
            self.steps.append(f"priority={value:#x}")
        elif address == BRGMODRST:
            value &= 7
        super().write(cpu, offset, size, value, data)


def loader_card(directory, files):
    """The stand-in for MiSTer's U-Boot reads only FAT32."""
    return mister_card.make(directory / "loader.img", files, "fat32")


def choose(directory, files, **board):
    """Return what U-Boot hands to Linux, from a card with these files."""
    return hand_over(MisterHps(loader_card(directory, files), **board), directory)
