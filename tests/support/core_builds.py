# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds the core's bench, around the RTL or the C model, as cached shared libraries.

VGA_RTL_DIR names another copy of fpga/rtl. VGA_BENCH_OPTIMIZE replaces -O2 for the RTL.
"""

import functools
import os
from dataclasses import dataclass, field, replace
from pathlib import Path

from support.core_scene import FORMATS, PLANES
from vgabuild import cache
from vgabuild.host import ROOT, run
from vgasim import SIM, verilate

RTL = Path(os.environ.get("VGA_RTL_DIR") or ROOT / "fpga/rtl").resolve()
_BENCH = ROOT / "tests/rtl/bench"
_MONITOR = SIM / "monitor"
_INCLUDES = [f"-I{_BENCH}", f"-I{_MONITOR}"]


# As docs/core.md lists them.
DEFAULTS = {
    "PrimaryFormats": 0x03FF,
    "OverlayFormats": 0x05FF,
    "BufferLog2": 14,
    **dict.fromkeys(("HasCursor", "HasScaler", "HasLut", "HasCrc", "HasDdc", "HasEqualiser"), 1),
    **dict.fromkeys(("HasShrink", "HasFilter", "HasReflect", "ScalesCursor"), 0),
}
# What the boards add.
VIDEO = {
    "PrimaryFormats": 0xFFFF,
    "OverlayFormats": 0xFDFF,
    **dict.fromkeys(("HasShrink", "HasFilter", "HasReflect", "ScalesCursor"), 1),
}


@dataclass(frozen=True)
class Build:
    name: str
    word_bytes: int = 16
    dac_bits: int = 8
    options: tuple[str, ...] = ()
    is_model: bool = False
    has_digital: bool = False
    reset_mode: int = 0
    parameters: dict = field(default_factory=VIDEO.copy, compare=False)  # beside the defaults

    def __getitem__(self, parameter):
        return self.parameters.get(parameter, DEFAULTS[parameter])

    @property
    def has_everything(self):
        """That the default build has."""
        return all(self[name] & bits == bits for name, bits in DEFAULTS.items())

    def formats(self, plane):
        masks = self["PrimaryFormats"], self["OverlayFormats"], 4 * self["HasCursor"]
        return [name for n, name in enumerate(FORMATS) if masks[PLANES.index(plane)] >> n & 1]

    def can(self, plane, ability):
        """Scaler, Shrink, Filter or Reflect."""
        if plane == "CURSOR" and ability != "Reflect":
            return self[f"Has{ability}"] and self["ScalesCursor"] and ability != "Filter"
        return self[f"Has{ability}"]

    def __str__(self):
        return self.name


FULL = Build("full")
DEFAULT = Build("default", parameters={})
JITTERY = Build("jittery", 8, 6, ("+define+VGA_CDC_JITTER",), has_digital=True)
ONE_PLANE = Build(
    "one-plane",
    word_bytes=4,
    parameters=dict.fromkeys(DEFAULTS, 0) | {"PrimaryFormats": 0x21, "BufferLog2": 14},
)
MODEL = Build("model", is_model=True)
MODEL_6_BITS = Build("model-6", dac_bits=6, is_model=True)
RTL_BUILDS = [FULL, DEFAULT, JITTERY, ONE_PLANE]


def with_reset_mode(build, number):
    return replace(build, name=f"{build}-reset-{number}", reset_mode=number)


def _design(build):
    sources = verilate.listed(RTL / "core.f")
    optimize = os.environ.get("VGA_BENCH_OPTIMIZE", "-O2")
    flags = [optimize, "-fno-tree-vectorize", f"-DDAC_BITS={build.dac_bits}"]
    flags += [f"-DHAS_DIGITAL={build.has_digital:d}"]
    top = "vga_core_digital" if build.has_digital else "vga_core"
    options = [
        *("--cc", "--top-module", top, "--prefix", "Vvga_core", "-O3", "--x-assign", "unique"),
        *("--x-initial", "unique", "--output-split", "0", "--inline-mult", "0"),
        *("-Wno-fatal", "-Wno-lint", "-Wno-style", *build.options),
        *(f"-G{name}={value}" for name, value in build.parameters.items()),
        *(f"-GDataWidth={8 * build.word_bytes}", f"-GDacBits={build.dac_bits}"),
        *([f"-GResetMode={build.reset_mode}"] if build.reset_mode else []),
    ]

    def make(directory):
        run("verilator", *options, "--Mdir", directory, *sources)
        files = [*sorted(path.name for path in directory.glob("V*.cpp")), "design.cpp"]
        verilate.amalgamate(directory, "core", files, [*_INCLUDES, *flags])

    inputs = [verilate.tools(), *flags, *options, *sources, *sorted(_BENCH.glob("design.*"))]
    return cache.entry("core", inputs, make, f"building the {build} core") / "core.o"


def _c_objects(name, sources, headers):
    sources = [*sources, _BENCH / "bench.c", *sorted(_MONITOR.glob("*.c"))]

    def make(directory):
        run(
            "gcc",
            "-O3",
            "-fPIC",
            "-fno-semantic-interposition",
            *_INCLUDES,
            "-c",
            *sources,
            cwd=directory,
        )

    inputs = [verilate.tools(), *sources, *headers, _BENCH, _MONITOR]
    return sorted(cache.entry(name, inputs, make).glob("*.o"))


@functools.cache
def library(build):
    """The path of a library with bench.h and monitor.h; the model's also has fabric.h."""
    if build.is_model:
        sources = [_BENCH / "model.c", *sorted([*SIM.glob("model/*.c"), *SIM.glob("hdmi/*.c")])]
        headers = [
            SIM / "model",
            SIM / "hdmi",
            SIM / "board/fabric.h",
            *sorted(ROOT.glob("driver/*_regs.h")),
        ]
        objects = _c_objects("core-model", sources, headers)
    else:
        objects = _c_objects("core-bench", [_BENCH / "rtl.c", _BENCH / "axi_memory.c"], [])
        objects += [_design(build), verilate.runtime()]

    def link(directory):
        libraries = [*verilate.LIBS, "-lpng", "-lz"]
        run("gcc", "-shared", "-Wl,-Bsymbolic", *objects, *libraries, "-o", directory / "bench.so")

    return cache.entry("core-library", [str(path) for path in objects], link) / "bench.so"
