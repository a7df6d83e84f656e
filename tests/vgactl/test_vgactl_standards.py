# SPDX-License-Identifier: GPL-2.0-or-later
"""vgactl's tables and formulas against programs written by others."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from support import modes, vgactl


def parse(*specs):
    return [vgactl.timing(line) for line in vgactl.output("parse", *specs)]


def listed_spec(description):
    size, laced, rate = re.search(r": +(\d+x\d+)(i?) +([\d.]+) Hz", description).groups()
    return f"{size}{'R' if 'RB' in description else ''}@{float(rate):.3f}{laced}"


def test_every_dmt_mode():
    numbers = re.findall(r"^DMT (0x..)", vgactl.edid_decode("--list-dmts"), re.MULTILINE)
    assert len(numbers) == 88
    described = [vgactl.edid_decode("--dmt", number) for number in numbers]
    assert parse(*map(listed_spec, described)) == vgactl.decoded_timings("".join(described))


def pi_modes(group, numbers):
    return parse(f"hdmi_group={group}\n" + "".join(f"hdmi_mode={n}\n" for n in numbers))


def test_the_raspberry_pis_dmt_numbers():
    numbers = range(1, 87)
    described = "".join(vgactl.edid_decode("--dmt", str(number)) for number in numbers)
    assert pi_modes(2, numbers) == vgactl.decoded_timings(described) == parse(described)


def test_the_raspberry_pis_cea_numbers():
    numbers = range(1, 108)
    described = "".join(vgactl.edid_decode("--vic", str(number)) for number in numbers)
    for vic, ours, theirs in zip(
        numbers, pi_modes(1, numbers), vgactl.decoded_timings(described), strict=True
    ):
        if vic in (6, 7, 8, 9, 21, 22, 23, 24, 44, 45, 50, 51, 54, 55, 58, 59):  # pixels sent twice
            mhz, *rest = theirs.split()
            halved = [f"{float(mhz) / 2:.3f}", *(str(int(n) // 2) for n in rest[:4])]
            theirs = " ".join(halved + rest[4:])
        # The one interlaced mode whose fields have no half line
        assert ours == (theirs.replace("1251", "1250") if vic == 39 else theirs)


def test_television_modes():
    described = [vgactl.edid_decode("--vic", str(vic)) for vic in (2, 5, 6, 17, 19, 20, 21, 31)]
    assert parse(*map(listed_spec, described)) == vgactl.decoded_timings("".join(described))


@pytest.mark.parametrize(
    ("spec", "vic"),
    [("720x480@60i", "6"), ("720x576@50i", "21"), ("720x240@60", "8"), ("720x288@50", "23")],
)
def test_720_wide_television_is_half_of_the_1440_wide(spec, vic):
    (wide,) = vgactl.decoded_timings(vgactl.edid_decode("--vic", vic))
    _, *rest = wide.split()
    halved = [str(int(position) // 2) for position in rest[:4]]
    assert parse(spec) == [" ".join(["13.500", *halved, *rest[4:]])]


def test_gtf():
    cases = [
        (width, height, rate)
        for width, height in [(640, 480), (768, 576), (1152, 864), (1368, 768), (1920, 1200)]
        for rate in (58, 66.5, 100)
    ]
    expected = [vgactl.edid_decode("--gtf", f"w={w},h={h},fps={rate}") for w, h, rate in cases]
    assert parse(*(f"{w}x{h}@{rate}" for w, h, rate in cases)) == vgactl.decoded_timings(
        "".join(expected)
    )


@pytest.mark.parametrize(
    ("spec", "arguments"),
    [
        ("800x600M", "800 600"),
        ("1280x1024M@75", "1280 1024 75"),
        ("1680x1050MR@60", "-r 1680 1050 60"),
        ("640x480M@30i", "-i 640 480 30"),
        ("640x480@30i", "-i 640 480 30"),
    ],
)
def test_cvt(spec, arguments):
    printed = subprocess.check_output(["cvt", *arguments.split()], text=True)
    mhz, *rest = printed.splitlines()[1].split()[2:]
    expected = sorted([f"{float(mhz):.3f}", *rest])
    for result in parse(spec, printed):
        assert result.split()[1:9] == rest[:8] and sorted(result.split()) == expected


def test_fb_modes_as_modeline2fb_writes_them(tmp_path):
    # It asks "fbset -i" for the size of the video memory, and for nothing else.
    (tmp_path / "fbset").write_text("#!/bin/sh\necho Size : 16777216\n")
    (tmp_path / "fbset").chmod(0o755)
    modelines = [f"Modeline {mode.modeline}" for mode in modes.STANDARD]
    converted = subprocess.check_output(
        ["modeline2fb"],
        input="\n".join(modelines),
        text=True,
        env=os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"},
    )
    for ours, modeline in zip(parse(converted), modelines, strict=True):
        mhz, *rest = ours.split()
        original_mhz, *original_rest = vgactl.timing(modeline).split()
        assert sorted(rest) == sorted(original_rest) and rest[:8] == original_rest[:8]
        assert float(mhz) == pytest.approx(1e6 / int(1e6 / float(original_mhz)), abs=0.00051)


def test_debians_own_fb_modes():
    names = re.findall(r'^mode\s+"(.*)"', Path("/etc/fb.modes").read_text(), re.MULTILINE)
    modelines = vgactl.output("parse", "--file", "/etc/fb.modes")
    assert [line.split('"')[1] for line in modelines] == names
