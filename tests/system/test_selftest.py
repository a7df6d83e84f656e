# SPDX-License-Identifier: GPL-2.0-or-later
"""vgactl selftest passes on a healthy board, and names each fault that is put in."""

import re
import shlex
from typing import NamedTuple

import pytest

from support.board import boot
from support.mode_steps import LOAD, NO_CONSOLE

CHECKS = ["core", "mode", "interrupt", "pixel clock", "memory", "picture", "page flip", "cache"]
SMALL = "16.1 200 208 224 240 200 204 208 223"
HEALTHY = {"current": "", "interlaced": f"{SMALL} interlace", "doublescan": f"{SMALL} doublescan"}


class Fault(NamedTuple):
    name: str
    value: int
    check: str
    cause: str
    evidence: str = ""

    def __str__(self):
        return f"{self.name}={self.value}"


FAULTS = [
    Fault("irq-lost", 1, "interrupt", "the interrupt is missing"),
    Fault("pll-wrong", 5000, "pixel clock", "the pixel clock is wrong", "(+0.5%)"),
    Fault("pll-wrong", -500_000, "pixel clock", "the pixel clock is wrong", "(-50.0%)"),
    Fault("pll-wrong", 1_000_000, "pixel clock", "the pixel clock is wrong", "(+100.0%)"),
    Fault("mem-slow", 500_000, "memory", "memory is too slow"),
    Fault("pll-lose-lock", 1, "pixel clock", "the pixel clock is stopped"),
    Fault("mem-dead", 1, "memory", "memory is stuck"),
    # Last, because the driver leaves such a line masked for a second.
    Fault("irq-stuck", 1, "interrupt", "the interrupt line is stuck"),
]


def selftest(spec):
    return f"vgactl selftest {shlex.quote(spec) if spec else ''}"


STEPS = LOAD | {name: selftest(spec) for name, spec in HEALTHY.items()}
STEPS |= {
    str(fault): f"""
        vga-fault {fault.name} {fault.value}
        trap 'vga-fault {fault.name} 0' EXIT
        {selftest(SMALL)}
    """
    for fault in FAULTS
}


@pytest.fixture(
    scope="module",
    params=[("6.1", "model"), pytest.param(("6.12", "rtl"), marks=pytest.mark.long)],
    ids="-".join,
)
def board(request, tmp_path_factory):
    kernel, core = request.param
    return boot(tmp_path_factory.mktemp("selftest"), STEPS, kernel=kernel, core=core)


@pytest.mark.parametrize("name", HEALTHY)
def test_healthy_board_passes(board, name):
    output = board.output(name)
    assert re.findall(r"^ok +([a-z ]+):", output, re.MULTILINE) == CHECKS
    assert "The self-test passed" in output


@pytest.mark.parametrize("fault", FAULTS, ids=str)
def test_fault_is_named(board, fault):
    step = board.steps[str(fault)]
    failures = re.findall(
        r"^FAIL +([a-z ]+): (.*)\n +Likely cause: (.*)", step.stdout, re.MULTILINE
    )
    assert step.status == 1 and len(failures) == 1, step
    check, evidence, cause = failures[0]
    assert check == fault.check and fault.evidence in evidence and cause.startswith(fault.cause)


NO_CRC = 1 << 9
# Bits of the primary plane's CAPS.FORMATS
FORMATS = {"XBGR8888": 1, "ABGR8888": 3, "RGB888": 4, "RGB565": 5, "XRGB4444": 7, "RGB332": 8}


def on_a_core_with(fault, value):
    return f"""
        vga-fault {fault} {value}
        trap 'rmmod fpga_vga; vga-fault {fault} 0' EXIT
        modprobe fpga_vga
        {selftest(SMALL)}
    """


@pytest.fixture(scope="module")
def lesser_board(tmp_path_factory):
    steps = {name: on_a_core_with("primary-formats", 1 << bit) for name, bit in FORMATS.items()}
    steps["no-crc"] = on_a_core_with("core-lacks", NO_CRC)
    return boot(tmp_path_factory.mktemp("lesser"), steps, core="model", append=NO_CONSOLE)


@pytest.mark.long
@pytest.mark.parametrize("name", FORMATS)
def test_a_core_with_one_format_passes(lesser_board, name):
    assert re.findall(r"^ok +([a-z ]+):", lesser_board.output(name), re.MULTILINE) == CHECKS


@pytest.mark.long
def test_a_core_without_a_crc_passes_and_says_what_was_skipped(lesser_board):
    output = lesser_board.output("no-crc")
    assert re.findall(r"^skip +([a-z ]+):", output, re.MULTILINE) == ["picture", "cache"]
    assert "ok    page flip" in output and "It cannot see the picture" in output
