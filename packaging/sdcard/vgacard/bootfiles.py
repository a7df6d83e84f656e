# SPDX-License-Identifier: GPL-2.0-or-later
"""The files of the boot partition."""

import shutil
from pathlib import Path

from vgabuild import devicetree
from vgabuild.host import ROOT, run
from vgabuild.kernel import Kernel

from . import SOURCE, Settings


def write(directory: Path, settings: Settings, kernel: Kernel) -> None:
    directory.mkdir()
    script = SOURCE / "u-boot/boot.cmd"
    run("mkimage", "-A", "arm", "-T", "script", "-C", "none", "-d", script, directory / "boot.scr")
    for path in (script, SOURCE / "boot.env"):
        shutil.copyfile(path, directory / path.name)

    tree = directory / "board.dtb"
    shutil.copyfile(kernel.device_tree, tree)
    devicetree.apply_overlay(tree, SOURCE / "board.dtso")
    run("fdtput", "-t", "s", tree, "/", "model", settings.board.model)

    overlay = ROOT / f"dt-bindings/{settings.board.name}.dtso"
    macros = {f"VGA_{name}": value for name, value in settings.overlay.items()}
    devicetree.compile_overlay(overlay, directory / "fpga.dtbo", macros)
    if settings.bitstream is not None:
        (directory / "fpga.rbf").write_bytes(settings.bitstream)
