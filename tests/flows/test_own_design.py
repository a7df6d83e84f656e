# SPDX-License-Identifier: GPL-2.0-or-later
"""The constraints and the device tree that the manual gives for another design."""

import re

import manual

from support import screens
from support.board import boot, guest_program
from vgabuild import kernels
from vgabuild.host import ROOT


def test_constraints_are_all_that_the_boards_have_for_the_core():
    boards = (ROOT / "fpga/boards/cyclonev/shell.sdc").read_text().splitlines()
    of_the_core = r"set.*(vga_cdc|\$captured|-hold .*clk_pix)"
    assert manual.example("tcl").splitlines() == [
        line for line in boards if re.match(of_the_core, line)
    ]


def test_device_tree_with_a_fixed_clock_gives_a_console(tmp_path):
    (tmp_path / "own.dtso").write_text(manual.example("dts"))
    steps = {
        "console": "modprobe fpga_vga; echo My own design >/dev/tty1; vga-capture console",
        "font": "console_font",
        "selftest": "vgactl selftest",
    }
    board = boot(
        tmp_path,
        steps,
        core="model",
        device_tree=kernels.get("6.1").device_tree,
        overlays=[tmp_path / "own.dtso"],
        files=guest_program(ROOT / "tests/system/console_font.c"),
    )
    assert board.picture("console").shape == (480, 640, 3)
    assert "My own design" in screens.read_text(board.picture("console"), board.output("font"))
    assert board.steps["selftest"].status == 0, board.steps["selftest"]
