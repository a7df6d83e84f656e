# SPDX-License-Identifier: GPL-2.0-or-later
"""The RTL as text, with a deliberate fault if wanted, and Yosys run on a copy of it."""

import functools
import re
import signal
import subprocess
from typing import NamedTuple

from vgabuild.host import ROOT
from vgasim import verilate

FPGA = ROOT / "fpga"
FILE_LISTS = (FPGA / "rtl/core.f", FPGA / "boards/cyclonev/shell.f")
BOARD_TOPS = (FPGA / "boards/de10-nano/de10_nano.sv", FPGA / "boards/de1-soc/de1_soc.sv")


class Fault(NamedTuple):
    module: str
    right: str
    wrong: str


def read(fault=None):
    """Return the text of the core, the shell and the board tops by file name, packages first."""
    paths = [path for file_list in FILE_LISTS for path in verilate.listed(file_list)]
    sources = {path.name: path.read_text() for path in (*paths, *BOARD_TOPS)}
    if fault:
        name = f"{fault.module}.sv"
        assert sources[name].count(fault.right) == 1, f"{name} must have one '{fault.right}'"
        sources[name] = sources[name].replace(fault.right, fault.wrong)
    return sources


def run(directory, *command, seconds=300, statuses=(0,)):
    """Return a command's output. The limit is on CPU time, so that a busy machine fails no test."""
    limited = ("prlimit", f"--cpu={seconds}:{seconds + 5}", "--core=0", *command)
    done = subprocess.run(limited, cwd=directory, capture_output=True, text=True)
    if done.returncode == -signal.SIGXCPU:
        raise TimeoutError(f"{command[0]} gave up after {seconds} CPU-seconds in {directory}")
    if done.returncode not in statuses:
        raise RuntimeError(f"{command[0]} failed in {directory}:\n{done.stdout}{done.stderr}")
    return done.stdout


@functools.cache
def yosys_version():
    return tuple(map(int, re.search(r"(\d+)\.(\d+)", run(None, "yosys", "-V")).groups()))


def yosys(directory, sources, top, parameters, commands, libraries=()):
    """Write the sources to the directory, elaborate the .sv ones, and run the commands.

    The libraries are read as black boxes. With them, every module must be known.
    """
    for name, text in sources.items():
        (directory / name).write_text(text)
    designs = [name for name in sources if name.endswith(".sv") and name not in libraries]
    script = [
        *(f"read_verilog -sv -lib {name}" for name in libraries),
        f"read_verilog -sv -formal -defer {' '.join(designs)}",
        f"hierarchy {'-check ' * bool(libraries)}-top {top}"
        + "".join(f" -chparam {name} {value}" for name, value in parameters.items()),
        f"rename -top {top}; proc -norom",
        *commands,
    ]
    (directory / "script.ys").write_text("\n".join(script) + "\n")
    run(directory, "yosys", "-q", "-w", "tri-state", "-l", "yosys.log", "script.ys")
