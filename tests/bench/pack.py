# SPDX-License-Identifier: GPL-2.0-or-later
"""Moves plain registers next to ECP5 RAM and DSP blocks into the blocks' own.

Vendors' tools do this for any design; Yosys does not for the ECP5, which leaves 4 ns of a block's
delay in front of the fabric. Only registers with no enable and no reset move, so the circuit stays
the same clock for clock.
"""

import copy
from collections import defaultdict


def is_plain_register(cell):
    return (
        cell["type"] == "TRELLIS_FF"
        and cell["parameters"].get("CEMUX", "1").strip() == "1"
        and cell["connections"].get("LSR", ["0"]) == ["0"]
    )


class Netlist:
    def __init__(self, module):
        self.cells = module["cells"]
        self.driver, self.readers = {}, defaultdict(list)
        for name, cell in self.cells.items():
            for port, bits in cell["connections"].items():
                for bit in bits:
                    if cell["port_directions"][port] == "output":
                        self.driver[bit] = name
                    else:
                        self.readers[bit].append(name)

    def nets(self, block, prefix):
        return {
            port: bits[0]
            for port, bits in block["connections"].items()
            if port.rstrip("0123456789") == prefix and bits and isinstance(bits[0], int)
        }

    def common_clock(self, names):
        registers = [self.cells[name] for name in names]
        if not all(map(is_plain_register, registers)):
            return None
        clocks = {register["connections"]["CLK"][0] for register in registers}
        return clocks.pop() if len(clocks) == 1 else None

    def absorb_outputs(self, block, prefix, clock=None):
        used = {p: self.readers[n] for p, n in self.nets(block, prefix).items() if self.readers[n]}
        found = self.common_clock(name for names in used.values() for name in names)
        if found is None or clock not in (None, found) or any(len(n) > 1 for n in used.values()):
            return None
        for port, (name,) in used.items():
            block["connections"][port] = self.cells.pop(name)["connections"]["Q"]
        return found

    def absorb_inputs(self, name, prefix, clock):
        block = self.cells[name]
        nets = self.nets(block, prefix)
        if self.common_clock(self.driver[net] for net in nets.values()) != clock:
            return False
        for port, net in nets.items():
            source = self.cells[self.driver[net]]["connections"]["DI"]
            block["connections"][port] = source
            self.readers[source[0]].append(name)
            self.readers[net].remove(name)
            if not self.readers[net]:
                del self.cells[self.driver[net]]
        return True


def packed(original):
    module = copy.deepcopy(original)
    netlist = Netlist(module)
    for name, block in list(netlist.cells.items()):
        if block["type"] == "DP16KD":
            for side in "AB":
                # At 36 bits, both halves of the output belong to port B.
                port = "B" if int(block["parameters"]["DATA_WIDTH_B"], 2) == 36 else side
                if netlist.absorb_outputs(block, f"DO{side}", *block["connections"][f"CLK{port}"]):
                    block["parameters"][f"REGMODE_{side}"] = "OUTREG"
                    block["connections"][f"OCE{side}"] = ["1"]
        elif block["type"] == "MULT18X18D" and (clock := netlist.absorb_outputs(block, "P")):
            for port, net in ("CLK0", clock), ("CE0", "1"), ("RST0", "0"):
                block["connections"][port] = [net]
                block["port_directions"][port] = "input"
            block["parameters"]["REG_OUTPUT_CLK"] = "CLK0"
            for side in "AB":
                if netlist.absorb_inputs(name, side, clock):
                    block["parameters"][f"REG_INPUT{side}_CLK"] = "CLK0"
    return module
