# SPDX-License-Identifier: GPL-2.0-or-later
"""What "make mister" refuses, before it builds anything."""

import card
import pytest


def make(directory, *variables):
    before = {path: path.read_bytes() for path in directory.iterdir()}
    done = card.make("mister", f"BUILD={directory}", *variables)
    assert done.returncode
    assert {path: path.read_bytes() for path in directory.iterdir()} == before
    return done.stderr


def test_without_a_bitstream_it_says_how_to_get_one(tmp_path):
    assert "\n  make bitstream RESET_MODE=off DAC=8\n" in make(tmp_path, "DAC=8")


@pytest.mark.parametrize(
    ("record", "variable", "message"),
    [
        ({}, "DAC=7", "DAC=7 is not one of 6, 8."),
        ({}, "DAC=8", "says DAC=6. Run 'make bitstream RESET_MODE=off DAC=8'."),
        ({}, "ROOT_MB=2G", "ROOT_MB=2G is not a whole number from 768 to"),
        ({}, "ROOT_MB=767", "ROOT_MB=767 is not a whole number from 768 to"),
        ({}, "BOARD=de1-soc", "BOARD=de1-soc is not de10-nano."),
        ({}, "RESET_MODE=ntsc", "RESET_MODE=ntsc is not off."),
        ({}, "RBF=it's $(not) here", "there is no bitstream file it's $(not) here."),
        ({"RESET_MODE": "vga", "DAC": 8}, "DAC=", "Run 'make bitstream RESET_MODE=off DAC=8'."),
        ({"SHA256": "0" * 64}, "DAC=", "its SHA256 is that of another bitstream"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(tmp_path, record, variable, message):
    (tmp_path / "de10-nano.rbf").write_bytes(card.BITSTREAM)
    (tmp_path / "de10-nano.record").write_bytes(card.record(**{"RESET_MODE": "off"} | record))
    (tmp_path / "fpga_vga-mister.zip").write_bytes(b"the last one")
    assert message in make(tmp_path, variable)
