# SPDX-License-Identifier: GPL-2.0-or-later
"""How the initramfs calls modprobe, with stand-ins for all around that."""

import re

from vgabuild.host import ROOT, run

SCRIPT = ROOT / "packaging/mister/initramfs/scripts/mister-display"
STAND_INS = r"""
    export MODPROBE_OPTIONS=-qb
    say() { echo "$*"; }
    modprobe() { echo "modprobe $* with ${MODPROBE_OPTIONS-no variable}"; return 134; }
    for name in ask_the_driver read_settings choose_signal list_modes; do
        eval "$name() { :; }"
    done
"""


def shell(commands, directory):
    text = re.sub(r"^\. .*", "", SCRIPT.read_text(), flags=re.MULTILINE).replace("/run/", "run/")
    return run("dash", "-c", text + STAND_INS + commands, cwd=directory).splitlines()


def test_inits_options_are_unset_for_the_driver_alone(tmp_path):
    assert shell("load_driver fbdev=0; modprobe loop || :", tmp_path) == [
        "modprobe fpga_vga fbdev=0 with no variable",
        "modprobe loop with -qb",
    ]


def test_a_failed_load_is_in_the_log(tmp_path):
    assert shell("start_display . .", tmp_path)[-3:] == [
        "Starting the display.",
        "modprobe fpga_vga with no variable",
        "No display: modprobe failed with status 134.",
    ]
