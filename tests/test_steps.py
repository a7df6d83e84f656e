# SPDX-License-Identifier: GPL-2.0-or-later
"""What a long build step tells the user while it runs."""

import queue
import re

import pytest

from vgabuild import steps


@pytest.fixture
def wait_for(monkeypatch):
    notes = queue.Queue()
    monkeypatch.setattr(steps, "PERIOD_SECONDS", 0.01)
    monkeypatch.setattr(steps, "note", notes.put)

    def wait(pattern):
        """Returns the notes before the one that matches."""
        before = []
        while not re.fullmatch(pattern, note := notes.get(timeout=30)):
            before.append(note)
            assert len(before) < 1000, before[-1]
        return before

    return wait


def test_a_step_says_how_far_it_is(wait_for, tmp_path):
    (tmp_path / "deep").mkdir()
    for name in "a.o", "deep/b.o", "c.c":
        (tmp_path / name).touch()
    with steps.announced("building"):
        wait_for(r"building \(\d+ s\)")
        steps.reached("stage 1 of 2")
        with steps.counting(steps.files(tmp_path, "*.o"), 5, "files"):
            wait_for(r"building \(2 of 5 files, \d+ s\)")
        with steps.counting(steps.lines(tmp_path / "log", "Setting up"), 3, "packages"):
            wait_for(r"building \(0 of 3 packages, \d+ s\)")
            (tmp_path / "log").write_text("Setting up a\nwarning\nSetting up b\n")
            wait_for(r"building \(2 of 3 packages, \d+ s\)")
        wait_for(r"building \(stage 1 of 2, \d+ s\)")


def test_only_the_innermost_step_speaks(wait_for):
    with steps.announced("outer"):
        with steps.announced("inner"):
            for _ in range(5):
                wait_for(r"inner \(\d+ s\)")
            assert not any(wait_for(r"inner \(\d+ s\)") for _ in range(5))
        wait_for(r"outer \(\d+ s\)")
