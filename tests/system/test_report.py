# SPDX-License-Identifier: GPL-2.0-or-later
"""vgactl report, with and without the driver, and --device on a board with two cores."""

import re
import subprocess

import pytest

from support.board import boot

ERROR = "fpga.rbf did not load. MSEL is 0x1f."
SECTIONS = ["Versions", "Device tree", "System", "Boot messages", "Driver", "Self-test"]

STEPS = {
    "not-loaded": "vgactl report",
    "wrong-core": """
        vga-fault core-id 0xdeadbeef
        trap 'rmmod fpga_vga; vga-fault core-id 0' EXIT
        modprobe fpga_vga
        vgactl report --device 0
    """,
    "healthy": "modprobe fpga_vga; vgactl report",
    "faulty": "vga-fault irq-lost; trap 'vga-fault irq-lost 0' EXIT; vgactl report",
    "busy": "vgactl mode 640x480 -- vgactl report",
    "second": """
        vgactl mode 800x600 --device card1 -- sh -c '
            vgactl info; vgactl info --device /dev/dri/card1; vgactl selftest --device=0'
    """,
    "second-selftest": "vga-fault irq-lost; vgactl selftest --device 1",
}


def add_error(tree):
    subprocess.run(["fdtput", "-t", "s", tree, "/chosen", "fpga-vga-error", ERROR], check=True)


@pytest.fixture(
    scope="module", params=["6.1", pytest.param("6.12", marks=pytest.mark.long)], ids=str
)
def board(request, tmp_path_factory):
    return boot(
        tmp_path_factory.mktemp("report"),
        STEPS,
        kernel=request.param,
        core="model",
        displays=2,
        real_limits=True,
        edit_tree=add_error,
    )


def report(board, name):
    assert board.steps[name].stderr == ""
    parts = re.split(r"^== (.*)\n", board.output(name), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def test_without_the_driver(board):
    sections = report(board, "not-loaded")
    assert list(sections) == SECTIONS
    assert f"Kernel: {board.options.kernel}." in sections["Versions"]
    assert "/proc/modules: (nothing about fpga_vga)" in sections["Versions"]
    for text in (
        f"left the display out: {ERROR}",
        "/soc/display@ff200000 {",
        "reg = <0xff200000 0x1000 0xff202000 0x1000>;",
        "interrupts = <0 40 4>;",
        "fpga-vga,max-pixel-clock-hz = <165000000>;",
        "max-memory-bandwidth = <800000000>;",
        'compatible = "fpga-vga,cyclone5-pll-v1";',
    ):
        assert text in sections["Device tree"]
    assert "cma=256M" in sections["System"] and "CmaFree" in sections["System"]
    assert "Linux version" in sections["Boot messages"]
    assert "modprobe fpga_vga" in sections["Driver"]


def test_a_failed_probe_is_in_the_boot_messages(board):
    assert "ID 0xdeadbeef is not an fpga_vga core's" in report(board, "wrong-core")["Boot messages"]


def test_a_healthy_board(board):
    sections = report(board, "healthy")
    assert "\ndriver: fpga_vga 1." in sections["Driver"]
    assert "\nversion: 1." in sections["Driver"] and "\nmemory: ok" in sections["Driver"]
    assert sections["Monitor"].startswith('Modeline "640x480" 25.175 ')
    assert "The self-test passed" in sections["Self-test"]


@pytest.mark.parametrize(
    ("name", "text"), [("faulty", "FAIL  interrupt"), ("busy", "another program controls")]
)
def test_what_keeps_the_self_test_from_passing_is_in_the_report(board, name, text):
    assert text in report(board, name)["Self-test"]


def test_each_core_can_be_chosen(board):
    shown = re.findall(r'Device: (\S+)\n(?:.*\n)*?Mode: Modeline "(\w+)"', board.output("second"))
    assert shown == [("/dev/dri/card0", "640x480"), ("/dev/dri/card1", "800x600")]
    # The fault is on the first core alone.
    assert "The self-test passed" in board.output("second-selftest")
