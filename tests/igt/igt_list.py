# SPDX-License-Identifier: GPL-2.0-or-later
"""Turns list.txt into subtests, and those into boots."""

import fnmatch
from collections import defaultdict
from dataclasses import dataclass

from vgabuild import host, kernels
from vgasim import library

MODES = {
    "128x96@60": "6.3 128 328 376 400 96 100 103 262 -hsync -vsync",
    "320x240@60": "6.3 320 328 376 400 240 245 248 262 -hsync -vsync",
    "320x240@240": "25.175 320 328 376 400 240 245 248 262 -hsync -vsync",
    "640x480@60": "25.175 640 656 752 800 480 490 492 525 -hsync -vsync",
}
# What QEMU's -icount can do.
INSTRUCTION_NS = [str(1 << shift) for shift in range(11)]
# Results count only once their boot has ended well, so an interruption loses this many.
SUBTESTS_PER_BOOT = 96


@dataclass(frozen=True)
class Setting:
    """What a boot is made with."""

    core: str
    kernel: str
    mode: str
    instruction_ns: int


@dataclass(frozen=True)
class Line:
    setting: Setting
    program: str
    patterns: tuple[str, ...]


@dataclass(frozen=True)
class Subtest:
    setting: Setting
    program: str
    name: str

    def __str__(self):
        return f"{self.setting.core}/{self.program}@{self.name}"


def read(path, forced_kernel=None):
    lines = []
    for number, text in enumerate(path.read_text().splitlines(), 1):
        words = text.partition("#")[0].split()
        if not words:
            continue
        if len(words) < 6:
            raise host.Error(f"{path}:{number}: not CORE KERNEL MODE NS PROGRAM SUBTESTS...")
        choices = (library.CORES, kernels.NAMES, MODES, INSTRUCTION_NS)
        for word, allowed in zip(words, choices, strict=False):
            if word not in allowed:
                raise host.Error(f"{path}:{number}: '{word}' is none of {', '.join(allowed)}.")
        core, kernel, mode, ns, program, *patterns = words
        setting = Setting(core, forced_kernel or kernel, mode, int(ns))
        lines.append(Line(setting, program, tuple(patterns)))
    if not lines:
        raise host.Error(f"{path} lists nothing.")
    return lines


def expand(lines, names):
    """The subtests that the lines stand for. NAMES has those of each program."""
    subtests = {}
    for line in lines:
        for pattern in line.patterns:
            matches = fnmatch.filter(names[line.program], pattern)
            if not matches:
                raise host.Error(f"{line.program} has no subtest '{pattern}'. Is this IGT 2.2?")
            for name in matches:
                subtest = Subtest(line.setting, line.program, name)
                subtests.setdefault(str(subtest), subtest)
    return list(subtests.values())


def select(subtests, patterns):
    for pattern in patterns:
        if not fnmatch.filter(map(str, subtests), pattern):
            raise host.Error(f"'{pattern}' matches nothing; names are CORE/PROGRAM@SUBTEST.")
    return [s for s in subtests if any(fnmatch.fnmatch(str(s), pattern) for pattern in patterns)]


def boots(subtests):
    """Yield lists of subtests that can share a boot."""
    by_setting = defaultdict(list)
    for subtest in subtests:
        by_setting[subtest.setting].append(subtest)
    for alike in by_setting.values():
        for first in range(0, len(alike), SUBTESTS_PER_BOOT):
            yield alike[first : first + SUBTESTS_PER_BOOT]
