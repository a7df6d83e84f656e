# SPDX-License-Identifier: GPL-2.0-or-later
"""An edit that outdates a fault of "make mutants-driver" shows here, without that slow run."""

import runpy
from pathlib import Path

from vgabuild.host import ROOT


def test_each_fault_has_one_place():
    faults = runpy.run_path(str(Path(__file__).with_name("mutants.py")))["MUTANTS"]
    places = {
        name: (ROOT / f"driver/fpga_vga_{fault.file}.c").read_text().count(fault.right)
        for name, fault in faults.items()
    }
    assert places
    assert {name: count for name, count in places.items() if count != 1} == {}
