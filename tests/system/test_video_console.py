# SPDX-License-Identifier: GPL-2.0-or-later
"""The console under the margins and reflections of video=."""

import base64
import gzip

import numpy as np
import pytest
from rebinding import NEXT_CONNECTOR, video_arguments

from support import screens
from support.kms_script import KERNELS, Section, boot
from support.modes import BY_NAME
from support.scaler import Frame

OPTIONS = {
    "margins": "720x576@50ie,margin_left=40,margin_right=32,margin_top=30,margin_bottom=25",
    "reflect_x": "720x576@50ie,reflect_x",
    "reflect_y": "720x576@50ie,reflect_y",
    "turned": "720x576@50ie,rotate=180",
    "too-wide": "720x576@50ie,margin_left=150",
}
# 90 by 36 characters, with none left blank.
FILL = r"""printf '\033[?25l\033[H' >/dev/tty1
    printf 'F%03238dQ' 7 >/dev/tty1"""


@pytest.fixture(scope="module", params=KERNELS)
def board(request, tmp_path_factory):
    steps = {
        name: f"""dmesg -c >/dev/null; dmesg -n 1; {NEXT_CONNECTOR if n else "modprobe fpga_vga"}
            {FILL}
            vga-capture {name}; dmesg | grep video= || :
            cp /dev/fb0 /tmp/{name}"""
        for n, name in enumerate(OPTIONS)
    }
    steps |= {f"{name} fb": f"gzip -1 </tmp/{name} | base64" for name in OPTIONS}
    out = tmp_path_factory.mktemp("console")
    return boot(out, steps, request.param, append=video_arguments(OPTIONS.values()))


def drawn(board, name):
    pixels = gzip.decompress(base64.b64decode(board.output(f"{name} fb")))
    picture = np.frombuffer(pixels, np.uint8).reshape(576, 720, 4)[..., 2::-1]
    assert picture.reshape(36, 16, 90, 8, 3).any(axis=(1, 3, 4)).all()
    return picture


def test_at_576i_all_the_text_is_inside_the_margins(board):
    screens.assert_timing(board.timing("margins"), BY_NAME["576i"])
    seen = board.picture("margins").astype(int)
    expected = Frame("XR24", drawn(board, "margins")).scaled((720 - 72, 576 - 55))
    assert np.abs(seen[30:-25, 40:-32] - expected).max() <= 2
    seen[30:-25, 40:-32] = 0
    assert not seen.any()


@pytest.mark.parametrize(
    ("name", "axes"), [("reflect_x", 1), ("reflect_y", 0), ("turned", (0, 1))], ids=str
)
def test_the_core_reflects_the_console(board, name, axes):
    assert (drawn(board, name) == drawn(board, "margins")).all()
    screens.assert_picture(board.picture(name), np.flip(drawn(board, name), axes))


def test_a_margin_beyond_drms_range_is_cut_with_a_warning(board):
    Section(board.output("too-wide")).assert_logged("a margin of 150, and gets the most, 100")
    lit = board.picture("too-wide").any(axis=(0, 2))
    assert not lit[:100].any() and lit[100:104].any()
