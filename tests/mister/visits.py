# SPDX-License-Identifier: GPL-2.0-or-later
"""Boots a MiSTer's card on the simulated board, with what U-Boot has handed over."""

import json
from pathlib import Path

import card
import mister_card
import owner

HERE = Path(__file__).parent
ROOT_IMAGE = "fpga_vga/root.img"
MEGABYTES = 1100


def with_owner(root_image, directory):
    copy = card.copy(root_image, directory)
    owner.add_owner(copy, HERE / "visit.sh", start=0)
    (directory / "work").write_bytes((HERE / "work.sh").read_bytes())
    (directory / "work").chmod(0o755)
    card.debugfs(copy, "write work /usr/local/bin/work", start=0)
    return copy


def start(boot, image, directory, arguments, initrd=None, kernel="6.1", **board):
    """The card is a virtio disk here. The HDMI chip is as MiSTer leaves it."""
    arguments = f"{boot.value('/chosen', 'bootargs')} root=/dev/vda1 {arguments}"
    board = {"dac": 6, "reset_mode": "off", "early_fpga": True} | board
    board |= {"disk": image, "keep_disk_writes": True, "faults": {"hdmi-after-mister": 1}}
    report = owner.start_linux(boot, directory, initrd or boot.initrd, arguments, kernel, **board)
    return report | {"card": image}


def visit(boot, image, directory, name, **board):
    """NAME is one of visit.sh's."""
    report = start(boot, image, directory, f"visit={name}", **board)
    assert report.get("done") == "0", report.get("errors") or report["console"][-5000:]
    return report


def to_the_prompt(boot, image, directory, **board):
    initrd = owner.with_rescuer(boot.initrd, HERE / "prompt.sh")
    return start(boot, image, directory, "rdinit=/owner/rescue", initrd, **board)


def timing(report, socket):
    return json.loads((report["directory"] / f"{socket}.json").read_text())


def root_image(report):
    copy = report["directory"] / "root.img"
    copy.write_bytes(mister_card.read(report["card"], ROOT_IMAGE))
    return copy
