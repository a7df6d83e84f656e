# SPDX-License-Identifier: GPL-2.0-or-later
"""kmssink with a decoder's formats, and no converter or scaler in the pipeline."""

import base64

import numpy as np
import pytest

from support import film_figures, scaler

pytestmark = pytest.mark.long

# The test pattern's corner of snow is new in each frame.
SNOW = np.s_[268:, 478:]


@pytest.fixture(scope="module", params=["6.1", "6.12"])
def board(request, tmp_path_factory):
    return film_figures.play(tmp_path_factory.mktemp("film"), request.param)


def source_frame(board, format):
    data = np.frombuffer(base64.b64decode(board.output(f"{format} frame")), np.uint8)
    luma, chroma = data[: 1280 * 720].reshape(720, 1280), data[1280 * 720 :]
    if format == "NV12":
        chroma = chroma.reshape(360, 640, 2)
    else:
        chroma = np.dstack(chroma.reshape(2, 360, 640))
    return scaler.Frame("NV12", np.dstack([luma, chroma.repeat(2, 0).repeat(2, 1)]))


@pytest.mark.parametrize("format", film_figures.FORMATS)
def test_720p_shows_whole_on_640x480_at_its_aspect_ratio(board, format):
    board.output(format)
    screen = board.picture(format)
    assert screen.shape == (480, 640, 3)
    assert not screen[:60].any() and not screen[420:].any()

    seen, expected = screen[60:420], source_frame(board, format).scaled((640, 360))
    assert seen[SNOW].std() > 20
    expected[SNOW] = seen[SNOW]
    assert scaler.psnr(seen, expected) >= 40


def test_the_cpu_does_a_twentieth_of_the_work_or_less(board, record_property):
    core, cpu = (film_figures.instructions_a_frame(board, name) for name in ("core", "cpu"))
    record_property("instructions a frame", (core, cpu))
    assert 0 < core <= cpu / 20
