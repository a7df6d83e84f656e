# SPDX-License-Identifier: GPL-2.0-or-later
"""A board's Cyclone V netlist, as look-up tables, flip-flops, RAM columns and ports.

The cells do what Yosys's models in intel_alm/common/*_sim.v do.
"""

import itertools
import json
from typing import NamedTuple

from boards.board_netlist import yosys

# Nets are Yosys's numbers, which start at 2, or its constants. Those added here are negative.
ZERO, ONE = "0", "1"

# Yosys maps no RAM with two clocks to an M10K. Its pad mapping drives the wrong port of a tri-state
# output, and 0.23's DSP mapping takes the low part of a split factor as signed. Flattening first
# would take twice as long.
_SYNTHESIS = (
    "blackbox *vga_ram*",
    "synth_intel_alm -family cyclonev -noiopad -noclkbuf -nodsp -noflatten -top {top}",
    "flatten; opt_clean -purge; write_json netlist.json",
)


def _truth_table(function):
    """The first input is bit 0 of the row's number."""
    count = function.__code__.co_argcount
    rows = range(1 << count)
    return sum(int(function(*(row >> n & 1 for n in range(count)))) << row for row in rows)


_NOT = _truth_table(lambda a: not a)
_AND = _truth_table(lambda a, b: a & b)
_MUX = _truth_table(lambda a, b, select: b if select else a)
_SUM = _truth_table(lambda a, b_n, carry: (a + (not b_n) + carry) & 1)
_CARRY = _truth_table(lambda a, b_n, carry: (a + (not b_n) + carry) >> 1)
_NEXT_STATE = _truth_table(
    lambda q, data, ena, sclr, sload, sdata: (0 if sclr else sdata if sload else data) if ena else q
)
_GATES = {
    "$_TBUF_": ("AE", _AND),  # Verilator reads a floating pin as 0
    "MISTRAL_NOT": ("A", _NOT),
}


class Table(NamedTuple):
    output: int
    inputs: list
    rows: int


class Flop(NamedTuple):
    output: int
    clock: int
    data: int
    clear_n: int | str = ONE


class Column(NamedTuple):
    output: int
    clock: int
    write: int
    data: int
    write_address: list
    read_address: list


class Port(NamedTuple):
    """A bit of a pin or of a vendor primitive, by its name below the RTL's top level."""

    name: str
    net: int
    is_input: bool


class Cells:
    def __init__(self, variant):
        script = [command.format(top=variant.top) for command in _SYNTHESIS]
        path = yosys("netlist", variant, script) / "netlist.json"
        top = json.loads(path.read_text())["modules"][variant.top]
        self.tables, self.flops, self.columns, self.ports = [], [], [], []
        self._new_nets = itertools.count(-1, -1)

        for name, cell in top["cells"].items():
            self._add_cell(name, cell["type"], cell["connections"], cell)
        for name, port in top["ports"].items():
            self._add_ports(name, port["bits"], port["direction"] != "output")
        # What an open-drain pin reads comes from the RTL's wire.
        inputs = {port.net for port in self.ports if port.is_input}
        self.tables = [table for table in self.tables if table.output not in inputs]

    def _add_ports(self, name, nets, is_input):
        for bit, net in enumerate(nets):
            self.ports.append(Port(f"{name}[{bit}]" if len(nets) > 1 else name, net, is_input))

    def _add_cell(self, name, kind, pins, cell):
        first = {pin: nets[0] for pin, nets in pins.items() if nets}
        if kind in _GATES:
            inputs, rows = _GATES[kind]
            self.tables.append(Table(first.get("Y") or first["Q"], [*map(first.get, inputs)], rows))
        elif kind == "MISTRAL_ALUT_ARITH":
            self._add_adder(first, cell["parameters"])
        elif kind.startswith("MISTRAL_ALUT"):
            inputs = [first[pin] for pin in "ABCDEF"[: int(kind[-1])]]
            self.tables.append(Table(first["Q"], inputs, int(cell["parameters"]["LUT"], 2)))
        elif kind == "MISTRAL_FF":
            self._add_flop(first)
        elif kind == "MISTRAL_MLAB":
            ports = first["CLK1"], first["A1EN"], first["A1DATA"], pins["A1ADDR"], pins["B1ADDR"]
            self.columns.append(Column(first["B1DATA"], *ports))
        elif kind == "MISTRAL_M10K":
            self._add_m10k(pins, first)
        elif "vga_ram" in kind:
            self._add_vga_ram(pins, first)
        else:
            assert not kind.startswith(("$", "MISTRAL_")), f"{name}: no model of {kind}"
            for pin, nets in pins.items():
                self._add_ports(f"{name}.{pin}", nets, cell["port_directions"][pin] == "output")

    def _table(self, inputs, rows):
        self.tables.append(Table(next(self._new_nets), inputs, rows))
        return self.tables[-1].output

    def _add_adder(self, first, parameters):
        halves = [
            self._table([first[pin] for pin in (*"ABC", f"D{n}")], int(parameters[f"LUT{n}"], 2))
            for n in (0, 1)
        ]
        for pin, rows in ("SO", _SUM), ("CO", _CARRY):
            if pin in first:
                self.tables.append(Table(first[pin], [*halves, first["CI"]], rows))

    def _add_flop(self, first):
        data, controls = first["DATAIN"], [first[pin] for pin in ("ENA", "SCLR", "SLOAD")]
        if controls != [ONE, ZERO, ZERO]:
            data = self._table([first["Q"], data, *controls, first["SDATA"]], _NEXT_STATE)
        self.flops.append(Flop(first["Q"], first["CLK"], data, first["ACLR"]))

    def _add_m10k(self, pins, first):
        write = self._table([first["A1EN"]], _NOT)  # the cell's is active low
        for data, output in zip(pins["A1DATA"], pins["B1DATA"], strict=True):
            read, addresses = next(self._new_nets), (pins["A1ADDR"], pins["B1ADDR"])
            self.columns.append(Column(read, first["CLK1"], write, data, *addresses))
            kept = self._table([output, read, first["B1EN"]], _MUX)
            self.flops.append(Flop(output, first["CLK1"], kept))

    def _add_vga_ram(self, pins, first):
        for data, output in zip(pins["write_data_i"], pins["read_data_o"], strict=True):
            read, held = next(self._new_nets), next(self._new_nets)
            ports = first["clk_write_i"], first["write_i"], data
            self.columns.append(Column(read, *ports, pins["write_addr_i"], pins["read_addr_i"]))
            self.flops.append(Flop(held, first["clk_read_i"], read))
            self.flops.append(Flop(output, first["clk_read_i"], held))
