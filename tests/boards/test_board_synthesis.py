# SPDX-License-Identifier: GPL-2.0-or-later
"""The top levels under Yosys: primitives, pin drivers and synthesis for Cyclone V."""

import json
import re
from collections import Counter

import pytest
from board_netlist import DAC_BOARD, DE1_SOC, LADDER, VARIANTS, netlist, yosys


def numbered(names, count):
    return " ".join(names.replace("#", str(n)) for n in range(count))


# Every input, and the outputs in use, as name:width, from Mistral's docs/gendoc/hps_*-dp2r.rst
# (commit d509238). It lacks h2f_rst_n and boot_from_fpga, which are from MiSTer's sysmem.sv.
PUBLISHED = {
    "hps2fpga_light_weight": (
        "clk arready awready wready bid:12 bresp:2 bvalid rdata:32 rid:12 rlast rresp:2 rvalid",
        "araddr:21 arburst:2 arid:12 arlen:4 arsize:3 arvalid awaddr:21 awburst:2 awid:12 awlen:4 "
        "awsize:3 awvalid bready rready wdata:32 wstrb:4 wvalid",
    ),
    "fpga2sdram": (
        "cfg_axi_mm_select:6 cfg_cport_rfifo_map:18 cfg_cport_type:12 cfg_cport_wfifo_map:18 "
        "cfg_port_width:12 cfg_rfifo_cport_map:16 cfg_wfifo_cport_map:16 "
        + numbered("cmd_data_#:60 cmd_port_clk_# cmd_valid_# wrack_ready_# ", 6)
        + numbered("rd_clk_# rd_ready_# wr_clk_# wr_data_#:90 wr_valid_#", 4),
        "cmd_ready_0 rd_data_0:80 rd_data_1:80 rd_valid_1",
    ),
    "clocks_resets": (
        "f2h_cold_rst_req_n f2h_dbg_rst_req_n f2h_pending_rst_ack f2h_warm_rst_req_n "
        "f2h_periph_ref_clk f2h_sdram_ref_clk ptp_ref_clk",
        "h2f_rst_n",
    ),
    "interrupts": ("irq:64", ""),
    "mpu_general_purpose": ("gp_in:32", "gp_out:32"),
    "fpga2hps": (
        "port_size_config:2 clk bready rready wdata:128 wid:8 wlast wstrb:16 wvalid "
        "araddr:32 arburst:2 arcache:4 arid:8 arlen:4 arlock:2 arprot:3 arsize:3 aruser:5 arvalid "
        "awaddr:32 awburst:2 awcache:4 awid:8 awlen:4 awlock:2 awprot:3 awsize:3 awuser:5 awvalid",
        "",
    ),
    "hps2fpga": (
        "port_size_config:2 clk arready awready wready bid:12 bresp:2 bvalid rdata:128 rid:12 "
        "rlast rresp:2 rvalid",
        "",
    ),
    "tpiu_trace": ("traceclk_ctl traceclkin", ""),
    "dbg_apb": ("DBG_APB_DISABLE P_CLK_EN P_CLK P_RDATA:32 P_READY P_SLV_ERR", ""),
    "boot_from_fpga": (
        "boot_from_fpga_on_failure boot_from_fpga_ready bsel:3 bsel_en csel:2 csel_en",
        "",
    ),
}
# Platform Designer leaves these open while their function is off, and no public design shows how
# Quartus spells them. A wrong guess would stop the build.
OPEN_INPUTS = {
    "clocks_resets": "f2h_periph_ref_clk f2h_sdram_ref_clk ptp_ref_clk",
    "tpiu_trace": "traceclkin",
    "dbg_apb": "P_CLK P_RDATA:32 P_READY P_SLV_ERR",
}
PREFIX = "cyclonev_hps_interface_"


def primitives(variant):
    cells = netlist(variant).cells.values()
    return {cell["type"][len(PREFIX) :]: cell for cell in cells if cell["type"].startswith(PREFIX)}


def test_the_primitives_have_their_published_ports():
    found = primitives(LADDER)
    assert set(found) == set(PUBLISHED)
    for name, cell in found.items():
        ports = {"input": set(OPEN_INPUTS.get(name, "").split()), "output": set()}
        for port, bits in cell["connections"].items():
            width = f":{len(bits)}" if len(bits) > 1 else ""
            ports[cell["port_directions"][port]].add(port + width)
        assert [ports["input"], ports["output"]] == [set(text.split()) for text in PUBLISHED[name]]


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
def test_no_input_of_a_vendor_cell_floats(variant):
    """Yosys declares altera_pll's and altddio_out's inputs; the test above holds ours to theirs."""
    design = netlist(variant)
    driven = {"0", "1", *design.drivers, *(bit for _, bit in design.ports.values())}
    vendor = {name: cell for name, cell in design.cells.items() if cell["type"] in design.modules}
    assert len(vendor) == len(PUBLISHED) + 3 + (variant.dac == 8) + variant.hdmi
    for name, cell in vendor.items():
        for port, declared in design.modules[cell["type"]]["ports"].items():
            if declared["direction"] == "input":
                bits = cell["connections"].get(port, [])
                assert len(bits) == len(declared["bits"]) and set(bits) <= driven, (name, port)


@pytest.mark.parametrize(
    ("variant", "mark"), [(LADDER, 0x56474100), (DAC_BOARD, 0x56474101), (DE1_SOC, 0x56474102)]
)
def test_the_fpga_manager_sees_the_mark_and_the_reset_mode(variant, mark):
    bits = primitives(variant)["mpu_general_purpose"]["connections"]["gp_in"]
    assert int("".join(bits[::-1]), 2) == mark


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
def test_the_reconfig_core_has_registered_inputs_on_the_50_mhz_pin(variant):
    design = netlist(variant)
    (core,) = (cell for cell in design.cells.values() if cell["type"] == "cv_pll_reconfig")
    inputs = core["connections"]
    assert inputs["mgmt_clk"] == [design.ports["clk1_50_i"][1]]
    for port in ("reset", "address", "read", "write", "writedata"):
        for bit in inputs[f"mgmt_{port}"]:
            assert design.drivers[bit] in design.registers, port
            assert design.clock_of(design.drivers[bit]) == "clk1_50_i", port


def test_the_sdram_ports_have_misters_layout():
    connections = primitives(LADDER)["fpga2sdram"]["connections"]
    layout = {port: "".join(bits[::-1]) for port, bits in connections.items() if "cfg_" in port}
    assert layout == {
        "cfg_axi_mm_select": "000000",
        "cfg_port_width": "000000010110",
        "cfg_cport_type": "000000111111",
        "cfg_cport_rfifo_map": "000000000011010000",
        "cfg_cport_wfifo_map": "000000000011010000",
        "cfg_rfifo_cport_map": "0010000100000000",
        "cfg_wfifo_cport_map": "0010000100000000",
    }


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
def test_no_connection_needs_resizing(variant):
    assert "Resizing cell port" not in netlist(variant).log


def pin_levels(variant, port, present_n):
    """What a pin can be: '0', '1', 'z' or 'signal', through the muxes that lead to it."""
    design = netlist(variant)
    known = {design.ports["vga_present_ni"][1]: present_n}

    def levels(bit):
        if bit in known or isinstance(bit, str):
            return {known.get(bit, bit)}
        cell = design.cells[design.drivers[bit]]
        pins = cell["connections"]
        if cell["type"] == "altddio_out":
            return {"z"} if levels(pins["oe"][0]) == {"0"} else {"signal"}
        if cell["type"] == "$logic_not":
            return {{"0": "1", "1": "0"}.get(level, level) for level in levels(pins["A"][0])}
        if cell["type"] == "$mux":
            sides = {"0": "A", "1": "B", "signal": "AB"}
            chosen = "".join(sides[level] for level in levels(pins["S"][0]))
            return set().union(*(levels(pins[side][pins["Y"].index(bit)]) for side in chosen))
        return {"signal"}

    return levels(design.ports[port][1])


@pytest.mark.parametrize("variant", [LADDER, DAC_BOARD], ids=str)
def test_the_header_is_driven_only_where_the_add_on_expects_it(variant):
    video = [port for port in netlist(variant).ports if re.match(r"(vga|dac)_.*_n?o", port)]
    assert len(video) == 29
    for port in video:
        spare = variant.dac == 6 and port.endswith(("[0]", "[1]", "clk_o", "_no"))
        assert pin_levels(variant, port, "0") == ({"z"} if spare else {"signal"}), port
        assert pin_levels(variant, port, "1") == {"z"}, port
    for port in ("ddc_scl_io", "ddc_sda_io"):
        assert pin_levels(variant, port, "0") == {"0", "z"}


def test_the_hdmi_bus_is_only_pulled_low_and_hdmi_0_leaves_it_all_out():
    for port in ("hdmi_scl_io", "hdmi_sda_io"):
        assert pin_levels(LADDER, port, "1") == {"0", "z"}
        assert pin_levels(DAC_BOARD, port, "1") == {"z"}
    assert [name for name in netlist(LADDER).registers if "hdmi" in name]
    assert not [name for name in netlist(DAC_BOARD).registers if "hdmi" in name]


@pytest.mark.parametrize("variant", [LADDER, DE1_SOC], ids=str)
@pytest.mark.long
def test_it_synthesizes_for_cyclone_v(variant):
    # Yosys maps no RAM with two clocks to an M10K, so those stay black boxes too. Its pad mapping
    # drives the wrong port of a tri-state output. Flattening first would take twice as long.
    commands = [
        "blackbox *vga_ram*",
        f"synth_intel_alm -family cyclonev -noiopad -noclkbuf -noflatten -top {variant.top}",
        "flatten; check -assert; write_json mapped.json",
    ]
    mapped = json.loads((yosys("board-synthesis", variant, commands) / "mapped.json").read_text())
    cells = Counter(cell["type"] for cell in mapped["modules"][variant.top]["cells"].values())
    boxes = Counter(
        {
            name: count
            for name, count in cells.items()
            if not name.startswith(("MISTRAL_", "$_TBUF_")) and "vga_ram" not in name
        }
    )
    assert boxes == Counter(
        [*(PREFIX + name for name in PUBLISHED), "altera_pll", "altera_pll", "cv_pll_reconfig"]
        + ["altddio_out"] * ((variant.dac == 8) + variant.hdmi)
    )
    # The DE1-SoC's FPGA, the smaller one, has 32,070 ALMs of two ALUTs each.
    assert 2000 < sum(count for name, count in cells.items() if "ALUT" in name) < 64140
