# SPDX-License-Identifier: GPL-2.0-or-later
"""Makes Debian's device tree describe the QEMU machine and its displays."""

from collections.abc import Mapping
from pathlib import Path

from vgabuild.devicetree import apply_overlay, children
from vgabuild.host import ROOT, run

from . import SIM

OVERLAY = ROOT / "dt-bindings/de10-nano.dtso"
RAISED_LIMITS = {"VGA_MAX_PIXEL_KHZ": 297000, "VGA_MAX_BANDWIDTH_MB": 1400}

_SECOND_DISPLAY = {
    "VGA_INDEX": 1,
    "VGA_ADDRESS": "ff300000",
    "VGA_PLL_ADDRESS": "ff301000",
    "VGA_HDMI_ADDRESS": "ff302000",
    "VGA_SPI": 41,
}
# Unit addresses of the HPS devices that the machine has: the clock, reset and system managers,
# the UART, the L2 cache controller, the snoop control unit and the private timer.
_MODELLED = ("ffd04000", "ffd05000", "ffd08000", "ffc02000", "fffef000", "fffec000", "fffec600")
# The bridges' windows hold the FPGA's own devices.
_FPGA_ADDRESSES = range(0xC0000000, 0xFF400000)
_ABSENT = ("/soc/amba", "/soc/eccmgr", "/soc/sdramedac", "/leds")


def _is_absent(node: str) -> bool:
    address = node.partition("@")[2]
    if node in _ABSENT or node.startswith("/pmu"):
        return True
    if not (node.startswith("/soc/") and address):
        return False
    return address not in _MODELLED and int(address, 16) not in _FPGA_ADDRESSES


def adapt_to_qemu(tree: Path, cpus: int) -> None:
    nodes = children(tree, "/") + children(tree, "/soc")
    text = run("dtc", "-q", "-I", "dtb", "-O", "dts", tree)
    text += (SIM / "qemu/machine.dtsi").read_text()
    text += "".join(
        f'&{{{node}}} {{ status = "disabled"; }};\n' for node in nodes if _is_absent(node)
    )
    if cpus == 1:
        text += "&{/cpus} { /delete-node/ cpu@1; };\n"
    source = tree.with_suffix(".dts")
    source.write_text(text)
    run("dtc", "-q", "-o", tree, source)


def add_displays(tree: Path, count: int, macros: Mapping[str, object]) -> None:
    # The node that is added last comes first in the tree, and so becomes card0.
    if count == 2:
        apply_overlay(tree, OVERLAY, {**macros, **_SECOND_DISPLAY})
    apply_overlay(tree, OVERLAY, macros)
