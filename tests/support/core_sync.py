# SPDX-License-Identifier: GPL-2.0-or-later
"""The core's pins, sample by sample, against a waveform painted from the mode's figures."""

import dataclasses

import numpy as np

from support import waveforms
from support.core_picture import assert_same, on_monitor
from support.waveforms import DE, HSYNC, SYNC_N, VSYNC

START_CLOCKS = 200


def resting_pins(mode):
    return HSYNC * (mode.hpol == "-") | VSYNC * (mode.vpol == "-")


def painted(mode, picture, csync=False, sync_on_green=False, equalise=0):
    """One frame of pins, from the frame boundary at which the display starts."""
    figures = mode.on_the_wire
    polarities = [figures.pop(key) == "+" for key in ("hpol", "vpol")]
    wire = waveforms.Mode(**figures, composite_sync=csync, sync_on_green=sync_on_green)
    wire = dataclasses.replace(wire, hsync_positive=polarities[0], vsync_positive=polarities[1])
    if equalise:
        wire = wire.equalised(equalise)
    line = wire.vactive
    if mode.interlaced:
        line = (wire.vactive + wire.vactive % 2 * wire.vtotal) // 2
    return np.roll(wire.frame(picture), -line * mode.htotal)


def check_pins(bench, mode, scene, frames=2, **sync):
    """From enabling on, the pins rest and then follow the waveform with no clock to spare."""
    dac_mask = (0xFF00 >> bench.dac_bits & 0xFF) * 0x010101
    if bench.digital:
        frame = painted(mode, on_monitor(mode, scene))
    else:
        frame = painted(mode, on_monitor(mode, scene, bench.dac_bits) & dac_mask, **sync)
    expected = np.resize(frame, int(len(frame) * frames))
    bench.prepare(mode, scene, **sync)
    bench.record(len(expected) + START_CLOCKS)
    bench.enable()
    pins = bench.recording()

    # The pins rest at the last mode's levels until they take this mode's.
    start = np.argmax(pins & DE) - np.argmax(expected & DE)
    assert 0 < start < START_CLOCKS
    assert int(pins[start - 1]) & ~SYNC_N == resting_pins(mode)
    for pin in HSYNC, VSYNC, SYNC_N:
        assert np.count_nonzero(np.diff(pins[:start] & pin)) <= 1
    assert not (pins[:start] & 0xFFFFFF).any()
    assert_same(pins[start : start + len(expected)], expected)
