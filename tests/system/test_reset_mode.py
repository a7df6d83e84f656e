# SPDX-License-Identifier: GPL-2.0-or-later
"""What a 15 kHz monitor gets from power-on to the login prompt, with each reset mode."""

import json
import subprocess

import pytest

from support.board import VGA_SIM, boot

TELEVISION_LIMIT_HZ = 16_000
PRESS_KEY0 = "vga-fault key-reset; sleep 0.01; vga-fault key-reset 0"
# SMPTE 170M and ITU-R BT.470, at BT.601's 13.5 MHz
STANDARDS = {"ntsc": (480, 4.5e6 / 286), "pal": (576, 15_625)}


def power_on(directory, core, reset_mode):
    steps = {
        "early": f"{PRESS_KEY0}; vga-capture card",
        "unloaded": "vga-stats",
        "login": "modprobe fpga_vga; vga-capture console",
        # The driver has a second in which to bring the console back.
        "key": f"{PRESS_KEY0}; sleep 1; vga-capture again",
        "stats": "vga-stats",
    }
    if reset_mode in ("vga", "off"):
        del steps["key"]
    return boot(directory, steps, core=core, reset_mode=reset_mode, early_fpga=True)


def fastest_line_hz(board, step="stats"):
    return json.loads(board.output(step))["fastest_line_hz"]


@pytest.mark.parametrize(
    ("standard", "core"),
    [
        ("ntsc", "model"),
        pytest.param("ntsc", "rtl", marks=pytest.mark.long),
        pytest.param("pal", "model", marks=pytest.mark.long),
    ],
)
def test_a_television_gets_no_fast_line(tmp_path, core, standard):
    board = power_on(tmp_path, core, standard)
    rows, line_hz = STANDARDS[standard]
    assert fastest_line_hz(board) < TELEVISION_LIMIT_HZ
    assert fastest_line_hz(board) == pytest.approx(line_hz, abs=1)
    for name in ("card", "console", "again"):
        timing = board.timing(name)
        assert (timing["hactive"], timing["vactive"], timing["interlaced"]) == (720, rows, True)
    assert (board.picture("again") != board.picture("card")).any()


def test_with_vga_it_would(tmp_path):
    board = power_on(tmp_path, "model", "vga")
    assert fastest_line_hz(board, "unloaded") == pytest.approx(31_469, abs=1)
    assert fastest_line_hz(board) > TELEVISION_LIMIT_HZ


@pytest.mark.parametrize("core", ["model", pytest.param("rtl", marks=pytest.mark.long)])
def test_with_off_there_is_no_signal_until_the_driver_sets_a_mode(tmp_path, core):
    board = power_on(tmp_path, core, "off")
    assert "no signal" in board.steps["early"].stderr
    assert fastest_line_hz(board, "unloaded") == 0
    assert board.timing("console")["hactive"] >= 640


@pytest.mark.long
def test_vga_sim_takes_the_reset_mode(tmp_path):
    options = ["--core", "model", "--reset-mode", "pal", "--out", tmp_path]
    command = [VGA_SIM, *options, "--", "vga-capture", "card"]
    subprocess.run(command, stdin=subprocess.DEVNULL, check=True)
    timing = json.loads((tmp_path / "card.json").read_text())
    assert (timing["clock_hz"], timing["vactive"]) == (13_500_000, 576)
