# SPDX-License-Identifier: GPL-2.0-or-later
"""The FuseSoC core file."""

import os
import re
import subprocess
import sys
from pathlib import Path

import manual
import numpy as np
import pytest
import yaml
from PIL import Image

from vgabuild import host
from vgabuild.host import ROOT

CORE = yaml.safe_load((ROOT / "fpga/fpga_vga.core").read_text())
USER = """CAPI=2:
name: ::mine
filesets:
  top: {files: [mine.sv], file_type: systemVerilogSource, depend: [fpga_vga]}
targets:
  default:
    filesets: [top]
    toplevel: mine
    flow: lint
    flow_options: {tool: verilator, verilator_options: [-Wno-PINMISSING]}
"""


def shell(script, directory, clone=ROOT):
    """FuseSoC sees none of this user's libraries."""
    variables = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"), directory)
    variables |= {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}", "CLONE": clone}
    done = subprocess.run(
        ["sh", "-ec", script],
        cwd=directory,
        env=host.environment() | variables,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_files_are_those_of_the_list():
    listed = (ROOT / "fpga/rtl/core.f").read_text().split()
    assert CORE["filesets"]["rtl"]["files"] == [f"rtl/{name}" for name in listed]


def test_version_is_the_projects():
    version = re.search(r"\((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
    assert CORE["name"] == f"::fpga_vga:{version}"


def test_another_core_can_depend_on_it(tmp_path):
    (tmp_path / "mine.core").write_text(USER)
    (tmp_path / "mine.sv").write_text("module mine; vga_core u_core (); endmodule\n")
    shell('fusesoc --cores-root "$CLONE/fpga" --cores-root . run mine', tmp_path)


@pytest.mark.long
def test_the_manuals_commands_simulate_a_frame(tmp_path):
    """From what is committed, in an empty folder."""
    clone, empty = tmp_path / "my clone", tmp_path / "empty"
    host.run("git", "clone", "--quiet", "--depth=1", ROOT.as_uri(), clone)
    empty.mkdir()
    shell(manual.example("sh"), empty, clone)

    y, x = np.mgrid[:480, :640]
    expected = np.dstack([x % 256, y % 256, x // 256 * 64 + y // 256 * 32])
    (frame,) = empty.glob("build/fpga_vga_*/sim/frame.ppm")
    with Image.open(frame) as picture:
        assert np.array_equal(picture, expected)
