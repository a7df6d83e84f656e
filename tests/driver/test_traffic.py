# SPDX-License-Identifier: GPL-2.0-or-later
"""Whatever the driver's bandwidth check accepts, the RTL shows from a memory of just that speed."""

import ctypes
import dataclasses
import random
import subprocess
from pathlib import Path

import pytest

from support.core_bench import Bench, encode
from support.core_builds import FULL
from support.core_random import random_plane
from support.core_scene import PLANES, Plane, Scene, fitted, small_mode
from support.kms_script import DRIVER_TREE

HOST = Path(__file__).parent / "host"
# As in struct fvga_window
REGISTERS = ["CONTROL", "ADDRESS", "LINE", "X", "Y", "X_SCALE", "Y_SCALE", "COLUMNS", "ROWS"]
REGISTERS += ["CHROMA_ADDRESS", "CHROMA_GAP", "CHROMA_LINE", "CHROMA_ROWS"]
# The boards' limit is half of what their port could carry.
WORDS_A_CLOCK = 0.5


@pytest.fixture(scope="module")
def least_bandwidth(tmp_path_factory):
    path = tmp_path_factory.mktemp("traffic") / "traffic.so"
    sources = [HOST / "least_bandwidth.c", DRIVER_TREE / "driver/fpga_vga_traffic.c"]
    flags = ["-shared", "-fPIC", "-Wall", "-Werror", f"-I{HOST}", f"-I{DRIVER_TREE}/driver"]
    subprocess.run(["gcc", *flags, *sources, "-o", path], check=True)
    library = ctypes.CDLL(path)
    library.least_bandwidth.restype = ctypes.c_uint32

    def call(mode, scene):
        words = []
        for plane in scene.primary, scene.overlay:
            found = plane.registers(*first_bytes(plane)) if plane else {}
            words += [encode(f"PRIMARY_{name}", **found.get(name, {})) for name in REGISTERS]
        figures = mode.clock_khz, mode.hactive, mode.htotal, mode.vactive, mode.vtotal
        figures += (0x10 * mode.interlaced + 0x20 * mode.doublescan,)
        arrays = (ctypes.c_int * 6)(*figures), (ctypes.c_uint32 * 26)(*words)
        return library.least_bandwidth(*arrays, scene.cursor.width)

    return call


def first_bytes(plane):
    return [
        offset + plane.reflect_y * (len(data) - 1) * pitch for data, offset, pitch in plane.buffers
    ]


def late_pixels(mode, scene, bandwidth):
    with Bench(bus_mhz=max(bandwidth / 16e6 / WORDS_A_CLOCK, 25), latency=0) as bench:
        bench.memory.latency = 20 * bench.bus_period
        bench.memory.bytes_per_ns = bandwidth / 1e9
        bench.show(mode, scene)
        bench.vblank(2 + mode.interlaced)
        return bench.read("UNDERFLOWS")


def random_case(rng):
    scan = rng.choice([{}, {}, {"interlaced": True}, {"doublescan": True}])
    mode = small_mode(rng.choice([128, 400, 1000]), 40, **scan)
    mode = dataclasses.replace(mode, vback=mode.vback + rng.choice([-10, 20, 60]))
    planes = [random_plane(rng, mode, name, FULL) for name in PLANES[:2]]
    # The cursor leaves nothing of its allowance to the others.
    width = min(rng.choice([128, 256]), mode.hactive)
    cursor = Plane(width, 40, "ARGB8888", x=rng.choice([0, mode.hactive - width]))
    return mode, Scene(*(plane if rng.random() < 0.85 else None for plane in planes), cursor)


@pytest.mark.parametrize("count", [60, pytest.param(1000, marks=pytest.mark.long)])
def test_what_is_accepted_never_underflows(least_bandwidth, count):
    for seed in range(count):
        mode, scene = random_case(random.Random(seed))
        bandwidth = least_bandwidth(mode, scene)
        assert bandwidth, (seed, mode, scene)
        assert late_pixels(mode, scene, bandwidth) == 0, (seed, mode, scene)


@pytest.mark.parametrize("format", ["XRGB8888", "YUV420"])
@pytest.mark.parametrize("lines", [64, 66, 128, 256])
def test_the_check_asks_for_little_more_than_is_needed(least_bandwidth, format, lines):
    mode = dataclasses.replace(small_mode(1500, 64), vback=100)
    scene = Scene(fitted((1900, lines), (1500, 64), format), None, Plane(128, 64, "ARGB8888"))
    bandwidth = least_bandwidth(mode, scene)
    assert late_pixels(mode, scene, bandwidth) == 0
    assert late_pixels(mode, scene, 0.7 * bandwidth) > 0
