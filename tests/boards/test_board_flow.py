# SPDX-License-Identifier: GPL-2.0-or-later
"""'make bitstream' with tclsh in Quartus's place: the project, its pins and its constraints."""

import re
from collections import Counter
from pathlib import Path

import pytest
from board_netlist import DAC_BOARD, DE1_SOC, LADDER, VARIANTS, matches, netlist
from quartus_flow import Flow

from vgabuild.host import ROOT

# GPIO-1 by header pin, from Intel's DE10-Nano reference design.
GPIO_1_PINS = """
    Y15 AC24 AA15 AD26 AG28 AF28 AE25 AF27 AG26 AH27 5V GND AG25 AH26 AH24 AF25 AG23 AF23 AG24 AH22
    AH21 AG21 AH23 AA20 AF22 AE22 AG20 AF21 3V3 GND AG19 AH19 AG18 AH18 AF18 AF20 AG15 AE20 AE19
    AE17
"""
GPIO_1 = dict(enumerate(GPIO_1_PINS.split(), start=1))
# From the schematics of MiSTer's analog boards.
MISTER_HEADER = {
    "vga_red_o": [4, 6, 40, 38, 36, 34, 32, 28],
    "vga_green_o": [8, 14, 39, 37, 35, 33, 31, 27],
    "vga_blue_o": [16, 18, 22, 24, 26, 25, 23, 21],
    "vga_hsync_o": [20],
    "vga_vsync_o": [19],
    "vga_present_ni": [10],
    "dac_clk_o": [1],
    "dac_sync_no": [3],
    "dac_blank_no": [5],
}
# From Intel's DE10-Nano reference design.
HDMI_PINS = {
    "hdmi_rgb_o": "AD12 AE12 W8 Y8 AD11 AD10 AE11 Y5 AF10 Y4 AE9 AB4 AE7 AF6 AF8 AF5 "
    "AE4 AH2 AH4 AH5 AH6 AG6 AF9 AE8",
    "hdmi_clk_o": "AG5",
    "hdmi_de_o": "AD19",
    "hdmi_hsync_o": "T8",
    "hdmi_vsync_o": "V13",
    "hdmi_scl_io": "U10",
    "hdmi_sda_io": "AA4",
}
# The pins that a PLL has inside, as they appear in Intel's and MiSTer's constraints.
PLL_PINS = [
    "cyclonev_pll|counter[0].output_counter|divclk",
    "general[0].gpll~PLL_OUTPUT_COUNTER|divclk",
]


@pytest.fixture
def flow(tmp_path):
    return Flow(tmp_path)


@pytest.fixture(scope="module", params=VARIANTS, ids=str)
def built(request, tmp_path_factory):
    variant, flow = request.param, Flow(tmp_path_factory.mktemp("flow"))
    parts = {"DAC": variant.dac, "DDC": variant.ddc, "HDMI": variant.hdmi}
    done = flow.make(BOARD=variant.board, RESET_MODE=variant.reset_mode, **parts)
    assert done.returncode == 0, done.stderr
    return variant, flow


def covers(collection, names):
    patterns = collection.partition("=")[2].split(",")
    return any(matches(pattern, name) for pattern in patterns for name in names)


def test_the_result_is_a_compressed_rbf_for_the_right_device(built):
    variant, flow = built
    assert (flow.build / f"{variant.board}.rbf").exists()
    assert "--option=bitstream_compression=on" in flow.calls("quartus_cpf")[0]
    device = "5CSEMA5F31C6" if variant == DE1_SOC else "5CSEBA6U23I7"
    assert ["-name", "DEVICE", device] in flow.calls("set_global_assignment")
    parameters = [["-name", "DacBits", str(variant.dac)], ["-name", "HasDdc", str(variant.ddc)]]
    parameters.append(["-name", "HasHdmi", str(variant.hdmi)])
    reset_mode = ["-name", "ResetMode", {"vga": "0", "ntsc": "1", "pal": "2"}[variant.reset_mode]]
    assert flow.calls("set_parameter") == ([] if variant == DE1_SOC else parameters) + [reset_mode]


def test_the_bus_pll_restarts_if_it_loses_lock(built):
    variant, flow = built
    (call,) = (call for call in flow.calls("set_instance_assignment") if "PLL_AUTO_RESET" in call)
    design = netlist(variant)
    plls = [name for name, cell in design.cells.items() if cell["type"] == "altera_pll"]
    named = [pll for pll in plls if matches(call[-1], f"{design.quartus_name(pll)}|{PLL_PINS[1]}")]
    assert call[2] == "ON" and named == ["u_shell.u_clock_reset.u_bus_pll"]


def test_the_project_has_a_file_for_every_module(built):
    variant, flow = built
    files = {Path(value).stem for _, name, value in flow.calls("set_global_assignment")}
    design = netlist(variant)
    paths = "|".join(map(design.quartus_name, design.cells))
    entities = set(re.findall(r"\|(\w+):", paths))
    assert {"cv_pll_reconfig", "vga_core_digital"} <= entities
    assert not [name for name in entities - files if not name.startswith(("cyclonev_hps_", "alt"))]


def test_each_port_has_exactly_one_pin_and_no_pin_has_two(built):
    variant, flow = built
    ports, pins = zip(*flow.locations(), strict=True)
    assert sorted(ports) == sorted(netlist(variant).ports)
    assert max(Counter(pins).values()) == 1
    standards = [call for call in flow.calls("set_instance_assignment") if "IO_STANDARD" in call]
    assert {call[-1]: call[2] for call in standards} == dict.fromkeys(ports, "3.3-V LVTTL")


def test_every_name_matches_something_in_the_design(built):
    variant, flow = built
    design = netlist(variant)
    plls = [name for name, cell in design.cells.items() if cell["type"] == "altera_pll"]
    nodes = {
        "ports": list(design.ports),
        "registers": [name for cell in design.registers for name in design.register_bits(cell)],
        "pins": [f"{design.quartus_name(pll)}|{pin}" for pll in plls for pin in PLL_PINS],
        "clocks": flow.options("create_clock", "-name")
        + flow.options("create_generated_clock", "-name"),
    }
    words = {word for word in flow.log.read_text().split() if word.split("=")[0] in nodes}
    names = [(w.split("=")[0], pattern) for w in words for pattern in w.split("=")[1].split(",")]
    names += [("clocks", name) for name in flow.options("set_output_delay", "-clock")]
    assert {kind for kind, _ in names} == set(nodes)
    for kind, pattern in names:
        assert any(matches(pattern, node) for node in nodes[kind]), f"{kind} {pattern}"
    for target in flow.options("set_instance_assignment", "-to"):
        assert any(matches(target, node) for node in nodes["ports"] + nodes["pins"]), target


def test_every_clock_and_port_is_constrained(built):
    variant, flow = built
    design = netlist(variant)
    clocks = flow.calls("create_clock")
    periods = {}
    for source in {design.clock_of(register) for register in design.registers}:
        node = source if source in design.ports else f"{design.quartus_name(source)}|{PLL_PINS[0]}"
        ((_, name, _, period, _),) = (call for call in clocks if covers(call[-1], [node]))
        periods[source.split(".")[-1]] = name, float(period)
    # 135 and 165 MHz, rounded to the safe side
    pixel_period = 7.407 if variant == DE1_SOC else 6.060
    assert periods == {
        "u_bus_pll": ("clk_bus", 10),
        "u_pll": ("clk_pix", pixel_period),
        "clk1_50_i": ("clk1_50", 20),
    }

    inputs = flow.options("set_false_path", "-from") + [call[-1] for call in clocks]
    timed = [call[-1] for call in flow.calls("set_output_delay")]
    untimed = flow.options("set_false_path", "-to")
    for port, (direction, _) in design.ports.items():
        if direction != "output":
            assert any(covers(collection, [port]) for collection in inputs), port
        if direction != "input":
            latched = variant.dac == 8 and any(
                part in port for part in ("red", "green", "blue", "blank", "dac_sync")
            )
            latched |= bool(variant.hdmi and re.match("hdmi_(rgb|de|.sync)_o", port))
            assert sum(covers(collection, [port]) for collection in timed) == 2 * latched, port
            assert any(covers(collection, [port]) for collection in untimed) != latched, port


def test_the_exceptions_are_the_crossings_and_nothing_else(built):
    variant, flow = built
    design = netlist(variant)
    ends = flow.options("set_false_path", "-to") + flow.options("set_max_delay", "-to")

    def excepted(collections, register):
        names = design.register_bits(register)
        return any(c.startswith("registers=") and covers(c, names) for c in collections)

    starts = flow.options("set_false_path", "-from")
    resets = {register for register in design.registers if excepted(starts, register)}
    assert [name.split(".")[-1] for name in resets] == ["rst_pix_nq$dff"]
    crossings = 0
    for register in design.registers:
        clocks = {design.clock_of(source) for source in design.sources_of(register) - resets}
        crosses = bool(clocks - {design.clock_of(register)})
        crossings += crosses
        if crosses:
            assert excepted(ends, register), register
        elif excepted(ends, register) and clocks:
            # What the core drives comes back through the pad.
            assert register.split(".")[-2] in ("u_scl", "u_sda", "u_sync_scl", "u_sync_sda")
    assert crossings >= 6


def test_a_clocked_dac_gets_its_set_up_and_hold_times(flow):
    """The ADV7123 needs 0.2 ns before the clock's edge and 1.5 ns after it."""
    assert flow.make(DAC=8, HDMI=0).returncode == 0
    delays = {call[2]: float(call[3]) for call in flow.calls("set_output_delay")}
    assert delays["-max"] >= 0.2 and delays["-min"] <= -1.5
    assert "-invert" in flow.calls("create_generated_clock")[0]
    assert ["-name", "OPTIMIZE_HOLD_TIMING", "ALL PATHS"] in flow.calls("set_global_assignment")


def test_the_hdmi_chip_gets_its_pins_and_its_set_up_and_hold_times(flow):
    """The ADV7513's data sheet asks for 1.8 ns before the clock's edge and 1.3 ns after it."""
    assert flow.make().returncode == 0
    for port, wanted in HDMI_PINS.items():
        pins = [pin for name, pin in flow.locations() if name.split("[")[0] == port]
        assert pins == wanted.split()
    delays = {call[2]: float(call[3]) for call in flow.calls("set_output_delay")}
    assert delays["-max"] >= 1.8 and delays["-min"] <= -1.3
    (clock,) = flow.calls("create_generated_clock")
    assert "-invert" in clock and covers(clock[-1], ["hdmi_clk_o"])
    assert "HDMI=1\n" in (flow.build / "de10-nano.record").read_text()

    design = netlist(LADDER)
    calls = flow.calls("set_instance_assignment")
    in_io_cells = {call[-1] for call in calls if "FAST_OUTPUT_REGISTER" in call}
    video = [port for port in design.ports if re.match("hdmi_(rgb|de|.sync)_o", port)]
    assert len(video) == 27 and set(video) <= in_io_cells
    for port in video:
        register = design.drivers[design.ports[port][1]]
        assert register in design.registers and design.clock_of(register).endswith(".u_pll")


def test_the_de10_nano_pins_are_those_of_the_mister_boards(flow):
    assert flow.make().returncode == 0
    pins = dict(flow.locations())
    for port, header in MISTER_HEADER.items():
        assert [pin for name, pin in pins.items() if name.split("[")[0] == port] == [
            GPIO_1[number] for number in header
        ]
    assert ["-name", "DacBits", "6"] in flow.calls("set_parameter")
    assignments = flow.calls("set_instance_assignment")
    assert ["-name", "WEAK_PULL_UP_RESISTOR", "ON", "-to", "vga_present_ni"] in assignments

    # An add-on grounds pin 10, and its buttons ground 13, 15 and 17.
    grounded = {port for port, pin in pins.items() if pin in [GPIO_1[n] for n in (10, 13, 15, 17)]}
    assert grounded == {"vga_present_ni", "ddc_scl_io", "ddc_sda_io"}
    for variant in (LADDER, DAC_BOARD):
        assert netlist(variant).ports["vga_present_ni"][0] == "input"


@pytest.mark.parametrize(
    ("khz", "period", "shorter"), [(125000, "8.000", 8), (50000, "20.000", 10)]
)
def test_max_pixel_khz_sets_the_period_and_no_exception_is_longer(flow, khz, period, shorter):
    """A maximum delay overrides the period on paths within one clock too."""
    assert flow.make(MAX_PIXEL_KHZ=khz).returncode == 0
    assert f"MAX_PIXEL_KHZ={khz}\n" in (flow.build / "de10-nano.record").read_text()
    assert ["clk_pix", "-period", period] in [call[1:4] for call in flow.calls("create_clock")]
    assert [float(call[-1]) for call in flow.calls("set_max_delay")] == [shorter]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"BOARD": "de10"}, "BOARD must be de10-nano or de1-soc, not 'de10'"),
        ({"BOARD": "../it's"}, "not '../it's'"),
        ({"DAC": 7}, "DAC must be 6 or 8"),
        ({"DDC": "yes"}, "DDC must be 0 or 1"),
        ({"HDMI": "yes"}, "HDMI must be 0 or 1"),
        ({"BOARD": "de1-soc", "HDMI": 1}, "no HDMI"),
        ({"RESET_MODE": "secam"}, "RESET_MODE must be vga, ntsc, pal or off, not 'secam'"),
        ({"BOARD": "de1-soc", "DAC": 6}, "has 8 bits"),
        ({"BOARD": "de1-soc", "DDC": 1}, "no DDC"),
        *[
            ({"MAX_PIXEL_KHZ": value}, "from 25175 to 297000")
            for value in (25174, 297001, "148.5", "0165000", "9" * 30)
        ],
        *[({"SEED": value}, "from 1 to 999999") for value in (0, -1, "1 2", "[exit]", 10**6)],
        ({}, "install Quartus Prime Lite"),
        ({"QUARTUS_IMAGE": "quartus"}, "needs podman or docker"),
        ({"QUARTUS_ROOTDIR": "/nowhere"}, "there is no /nowhere/bin/quartus_sh"),
    ],
)
def test_a_bad_setting_or_a_missing_quartus_is_explained(flow, settings, message):
    done = flow.make(local=False, **settings)
    assert done.returncode and message in done.stderr
    assert not flow.build.exists()


def test_quartus_rootdir_finds_it(flow):
    assert flow.make(local=False, QUARTUS_ROOTDIR=flow.quartus).returncode == 0
    assert (flow.build / "de10-nano.rbf").exists()


@pytest.mark.parametrize("engine", ["docker", "podman"])
def test_a_container_gets_the_project_and_the_named_image(flow, engine):
    (flow.path / engine).write_text(
        f"""#!/bin/sh
        printf '%s\\n' "$@" >'{flow.path}/arguments'
        while [ "$1" != quartus_sh ]; do shift; done
        PATH='{flow.quartus}/bin':$PATH exec "$@"
        """
    )
    (flow.path / engine).chmod(0o755)
    done = flow.make(local=False, QUARTUS_IMAGE="my/quartus:17.0")
    assert done.returncode == 0, done.stderr
    words = (flow.path / "arguments").read_text().splitlines()
    assert words[words.index("quartus_sh") - 1] == "my/quartus:17.0"
    assert words[words.index("--volume") + 1] == f"{flow.build}/quartus/de10-nano:/build:z"
    assert (flow.build / "de10-nano.rbf").exists()
    assert str(ROOT) not in flow.log.read_text()
