# SPDX-License-Identifier: GPL-2.0-or-later
"""For a video= string, vgactl prints what the pins do, or says that they will differ.

tests/system/test_modes_vgactl.py holds some of these against a booted kernel.
"""

import pytest

from support import vgactl

NTSC = "13.500 720 739 801 858 480 488 494 525 -hsync -vsync interlace"
PAL = "13.500 720 732 795 864 576 580 586 625 -hsync -vsync interlace"
ARCADE = "12.005 640 657 712 763 480 488 494 525 -hsync -vsync interlace"

EXACT = {
    "720x480@60ie": NTSC,
    "720x480M@59.94i": NTSC,
    "NTSC": NTSC,
    "PAL-M": NTSC,
    "720x576@50ie": PAL,
    "720x576,tv_mode=PAL": PAL,
    "PAL,rotate=180": PAL,
    "720x240": "13.500 720 739 801 858 240 244 247 262 -hsync -vsync",
    "720x288@50": "13.500 720 732 795 864 288 290 293 312 -hsync -vsync",
    "320x224": "5.995 320 328 356 381 224 236 239 262 -hsync -vsync",
    "640x480ieS": ARCADE,
    "640x480@50i": "12.000 640 651 707 768 480 532 538 625 -hsync -vsync interlace",
    "800x600-16@60e": "40.000 800 840 968 1056 600 601 605 628 +hsync +vsync",
}
DIFFERENT = {
    "800x600": "36 MHz, 56.25 Hz",
    "1280x800@60": "71 MHz, 59.91 Hz",
    "1024x768M@60": "65 MHz",
    "1920x1080@60": "-hsync -vsync",
    "1024x768@75": "GTF",
    "720x576@50": "GTF",
    "1152x720M": "CVT",
    "1920x1080@60i": "148.5 MHz",
    "640x480@59.94": "whole rate",
    "1024X768": "letter case",
    "1024x768@60d": "turns the connector off",
}


@pytest.mark.parametrize("text", EXACT)
def test_what_the_pins_do(text):
    result = vgactl.run("parse", "--file", "-", stdin=f"quiet video=VGA-1:{text} ro")
    assert (vgactl.timing(result.stdout.strip()), result.stderr) == (EXACT[text], "")


@pytest.mark.parametrize("text", DIFFERENT)
def test_a_note_where_the_pins_will_differ(text):
    result, plain = vgactl.run("parse", f"video={text}"), vgactl.run("parse", text)
    assert (result.returncode, result.stdout, plain.stderr) == (0, plain.stdout, "")
    assert "the pins will differ" in result.stderr and DIFFERENT[text] in result.stderr


def test_interlaced_arcade_sizes_are_15_khz_as_specs_too():
    parsed = vgactl.output("parse", "640x480i", "640x480@60i", "768x576i", "ntsc", "PAL")
    wide = "14.406 768 781 848 922 576 580 586 625 -hsync -vsync interlace"
    assert list(map(vgactl.timing, parsed)) == [ARCADE, ARCADE, wide, NTSC, PAL]
