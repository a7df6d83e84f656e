# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs the host's build of vgactl, with AddressSanitizer and UBSan."""

import functools
import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The sanitizers' default status is 1, which is also vgactl's for bad input.
SANITIZER_STATUS = 99
ENVIRONMENT = os.environ | {
    "ASAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
    "UBSAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
}


@functools.cache
def program() -> Path:
    target = "build/sanitized/vgactl"
    subprocess.run(["make", "-s", target], cwd=ROOT, check=True)
    return ROOT / target


def run(*arguments, stdin: str = "") -> subprocess.CompletedProcess:
    result = subprocess.run(
        [program(), *arguments],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        env=ENVIRONMENT,
        timeout=120,
    )
    assert result.returncode != SANITIZER_STATUS, result.stderr
    return result


def output(*arguments, stdin: str = "") -> list[str]:
    """The lines printed by a run that must succeed."""
    result = run(*arguments, stdin=stdin)
    assert result.returncode == 0, result.stderr
    return result.stdout.splitlines()


def binary_output(*arguments) -> bytes:
    return subprocess.check_output([program(), *arguments], env=ENVIRONMENT)


def timing(modeline: str) -> str:
    """A Modeline without its keyword and name."""
    return re.fullmatch(r'Modeline "[^"]*" (.*)', modeline)[1]


def edid_decode(*arguments) -> str:
    """edid-decode's output; with --check, it must also find nothing wrong."""
    result = subprocess.run(["edid-decode", *arguments], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def decoded_timings(text: str) -> list[str]:
    """The timings that edid-decode details in `text`, as `timing` gives them."""
    axis = r"\s+.front +(\d+) .sync +(\d+) .back +(\d+) .pol (.)(?: .border (\d+))?.*"
    pattern = rf": +(\d+)x(\d+)(i?) .* ([\d.]+) MHz.*\n{axis}\n{axis}"

    def positions(active, front, sync, back, _polarity, border, fields=1):
        front, sync, back = (
            fields * (int(length) + extra)
            for length, extra in ((front, int(border or 0)), (sync, 0), (back, int(border or 0)))
        )
        start = int(active) + front
        return f"{active} {start} {start + sync} {start + sync + back + fields - 1}"

    timings = []
    for width, height, laced, mhz, *rest in re.findall(pattern, text):
        h, v = rest[:5], rest[5:]
        signs = ["+" if polarity == "P" else "-" for polarity in (h[3], v[3])]
        timings.append(
            f"{float(mhz):.3f} {positions(width, *h)} {positions(height, *v, 2 if laced else 1)}"
            f" {signs[0]}hsync {signs[1]}vsync{' interlace' if laced else ''}"
        )
    return timings
