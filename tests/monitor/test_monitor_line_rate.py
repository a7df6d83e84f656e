# SPDX-License-Identifier: GPL-2.0-or-later
"""The fastest line ever: one short line must show, and nothing else may look like one."""

import numpy as np
import pytest

from support.waveforms import HSYNC

LINE = [4, 60]  # Clocks of pulse and of rest; at 1 MHz that is 15,625 Hz.


@pytest.mark.parametrize("first_level", [0, HSYNC])
@pytest.mark.parametrize(
    ("runs", "hz"),
    [
        pytest.param([100], 0, id="no sync"),
        pytest.param([100, *LINE * 5], 15_625, id="steady"),
        pytest.param([100, *LINE * 2, 4, 46, *LINE * 2], 20_000, id="one short line"),
        pytest.param([100, 4, 46, *LINE * 2], 20_000, id="the first is short"),
        pytest.param([100, *LINE * 2, 1, 500, *LINE * 2], 15_625, id="a pulse cut off"),
        pytest.param([100, *LINE * 2, 500, 60, *LINE * 2], 15_625, id="a pulse held"),
        pytest.param([100, *LINE * 2, 500, *LINE * 3], 15_625, id="a change of polarity"),
    ],
)
def test_the_fastest_line_is_kept(new_monitor, first_level, runs, hz):
    levels = [first_level ^ HSYNC * (n % 2) for n in range(len(runs))]
    monitor = new_monitor().feed(np.repeat(levels, runs), 1e6, batch=37)
    assert monitor.status.fastest_line_hz == pytest.approx(hz)
