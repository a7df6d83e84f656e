# SPDX-License-Identifier: GPL-2.0-or-later
"""Telling the user of a long step: what it is, how long it has run and how far it is."""

import contextvars
import fnmatch
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from .host import note

PERIOD_SECONDS = 20.0


@dataclass
class _Step:
    position: Callable[[], str] = str
    is_waiting: bool = False  # for a step within it, which speaks for both


_current: contextvars.ContextVar[_Step] = contextvars.ContextVar("step")


@contextmanager
def announced(message: str) -> Iterator[None]:
    """Announce a step, and keep saying so while it lasts."""
    start, finished = time.monotonic(), threading.Event()
    outer, step = _current.get(_Step()), _Step()

    def remind() -> None:
        while not finished.wait(PERIOD_SECONDS):
            if not step.is_waiting:
                parts = step.position(), f"{time.monotonic() - start:.0f} s"
                note(f"{message} ({', '.join(filter(None, parts))})")

    note(message)
    threading.Thread(target=remind, daemon=True).start()
    token = _current.set(step)
    outer.is_waiting = True
    try:
        yield
    finally:
        outer.is_waiting = False
        _current.reset(token)
        finished.set()


def reached(position: str) -> None:
    """Say how far the current step is, from now on."""
    _current.get(_Step()).position = lambda: position


@contextmanager
def counting(done: Callable[[], int], total: int | str, things: str) -> Iterator[None]:
    """Meanwhile, say how far the current step is by calling DONE."""
    step = _current.get(_Step())
    before, step.position = step.position, lambda: f"{done()} of {total} {things}"
    try:
        yield
    finally:
        step.position = before


def files(directory: Path, pattern: str) -> Callable[[], int]:
    """For counting(). A walk takes no notice of what vanishes under it."""
    return lambda: sum(len(fnmatch.filter(names, pattern)) for _, _, names in os.walk(directory))


def lines(log: Path, start: str = "") -> Callable[[], int]:
    """For counting(). The log need not exist yet."""

    def count() -> int:
        text = log.read_text(errors="replace") if log.exists() else ""
        return sum(line.startswith(start) for line in text.splitlines())

    return count
