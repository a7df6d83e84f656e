# SPDX-License-Identifier: GPL-2.0-or-later
"""Boots the board to run scripts of tests/driver/guest/kms_script.c, and reads their output."""

import json
import os
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from support import board
from vgabuild import kernels
from vgabuild.host import ROOT

# tests/driver/mutants.py sets this.
DRIVER_TREE = Path(os.environ.get("FPGA_VGA_DRIVER", ROOT))
GUEST = ROOT / "tests/driver/guest"
DEVICE = "/sys/bus/platform/devices/ff200000.display"
DRIVER = "/sys/bus/platform/drivers/fpga_vga"
UNBIND = f"write {DRIVER}/unbind ff200000.display"
BIND = f"write {DRIVER}/bind ff200000.display"

# 60 Hz at a clock of 1 MHz, which costs the simulator next to nothing.
WIDTH, HEIGHT = 128, 96
MODE = "mode 1008 128 136 144 160 96 98 100 105"
FRAME = 1 / 60
RED, GREEN, BLUE = 0xFF0000, 0x00FF00, 0x0000FF
# Shows buffer 0, and has 1 and 2 to flip to.
START = f"""
    buffer 0 {WIDTH} {HEIGHT} XR24 {RED}
    buffer 1 {WIDTH} {HEIGHT} XR24 {GREEN}
    buffer 2 {WIDTH} {HEIGHT} XR24 {BLUE}
    {MODE}
    plane primary 0
    plane overlay off
    plane cursor off
    set crtc GAMMA_LUT=0
    commit
"""
# One that CmaFree plainly shows
BIG_BUFFER, BIG_KIB = "2048 1024", 8192
KERNELS = ["6.1", *(pytest.param(name, marks=pytest.mark.long) for name in ("6.12", "latest"))]
NO_CONSOLE = "drm_kms_helper.fbdev_emulation=0"

# The driver's state, the board's counters, and the kernel's messages since the last report.
_REPORT = b"""#!/bin/sh
cat /sys/kernel/debug/dri/"${1:-0}"/fpga_vga /proc/meminfo 2>/dev/null
vga-stats --monitor "${1:-0}" --reset
exec dmesg -c
"""


@dataclass
class Section:
    """The output from one "@" line to the next."""

    text: str
    seconds: float = 0

    def lines(self, prefix):
        return re.findall(rf"^{prefix} (.*)", self.text, re.MULTILINE)

    def __getitem__(self, key):
        """The last value of a "key: value" line, or of one of vga-stats' counters."""
        if values := self.lines(f"{key}:"):
            value = values[-1].strip().removesuffix(" kB")
            return int(value) if value.isdigit() else value
        return self.counters[key]

    @property
    def counters(self):
        return json.loads(re.findall(r"^\{.*", self.text, re.MULTILINE)[-1])

    @property
    def log(self):
        """Kernel messages, but for the one that drm_panic adds to each probe."""
        lines = self.lines(r"\[[ 0-9.]*\]")
        return [line for line in lines if not line.endswith("Registered 1 planes with drm panic")]

    @property
    def results(self):
        return self.lines("result")

    @property
    def events(self):
        """Rows of vblank count, timestamp, and the time of arrival."""
        return np.array([line.split() for line in self.lines("event")], float).reshape(-1, 3)

    def assert_logged(self, *phrases):
        """One message for each phrase, in that order, and no other."""
        assert len(self.log) == len(phrases), self.log
        for line, phrase in zip(self.log, phrases, strict=True):
            assert phrase in line, self.log


def script(text, device=""):
    """A step that runs kms_script."""
    return f"kms_script {device} <<'END'\n{text}\nEND\n"


def sections(output):
    parts = re.split(r"^@ (\S+) (\S+)\n", output, flags=re.MULTILINE)
    names, times, texts = parts[1::3], [*map(float, parts[2::3])], parts[3::3]
    ends = [*times[1:], times[-1]]
    return {n: Section(t, b - a) for n, t, a, b in zip(names, texts, times, ends, strict=True)}


def driver_modules(kernel, make_arguments=()):
    return kernels.build_modules(kernels.get(kernel), DRIVER_TREE, make_arguments)


def boot(out, steps, kernel="6.1", programs=("kms_script",), **settings):
    """As board.boot(), but on the model and without fbcon unless told otherwise."""
    # For tests/driver/mutants.py, which has no use for the steps of other tests.
    if wanted := os.environ.get("FPGA_VGA_STEPS"):
        steps = {name: text for name, text in steps.items() if name in wanted.split("+")}
    files = {"usr/local/bin/report": _REPORT, **settings.pop("files", {})}
    for name in programs:
        files |= board.guest_program(GUEST / f"{name}.c", GUEST / "kms.c", GUEST / "kms.h")
    defaults = {"core": "model", "append": NO_CONSOLE}
    if "modules" not in settings:
        defaults["modules"] = driver_modules(kernel)
    return board.boot(out, steps, kernel=kernel, files=files, **defaults | settings)


def colour(picture):
    """The one colour of a capture, as 0xRRGGBB."""
    assert (picture == picture[0, 0]).all()
    return int.from_bytes(picture[0, 0].tobytes())
