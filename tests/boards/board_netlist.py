# SPDX-License-Identifier: GPL-2.0-or-later
"""Each board's design as Yosys sees it, with Quartus's names for its nodes."""

import functools
import json
import re
from typing import NamedTuple

from support import rtl_sources
from vgabuild import cache
from vgasim import SIM
from vgasim.parameters import reset_mode_number


class Variant(NamedTuple):
    board: str
    dac: int
    ddc: int
    reset_mode: str
    hdmi: int

    def __str__(self):
        return f"{self.board}-dac{self.dac}-ddc{self.ddc}-{self.reset_mode}-hdmi{self.hdmi}"

    @property
    def top(self):
        return self.board.replace("-", "_")


LADDER = Variant("de10-nano", 6, 0, "vga", 1)
DAC_BOARD = Variant("de10-nano", 8, 1, "ntsc", 0)
DE1_SOC = Variant("de1-soc", 8, 0, "pal", 0)
VARIANTS = [LADDER, DAC_BOARD, DE1_SOC]

PRIMITIVES = SIM / "rtl/primitives"
# Yosys has its own declarations of altera_pll and altddio_out, which check ours.
_BLACK_BOXES = [*sorted(PRIMITIVES.glob("hps_*.sv")), PRIMITIVES / "cv_pll_reconfig.sv"]


def yosys(name, variant, commands):
    """Read the design, run the commands and return the directory that holds their output."""
    boxes = {path.name: path.read_text() for path in _BLACK_BOXES}
    libraries = [*boxes, "+/intel_alm/common/megafunction_bb.v"]
    sources = rtl_sources.read() | boxes
    options = {"DacBits": variant.dac, "HasDdc": variant.ddc, "HasHdmi": variant.hdmi}
    parameters = {} if variant == DE1_SOC else options
    parameters["ResetMode"] = reset_mode_number(variant.reset_mode)
    commands = ["setattr -set keep 1 t:cyclonev_hps_*", *commands]  # Some have no outputs.

    def make(directory):
        rtl_sources.yosys(directory, sources, variant.top, parameters, commands, libraries)

    inputs = [str(rtl_sources.yosys_version()), str(variant), *commands, *sources.values()]
    return cache.entry(name, inputs, make)


def bit_names(name, width):
    return [name] if width == 1 else [f"{name}[{bit}]" for bit in range(width)]


def matches(pattern, name):
    """Quartus's wildcards: brackets stand for themselves, and entity names may be left out."""
    expression = re.escape(pattern).replace(r"\*", ".*")
    return any(re.fullmatch(expression, n) for n in (name, re.sub(r"\w+:", "", name)))


class Netlist:
    def __init__(self, variant):
        directory = yosys(
            "board-netlist",
            variant,
            [
                "rename -wire t:$dff t:$adff; write_json tree.json",
                "flatten; opt_clean; check -assert; write_json flat.json",
            ],
        )
        self.log = (directory / "yosys.log").read_text()
        self.modules = json.loads((directory / "tree.json").read_text())["modules"]
        flat = json.loads((directory / "flat.json").read_text())["modules"][variant.top]
        self.top, self.cells = variant.top, flat["cells"]
        self.ports = {
            name: (port["direction"], bit)
            for vector, port in flat["ports"].items()
            for name, bit in zip(bit_names(vector, len(port["bits"])), port["bits"], strict=True)
        }
        self.drivers = {
            bit: name
            for name in self.cells
            for bits in self._connections(name, "output").values()
            for bit in bits
        }
        self.registers = [name for name, cell in self.cells.items() if "Q" in cell["connections"]]

    def _connections(self, name, direction):
        cell = self.cells[name]
        return {
            port: bits
            for port, bits in cell["connections"].items()
            if cell["port_directions"][port] == direction
        }

    def quartus_name(self, cell):
        """From u_a.u_b.x_q$dff to entity_a:u_a|entity_b:u_b|x_q."""
        module, rest, path = self.top, cell.split("$")[0], []
        while True:
            instances = {
                name: child["type"]
                for name, child in self.modules[module]["cells"].items()
                if child["type"] in self.modules and f"{rest}.".startswith(f"{name}.")
            }
            if not instances:
                return "|".join([*path, rest] if rest else path)
            ((name, module),) = instances.items()
            entity = module.split("\\")[1] if module.startswith("$paramod") else module
            path.append(f"{entity}:{name}")
            rest = rest[len(name) + 1 :]

    def register_bits(self, cell):
        """Every way in which Quartus might name a bit of this register."""
        name = self.quartus_name(cell)
        return [name, f"{name}[0]"]

    def clock_of(self, register):
        """The PLL or the pin that clocks it."""
        clock = self.cells[register]["connections"]["CLK"][0]
        pins = {bit: name for name, (_, bit) in self.ports.items()}
        return pins.get(clock) or self.drivers[clock]

    def sources_of(self, register):
        """The registers that reach this one through logic alone."""
        found, seen, todo = set(), set(), [register]
        while todo:
            for port, bits in self._connections(todo.pop(), "input").items():
                for driver in {self.drivers.get(bit) for bit in bits if port != "CLK"} - seen:
                    seen.add(driver)
                    if driver and "Q" in self.cells[driver]["connections"]:
                        found.add(driver)
                    elif driver and self.cells[driver]["type"].startswith("$"):
                        todo.append(driver)
        return found


netlist = functools.cache(Netlist)
