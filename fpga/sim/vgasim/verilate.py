# SPDX-License-Identifier: GPL-2.0-or-later
"""The RTL back end: the DE10-Nano top level under Verilator, behind board/fabric.h."""

import functools
import re
from collections.abc import Sequence
from pathlib import Path

from vgabuild import cache, steps
from vgabuild.host import ROOT, Error, run

from . import SIM, parameters, resting, schedule
from .parameters import Parameters

LIBS = ["-lstdc++", "-pthread", "-lm"]

_RTL = SIM / "rtl"
_HDMI = SIM / "hdmi"
_BOARDS = ROOT / "fpga/boards"
_SHELL = _BOARDS / "cyclonev/cv_shell.sv"
_OTHER_CORE = _RTL / "other_core"
_HEADERS = [SIM / "board/fabric.h", SIM / "monitor/monitor.h"]
_VERILATOR_FLAGS = [
    *("--cc", "--top-module", "sim_board", "-O3", "--x-assign", "fast", "--x-initial", "fast"),
    *("--output-split", "0", "--inline-mult", "0", "-Wno-fatal", "-Wno-lint", "-Wno-style"),
]
_COMPILER_FLAGS = ["-O2", "-fPIC", "-fno-semantic-interposition"]
_DESIGN_FLAGS = ["-fvisibility=hidden", "-fno-tree-vectorize", "-fno-jump-tables", "-march=native"]


def listed(file_list: Path) -> list[Path]:
    return [file_list.parent / name for name in file_list.read_text().split()]


def sources() -> list[Path]:
    return [
        *listed(ROOT / "fpga/rtl/core.f"),
        *listed(_BOARDS / "cyclonev/shell.f"),
        _BOARDS / "de10-nano/de10_nano.sv",
        *sorted((_RTL / "primitives").glob("*.sv")),
        _RTL / "sim_clocks_pkg.sv",
        _RTL / "sim_board.sv",
    ]


@functools.cache
def tools() -> str:
    """The part of a cache key that stands for the tools and their common flags."""
    return run("verilator", "--version") + run("g++", "--version") + " ".join(_COMPILER_FLAGS)


def amalgamate(directory: Path, name: str, includes: list[str], flags: Sequence[str] = ()) -> Path:
    """Compile several files as one, which parses Verilator's headers once and inlines freely."""
    include = Path(run("verilator", "--getenv", "VERILATOR_ROOT").strip()) / "include"
    paths = [f"-I{path}" for path in (include, include / "vltstd", directory)]
    (directory / f"{name}.cpp").write_text("".join(f"#include <{file}>\n" for file in includes))
    run("g++", *_COMPILER_FLAGS, *paths, *flags, "-c", f"{name}.cpp", cwd=directory)
    return directory / f"{name}.o"


def runtime() -> Path:
    """Verilator's run-time library, as one object. A running design hardly calls it."""

    def make(directory: Path) -> None:
        amalgamate(directory, "runtime", ["verilated.cpp", "verilated_threads.cpp"], ["-O0"])

    message = "building Verilator's run-time library"
    return cache.entry("verilated", [tools()], make, message) / "runtime.o"


def with_other_core(values: Parameters, directory: Path) -> list[Path]:
    """The sources, with a copy of the shell that has sim_core in place of its own core."""
    widths = "".join(f", .{name}({values[name]})" for name in ("DataWidth", "DacBits"))
    rest = (f".{k}({v})" for k, v in values.items() if k not in ("DataWidth", "DacBits"))
    shell, count = re.subn(
        r"vga_core_digital #\(.*?\) u_core ",
        f"sim_core #(.PinBits(DacBits){widths}) u_core ",
        _SHELL.read_text(),
        flags=re.DOTALL,
    )
    if count != 1:
        raise Error(f"{_SHELL} has no instance u_core of vga_core_digital to replace.")
    copy = directory / _SHELL.name
    copy.write_text(f"`define SIM_CORE_PARAMETERS {', '.join(rest)}\n{shell}")
    return [*(copy if path == _SHELL else path for path in sources()), *_OTHER_CORE.glob("*.sv")]


def _design(values: Parameters) -> Path:
    dac_bits, reset_mode = values["DacBits"], values["ResetMode"]
    pin_bits = 6 if dac_bits == 6 else 8
    options = [*_VERILATOR_FLAGS, f"-GDacBits={pin_bits}", f"-GResetMode={reset_mode}"]
    c_flags = _c_flags(dac_bits, reset_mode)
    is_the_boards = parameters.is_the_boards(values)

    def make(directory: Path) -> None:
        steps.reached("stage 1 of 3: Verilator")
        if is_the_boards:
            design = [*resting.OPTIONS, *map(str, resting.sources(sources(), directory))]
        else:
            design = [*map(str, with_other_core(values, directory))]
        run("verilator", *options, "--Mdir", directory, *design)
        files = [*(path.name for path in sorted(directory.glob("V*.cpp"))), "design.cpp"]
        flags = [f"-I{_RTL}", *_DESIGN_FLAGS]

        if order := schedule.read(directory):
            steps.reached("stage 2 of 3: profiling")
            flags.append("-DPLAIN_SCHEDULE")
            order.write(directory)
            counting = amalgamate(directory, "board", files, [*flags, "-O0", "-DCOUNT_PLANS"])
            parts = [_RTL / "profile/train.c", counting, runtime(), *_models(c_flags)]
            run("gcc", *c_flags, *parts, *LIBS, "-o", directory / "train")
            order.write(directory, run(directory / "train"))
            (directory / "train").unlink()
        steps.reached("stage 3 of 3: optimising")
        amalgamate(directory, "board", files, flags)

    host_cpu = run("g++", *_DESIGN_FLAGS, "-Q", "--help=target")
    inputs: list[cache.Input] = [tools(), host_cpu, *options, *_DESIGN_FLAGS, *sources()]
    inputs += [_RTL / name for name in ("design.cpp", "design.h", "replay.h", "profile")]
    inputs += [resting.DIRECTORY, Path(resting.__file__), Path(schedule.__file__)]
    if not is_the_boards:
        inputs += [_OTHER_CORE, str(sorted(values.items()))]
    message = f"building the RTL with {dac_bits} bits a colour"
    return cache.entry("rtl", inputs, make, message) / "board.o"


def _c_flags(dac_bits: int, reset_mode: int) -> list[str]:
    macros = [f"-DDAC_BITS={dac_bits}", f"-DRESET_MODE={reset_mode}"]
    return [*_COMPILER_FLAGS, *macros, *(f"-I{path.parent}" for path in _HEADERS)]


def _models(c_flags: list[str]) -> list[Path]:
    def make(directory: Path) -> None:
        run("gcc", *c_flags, "-c", *sorted([*_RTL.glob("*.c"), *_HDMI.glob("*.c")]), cwd=directory)

    macros = [flag for flag in c_flags if flag.startswith("-D")]
    inputs: list[cache.Input] = [tools(), *macros, *sorted(_RTL.glob("*.[ch]")), *_HEADERS]
    inputs.append(_HDMI)
    directory = cache.entry("rtl-models", inputs, make, "building the vendor primitives' models")
    return sorted(directory.glob("*.o"))


def build(values: Parameters) -> list[Path]:
    """Return position-independent objects. Link them with the monitor and LIBS."""
    c_flags = _c_flags(values["DacBits"], values["ResetMode"])
    return [_design(values), runtime(), *_models(c_flags)]


def build_probed(dac_bits: int, probe: str) -> list[Path]:
    """As build(), but with every part clocked at every edge, by Verilator's own scheduler.

    PROBE is the text of a module that binds itself in. Every register is 0 at first.
    """
    options = [*_VERILATOR_FLAGS, f"-GDacBits={dac_bits}", "--x-initial", "0"]

    def make(directory: Path) -> None:
        (directory / "probe.sv").write_text(probe)
        run("verilator", *options, "--Mdir", directory, *sources(), directory / "probe.sv")
        files = [*(path.name for path in sorted(directory.glob("V*.cpp"))), "design.cpp"]
        amalgamate(directory, "board", files, [f"-I{_RTL}", "-O1"])

    inputs: list[cache.Input] = [tools(), *options, probe, *sources(), _RTL / "design.cpp"]
    design = cache.entry("rtl-probed", inputs, make, "building the RTL with a probe") / "board.o"
    return [design, runtime(), *_models(_c_flags(dac_bits, 0))]
