# SPDX-License-Identifier: GPL-2.0-or-later
"""Broken signals: the monitor never passes one, and says what is wrong."""

import ctypes
from dataclasses import asdict, replace

import numpy as np
import pytest
from monitor_library import ACQUIRING, IRREGULAR, LOCKED, NO_SIGNAL

from support.waveforms import DE, HSYNC, SYNC_N, VSYNC, Mode, delay, hold

MODE = Mode(20, 3, 4, 5, 10, 2, 2, 3)
INTERLACED = replace(MODE, interlaced=True)
EQUALISED = replace(INTERLACED, composite_sync=True).equalised(2)
LINE, FRAME = 32, 32 * 17


def flip(pin, line, clock, length=1):
    def change(frame):
        frame[line * LINE + clock :][:length] ^= pin
        return frame

    return change


FAULTS = [
    (MODE, flip(HSYNC, 2, 3), "hsync rises 1 clock(s) early: it is due at clock 4 of line 2"),
    (MODE, flip(HSYNC, 0, 31), "hsync falls 1 clock(s) early: it is due at clock 0 of line 1"),
    (MODE, flip(HSYNC, 15, 0, 4), "hsync fails to fall at clock 0 of line 15"),
    (MODE, flip(DE, 9, 29), "display enable falls 1 clock(s) late"),
    (MODE, flip(VSYNC, 14, 0), "vsync rises 1 clock(s) late: it is due at clock 0 of line 14"),
    (MODE, lambda f: np.insert(f, LINE + 30, f[30]), "hsync falls 1 clock(s) late"),
    (MODE, lambda f: delay(f, VSYNC, 1), "vsync starts 1 clock(s) after the hsync edge"),
    (MODE, lambda f: delay(f, VSYNC, -2), "vsync starts 2 clock(s) before the hsync edge"),
    (MODE, lambda f: delay(f, VSYNC, 16), "vsync starts 16 clock(s) after the hsync edge"),
    (MODE, lambda f: delay(f, VSYNC, 4 * LINE), "vsync overlaps the visible lines"),
    (MODE, lambda f: delay(f, DE, 4), "no visible line lies between two hsync pulses"),
    (MODE, lambda f: hold(f, DE, 0), "there is sync, but there are no visible pixels"),
    (MODE, lambda f: hold(f, VSYNC, 1), "there is horizontal sync, but no vertical sync"),
    (MODE, lambda f: f | (f & HSYNC) << 3, "sync_n has a stray rise at clock 4 of line 12"),
    (INTERLACED, lambda f: delay(f, VSYNC, 1), "after the hsync edge, not 0 or 16 (half a line)"),
    (INTERLACED, lambda f: np.insert(f, 8 * LINE, f[8 * LINE :][:LINE]), "half-lines and the next"),
    (INTERLACED, flip(VSYNC, 7, 16, 16), "vsync fails to rise at clock 16 of line 7"),
    (replace(MODE, composite_sync=True), flip(HSYNC, 13, 28), "hsync rises 1 clock(s) late"),
    (EQUALISED, flip(HSYNC, 5, 16, 2), "hsync fails to fall at clock 16 of line 5"),
    (EQUALISED, flip(HSYNC, 6, 2), "hsync rises 1 clock(s) late: it is due at clock 2 of line 6"),
]


@pytest.mark.parametrize(("mode", "change", "message"), FAULTS, ids=[row[2] for row in FAULTS])
def test_fault_is_named(new_monitor, mode, change, message):
    monitor = new_monitor().feed(np.tile(change(mode.frames(1)), 700))
    assert monitor.status.state == IRREGULAR
    assert monitor.frames == []
    assert not monitor.call("last_frame")
    assert message in monitor.status.message.decode()


@pytest.mark.parametrize(
    ("mode", "unused_pins", "pins"),
    [
        (MODE, 0, (HSYNC, VSYNC, DE, SYNC_N)),
        (INTERLACED, 0, (HSYNC, VSYNC, DE)),
        (replace(MODE, composite_sync=True), VSYNC, (HSYNC, DE)),
        (replace(INTERLACED, sync_on_green=True), HSYNC | VSYNC, (SYNC_N, DE)),
        (EQUALISED, 0, (HSYNC,)),
    ],
)
def test_any_one_wrong_sample_is_caught_and_recovered_from(new_monitor, mode, unused_pins, pins):
    good = hold(mode.frames(7), unused_pins, 1)
    for pin in pins:
        for clock in range(2 * FRAME, 3 * FRAME):
            samples = good.copy()
            samples[clock] ^= pin
            monitor = new_monitor().feed(samples)
            where = f"pin {pin:#x} at {divmod(clock % FRAME, LINE)}"
            assert monitor.status.irregular_frames == len(monitor.faults) > 0, where
            assert monitor.frames[-1].timing == asdict(mode), where
            assert monitor.status.state == LOCKED, where


def test_colour_anywhere_in_blanking_marks_that_frame_only(new_monitor):
    good = MODE.frames(4)
    for clock in range(FRAME + 12 * LINE, 2 * FRAME + 12 * LINE):
        samples = good.copy()
        samples[clock] |= 1 << clock % 24
        black = [seen.frame.blank_is_black for seen in new_monitor().feed(samples).frames]
        assert black == [True, bool(good[clock] & DE), True]


def test_bits_below_the_dac_do_not_light_the_blanking(new_monitor):
    assert new_monitor((6, 6, 6)).feed(MODE.frames(2) | 0x030303).frames[0].frame.blank_is_black


def test_idle_syncs_are_no_signal_until_they_return(new_monitor):
    monitor = new_monitor()
    assert monitor.status.state == NO_SIGNAL
    assert monitor.feed(MODE.frames(1)).status.state == ACQUIRING
    assert monitor.feed(MODE.frames(1)).status.state == LOCKED
    assert monitor.feed(np.full(8192, HSYNC | VSYNC)).status.state == NO_SIGNAL
    assert monitor.status.message == b"no signal: there are no horizontal sync pulses"
    assert not monitor.call("last_frame")

    assert monitor.feed(INTERLACED.frames(2)).frames[-1].timing == asdict(INTERLACED)
    assert (monitor.status.signal_losses, monitor.faults) == (1, [])


def test_a_stopped_clock_is_no_signal(new_monitor):
    monitor = new_monitor().feed(MODE.frames(2))
    monitor.call("advance", ctypes.c_double(monitor.now_ns + 0.9e6))
    assert monitor.status.state == LOCKED
    monitor.call("advance", ctypes.c_double(monitor.now_ns + 1.1e6))
    assert monitor.status.message == b"no signal: the pixel clock has stopped"


def test_a_clock_change_spoils_one_frame(new_monitor):
    monitor = new_monitor().feed(MODE.frames(2), 25e6).feed(MODE.frames(2), 26e6)
    assert monitor.faults == [
        "irregular signal: the pixel clock changed or paused within the frame"
    ]
    assert [round(seen.frame.timing.clock_hz) for seen in monitor.frames] == [25e6, 26e6]


def test_any_mode_can_follow_any_other_without_a_gap(new_monitor):
    modes = [
        (MODE, 0),
        (INTERLACED, 0),
        (Mode(31, 0, 2, 0, 7, 0, 1, 0, True, True), 0),
        (replace(MODE, composite_sync=True), VSYNC),
        (replace(INTERLACED, sync_on_green=True), HSYNC | VSYNC),
    ]
    monitor = new_monitor()
    for first in modes:
        for second in modes:
            for mode, unused_pins in (first, second):
                monitor.feed(hold(mode.frames(4), unused_pins, 1))
                assert monitor.status.state == LOCKED
                assert monitor.frames[-1].timing == asdict(mode)


def test_noise_does_no_harm(new_monitor):
    rng = np.random.default_rng(3)
    monitor = new_monitor()
    for rate in (0.5, 0.05, 0.005, 0.0005):
        for base in (MODE, INTERLACED, replace(INTERLACED, composite_sync=True)):
            samples = base.frames(200)
            glitches = rng.integers(16, size=len(samples)) * (rng.random(len(samples)) < rate)
            monitor.feed(samples ^ glitches << 24)
            monitor.feed(hold(samples ^ glitches << 24, VSYNC, 1))
    assert monitor.faults
    assert monitor.feed(MODE.frames(4)).status.state == LOCKED
