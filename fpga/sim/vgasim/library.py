# SPDX-License-Identifier: GPL-2.0-or-later
"""The library that QEMU loads: one back end, the monitor and the glue in board/."""

from pathlib import Path

from vgabuild import cache
from vgabuild.host import ROOT, run

from . import SIM, verilate
from .parameters import BOARD, Parameters

CORES = ("rtl", "model")

_FLAGS = ("-O3", "-g1", "-Wall", "-fPIC", "-fvisibility=hidden", "-shared", "-Wl,--no-undefined")


def build(core: str, values: Parameters = BOARD) -> Path:
    directories = [SIM / "board", SIM / "monitor"]
    objects: list[str] = []
    libraries = ["-lpng", "-lz", "-lm"]
    if core == "rtl":
        objects += map(str, verilate.build(values))
        libraries += verilate.LIBS
    else:
        directories += [SIM / "model", SIM / "hdmi"]

    def link(directory: Path) -> None:
        sources = [source for path in directories for source in sorted(path.glob("*.c"))]
        includes = [f"-I{path}" for path in directories]
        run("gcc", *_FLAGS, *includes, *sources, *objects, *libraries, "-o", directory / "board.so")

    inputs: list[cache.Input] = [*_FLAGS, *directories, *objects]
    inputs += sorted(ROOT.glob("driver/*_regs.h"))
    return cache.entry(f"board-{core}", inputs, link, f"building the {core} board") / "board.so"
