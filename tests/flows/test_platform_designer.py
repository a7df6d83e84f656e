# SPDX-License-Identifier: GPL-2.0-or-later
"""The Platform Designer component, against the RTL as slang elaborates it and the binding."""

import re
import shlex
from pathlib import Path

import pytest
import yaml
from pyslang.driver import CommandLineOptions, Driver

from vgabuild import host
from vgabuild.host import ROOT

FLOWS = ROOT / "fpga/flows"
TOP = "vga_core_axi"
# Arm IHI 0022, A2 and B1.1: each channel's signals besides its handshake.
AXI4_LITE = {"aw": "addr prot", "w": "data strb", "b": "resp", "ar": "addr prot", "r": "data resp"}
ADDRESS = "addr len size burst cache prot"
AXI4 = {"aw": ADDRESS, "w": "data strb last", "b": "resp", "ar": ADDRESS, "r": "data resp last"}


class Component:
    def __init__(self, **values):
        stand_in = Path(__file__).with_name("designer_stand_in.tcl")
        words = [str(word) for pair in values.items() for word in pair]
        output = host.run("tclsh", stand_in, FLOWS / "vga_core_hw.tcl", *words)
        self.lines = [line.split("\t") for line in output.splitlines()]
        self.defaults = {name: int(value) for name, _, value in self.calls("add_parameter")}
        self.values = self.defaults | values

    def calls(self, *start):
        return [line[len(start) :] for line in self.lines if tuple(line[: len(start)]) == start]

    def property_of(self, parameter, name):
        return dict(self.calls("set_parameter_property", parameter)).get(name)

    def allowed(self, parameter):
        text = self.property_of(parameter, "ALLOWED_RANGES")
        if limits := re.fullmatch(r"(\d+):(\d+)", text):
            return range(int(limits[1]), int(limits[2]) + 1)
        return [int(choice.partition(":")[0]) for choice in text.split()]

    @property
    def rtl_parameters(self):
        return {n: v for n, v in self.values.items() if self.property_of(n, "HDL_PARAMETER")}

    @property
    def is_valid(self):
        in_range = all(value in self.allowed(name) for name, value in self.values.items())
        return in_range and not self.calls("send_message", "error")

    def width(self, expression):
        name, _, divisor = expression.partition("/")
        return int(self.values.get(name, name)) // int(divisor or 1)


class Rtl:
    def __init__(self, top=TOP, **values):
        words = ["slang", "-F", ROOT / "fpga/rtl/core.f", FLOWS / f"{TOP}.sv", "--top", top]
        words += [f"-G{name}={value}" for name, value in values.items()]
        self.driver = Driver()
        self.driver.addStandardArgs()
        assert self.driver.parseCommandLine(shlex.join(map(str, words)), CommandLineOptions())
        assert self.driver.processOptions() and self.driver.parseAllSources()
        self.compilation = self.driver.createCompilation()
        self.body = self.compilation.getRoot().topInstances[0].body

    @property
    def is_valid(self):
        return not any(message.isError() for message in self.compilation.getAllDiagnostics())

    def parameters(self, instance=None):
        body = self.body.find(instance).body if instance else self.body
        return {p.name: int(p.value.value) for p in body.parameters if not p.isLocalParam}


@pytest.fixture(scope="module")
def component():
    return Component()


def test_files_are_those_of_the_list(component):
    listed = [ROOT / "fpga/rtl" / name for name in (ROOT / "fpga/rtl/core.f").read_text().split()]
    paths = [(FLOWS / call[3]).resolve() for call in component.calls("add_fileset_file")]
    assert paths == [*listed, FLOWS / f"{TOP}.sv"] * 2
    assert component.calls("set_fileset_property") == [
        [fileset, "TOP_LEVEL", TOP] for fileset in ("QUARTUS_SYNTH", "SIM_VERILOG")
    ]


def test_version_is_the_projects(component):
    version = re.search(r"\((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
    assert component.calls("set_module_property", "VERSION") == [[version]]


@pytest.mark.parametrize("top", [TOP, "vga_core"])
def test_parameters_and_their_defaults(component, top):
    assert component.rtl_parameters == Rtl(top).parameters()


def test_each_parameter_reaches_the_core(component):
    for name, default in component.rtl_parameters.items():
        other = next(value for value in component.allowed(name) if value != default)
        inner = Rtl(**{name: other}).parameters("u_digital")
        assert inner == component.rtl_parameters | {name: other}


@pytest.mark.parametrize("values", [{}, {"DataWidth": 32, "DacBits": 5}], ids=["default", "narrow"])
def test_ports(values):
    component, rtl = Component(**values), Rtl(**values)
    ports = component.calls("add_interface_port")
    assert sorted(
        (name, way, component.width(width)) for _, name, _, way, width in ports
    ) == sorted(
        (port.name, f"{port.direction.name}put", port.type.bitWidth) for port in rtl.body.portList
    )


@pytest.mark.parametrize(
    ("interface", "kind", "channels", "sends"),
    [
        ("registers", ["axi4lite", "end"], AXI4_LITE, "b r"),
        ("memory", ["axi4", "start"], AXI4, "aw w ar"),
    ],
)
def test_axi_interfaces_are_whole(component, interface, kind, channels, sends):
    expected = {}
    for channel, payload in channels.items():
        forth, back = ("Output", "Input") if channel in sends.split() else ("Input", "Output")
        expected |= {channel + signal: forth for signal in (*payload.split(), "valid")}
        expected[f"{channel}ready"] = back
    ports = component.calls("add_interface_port", interface)
    assert component.calls("add_interface", interface) == [kind]
    assert {role: way for _, role, way, _ in ports} == expected
    assert all(f"_{role}_" in name for name, role, _, _ in ports)


def test_clocks_resets_and_interrupt(component):
    wanted = {
        "bus": ["clk_bus_i", "clk"],
        "pixel": ["clk_pix_i", "clk"],
        "reset": ["rst_ni", "reset_n"],
        "soft_reset": ["soft_reset_i", "reset"],
        "interrupt": ["irq_o", "irq"],
    }
    assert {name: component.calls("add_interface_port", name)[0][:2] for name in wanted} == wanted
    for name in ("reset", "soft_reset", "registers", "memory", "interrupt"):
        assert component.calls("set_interface_property", name, "associatedClock") == [["bus"]]


def test_it_takes_the_values_that_the_rtl_takes(component):
    """Each number at and just past its limits, and each feature without what it needs."""
    cases = [{"DataWidth": width} for width in (16, 32, 64, 96, 256)]
    for name in ("DacBits", "BufferLog2", "ResetMode"):
        low, *_, high = component.allowed(name)
        cases += [{name: value} for value in (low - 1, low, high, high + 1)]
    cases += [{"HasFilter": 1, "BufferLog2": value} for value in (11, 12, 15, 16)]
    for name in ("PrimaryFormats", "OverlayFormats"):
        cases += [{name: value} for value in (0, *(1 << bit for bit in range(8, 16)))]
        cases += [{name: 0xFDFF, "HasFilter": 1}]
    features = [name for name in component.rtl_parameters if component.allowed(name) == range(2)]
    cases += [{"HasScaler": 0, name: 1} for name in features]

    verdicts = [(case, Rtl(**case).is_valid) for case in cases]
    assert {verdict for _, verdict in verdicts} == {False, True}
    assert [(case, Component(**case).is_valid) for case in cases] == verdicts


def test_device_tree_assignments_fit_the_binding():
    component = Component(MaxPixelKhz=148500, MaxBandwidthMb=800)
    given = {
        name.removeprefix("embeddedsw.dts."): value
        for name, value in component.calls("set_module_assignment")
    }
    (path,) = ROOT.glob("dt-bindings/display/*.yaml")
    binding = yaml.safe_load(path.read_text())
    properties = binding["properties"]
    assert given["compatible"] == f"{given['vendor']},{given['name']}"
    assert {"const": given["compatible"]} in properties["compatible"]["oneOf"]

    limits = {n.removeprefix("params."): v for n, v in given.items() if n.startswith("params.")}
    assert limits == {
        "fpga-vga,max-pixel-clock-hz": "148500000",
        "max-memory-bandwidth": "800000000",
    }
    from_connections = {"reg", "interrupts", "clocks", "clock-names"}
    assert set(binding["required"]) == {"compatible", "port", *from_connections, *limits}
    clocks = [name for name, kind, _ in component.calls("add_interface") if kind == "clock"]
    assert clocks == [item["const"] for item in properties["clock-names"]["items"]]
