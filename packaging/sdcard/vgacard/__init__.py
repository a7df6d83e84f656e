# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds the system for the real boards, as an SD card image or as an archive for MiSTer."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
# What only one of the two has, laid out like SOURCE.
CARD = SOURCE / "card-only"
MISTER = SOURCE.parent / "mister"
MIB = 1 << 20


@dataclass(frozen=True)
class Board:
    name: str
    model: str
    defconfig: str
    ethernet_phy: str


BOARDS = {
    board.name: board
    for board in (
        Board("de10-nano", "Terasic DE10-Nano", "socfpga_de10_nano_defconfig", "KSZ9031"),
        Board("de1-soc", "Terasic DE1-SoC", "socfpga_de1_soc_defconfig", "KSZ9021"),
    )
}


# In the order of the RTL's ResetMode.
RESET_MODES = ("vga", "ntsc", "pal", "off")


@dataclass(frozen=True)
class Settings:
    board: Board
    kernel: str
    bitstream: bytes | None
    overlay: Mapping[str, int]  # the overlay's settings, without their prefix VGA_
    reset_mode: str = "vga"
    # For apt on the card. Without them it uses Debian's own.
    mirror: str | None = None
    security_mirror: str | None = None
