# SPDX-License-Identifier: GPL-2.0-or-later
"""The preloader and U-Boot, built from Debian 12's source."""

import shutil
from pathlib import Path

from vgabuild import apt, cache
from vgabuild.host import JOBS, run
from vgabuild.kernel import CROSS_COMPILE

from . import SOURCE, Board

_IMAGE = "u-boot-with-spl.sfp"


def build(board: Board, changes: Path = SOURCE / "u-boot") -> Path:
    """Return the contents of the A2 partition: four copies of the preloader, then U-Boot."""
    additions, config = sorted(changes.glob("*.c")), changes / "card.config"
    tree_fixes = list(changes.glob(f"{board.name}.dtsi"))

    def compile_uboot(directory: Path) -> None:
        tree = directory / "source"
        apt.BOOKWORM_SOURCE.unpack_source("u-boot", tree)
        for source in additions:
            shutil.copy(source, tree / "cmd")
            with (tree / "cmd/Makefile").open("a") as makefile:
                makefile.write(f"ifndef CONFIG_SPL_BUILD\nobj-y += {source.stem}.o\nendif\n")
        with (tree / "configs" / board.defconfig).open("a") as defconfig:
            defconfig.write(config.read_text())
        device_tree = tree / f"arch/arm/dts/socfpga_cyclone5_{board.name.replace('-', '_')}.dts"
        for fix in tree_fixes:
            device_tree.write_text(device_tree.read_text() + fix.read_text())
        # The host tools run for a moment, so optimising them would cost more than it saves.
        make = ["make", f"-j{JOBS}", f"CROSS_COMPILE={CROSS_COMPILE}", "HOSTCFLAGS=-O0"]
        run(*make, board.defconfig, cwd=tree)
        run(*make, _IMAGE, cwd=tree)
        # The preloader's symbols are for the tests.
        for name in (_IMAGE, ".config", "spl/u-boot-spl"):
            shutil.copy(tree / name, directory)
        shutil.rmtree(tree)

    inputs: list[cache.Input] = [board.defconfig, *additions, config, *tree_fixes]
    message = f"building U-Boot for the {board.model}"
    return cache.entry(f"u-boot-{board.name}", inputs, compile_uboot, message) / _IMAGE
