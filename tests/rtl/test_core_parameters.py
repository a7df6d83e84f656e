# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds at the far ends of the parameters, with random scenes against numpy."""

import dataclasses
import random

import pytest

from support.core_bench import Bench
from support.core_builds import VIDEO, Build
from support.core_random import appetite, random_mode, random_scene

pytestmark = pytest.mark.long

BUILDS = [
    Build("narrow", 4, 3, parameters={"BufferLog2": 11}),
    Build(
        "cursor-only",
        dac_bits=5,
        parameters={"BufferLog2": 16, "OverlayFormats": 0, "HasScaler": 0, "HasLut": 0},
    ),
    Build("narrow-video", 4, parameters=VIDEO | {"BufferLog2": 12}),
    Build("no-filter", 4, parameters={"PrimaryFormats": 0x1FFF, "HasShrink": 1, "HasReflect": 1}),
    Build("mirror-only", 8, parameters={"HasScaler": 0, "HasReflect": 1}),
    Build("nv12-only", parameters={"OverlayFormats": 0x2000, "HasFilter": 1, "BufferLog2": 15}),
]


@pytest.mark.parametrize("build", BUILDS, ids=str)
def test_random_scenes(build):
    for seed in range(150):
        rng = random.Random(seed)
        mode = dataclasses.replace(random_mode(rng, 384, 16), clock_khz=25_000)
        scene = random_scene(rng, mode, build)
        with Bench(build, seed, bus_mhz=100 * appetite(scene)) as bench:
            bench.show(mode, scene)
            bench.check(scene)
