# SPDX-License-Identifier: GPL-2.0-or-later
"""The simulated board leaves idle parts out of a clock cycle. Nothing outside may be able to tell.

The reference is the unchanged RTL, with every edge given to every part by Verilator's scheduler.
"""

import ctypes as c
import functools
import random
from pathlib import Path

import numpy as np
import pytest

from support import rtl_board
from support.core_bench import REGISTERS
from support.core_builds import FULL
from support.core_random import random_mode, random_scene, random_sync
from support.core_scene import Scene, full_screen, small_mode
from support.rtl_board import MS, US, Board
from support.rtl_scene import read, show, write, write_scene
from vgasim import SIM, verilate
from vgasim.parameters import resolve

WRAPPED = ("monitor_feed", "monitor_ddc", "adv7513_feed", "adv7513_wires")
PLL_M, PLL_K, PLL_C, PLL_APPLY = 0x1008, 0x100C, 0x1010, 0x1018
HDMI_STATUS, HDMI_CONTROL, HDMI_TRANSFER = 0x2004, 0x2008, 0x200C
FAULTS = {
    "mem-slow": 3000,
    "mem-stall": 150,
    "mem-dead": 1,
    "pll-lose-lock": 1,
    "key-reset": 1,
    "hps-reset": 1,
}


@functools.cache
def libraries(dac_bits):
    options = [
        Path(__file__).with_name("pin_digest.c"),
        *(f"-I{SIM / part}" for part in ("hdmi", "monitor")),
        *(f"-Wl,--wrap={name}" for name in WRAPPED),
    ]
    builds = verilate.build(resolve({"DacBits": dac_bits})), verilate.build_probed(dac_bits, "")
    return [rtl_board.link(objects, options) for objects in builds]


class Witness(Board):
    """Notes all that can be seen from outside, with its time."""

    def __init__(self, library, dac_bits, bare):
        self.seen = []
        self.digest = c.c_ulong.in_dll(library, "pin_digest")
        self.digest.value = 0
        super().__init__(dac_bits, bare=bare, lib=library)

    def on_irq(self, _context, level):
        self.seen.append(("interrupt", self.now, level))

    def on_read(self, _context, address, size):
        self.seen.append(("burst", self.now, address, size))

    def read(self, offset):
        value = super().read(offset)
        self.seen.append(("register", self.now, offset, value))
        return value

    def run(self, ns):
        super().run(ns)
        self.seen.append(("pins", self.now, self.digest.value, self.leds))


def assert_alike(program, dac_bits=8, bare=False):
    records = []
    for library in libraries(dac_bits):
        with Witness(library, dac_bits, bare) as board:
            program(board)
        records.append(board.seen)
    for rested, reference in zip(*records, strict=True):
        assert rested == reference
    return {entry[0] for entry in records[0]}


def plain_scene(rng, mode):
    """One RGB plane with runs of equal pixels, in which most parts rest."""
    format = rng.choice(["XRGB8888", "XRGB8888", "XBGR8888", "RGB888", "RGB565", "RGB332"])
    plane = full_screen(mode, format, offset=rng.choice([0, 1, 4]), padding=rng.choice([0, 2, 16]))
    colour = np.resize(np.frombuffer(rng.randbytes(4), np.uint8), plane.data.shape[1])
    spots = np.random.default_rng(rng.getrandbits(32)).random(plane.data.shape) < 0.001
    plane.data[:] = np.where(spots, plane.data, colour)
    return Scene(plane, dither=rng.random() < 0.5)


def sparse_scene(rng, mode):
    scene = plain_scene(rng, mode)
    if rng.random() < 0.5:
        return scene
    other = random_scene(rng, mode, FULL)
    for name in rng.sample(sorted(vars(other)), rng.randint(1, 6)):
        setattr(scene, name, getattr(other, name))
    scene.table = other.table
    return scene


def random_program(seed, board):
    rng = random.Random(seed)
    np.ctypeslib.as_array(board.ram)[:] = 0
    if seed % 3 == 0:
        for register, value in (PLL_M, 0x404), (PLL_K, 0xE8F5C239), (PLL_C, 0x20201):
            board.write(register, value)
        board.write(PLL_APPLY, 1)  # 148.5 MHz
        board.run(400 * US)

    for _ in range(3):
        mode = small_mode(400, 6) if rng.random() < 0.5 else random_mode(rng, 200, 12)
        show(board, mode, sparse_scene(rng, mode), **random_sync(rng, mode))
        write(board, "IRQ_ENABLE", 7)
        frame_ns = 40 * mode.htotal * mode.vtotal
        for _ in range(6):
            board.run(rng.randrange(2 * frame_ns))
            action = rng.choice(["scene", "scene", "flip", "table", "ddc", "look", "fault", "off"])
            if action == "scene":
                write_scene(board, sparse_scene(rng, mode))
            elif action == "flip":
                # A reflected plane is read downwards from here, and must stay in RAM.
                address = read(board, "PRIMARY_ADDRESS") + 16 * rng.randrange(100)
                write(board, "PRIMARY_FLIP", address)
            elif action == "table":
                board.write(REGISTERS["LUT"][0] + 4 * rng.randrange(512), rng.getrandbits(24))
            elif action == "ddc":
                write(board, "DDC", rng.randrange(4))
            elif action == "off":
                write(board, "CONTROL", ENABLE=0)
                board.run(rng.randrange(20 * US))
                write(board, "CONTROL", ENABLE=1)
            elif action == "fault":
                name = rng.choice(sorted(FAULTS))
                board.fault(name, FAULTS[name])
                board.run(rng.randrange(frame_ns))
                board.fault(name, 0)
                board.run(400 * US)
            for name in "STATUS", "POSITION", "UNDERFLOWS", "CRC", "DDC":
                read(board, name)
            write(board, "STATUS", 7)


def check_programs(seeds, dac_bits):
    kinds = set()
    for seed in seeds:
        kinds |= assert_alike(functools.partial(random_program, seed), dac_bits, seed % 8 == 7)
    assert kinds == {"interrupt", "burst", "register", "pins"}


def test_random_programs():
    check_programs(range(12), 8)


@pytest.mark.long
@pytest.mark.parametrize("dac_bits", [6, 8])
def test_more_random_programs(dac_bits):
    check_programs(range(100 * dac_bits, 100 * dac_bits + 50), dac_bits)


@pytest.mark.long
def test_setting_up_the_hdmi_chip():
    def program(board):
        board.run(230 * MS)
        assert board.read(HDMI_STATUS) & 2
        board.write(HDMI_CONTROL, 0x103)
        board.write(HDMI_TRANSFER, 1 << 23 | 0x39 << 16 | 0x42 << 8)
        board.fault("hdmi-unplugged", 1)
        board.run(25 * MS)
        for register in HDMI_STATUS, HDMI_TRANSFER:
            board.read(register)

    assert_alike(program)
