# SPDX-License-Identifier: GPL-2.0-or-later
"""Whole files, as they are really saved."""

import re
import time
from pathlib import Path

import pytest

from support import vgactl

SAMPLES = Path(__file__).parent / "samples"
VGA = "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"
SVGA = "40.000 800 840 968 1056 600 601 605 628 +hsync +vsync"
PAL = "13.500 720 732 795 864 576 580 586 625 -hsync -vsync interlace"
NTSC = "6.700 320 338 370 426 240 244 247 262"
XGA = "65.000 1024 1048 1184 1344 768 771 777 806 -hsync -vsync"
LOW = "6.700 320 336 368 426 240 244 247 262 -hsync -vsync"
PI = "6.400 320 336 366 400 240 242 245 267 -hsync -vsync"
VIC_6 = "13.500 720 739 801 858 480 488 494 525 -hsync -vsync interlace"
EXPECTED = {
    "xorg.conf": [PAL, f"{NTSC} composite -csync", VGA],
    "Xorg.0.txt": [
        "44.900 1024 1032 1208 1264 768 768 776 817 +hsync +vsync interlace",
        "20.000 400 420 484 528 300 300 302 314 +hsync +vsync doublescan",
    ],
    "fb.modes": [SVGA, f"{PAL} composite"],
    "MiSTer.ini": [VGA, f"{NTSC} -hsync -vsync", SVGA],
    "config.txt": [PI, SVGA],
    "modetest.txt": [VGA, PAL],
    "xrandr.txt": [f"{NTSC} -hsync -vsync", SVGA, XGA],
    "advmame.rc": ["6.400 320 321 352 407 224 229 236 262 -hsync -vsync"],
    "boot-tv-interlace.txt": [VIC_6],
    "boot-tv-progressive.txt": ["13.500 720 739 801 858 240 244 247 262 -hsync -vsync"],
    "crt-range.ini": [LOW],
    "edid-interlace.txt": ["13.040 640 666 727 831 480 483 489 523 -hsync -vsync interlace"],
    "hyprland.conf": [LOW],
    "kernel-print.txt": ["108.000 1280 1328 1440 1688 1024 1025 1028 1066 +hsync +vsync", PAL],
    "modetest-dblclk.txt": [VIC_6],
    "panel-timing.dts": ["9.000 480 482 523 525 272 274 284 286 -hsync -vsync"],
    "pi-bare.txt": [PI],
    "pi-cvt.txt": ["83.500 1280 1352 1480 1680 800 803 809 831 -hsync +vsync"],
    "pi-dtparam.txt": ["15.667 512 526 704 704 342 342 346 370 -hsync -vsync"],
    "pi-number.txt": [XGA],
    "quoted.txt": [LOW, "63.500 1024 1072 1176 1328 768 771 775 798 -hsync +vsync"],
    "weston.ini": [LOW],
    "xrandr-verbose.txt": [SVGA, "20.000 400 420 484 528 300 300 302 314 +hsync +vsync doublescan"],
}


def typeset(text):
    """What a word processor in Europe makes of it."""
    text = re.sub(r'"([^"]*)"', r"“\1”", re.sub(r"'([^']*)'", r"‘\1’", text))
    text = re.sub(r"(\d)\.(\d)", r"\1,\2", text)
    return text.replace("--", "—").replace("-", "–").replace("  ", " \u00a0")


def crlf(text):
    return text.replace("\n", "\r\n")


SAVED_AS = {
    "plain": str.encode,
    "utf-8-bom": lambda text: text.encode("utf-8-sig"),
    "notepad-unicode": lambda text: ("\ufeff" + crlf(typeset(text))).encode("utf-16-le"),
    "utf-16-be-bom": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: crlf(typeset(text)).encode("cp1252"),
    "typeset": lambda text: typeset(text).encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "upper-case": lambda text: text.upper().encode(),
    "lower-case": lambda text: text.lower().encode(),
    "no-last-newline": lambda text: text.rstrip().encode(),
    "coloured": lambda text: re.sub(r"(.+)", "\x1b[1;32m\\1\x1b[0m", text).encode(),
    "zeros-from-a-crash": lambda text: text.replace("\n", "\n\0\0\0", 2).encode(),
    "dos-padding": lambda text: text.encode() + b"\x1a\0\0\0",
}


@pytest.fixture
def parse_bytes(tmp_path):
    def parse(data):
        path = tmp_path / "modes"
        path.write_bytes(data)
        return vgactl.run("parse", "--pi-polarity=negative", "--file", path)

    return parse


@pytest.mark.parametrize("form", SAVED_AS)
@pytest.mark.parametrize("sample", EXPECTED)
def test_sample(parse_bytes, sample, form):
    result = parse_bytes(SAVED_AS[form]((SAMPLES / sample).read_text()))
    assert result.returncode == 0
    if form == "upper-case" and "video=" in (SAMPLES / sample).read_text():
        assert "the pins will differ" in result.stderr  # the kernel minds letter case
    else:
        assert result.stderr == ""
    assert [vgactl.timing(line) for line in result.stdout.splitlines()] == EXPECTED[sample]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Télé 日本 📺", "utf-8"), ("Télé 日本 📺", "utf-16"), ("Télé", "cp1252")],
)
def test_names_come_out_as_utf_8(parse_bytes, name, encoding):
    line = f'Modeline "{name}" {VGA}\n'
    assert parse_bytes(line.encode(encoding)).stdout == line


@pytest.mark.parametrize("form", ["plain", "notepad-unicode", "cr"])
def test_each_bad_mode_is_reported_and_the_rest_printed(parse_bytes, form):
    text = (SAMPLES / "fb.modes").read_text().replace(" 88 40 ", " 88 forty ")
    text += f'"short" 25 640 656 752 800 480 490 492\n"good" {VGA}\n'
    result = parse_bytes(SAVED_AS[form](text))
    assert result.returncode == 1
    assert [line.split(": ", 2)[2] for line in result.stderr.splitlines()] == [
        'line 5: the horizontal front porch (right margin) is not a number: "forty"',
        "line 19: the vertical total is missing",
    ]
    assert re.findall('"(.*)"', result.stdout) == ["pal-lace", "good"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "no mode found"),
        (b"; video_mode=8\n", "no mode found"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text file"),
    ],
)
def test_file_without_modes(parse_bytes, data, message):
    result = parse_bytes(data)
    assert result.returncode == 1 and message in result.stderr


@pytest.mark.parametrize(
    ("path", "message"),
    [("/no/such/file", "No such file"), ("/", "Is a directory"), ("/dev/zero", "than 16 MiB")],
)
def test_unreadable_file(path, message):
    result = vgactl.run("parse", "--file", path)
    assert result.returncode == 1 and f"{path}: " in result.stderr and message in result.stderr


def test_16_mib_is_read(parse_bytes):
    line = f'\nModeline "last" {VGA}\n'
    assert parse_bytes(line.encode().rjust(16 << 20, b"#")).stdout == line.lstrip()


@pytest.mark.parametrize("size", [(16 << 20) + 1, 1 << 36])
def test_a_larger_file_is_refused_at_once(tmp_path, size):
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(size)
    vgactl.program()
    start = time.monotonic()
    result = vgactl.run("parse", "--file", tmp_path / "huge")
    assert time.monotonic() - start < 5
    assert result.returncode == 1 and "larger than 16 MiB" in result.stderr
