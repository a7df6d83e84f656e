# SPDX-License-Identifier: GPL-2.0-or-later
"""Random register programs give the same pins, CRCs and registers on the RTL and the C model."""

import dataclasses
import random

import numpy as np
import pytest

from support.core_bench import ALL_GROUPS, REGISTERS, Bench
from support.core_builds import DEFAULT, FULL, JITTERY, MODEL, MODEL_6_BITS
from support.core_picture import assert_same, compose, crc
from support.core_random import appetite, random_mode, random_scene, random_sync
from support.core_scene import Scene, small_mode
from support.waveforms import DE

FRAMES = 3
MODELS = {FULL: MODEL, DEFAULT: MODEL, JITTERY: MODEL_6_BITS}


def play(bench, mode, sync, scenes):
    """Shows one scene, and the other from the second frame on. Returns the pins and the CRCs."""
    bench.prepare(mode, scenes[0], **sync)
    bench.write_scene(scenes[1])
    bench.write("IRQ_ENABLE", VBLANK=1)
    clocks = int(FRAMES * bench.frame_time / bench.pixel_period)
    bench.record(clocks + mode.htotal + 200)
    bench.enable()
    bench.wait_for_irq()
    bench.write("COMMIT", ALL_GROUPS)
    crcs = []
    for _ in range(FRAMES):
        bench.vblank()
        crcs.append(bench.read("CRC"))
    assert bench.read("UNDERFLOWS") == 0

    pins = bench.recording()
    return pins[np.argmax(pins & DE) :], crcs


def check_random_scenes(rtl, seed):
    rng = random.Random(seed)
    mode = random_mode(rng, *((400, 12) if seed % 10 == 0 else (128, 12) if seed % 2 else (64, 24)))
    sync, scenes = random_sync(rng, mode), [random_scene(rng, mode, rtl) for _ in range(2)]
    scenes[1].bank = 1 - scenes[0].bank
    bus_mhz = mode.clock_khz / 1000 * rng.uniform(1.5, 2.5) * max(map(appetite, scenes))

    try:
        with Bench(rtl, seed, bus_mhz, latency=rng.uniform(0, 20_000 / bus_mhz)) as bench:
            bench.slow_master = rng.random() < 0.3
            bench.memory.pause_percent = rng.choice([0, 15])
            rtl_pins, rtl_crcs = play(bench, mode, sync, scenes)
        # The model's memory is the board's, so give it a pixel clock that the board can feed.
        with Bench(MODELS[rtl]) as bench:
            slow = dataclasses.replace(mode, clock_khz=10_000)
            model_pins, model_crcs = play(bench, slow, sync, scenes)

        common = min(len(rtl_pins), len(model_pins))
        assert_same(rtl_pins[:common], model_pins[:common])
        assert rtl_crcs == model_crcs

        for frame, scene in enumerate([scenes[0], scenes[1], scenes[1]]):
            picture = compose(mode, scene).repeat(1 + mode.doublescan, 0)
            field = picture[(mode.vactive + frame + 1) % 2 :: 2] if mode.interlaced else picture
            assert rtl_crcs[frame] == crc(field)
    except AssertionError as error:
        raise AssertionError(f"seed {seed}: {mode!r} {scenes}") from error


@pytest.mark.parametrize("rtl,first", [(FULL, 0), (JITTERY, 500), (DEFAULT, 1000)], ids=str)
def test_random_scenes(rtl, first):
    for seed in range(first, first + 330):
        check_random_scenes(rtl, seed)


@pytest.mark.long
@pytest.mark.parametrize("rtl,first", [(FULL, 2000), (JITTERY, 3000), (DEFAULT, 4000)], ids=str)
def test_1000_more_random_scenes(rtl, first):
    for seed in range(first, first + 1000):
        check_random_scenes(rtl, seed)


@pytest.mark.parametrize("running", [False, True])
def test_random_register_accesses(running):
    """With the pixel clock stopped, so that nothing depends on time."""
    rng = random.Random(0)
    # The first write of 0 to ENABLE would end the running case for good.
    left_out = {REGISTERS[name][0] for name in ("CONTROL", "POSITION") if running}
    anywhere = sorted(set(range(0, 4096, 4)) - left_out)
    listed = sorted({offset for offset, _ in REGISTERS.values()} - left_out)
    with Bench(FULL) as rtl, Bench(MODEL) as model:
        if running:
            for bench in rtl, model:
                bench.show(small_mode(), Scene())
                bench.run_to_row(1)
                bench.set_pixel_clock(0)
        for _ in range(5000):
            offset = rng.choice(rng.choice([listed, listed, [REGISTERS["COMMIT"][0]], anywhere]))
            value, strobes = rng.getrandbits(32), rng.choice([15] * 9 + [rng.randrange(15)])
            for bench in rtl, model:
                bench.write(offset, value, strobes)
                bench.run(100)
            for probe in offset, rng.choice(listed), REGISTERS["STATUS"][0]:
                step = f"{probe:#x} after {value:#x} to {offset:#x}"
                assert hex(rtl.read(probe)) == hex(model.read(probe)), step
