# SPDX-License-Identifier: GPL-2.0-or-later
"""Every path between clocks, in the core and on each board, goes through a named crossing."""

import re

import pytest
from crossing_check import Netlist

from support.rtl_sources import Fault

CORE_PINS = {
    r"rst_ni|soft_reset_i|s_axil_.*|m_axi_.*|irq_o|underflow_o|stuck_o|ddc_.*_o": "clk_bus_i",
    r"red_o|green_o|blue_o|[hv]sync_o|blank_no|sync_no|digital_.*": "clk_pix_i",
}
SMALLEST = dict.fromkeys(
    ("OverlayFormats", "HasCursor", "HasScaler", "HasLut", "HasCrc", "HasDdc"), 0
)

# Each vendor cell's clock port, if it has one, and its ports that ignore that clock.
PRIMITIVES = {
    "cyclonev_hps_interface_hps2fpga_light_weight": ("clk", ""),
    "cyclonev_hps_interface_fpga2sdram": ("cmd_port_clk_0", ""),
    "cv_pll_reconfig": ("mgmt_clk", "reconfig_.*"),
    "altddio_out": ("outclock", "oe|dataout"),
    "altera_pll": (None, ""),
    **{
        f"cyclonev_hps_interface_{name}": (None, "")
        for name in [
            "clocks_resets",
            "interrupts",
            "mpu_general_purpose",
            "fpga2hps",
            "hps2fpga",
            "tpiu_trace",
            "dbg_apb",
            "boot_from_fpga",
        ]
    },
}


def check(directory, top, parameters, fault=None):
    pins = CORE_PINS if top.startswith("vga_core") else {}
    return Netlist(directory, top, parameters, pins, PRIMITIVES, fault).check()


def counts(crossings):
    return {kind: len(crossings[kind]) for kind in ("synchronizer", "capture", "ram")}


# The core has 6 synchronizers and 2 more for DDC; the shell adds the key, the HPS's reset, two
# PLL locks 3 for the PLL Reconfig core and 3 for HDMI. There are 6 captures, 3 a plane and 1 for
# that core, and a RAM for each plane and each table's channel. The boards' video path adds 2
# captures for each chroma stream, and has 26 RAMs for lines and 4 palettes in place of those 3.
@pytest.mark.parametrize(
    ("top", "parameters", "synchronizers", "captures", "rams"),
    [
        pytest.param("vga_core_digital", {}, 8, 15, 9, marks=pytest.mark.long),
        ("vga_core", SMALLEST, 6, 9, 1),
        ("de10_nano", {"DacBits": 6, "HasDdc": 1}, 18, 20, 36),
        pytest.param("de10_nano", {"DacBits": 8, "HasDdc": 0}, 16, 20, 36, marks=pytest.mark.long),
        pytest.param("de1_soc", {}, 13, 20, 36, marks=pytest.mark.long),
    ],
    ids=["core", "smallest-core", "de10-nano-6", "de10-nano-8", "de1-soc"],
)
def test_every_crossing_is_named(tmp_path, top, parameters, synchronizers, captures, rams):
    crossings, problems = check(tmp_path, top, parameters)
    assert not problems, "\n".join(sorted(problems))
    assert counts(crossings) == {"synchronizer": synchronizers, "capture": captures, "ram": rams}


FAULTS = {
    "no synchronizer: .*u_timing": Fault(
        "vga_core_digital", "(timing_pix.h_size.total_last)", "(timing.h_size.total_last)"
    ),
    "logic before a synchronizer": Fault(
        "vga_cdc_handshake", ".data_i(ack_q)", ".data_i(ack_q ^ load_o)"
    ),
    "first stage must feed only its second": Fault(
        "vga_cdc_run", "age_q[0] && !age_q[1]", "meta_q && !age_q[1]"
    ),
    "logic before a capture register": Fault("vga_cdc_word", ".data_i(held_q)", ".data_i(~held_q)"),
    "steered from another clock": Fault(
        "vga_core_digital", ".load_i(starting_pix)", ".load_i(stopped)"
    ),
    "no synchronizer: .*u_ring.words.WR_EN": Fault(
        "vga_plane", ".clk_write_i (clk_bus_i)", ".clk_write_i (clk_pix_i)"
    ),
    "no synchronizer: .*state_q.*from asynchronous": Fault(
        "vga_core_digital", ".scl_i(scl)", ".scl_i(ddc_scl_i)"
    ),
}


@pytest.mark.parametrize(
    "message",
    [
        message if n == 0 else pytest.param(message, marks=pytest.mark.long)
        for n, message in enumerate(FAULTS)
    ],
)
def test_a_bad_crossing_is_found(tmp_path, message):
    _, problems = check(tmp_path, "vga_core", SMALLEST, FAULTS[message])
    assert any(re.search(message, problem) for problem in problems), problems


@pytest.mark.long
def test_a_bad_crossing_in_the_shell_is_found(tmp_path):
    fault = Fault("cv_pixel_clock", ".locked_i(locked_o)", ".locked_i(locked_async)")
    _, problems = check(tmp_path, "de1_soc", {}, fault)
    assert any(re.search("no synchronizer: .*u_sequencer", problem) for problem in problems)
