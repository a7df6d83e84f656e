# SPDX-License-Identifier: GPL-2.0-or-later
"""An edit that outdates a fault of "make mutants-rtl" shows here, without that slow run."""

import tomllib
from pathlib import Path

from vgabuild.host import ROOT


def test_each_fault_has_one_place():
    faults = tomllib.loads(Path(__file__).with_name("mutants.toml").read_text())
    places = {
        name: (ROOT / "fpga/rtl" / fault["in"]).read_text().count(fault["was"])
        for name, fault in faults.items()
    }
    assert places
    assert {name: count for name, count in places.items() if count != 1} == {}
