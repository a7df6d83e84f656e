# SPDX-License-Identifier: GPL-2.0-or-later
"""The deepest path of each clock in Yosys's Cyclone V netlist, in look-up tables.

A carry chain counts once, however long. An inverter is free, since a table absorbs it. Registers,
RAMs and multipliers end a path: the RTL has a register on each side of the last two.
"""

import functools

FREE = ("MISTRAL_NOT", "MISTRAL_BUF", "MISTRAL_IB", "MISTRAL_OB", "MISTRAL_CLKBUF")


def ports(cell, direction):
    return {
        p: bits
        for p, bits in cell["connections"].items()
        if cell["port_directions"][p] == direction
    }


def deepest(module):
    """By the name of each clock's port."""
    cells = module["cells"].values()
    driver = {
        bit: cell for cell in cells for bits in ports(cell, "output").values() for bit in bits
    }
    port_of = {bit: name for name, port in module["ports"].items() for bit in port["bits"]}

    @functools.cache
    def levels(bit):
        cell = driver.get(bit)
        is_table = cell and cell["type"].startswith("MISTRAL_ALUT")
        if not cell or not (is_table or cell["type"] in FREE):
            return 0
        inputs = ports(cell, "input").items()
        return max(levels(b) + (is_table and port != "CI") for port, bits in inputs for b in bits)

    def origin(bit):
        return port_of.get(bit) or origin(*next(iter(ports(driver[bit], "input").values())))

    found = {}
    for cell in cells:
        inputs = ports(cell, "input")
        if cell["type"] == "MISTRAL_FF":
            sides = {"CLK": inputs}
        elif "vga_ram" in cell["type"]:
            sides = {
                clock: {port: bits for port, bits in inputs.items() if port.startswith(side)}
                for side, clock in (("write", "clk_write_i"), ("read", "clk_read_i"))
            }
        else:
            continue
        for clock, data in sides.items():
            name = origin(*inputs[clock])
            depth = max(levels(bit) for bits in data.values() for bit in bits)
            found[name] = max(found.get(name, 0), depth)
    return found
