# SPDX-License-Identifier: GPL-2.0-or-later
"""Has Yosys prove that packing has left an ECP5 netlist the same circuit.

Yosys has no model of a RAM or DSP block. So the registers that a block's parameters turn on are
drawn as flip-flops around it, as in Lattice's sysMEM and sysDSP guides, and the rest of the block
is a black box. Every cell of either netlist must then have a twin with equivalent inputs.
"""

import copy
import itertools
import json
import tempfile
from pathlib import Path

from support import rtl_sources

FLIP_FLOP = {"CLKMUX": "CLK", "GSR": "DISABLED", "LSRMUX": "LSR", "REGSET": "RESET"}
# Each round merges twins, and drops the obligations that this has met.
ROUND = "opt_merge -share_all; opt_clean; equiv_remove; opt_clean; "
SCRIPT = (
    "read_json both.json; equiv_make before after both; hierarchy -top both; "
    f"select -assert-any t:$equiv; {3 * ROUND} select -write unproven.txt t:$equiv"
)


def _ram_registers(block):
    """Each group of pins with a register, and that register's clock, enables and reset."""
    parameters, pins = block["parameters"], block["connections"]
    for side in "AB":
        if parameters.get(f"REGMODE_{side}") == "OUTREG":
            parameters[f"REGMODE_{side}"] = "NOREG"
            port = "B" if int(parameters["DATA_WIDTH_B"], 2) == 36 else side
            enables = pins[f"OCE{side}"] + pins[f"OCE{port}"]
            yield f"DO{side}", pins[f"CLK{port}"], enables, pins[f"RST{port}"]
    # They reach only the registers.
    for name in "OCEA", "OCEB":
        pins.pop(name, None)


def _multiplier_registers(block):
    parameters, pins = block["parameters"], block["connections"]
    controls = [pins.pop(name, None) for name in ("CLK0", "CE0", "RST0")]
    for name, prefix in ("INPUTA", "A"), ("INPUTB", "B"), ("OUTPUT", "P"):
        if parameters.get(f"REG_{name}_CLK") == "CLK0":
            del parameters[f"REG_{name}_CLK"]
            yield prefix, *controls


def _flip_flop(data, output, clock, enables, reset):
    gates = sorted(set(enables) - {"1"}, key=str)
    pins = {"CLK": clock, "DI": [data], "LSR": reset, "Q": [output]}
    pins |= {"CE": gates} if gates else {}
    assert len(gates) <= 1, "a block's register has two enables"
    return {
        "type": "TRELLIS_FF",
        "parameters": {**FLIP_FLOP, "CEMUX": "CE" if gates else "1 "},
        "port_directions": {pin: "output" if pin == "Q" else "input" for pin in pins},
        "connections": pins,
    }


def _unfolded(module):
    """With every register outside the blocks, and with no names but those of cells and ports."""
    cells = {n: c for n, c in copy.deepcopy(module["cells"]).items() if c["type"] != "$scopeinfo"}
    nets = [bit for cell in cells.values() for bits in cell["connections"].values() for bit in bits]
    new_nets = itertools.count(1 + max(net for net in nets if isinstance(net, int)))
    kinds = {"DP16KD": _ram_registers, "MULT18X18D": _multiplier_registers}
    drawn = {}

    for block in [cell for cell in cells.values() if cell["type"] in kinds]:
        for prefix, *controls in list(kinds[block["type"]](block)):
            for pin, bits in block["connections"].items():
                # A constant needs no register, unless a reset can change it.
                is_steady = bits in ([], ["0"]) or (bits == ["1"] and controls[2] == ["0"])
                if pin.rstrip("0123456789") == prefix and not is_steady:
                    outer, inner = bits[0], next(new_nets)
                    ends = (inner, outer) if prefix[0] in "DP" else (outer, inner)
                    drawn[f"$drawn${inner}"] = _flip_flop(*ends, *controls)
                    block["connections"][pin] = [inner]
    # Yosys pairs only cells whose names are public.
    public = {name.replace("$", "_"): cell for name, cell in cells.items()}
    return {"ports": module["ports"], "cells": public | drawn, "netnames": {}}


def holds(design, top, packed):
    """Whether the module PACKED is the same circuit as the design's top module."""
    used = {cell["type"] for cell in design["modules"][top]["cells"].values()}
    modules = {
        name: {"attributes": {"blackbox": 1}, "ports": design["modules"][name]["ports"]}
        for name in used - {"$scopeinfo"}
    }
    modules |= {"before": _unfolded(design["modules"][top]), "after": _unfolded(packed)}
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "both.json").write_text(json.dumps({"modules": modules}))
        rtl_sources.run(directory, "yosys", "-q", "-p", SCRIPT, seconds=1800)
        return not Path(directory, "unproven.txt").read_text()
