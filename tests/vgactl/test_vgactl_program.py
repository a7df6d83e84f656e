# SPDX-License-Identifier: GPL-2.0-or-later
"""The command line, the installation and the fuzzer."""

import subprocess

import pytest

from support import vgactl


def make(*arguments):
    result = subprocess.run(["make", *arguments], cwd=vgactl.ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[-4000:]
    return result


@pytest.mark.parametrize("arguments", [["--help"], ["-h"], ["mode", "--help"]])
def test_help(arguments):
    text = "\n".join(vgactl.output(*arguments))
    names = ("info", "parse", "mode", "edid", "selftest", "report")
    assert all(f"vgactl {name}" in text for name in names)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "Usage:"),
        ("show", 'unknown command "show"'),
        ("info now", "info takes no arguments"),
        ("parse", "parse needs a SPEC"),
        ("parse --file", "--file needs a file name"),
        ("parse --file a --file b", "--file is given twice"),
        ("parse 640x480 --file a", "either SPECs or --file"),
        ("parse 640x480 --image a", "parse has no option --image"),
        ("parse 640x480 -o a", "parse has no option -o"),
        ("edid 640x480", "edid needs -o FILE"),
        ("mode 640x480 --", "a COMMAND must follow --"),
        ("info --device", "--device needs a card"),
        ("parse 640x480 --device 1", "parse has no option --device"),
        ("parse 640x480 --pi-polarity=1", "needs negative or positive"),
        ("selftest --limits 640x480", "takes no SPEC"),
        ("selftest --yes", "--yes belongs to --limits"),
    ],
)
def test_wrong_command_line(arguments, message):
    result = vgactl.run(*arguments.split())
    assert (result.returncode, result.stdout) == (2, "") and message in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["640x480", "800x600"], "there are 2 modes"),
        (["640x480", "--image", "/no/such.png"], "/no/such.png: No such file"),
        (["640x480", "--image", __file__], "Not a PNG file"),
    ],
)
def test_mode_checks_its_input_before_it_opens_the_device(arguments, message):
    result = vgactl.run("mode", *arguments)
    assert result.returncode == 1 and message in result.stderr


@pytest.mark.parametrize(
    ("card", "message"),
    [("63", "/dev/dri/card63: No such"), ("/dev/null", "/dev/null is not an fpga_vga device")],
)
def test_a_wrong_device(card, message):
    result = vgactl.run("info", "--device", card)
    assert result.returncode == 3 and message in result.stderr


def test_a_failed_write_is_an_error():
    with open("/dev/full", "w") as full:
        result = subprocess.run(
            [vgactl.program(), "parse", "640x480"], stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert result.returncode == 1 and "No space left" in result.stderr


def test_install(tmp_path):
    root = tmp_path / "staging area"
    variables = [f"DESTDIR={root}", "PREFIX=/opt/vga", f"VGACTL={tmp_path}/vgactl"]
    built = make("install-userspace", "CFLAGS=-O0 -Werror", *variables)
    assert "-O0 -Werror" in built.stdout
    assert (root / "opt/vga/share/man/man1/vgactl.1").is_file()
    printed = subprocess.check_output([root / "opt/vga/bin/vgactl", "parse", "800x600"], text=True)
    assert printed.startswith('Modeline "800x600" 40.000 ')


@pytest.mark.long
def test_short_fuzz_run(tmp_path):
    assert "\nDone " in make("fuzz", "FUZZ_SECONDS=10", f"FUZZ_CORPUS={tmp_path}").stderr
