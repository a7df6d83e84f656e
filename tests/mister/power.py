# SPDX-License-Identifier: GPL-2.0-or-later
"""Cuts the simulated board's power, by ending the simulator.

Moments are counted in the simulator's CPU time, so they do not depend on the host's load.
"""

import os
import re
import time
from pathlib import Path

from vgasim import verdict

PHASES = ("boot", "files", "growing", "kernel", "shutdown")


class PowerCutError(Exception):
    pass


def cpu_seconds(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def phase_of(console):
    """The partition is first written when it is mounted. work.sh announces the later phases."""
    announced = re.findall(r"phase (\w+)\r?\n", console)
    return announced[-1] if announced else "boot" if "Mounting root file" in console else None


class Switch:
    """Waits for the simulator, and cuts the power DELAY into PHASE. Notes how long each lasted."""

    def __init__(self, phase=None, delay=0):
        self.phase, self.delay, self.lengths = phase, delay, {}

    def __call__(self, process, console, timeout):
        starts, deadline = {}, time.monotonic() + timeout
        while process.poll() is None and not verdict.has_shut_down(text := verdict.read(console)):
            assert time.monotonic() < deadline, verdict.console_tail(text)
            now, phase = cpu_seconds(process), phase_of(text)
            self.lengths[phase] = now - starts.setdefault(phase, now)
            if self.phase and self.phase in starts and now >= starts[self.phase] + self.delay:
                process.kill()
                process.wait()
                raise PowerCutError(phase)
            time.sleep(0.02)
