# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs a card's boot loader, and takes apart what it hands to Linux."""

from dataclasses import dataclass
from pathlib import Path

import card
from hps_bench import Hps
from hps_devices import Design

from vgabuild import host

CORE = "/soc/display@ff200000"
MARKS = {"vga": 0x56474100, "ntsc": 0x56474101, "pal": 0x56474102, "off": 0x56474103}
OURS = Design(card.BITSTREAM, MARKS["vga"])


@dataclass
class Boot:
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

    def assert_with_fpga(self):
        assert "FPGA: loaded" in self.hps.console
        assert self.hps.fpga.running is self.hps.fpga.design
        assert self.value(CORE, "compatible") == "fpga-vga,display-controller-v1"
        assert self.value("/chosen", "fpga-vga-error") == ""

    def assert_without_fpga(self, reason):
        assert reason in self.hps.console
        assert "Linux starts without it" in self.hps.console
        assert reason in self.value("/chosen", "fpga-vga-error")
        assert b"fpga-vga," not in self.tree.read_bytes()
        assert self.value("/", "model") == "Terasic DE10-Nano"


def run_uboot(image, directory, files=None, design=OURS, **board):
    """FILES change the boot partition of a copy. DESIGN is put there too."""
    if design.data != card.BITSTREAM:
        files = {"fpga.rbf": design.data, **(files or {})}
    if files:
        image = card.copy(image, directory)
        card.change_boot_files(image, files)
    return hand_over(Hps(image, design, **board), directory)


def hand_over(hps, directory):
    linux = hps.boot()
    assert linux, hps.console
    (directory / "tree.dtb").write_bytes(linux.tree)
    return Boot(hps, linux.kernel, directory / "tree.dtb")
