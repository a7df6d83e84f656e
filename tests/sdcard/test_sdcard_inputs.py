# SPDX-License-Identifier: GPL-2.0-or-later
"""What can be checked of the card without building one."""

import os
import subprocess

import card
import pytest

from vgabuild import host, kernels
from vgacard import BOARDS, SOURCE, Settings, bootfiles


@pytest.mark.parametrize(
    ("variable", "message"),
    [
        ("BOARD=de10", "BOARD=de10 is not one of de10-nano, de1-soc."),
        ("KERNEL=5.10", "KERNEL=5.10 is not one of 6.1, 6.12."),
        ("MAX_PIXEL_KHZ=165MHz", "MAX_PIXEL_KHZ=165MHz is not a whole number from 25175 to"),
        ("SYNC_ON_GREEN=2", "SYNC_ON_GREEN=2 is not a whole number from 0 to 1."),
        ("RBF={}/it's $(not) `here`", "there is no bitstream file {}/it's $(not) `here`."),
        ("RBF={}/empty.rbf", "empty.rbf has 0 bytes"),
        ("RBF={}/sof.rbf", "sof.rbf is a .sof file"),
        ("IMAGE={}/link-to-fifo", "link-to-fifo is not a regular file"),
        ("IMAGE={}", "is not a regular file"),
        ("IMAGE={}/core.rbf", "core.rbf is the bitstream"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(tmp_path, variable, message):
    files = {"core.rbf": card.BITSTREAM, "empty.rbf": b"", "sof.rbf": b"SOF\0\0", "old.img": b"old"}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    os.mkfifo(tmp_path / "fifo")
    (tmp_path / "link-to-fifo").symlink_to("fifo")

    defaults = [f"RBF={tmp_path}/core.rbf", f"IMAGE={tmp_path}/old.img"]
    done = card.make("--old-file=setup-sim", "sdcard", *defaults, variable.format(tmp_path))
    assert done.returncode
    assert message.format(tmp_path) in done.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()} == files


@pytest.mark.parametrize("kernel", ["6.1", "6.12"])
@pytest.mark.parametrize(("board", "hertz"), [("de10-nano", 165000000), ("de1-soc", 135000000)])
def test_only_the_overlay_knows_the_fpga(tmp_path, kernel, board, hertz):
    boot, both = tmp_path / "boot", tmp_path / "both.dtb"
    settings = Settings(BOARDS[board], kernel, None, {"COMPOSITE_SYNC": 1})
    bootfiles.write(boot, settings, kernels.get(kernel))
    assert sorted(os.listdir(boot)) == [
        "board.dtb",
        "boot.cmd",
        "boot.env",
        "boot.scr",
        "fpga.dtbo",
    ]
    assert b"fpga-vga" not in (boot / "board.dtb").read_bytes()

    host.run("fdtoverlay", "-i", boot / "board.dtb", "-o", both, boot / "fpga.dtbo")
    expected = {
        ("/soc/display@ff200000", "fpga-vga,max-pixel-clock-hz"): str(hertz),
        ("/soc/display@ff200000", "fpga-vga,composite-sync"): "",
        ("/soc/usb@ffb40000", "status"): "okay",
        ("/soc/usb@ffb40000", "dr_mode"): "host",
        ("/reserved-memory/linux,cma", "size"): str(256 << 20),
    }
    assert {key: host.run("fdtget", both, *key).strip() for key in expected} == expected


@pytest.fixture
def console(tmp_path):
    """Starts first-password, with stand-ins for the commands that would change the host."""
    shadow = tmp_path / "shadow"
    shadow.write_text("root:*\n")
    commands = {
        "getent": 'cat "$SHADOW"',
        "chpasswd": 'cat >"$SHADOW"',
        "systemctl": "",
        "sync": "",
    }
    for name, body in commands.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)

    def start():
        return subprocess.Popen(
            [SOURCE / "root/usr/local/sbin/first-password"],
            env={"PATH": f"{tmp_path}:/usr/bin:/bin", "SHADOW": shadow},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    return start, shadow


def test_second_console_cannot_replace_the_password(console):
    start, shadow = console
    first, second = start(), start()
    assert "first boot" in second.stdout.readline()
    first.communicate(" a\\b:$c \n" * 2)
    assert "set on another console" in second.communicate("late\n" * 2)[0]
    assert shadow.read_text() == "root: a\\b:$c \n"


@pytest.mark.parametrize("typed", ["\n\n", "one\ntwo\n", "once\n"])
def test_unconfirmed_password_is_not_set(console, typed):
    start, shadow = console
    process = start()
    process.communicate(typed)
    assert (process.returncode, shadow.read_text()) == (1, "root:*\n")
