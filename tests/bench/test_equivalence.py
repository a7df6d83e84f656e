# SPDX-License-Identifier: GPL-2.0-or-later
"""The check behind the clock rates, on a design with one RAM and one multiplier."""

import json

import pytest

from bench import equivalence, netlist_faults, pack
from support import rtl_sources

SOURCE = """
module top (input clk_a, clk_b, input [9:0] at, from, input [15:0] x, y, output reg [31:0] out);
  reg [15:0] ram[0:1023];
  reg [15:0] read, word, a, b;
  reg [31:0] product;
  always @(posedge clk_a) ram[at] <= x;
  always @(posedge clk_b) begin
    read <= ram[from];
    word <= read;
    a <= word ^ x;
    b <= y;
    product <= a * b;
    out <= product ^ {x, y};
  end
endmodule
"""


@pytest.fixture(scope="module")
def design(tmp_path_factory):
    directory = tmp_path_factory.mktemp("ecp5")
    (directory / "top.v").write_text(SOURCE)
    rtl_sources.run(directory, "yosys", "-q", "-p", "synth_ecp5 -top top -json top.json", "top.v")
    return json.loads((directory / "top.json").read_text())


def flip_flops(module):
    return sum(cell["type"] == "TRELLIS_FF" for cell in module["cells"].values())


def test_packing_moves_the_registers_and_keeps_the_circuit(design):
    packed = pack.packed(design["modules"]["top"])
    assert (flip_flops(design["modules"]["top"]), flip_flops(packed)) == (112, 32)
    assert equivalence.holds(design, "top", packed)


@pytest.mark.parametrize("fault", netlist_faults.FAULTS)
def test_a_fault_is_caught(design, fault):
    assert netlist_faults.is_caught(fault, design, "top", pack.packed(design["modules"]["top"]))
