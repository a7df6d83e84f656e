# SPDX-License-Identifier: GPL-2.0-or-later
"""Mistakes that packing could make, for equivalence.py to catch. Each edits a packed module."""

import copy

from bench import equivalence


def _block(module, parameter, value):
    return next(c for c in module["cells"].values() if c["parameters"].get(parameter) == value)


def _ram(module):
    return _block(module, "REGMODE_B", "OUTREG")


def _multiplier(module):
    return _block(module, "REG_OUTPUT_CLK", "CLK0")


def ram_register_left_off(module):
    _ram(module)["parameters"]["REGMODE_B"] = "NOREG"


def ram_register_never_enabled(module):
    _ram(module)["connections"]["OCEB"] = ["0"]


def ram_bits_swapped(module):
    pins = _ram(module)["connections"]
    pins["DOB0"], pins["DOB1"] = pins["DOB1"], pins["DOB0"]


def product_register_left_off(module):
    del _multiplier(module)["parameters"]["REG_OUTPUT_CLK"]


def product_on_another_clock(module):
    pins = _multiplier(module)["connections"]
    clocks = (port["bits"] for name, port in module["ports"].items() if name.startswith("clk"))
    pins["CLK0"] = next(bits for bits in clocks if bits != pins["CLK0"])


def factor_register_left_off(module):
    del _block(module, "REG_INPUTA_CLK", "CLK0")["parameters"]["REG_INPUTA_CLK"]


FAULTS = (
    ram_register_left_off,
    ram_register_never_enabled,
    ram_bits_swapped,
    product_register_left_off,
    product_on_another_clock,
    factor_register_left_off,
)


def is_caught(fault, design, top, packed):
    faulty = copy.deepcopy(packed)
    fault(faulty)
    return not equivalence.holds(design, top, faulty)
