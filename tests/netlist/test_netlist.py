# SPDX-License-Identifier: GPL-2.0-or-later
"""The DE10-Nano's netlist, with unknown values, beside the RTL on the simulated board."""

import re
from pathlib import Path

import numpy as np
import pytest
from cells import Cells
from gates import Gates

from boards.board_netlist import LADDER
from support import rtl_board
from support.core_bench import REGISTERS
from support.core_picture import assert_same, compose, crc, on_monitor
from support.core_random import random_table
from support.core_scene import Plane, Scene, full_screen, small_mode
from support.modes import Mode
from support.rtl_board import MS, US, Board
from support.rtl_scene import read, show
from vgabuild import cache
from vgabuild.host import run
from vgasim import verilate

pytestmark = pytest.mark.long

VARIANT = LADDER._replace(ddc=1, hdmi=1)  # as sim_board has it
VGA = Mode("640x480", 25_175, 640, 16, 96, 48, 480, 10, 2, 33)
SMALL = small_mode(96, 24, interlaced=True)
COLOUR_PIN = re.compile(r"vga_(red|green|blue)_o")
# With a 6-bit DAC nothing drives these.
FLOATING_PIN = re.compile(r"dac_|vga_(red|green|blue)_o\[[01]\]")


@pytest.fixture(scope="module")
def gates():
    return Gates(Cells(VARIANT))


@pytest.fixture(scope="module")
def library(gates):
    source = Path(__file__).with_name("gates.c")

    def make(directory):
        run("gcc", "-O2", "-fPIC", "-fno-semantic-interposition", "-c", source, cwd=directory)

    simulator = cache.entry("gates", [verilate.tools(), source], make) / "gates.o"
    return rtl_board.link([simulator, *verilate.build_probed(VARIANT.dac, gates.probe())])


def differences(gates):
    return {name: how for name, how in gates.differences.items() if not FLOATING_PIN.match(name)}


def assert_shows(frame, mode, scene):
    picture = np.ctypeslib.as_array(frame.pixels, (frame.timing.vactive, frame.timing.hactive))
    assert_same(picture, on_monitor(mode, scene, VARIANT.dac))


def test_from_configuration_to_the_test_card_and_a_frame_from_memory(gates, library):
    scene = Scene(
        full_screen(SMALL, "RGB888", offset=5),
        Plane(50, 15, "YUYV", 7, 3, alpha=200, x_step=40_000, y_step=30_000, seed=1),
        Plane(16, 16, "ARGB8888", 40, 5, blend="COVERAGE", seed=2),
        gamma=True,
        dither=True,
        table=random_table(3),
    )
    gates.start(library)
    with Board(VARIANT.dac, lib=library) as board:
        assert_shows(board.frame(), VGA, Scene(test_card=True))
        assert not differences(gates)
        assert gates.edges > 800 * 525 * 100 / 25.175

        show(board, SMALL, scene, csync=True, equalise=3)
        assert_shows(board.frame(2, 2 * MS), SMALL, scene)
        assert read(board, "CRC") in [crc(compose(SMALL, scene)[n::2]) for n in (0, 1)]
        for register in REGISTERS:
            read(board, register)
        assert not differences(gates)


def test_a_table_that_was_never_written_makes_the_colours_unknown(gates, library):
    gates.start(library)
    with Board(VARIANT.dac, lib=library) as board:
        show(board, SMALL, Scene(test_card=True, gamma=True))
        board.frame(1, 2 * MS)
    colours = {value for name, (_, value) in differences(gates).items() if COLOUR_PIN.match(name)}
    assert colours == {"unknown"}
    assert "vga_hsync_o" not in gates.differences


def test_one_wrong_table_in_the_netlist_is_noticed(library):
    cells = Cells(VARIANT)
    (pin,) = (port.net for port in cells.ports if port.name == "vga_vsync_o")
    cells.tables = [
        t._replace(rows=t.rows ^ 0b1111) if t.output == pin else t for t in cells.tables
    ]
    wrong = Gates(cells)
    wrong.start(library)
    with Board(VARIANT.dac, lib=library) as board:
        board.run(10 * US)
    assert list(differences(wrong)) == ["vga_vsync_o"]
