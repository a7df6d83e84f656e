# SPDX-License-Identifier: GPL-2.0-or-later
"""The files of the boot partition."""

import shutil
from pathlib import Path

from vgabuild import devicetree
from vgabuild.host import ROOT, run
from vgabuild.kernel import Kernel

from . import SOURCE, Board, Settings, bootscript


def write_board_tree(tree: Path, board: Board, kernel: Kernel) -> None:
    macros = {f"PHY_{board.ethernet_phy}": 1}
    if "\nCONFIG_GPIO_DWAPB=" in (kernel.headers / ".config").read_text():
        macros["CONFIG_GPIO_DWAPB"] = 1
    shutil.copyfile(kernel.device_tree, tree)
    devicetree.apply_overlay(tree, SOURCE / "board.dtso", macros)
    run("fdtput", "-t", "s", tree, "/", "model", board.model)


def write_overlay(blob: Path, settings: Settings) -> None:
    overlay = ROOT / f"dt-bindings/{settings.board.name}.dtso"
    macros = {f"VGA_{name}": value for name, value in settings.overlay.items()}
    devicetree.compile_overlay(overlay, blob, macros)


def write(directory: Path, settings: Settings, kernel: Kernel) -> None:
    directory.mkdir()
    bootscript.write(directory, SOURCE / "u-boot/boot.cmd", settings)
    shutil.copyfile(SOURCE / "boot.env", directory / "boot.env")
    write_board_tree(directory / "board.dtb", settings.board, kernel)
    write_overlay(directory / "fpga.dtbo", settings)
    if settings.bitstream is not None:
        (directory / "fpga.rbf").write_bytes(settings.bitstream)
