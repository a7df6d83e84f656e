# SPDX-License-Identifier: GPL-2.0-or-later
"""Shows a scene on the board of rtl_board.py, as a driver would."""

import numpy as np

from support.core_bench import ALL_GROUPS, REGISTERS, encode
from support.core_scene import mode_registers
from support.rtl_board import MS, US

BUFFER_BYTES = 1 << 20


def write(board, register, value=0, **fields):
    board.write(REGISTERS[register][0], value | encode(register, **fields))


def read(board, register):
    return board.read(REGISTERS[register][0])


def _load(board, number, data, offset, pitch, upwards):
    ram = np.ctypeslib.as_array(board.ram).view(np.uint8)
    start, (lines, length) = number * BUFFER_BYTES + offset, data.shape
    ram[start : start + lines * pitch].reshape(lines, -1)[:, :length] = (
        data[::-1] if upwards else data
    )
    return start + (lines - 1) * pitch * upwards


def write_scene(board, scene):
    for index, (name, plane) in enumerate(scene.planes.items()):
        if not plane:
            write(board, f"{name}_CONTROL", 0)
            continue
        addresses = [
            _load(board, 3 * index + n, *buffer, plane.reflect_y)
            for n, buffer in enumerate(plane.buffers)
        ]
        for register, fields in plane.registers(*addresses).items():
            write(board, f"{name}_{register}", **fields)
    for index, entry in enumerate([] if scene.table is None else scene.table.tolist()):
        board.write(REGISTERS["LUT"][0] + 1024 * scene.bank + 4 * index, entry)
    write(board, "COLOUR", **scene.colour_register)
    write(board, "COMMIT", ALL_GROUPS)


def show(board, mode, scene, **sync):
    write(board, "CONTROL", ENABLE=0)
    board.until(lambda: read(board, "STATUS") & encode("STATUS", IDLE=1), MS, US)
    for register, fields in mode_registers(mode, **sync).items():
        write(board, register, **fields)
    write_scene(board, scene)
    write(board, "CONTROL", ENABLE=1)
