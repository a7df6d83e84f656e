# SPDX-License-Identifier: GPL-2.0-or-later
"""vgactl edid, read back by edid-decode. The system tests have the kernel read it."""

import random
import subprocess

import pytest

from support import vgactl

ARCADE = "6.400 320 336 368 408 240 244 247 262 -hsync -vsync"
WIDE = "50.100 2560 2660 2896 3184 240 243 246 262 -hsync -vsync"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "monitor.bin"


def random_timing(rng):
    def axis(active, most):
        front, sync, back = (rng.choice([1, most, rng.randint(1, most)]) for _ in range(3))
        return f"{active} {active + front} {active + front + sync} {active + front + sync + back}"

    return (
        f"{rng.randint(1000, 65535) / 100:.3f} {axis(rng.randint(64, 4095), 1023)}"
        f" {axis(rng.randint(64, 4095), 63)} {rng.choice('+-')}hsync {rng.choice('+-')}vsync"
    )


@pytest.mark.parametrize("count", range(1, 22))
def test_random_modes_conform_and_read_back(path, count):
    rng = random.Random(count)
    timings = [random_timing(rng) for _ in range(count)]
    vgactl.output("edid", *timings, "-o", path)
    decoded = vgactl.edid_decode("--check", path)
    assert "EDID conformity: PASS" in decoded
    assert vgactl.decoded_timings(decoded) == timings


@pytest.mark.parametrize(
    "timing",
    [
        "13.500 720 739 801 858 480 488 494 525 -hsync -vsync interlace",
        "54.000 2880 2928 3180 3456 576 580 586 625 -hsync -vsync interlace",
        "74.250 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync interlace",
        WIDE,
    ],
)
def test_television_modes(path, timing):
    vgactl.output("edid", timing, "-o", path)
    assert vgactl.decoded_timings(vgactl.edid_decode("--check", path)) == [timing]


@pytest.mark.parametrize(
    ("spec", "stored", "note"),
    [
        (
            WIDE.replace("50.100", "50.106"),
            WIDE.replace("50.100", "50.110"),
            "50.11 MHz for 50.106",
        ),
        (WIDE.replace("2660", "2560"), WIDE.replace("2660", "2560"), "a porch of 0"),
    ],
)
def test_notes(path, spec, stored, note):
    result = vgactl.run("edid", spec, "-o", path)
    assert result.returncode == 0 and note in result.stderr
    assert vgactl.decoded_timings(vgactl.edid_decode(path)) == [stored]


@pytest.mark.parametrize(
    ("spec", "reason"),
    [
        (f"{ARCADE} doublescan", "no doublescan flag"),
        (f"{ARCADE} composite", "composite sync"),
        ("13.5 720 739 801 858 240 244 247 263 interlace", "double its height"),
        ("25 63 70 80 90 480 490 492 525", "the width is 63"),
        ("25 4096 4100 4110 4120 480 490 492 525", "the width is 4096"),
        ("25 640 1664 1670 1680 480 490 492 525", "the horizontal front porch is 1024"),
        ("25 640 656 752 800 480 544 546 600", "the vertical front porch is 64"),
        ("25 640 656 752 800 480 490 554 600", "the vertical sync width is 64"),
        ("655.36 640 656 752 800 480 490 492 525", "the pixel clock in kHz is 655360"),
    ],
)
def test_refusal_keeps_the_old_file(path, spec, reason):
    path.write_text("old")
    result = vgactl.run("edid", "800x600", spec, "-o", path)
    assert result.returncode == 4 and reason in result.stderr
    assert path.read_text() == "old"


@pytest.mark.parametrize(
    ("timing", "descriptor"),
    [
        ("13.04 640 666 727 831 480 483 489 523", "1805 80bf20 e02b10 1a3d3600"),
        ("13.5 720 732 795 864 576 581 586 625", "4605 d09020 403120 0c3f5500"),
    ],
)
def test_other_interlaced_modes_keep_the_frames_figures(path, timing, descriptor):
    result = vgactl.run("edid", f"{timing} interlace", "-o", path)
    assert result.returncode == 0 and "the frame's lines" in result.stderr
    assert path.read_bytes()[54:72] == bytes.fromhex(f"{descriptor} 000000 0000 98")


def test_a_clock_below_10_mhz(path):
    """edid-decode takes such a timing for damage, so the bytes are worked out by hand."""
    assert vgactl.run("edid", ARCADE, "-o", path).stderr == ""
    edid = path.read_bytes()
    assert edid[54:72] == bytes.fromhex("8002 405810 f01600 10204300 000000 0000 18")
    assert len(edid) == 128 and sum(edid) % 256 == 0


def test_too_many_modes(path):
    result = vgactl.run("edid", *[ARCADE] * 22, "-o", path)
    assert result.returncode == 1 and "at most 21" in result.stderr and not path.exists()


def test_replacing_keeps_the_link_and_the_permissions(tmp_path, path):
    path.write_text("old")
    path.chmod(0o640)
    link = tmp_path / "link"
    link.symlink_to(path)
    vgactl.output("edid", "--file", "-", f"--output={link}", stdin=ARCADE)
    assert sorted(tmp_path.iterdir()) == [link, path] and link.is_symlink()
    assert (path.stat().st_size, path.stat().st_mode & 0o777) == (128, 0o640)


def test_the_input_is_not_replaced(path):
    path.write_text(ARCADE)
    result = vgactl.run("edid", "--file", path, "-o", f"{path.parent}/./{path.name}")
    assert result.returncode == 2 and path.read_text() == ARCADE


@pytest.mark.parametrize("output", ["-", "/dev/stdout"])
def test_output_to_a_pipe(path, output):
    vgactl.output("edid", WIDE, "-o", path)
    piped = subprocess.check_output([vgactl.program(), "edid", WIDE, "-o", output])
    assert piped == path.read_bytes()


@pytest.mark.parametrize("form", ["--xmodeline", "--fbmode", "--long-timings"])
def test_edid_decodes_whole_output_parses(path, form):
    vgactl.output("edid", WIDE, "-o", path)
    parsed = vgactl.output("parse", "--file", "-", stdin=vgactl.edid_decode(form, path))
    assert [vgactl.timing(line) for line in parsed] == [WIDE]


def test_unwritable_output(tmp_path):
    result = vgactl.run("edid", ARCADE, "-o", tmp_path / "absent" / "monitor.bin")
    assert result.returncode == 1 and "No such file" in result.stderr
