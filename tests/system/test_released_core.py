# SPDX-License-Identifier: GPL-2.0-or-later
"""Today's driver on the first release's bitstream and device tree.

That release's own simulator runs them, so nothing here depends on today's.
"""

import json
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from support import released, screens
from support.board import TIMEOUT_SECONDS
from support.kms_script import Section, driver_modules
from support.modes import BY_NAME

pytestmark = pytest.mark.long

SESSION = r"""
    set -e
    . /usr/local/lib/hold.bash
    dmesg -n 1
    until grep -q login: /dev/vcs1; do sleep 0.05; done
    printf '\033[H\033[2J\033[?25lConsole' >/dev/tty1
    modprobe fpga_vga
    vga-capture console
    hold modetest -M fpga_vga -s VGA-1:800x600
    vga-capture bars
    dmesg -c >/dev/null
    vga-fault key-reset; sleep 0.005; vga-fault key-reset 0; sleep 0.26
    vga-capture restored
    dmesg
    cat /sys/kernel/debug/dri/0/fpga_vga
"""
LAUNCHER = """
import sys
from pathlib import Path
from vgasim import run
session, out, timeout, *modules = sys.argv[1:]
options = run.Options(["bash", "-c", session], out=Path(out), timeout=float(timeout))
options.modules = [Path(module) for module in modules]
sys.exit(run.boot(options))
"""


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    tree, out = released.unpack(tmp_path_factory.mktemp("0.1.0")), tmp_path_factory.mktemp("out")
    arguments = [SESSION, out, str(TIMEOUT_SECONDS), *driver_modules("6.1")]
    with (out / "output").open("wb") as output:
        subprocess.run(
            [sys.executable, "-E", "-c", LAUNCHER, *arguments],
            cwd=tree / "fpga/sim",
            stdin=subprocess.DEVNULL,
            stdout=output,
            check=True,
        )
    return out


def capture(out, name, mode):
    screens.assert_timing(json.loads((out / f"{name}.json").read_text()), BY_NAME[mode])
    with Image.open(out / f"{name}.png") as image:
        return np.array(image)


def test_it_is_the_old_core_under_the_new_driver(out):
    state = Section((out / "output").read_text())
    assert (state["version"], state["reset_mode"]) == ("1.0", "vga")


def test_the_console(out):
    lit = capture(out, "console", "640x480@60").any(axis=2)
    assert lit.any(axis=1).sum() <= 16
    assert [lit[:, x : x + 8].any() for x in range(0, 64, 8)] == [True] * len("Console") + [False]


def test_a_mode(out):
    screens.assert_picture(capture(out, "bars", "800x600@60"), screens.colour_bars(800, 600))


def test_the_picture_comes_back_after_key0(out):
    Section((out / "output").read_text()).assert_logged("the core was reset")
    screens.assert_picture(capture(out, "restored", "800x600@60"), screens.colour_bars(800, 600))
