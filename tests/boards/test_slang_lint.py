# SPDX-License-Identifier: GPL-2.0-or-later
"""The second opinion on the RTL's text."""

import subprocess
import sys

import pytest

from vgabuild.host import ROOT


@pytest.mark.parametrize(
    ("item", "complaint"),
    [
        ("assign b = a[0];", None),
        ("assign b = a[2];", "index-oob"),
        ("inner u ();", "unconnected-input-port"),
        ("assign b = late; logic late;", "used before its declaration"),
    ],
)
def test_a_warning_fails_as_an_error_does(tmp_path, item, complaint):
    path = tmp_path / "top.sv"
    path.write_text(
        "module inner (input logic c); endmodule\n"
        f"module top (input logic [1:0] a, output logic b); {item} endmodule\n"
    )
    command = [sys.executable, ROOT / "fpga/boards/slang-lint", "--top", "top", path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == bool(complaint)
    assert complaint in done.stderr if complaint else not done.stderr
