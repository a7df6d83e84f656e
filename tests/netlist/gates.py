# SPDX-License-Identifier: GPL-2.0-or-later
"""Lays a netlist out for gates.c, and writes the module that feeds it from the simulated board."""

import ctypes as c
import graphlib
from collections import defaultdict

import numpy as np
from cells import ONE, ZERO, Table

LUT_INPUTS, ADDRESS_BITS = 6, 13
VALUES = ("0", "1", "unknown")

_COUNTS = "nets nodes columns flops cleared_flops domains ports edges"
_ARRAYS = "node column flop cleared_flop domain port first_reader reader value"


class Netlist(c.Structure):
    _fields_ = (
        *((name, c.c_int32) for name in _COUNTS.split()),
        *((name, c.c_void_p) for name in _ARRAYS.split()),
    )


def _inputs(node):
    if isinstance(node, Table):
        return node.inputs
    return [node.write, *node.write_address, *node.read_address]


def _in_order(nodes):
    by_output = {node.output: node for node in nodes}
    order = graphlib.TopologicalSorter({node.output: _inputs(node) for node in nodes})
    return [by_output[net] for net in order.static_order() if net in by_output]


def _padded(nets, length):
    return [*nets, *[ZERO] * (length - len(nets))]


class Gates:
    def __init__(self, cells):
        self.cells = cells
        self.clocks = sorted({cell.clock for cell in (*cells.flops, *cells.columns)})
        self.ports = sorted(
            cells.ports,
            key=lambda port: (not port.is_input, port.net not in self.clocks, port.name),
        )
        first = [port.net for port in self.ports[: len(self.clocks)]]
        assert sorted(first) == self.clocks, "each clock must come from one pin or primitive"
        self.clocks = first

    def probe(self):
        """SystemVerilog that hands the RTL's ports to gates.c."""
        names = [f"sim_board.u_fpga.{port.name}" for port in self.ports]
        edges = [f"{edge}edge {n}" for n in names[: len(self.clocks)] for edge in ("pos", "neg")]
        return "\n".join(
            [
                "module netlist_probe;",
                f'import "DPI-C" function void gates_clock(input bit [{len(names) - 1}:0] ports);',
                f"always @({' or '.join(edges)}) gates_clock({{",
                ",\n".join(reversed(names)),
                "});",
                "endmodule",
                "bind sim_board netlist_probe u_probe ();",
            ]
        )

    def start(self, library):
        """Configures the FPGA: flip-flops are 0, and all that nothing drives is unknown."""
        cells, index = self.cells, defaultdict(lambda: len(index))

        def numbers(*nets):
            return [index[net] for net in nets]

        known = numbers(ZERO, *self.clocks, *(flop.output for flop in cells.flops))
        flops = sorted(cells.flops, key=lambda flop: self.clocks.index(flop.clock))
        ends = np.cumsum([0, *(sum(flop.clock == k for flop in flops) for k in self.clocks)])
        nodes = _in_order([*cells.tables, *cells.columns])
        rows, columns, readers = [], [], defaultdict(list)
        for place, node in enumerate(nodes):
            for net in numbers(*_inputs(node)):
                readers[net].append(place)
            if isinstance(node, Table):
                inputs = numbers(*_padded(node.inputs, LUT_INPUTS), node.output)
                rows.append([node.rows & 0xFFFFFFFF, node.rows >> 32, *inputs, -1])
            else:
                rows.append([0] * (2 + LUT_INPUTS) + [index[node.output], len(columns)])
                addresses = (
                    _padded(a, ADDRESS_BITS) for a in (node.write_address, node.read_address)
                )
                columns.append(numbers(node.clock, node.write, node.data, *sum(addresses, [])))

        for place, flop in enumerate(flops, (len(nodes) // 64 + 1) * 64):
            for net in numbers(flop.data, flop.clear_n):
                readers[net].append(place)

        tables = {
            "node": rows,
            "column": columns,
            "flop": [numbers(f.data, f.clear_n, f.output) for f in flops],
            "cleared_flop": [
                numbers(f.data, f.clear_n, f.output) for f in flops if f.clear_n != ONE
            ],
            "domain": [[index[k], *ends[n : n + 2]] for n, k in enumerate(self.clocks)],
            "port": [[index[port.net], port.is_input, 0, 0] for port in self.ports],
        }
        counts = {f"{name}s": len(table) for name, table in tables.items()}
        one, nets = index[ONE], len(index)
        by_net = [readers[net] for net in range(nets)]
        by_net += [[place] for place, node in enumerate(nodes) if not isinstance(node, Table)]
        tables["first_reader"] = np.cumsum([0, *map(len, by_net)])
        tables["reader"] = [place for places in by_net for place in places]

        self._arrays = {name: np.array(t, np.int64).astype(np.int32) for name, t in tables.items()}
        value = self._arrays["value"] = np.full(len(by_net), VALUES.index("unknown"), np.uint8)
        value[known], value[one] = 0, 1
        pointers = {name: array.ctypes.data for name, array in self._arrays.items()}
        self._netlist = Netlist(nets=nets, **counts, **pointers)
        library.gates_start(c.byref(self._netlist))

    @property
    def edges(self):
        return self._netlist.edges

    @property
    def differences(self):
        """Each port that has differed from the RTL's: at which clock edge first, and its value."""
        rows = zip(self.ports, self._arrays["port"].tolist(), strict=True)
        return {port.name: (edge, VALUES[value]) for port, (*_, edge, value) in rows if edge}
