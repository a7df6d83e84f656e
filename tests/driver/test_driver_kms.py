# SPDX-License-Identifier: GPL-2.0-or-later
"""Planes, colour, flips and refusals, from DRM's interface to the pins."""

import ctypes
import zlib

import numpy as np
import pytest

from support.kms_script import (
    BLUE,
    FRAME,
    GREEN,
    HEIGHT,
    KERNELS,
    MODE,
    RED,
    START,
    WIDTH,
    boot,
    colour,
    script,
    sections,
)
from support.screens import assert_picture, scrambled

# Window X Y W H, and source X Y W H within a buffer of 64x48
WINDOWS = {
    "whole": (0, 0, 128, 96, 0, 0, 64, 48),
    "uneven": (3, 5, 101, 77, 7, 2, 37, 41),
    "cut": (-37, -23, 211, 157, 1, 3, 59, 43),
    "huge": (-5000, -7000, 30011, 20011, 0, 0, 64, 48),
    "unscaled": (-9, 80, 30, 40, 5, 6, 30, 40),
}
# Four bytes that repeat, and the colour that they stand for
FORMATS = {
    "XR24": (0x00123456, 0x123456),
    "XB24": (0x00123456, 0x563412),
    "AR24": (0x80123456, 0x123456),
    "AB24": (0x80123456, 0x563412),
    "RG24": (0x77777777, 0x777777),
    "RG16": (0xFC01FC01, 0xFF8208),
    "XR15": (0x7E017E01, 0xFF8408),
    "XR12": (0x0F810F81, 0xFF8811),
    "RGB8": (0xF1F1F1F1, 0xFF9255),
}
# 0x80402010 at a plane alpha of 0.6 over red, by DRM's formulas
BLENDS = {"Pre-multiplied": (217, 19, 10), "Coverage": (197, 10, 5), "None": (140, 19, 10)}
# Y 128, Cb 96 and Cr 160, by the standards' formulas
YUV = {
    ("601", "limited"): (181, 117, 66),
    ("601", "full"): (173, 116, 71),
    ("709", "limited"): (188, 120, 63),
    ("709", "full"): (178, 119, 69),
}
# In FULL_HD, with 67,500 lines a second: 760 MB/s, and 0.27 MB/s for each column of the cursor
BUSY_LINES = "plane overlay 4 1024 0"
CURSOR_OFF_SCREEN = "buffer 3 {} 8 AR24 0\nplane cursor 3 0 -8"
# What to add to a commit, the error, and the reason that the driver gives
REFUSALS = {
    "clock": ("mode 165001 128 136 144 160 96 98 100 105", "EINVAL", "limit of 165000 kHz"),
    "int-max": ("mode 2147483647 128 136 144 160 96 98 100 105", "EINVAL", "limit of 165000 kHz"),
    "slow-clock": ("mode 500 128 136 144 160 96 98 100 105", "EINVAL", "nearest pixel clock"),
    "htotal": ("mode 9000 128 136 144 4097 96 98 100 105", "EINVAL", "htotal 4097"),
    "8-hz": ("mode 3360 640 656 752 800 480 490 492 525", "EINVAL", "below 15 Hz"),
    "607-khz": ("mode 165000 8 9 10 16 1 2 3 17", "EINVAL", "above 8000 Hz"),
    "shrink": ("plane overlay 1 0 0 31 96", "ERANGE", "shrunk to 1/4 at most"),
    "cursor": ("buffer 3 257 8 AR24 0\nplane cursor 3", "EINVAL", "cursor of 257x8"),
    "wide-cursor": (f"{BUSY_LINES}\n{CURSOR_OFF_SCREEN.format(256)}", "EINVAL", "830 MB/s"),
    "gamma": ("gamma 0 255", "EINVAL", "255 entries"),
    "bandwidth": ("plane overlay 4 0 0 1920 4", "EINVAL", "1072 MB/s, above the board's limit"),
}
FULL_HD = "mode 148500 1920 2008 2052 2200 1080 1084 1089 1125"

PICTURES = "\n".join(
    [
        START,
        "buffer 3 64 48 XR24 noise\nset primary SCALING_FILTER=Nearest Neighbor",
        *(
            f"plane primary 3 {' '.join(map(str, window))}\ncommit\n! vga-capture window-{name}"
            for name, window in WINDOWS.items()
        ),
        # As wide as the screen: DRM happens to clip a narrower one away.
        "plane primary 3 -2147483648 0 128 96\ncommit\n! vga-capture int-min",
        *(
            f"buffer 4 8 8 {name} {word}\nplane primary 4 0 0 128 96\ncommit\n! vga-capture {name}"
            for name, (word, _) in FORMATS.items()
        ),
        "plane primary 0\nbuffer 4 128 96 AR24 0x80402010\nplane overlay 4",
        "set overlay alpha=0x9999",
        *(
            f"set overlay pixel blend mode={name}\ncommit\n! vga-capture blend-{name}"
            for name in BLENDS
        ),
        "set overlay alpha=0xffff\nbuffer 4 8 8 YUYV 0xa0806080",
        "plane overlay 4 0 0 128 96 1 0 6 8",
        *(
            f"set overlay COLOR_ENCODING=ITU-R BT.{matrix} YCbCr\n"
            f"set overlay COLOR_RANGE=YCbCr {levels} range\n"
            f"commit\n! vga-capture yuv-{matrix}-{levels}"
            for matrix, levels in YUV
        ),
        """
        plane overlay off
        plane primary 3
        gamma 0xff0f55
        commit
        ! vga-capture gamma
        buffer 4 128 96 C8 0x21212121
        plane primary 4
        plane overlay 2 64 0
        gamma 0x804000
        commit
        ! vga-capture palette
        """,
    ]
)
CURSOR_UPDATES = "cursor 3\nmove 5 5\ncursor 4\ncursor off\n" * 5
GAMMA_CHANGES = "gamma 0xffffff\ncommit\nsleep 7\ngamma 0\ncommit\nsleep 7\n" * 2
FLIPS = f"""
    {START}
    buffer 3 32 32 AR24 0xffffffff
    buffer 4 16 16 AR24 0xffffffff
    ! vga-record flips
    flips 2 0 1
    ! report
    @ steady
    flips 30 0 2
    ! vga-stats --reset
    @ settle
    ! vga-record --stop
    vblank 1
    sleep 50
    ! report
    @ idle
    sleep 500
    ! report
    @ after-idle
    flips 1 0 0
    @ async
    flips 50 0 1 async
    ! vga-capture async
    @ other-layout
    buffer 5 128 96 XB24 0
    try flip 5 async
    vblank 1
    flip 2
    @ cursor
    {CURSOR_UPDATES}
    cursor 3
    move -8 80
    try flip 0
    @ cursor-flip
    wait
    ! vga-capture cursor
    cursor off
    buffer 5 128 96 XR24 noise
    flips 1 5 5
    @ crc
    ! head -n 4 /sys/kernel/debug/dri/0/crtc-0/crc/data | tr -d '\\0' | sed 's/^/crc: /'
    @ gamma
    flips 1 0 0
    ! vga-record gamma
    {GAMMA_CHANGES}
    ! vga-record --stop
    @ real-clock
    mode 100050 128 136 144 160 96 98 100 105
    commit
    ! vga-capture real-clock
    ! report
    @ real-rate
    flips 20 0 1
"""
REFUSE = "\n".join(
    [
        START,
        "buffer 4 1920 4 XR24 0",
        *(
            f"@ {name}\n{FULL_HD}\nplane primary 4\n{change}\ntry test\n! report"
            for name, (change, _, _) in REFUSALS.items()
        ),
        f"@ fits\n{FULL_HD}\nplane primary 4\nplane overlay 4 1280 0\ntry test",
        f"@ cursor-fits\n{FULL_HD}\nplane primary 4\n{BUSY_LINES}",
        f"{CURSOR_OFF_SCREEN.format(128)}\ntry test",
    ]
)
# Linear, DRM_FORMAT_MOD_INVALID as kmscube tries it, and Intel's X tiling
MODIFIERS = {0: "OK", 0x00FFFFFFFFFFFFFF: "EINVAL", 0x0100000000000001: "EINVAL"}
# DRM_CAP_DUMB_PREFER_SHADOW and DRM_CAP_DUMB_PREFERRED_DEPTH
ASK = f"{START}\n@ caps\ncap 4\ncap 3\n@ modifiers\n" + "".join(
    f"try modifier 0 {modifier}\n" for modifier in MODIFIERS
)
# Another flip is refused while the one before is pending.
WIDE_CURSOR = f"""
    {START}
    buffer 3 256 256 AR24 0xffffffff
    flip 1
    @ grow
    cursor 3
    try flip 2
    @ move
    move -232 80
    try flip 0
    wait
    wait
    ! vga-capture wide-cursor
"""
NEW_IMAGE = "buffer 4 16 16 AR24 0xffffffff\ncursor 4\nfree 4\n"
HELD = "! grep held_buffers /sys/kernel/debug/dri/0/fpga_vga\n"
# The last image stays while the cursor keeps moving, and the one before it has to go.
BUSY_CURSOR = (
    f"{START}\n! vga-fault trap-zero-reads\n@ images\n"
    + (f"{NEW_IMAGE}move 1 1\nsleep 2\n" * 25 + HELD) * 4
    + f"@ moves\nsleep 20\n{NEW_IMAGE}"
    + "move 2 2\nsleep 1\nmove 0 0\nsleep 1\n" * 20
    + f"{HELD}! vga-capture busy-cursor; vga-fault trap-zero-reads 0"
)


@pytest.fixture(scope="module", params=KERNELS)
def board(request, tmp_path_factory):
    steps = {
        "load": "modprobe fpga_vga",
        "pictures": script(PICTURES),
        "flips": script(FLIPS),
        "refuse": script(REFUSE),
        "ask": script(ASK),
        "busy cursor": script(BUSY_CURSOR),
        "wide cursor": script(WIDE_CURSOR),
    }
    return boot(tmp_path_factory.mktemp("kms"), steps, request.param, real_limits=True)


@pytest.fixture(scope="module")
def flips(board):
    return sections(board.output("flips"))


def pixman_scale(window):
    x, y, w, h, src_x, src_y, src_w, src_h = window
    pixman = ctypes.CDLL("libpixman-1.so.0")
    pixman.pixman_image_create_bits.restype = ctypes.c_void_p
    x8r8g8b8, source_operator = 0x20020888, 1

    def image(words):
        bits = ctypes.c_void_p(words.ctypes.data)
        return ctypes.c_void_p(
            pixman.pixman_image_create_bits(x8r8g8b8, *words.shape[::-1], bits, words.strides[0])
        )

    noise = (np.arange(64 * 48, dtype=np.uint32) * 2654435761).reshape(48, 64)
    screen = np.zeros((HEIGHT, WIDTH), np.uint32)
    source = image(noise)
    matrix = [(src_w << 16) // w, 0, src_x << 16, 0, (src_h << 16) // h, src_y << 16, 0, 0, 1 << 16]
    pixman.pixman_image_set_transform(source, (ctypes.c_int32 * 9)(*matrix))
    pixman.pixman_image_composite32(
        source_operator, source, None, image(screen), 0, 0, 0, 0, x, y, w, h
    )
    return np.dstack([screen >> 16, screen >> 8, screen]).astype(np.uint8)


def assert_near(picture, expected):
    assert abs(picture.astype(int) - expected).max() <= 1, picture[0, 0]


@pytest.mark.parametrize("name", WINDOWS)
def test_scaling_and_clipping_match_pixman(board, name):
    assert_picture(board.picture(f"window-{name}"), pixman_scale(WINDOWS[name]))


def test_a_plane_at_int_min_is_off_screen(board):
    assert colour(board.picture("int-min")) == 0


@pytest.mark.parametrize("name", FORMATS)
def test_format(board, name):
    assert colour(board.picture(name)) == FORMATS[name][1]


@pytest.mark.parametrize("name", BLENDS)
def test_blend_mode(board, name):
    assert_near(board.picture(f"blend-{name}"), BLENDS[name])


@pytest.mark.parametrize(("matrix", "levels"), YUV)
def test_yuyv(board, matrix, levels):
    assert_near(board.picture(f"yuv-{matrix}-{levels}"), YUV[matrix, levels])


def test_gamma(board):
    expected = np.zeros((HEIGHT, WIDTH, 3), np.uint8)
    expected[:48, :64] = scrambled(64, 48)
    assert_picture(board.picture("gamma"), expected ^ np.uint8([0xFF, 0x0F, 0x55]))


def test_the_palette_applies_to_the_primary_plane_only(board):
    picture = board.picture("palette")
    assert (colour(picture[:, :64]), colour(picture[:, 64:])) == (0xA16121, BLUE)


def test_gamma_changes_without_tearing(board, flips):
    frames = board.frames("gamma")
    assert all(frame["uniform"] for frame in frames)
    assert {frame["first_pixel"] for frame in frames} == {RED, GREEN | BLUE}


def test_one_flip_a_frame_with_exact_timestamps(board, flips):
    count, stamp, arrival = flips["steady"].events.T
    assert (np.diff(count) == 1).all()
    assert np.diff(stamp) == pytest.approx(FRAME, abs=3e-6)
    # The event comes as blanking starts, and is stamped with the first pixel 9 lines later.
    assert stamp - arrival == pytest.approx(9.2 * FRAME / 105, abs=150e-6)
    assert all(frame["uniform"] for frame in board.frames("flips"))


def test_a_flip_takes_at_most_8_register_accesses(flips):
    steady = flips["steady"]
    assert steady["register_reads"] + steady["register_writes"] <= 8 * 30


def test_an_idle_screen_takes_no_interrupts_and_keeps_count(flips):
    idle = flips["idle"].counters
    assert idle["frames"] >= 30
    assert idle["interrupts"] == 0
    (before, after) = flips["steady"].events[-1], flips["after-idle"].events[0]
    assert after[0] - before[0] == round((after[1] - before[1]) / FRAME)


def test_asynchronous_flips_do_not_wait(board, flips):
    arrival = flips["async"].events[:, 2]
    assert len(arrival) == 50
    assert arrival[-1] - arrival[0] < FRAME
    assert colour(board.picture("async")) == GREEN
    assert flips["other-layout"].results == ["EINVAL"]


def test_the_cursor_does_not_wait_for_a_pending_flip(board, flips):
    assert flips["cursor"].seconds < FRAME / 2
    assert flips["cursor"].results == ["EBUSY"]
    assert flips["cursor-flip"].events[0, 0] == flips["other-layout"].events[0, 0] + 1

    expected = np.full((HEIGHT, WIDTH, 3), (0, 0, 255), np.uint8)
    expected[80:, :24] = 255
    assert_picture(board.picture("cursor"), expected)


def test_a_wide_cursor_waits_for_a_pending_flip_only_to_grow(board):
    run = sections(board.output("wide cursor"))
    assert (run["grow"].results, run["move"].results) == (["OK"], ["EBUSY"])

    expected = np.full((HEIGHT, WIDTH, 3), (0, 0, 255), np.uint8)
    expected[80:, :24] = 255
    assert_picture(board.picture("wide-cursor"), expected)


def test_a_busy_cursor_holds_few_buffers(board):
    """The primary plane's, the image on screen, the one before it and the next."""
    run = sections(board.output("busy cursor"))
    held = [int(count) for count in run["images"].lines("held_buffers:")]
    assert len(held) == 4
    assert max(held) <= 4
    assert run["moves"]["held_buffers"] == 2
    assert colour(board.picture("busy-cursor")[:16, :16]) == 0xFFFFFF


def test_a_modifier_that_no_plane_has_is_refused_at_creation(board):
    assert sections(board.output("ask"))["modifiers"].results == [*MODIFIERS.values()]


def test_programs_are_told_to_draw_in_a_shadow_buffer(board):
    assert sections(board.output("ask"))["caps"].results == ["1", "24"]


def test_each_frame_has_its_crc(flips):
    rows = [[int(word, 16) for word in line.split()] for line in flips["crc"].lines("crc:")]
    crc = zlib.crc32(scrambled(WIDTH, HEIGHT).tobytes())
    assert rows == [[rows[0][0] + i, crc] for i in range(4)]


def test_the_real_clock_is_used_and_reported(board, flips):
    """100.05 MHz needs a forbidden fraction with every divider."""
    assert board.timing("real-clock")["clock_hz"] == pytest.approx(100e6, rel=1e-6)
    assert flips["real-clock"]["requested_clock_hz"] == 100_050_000
    assert flips["real-clock"]["pixel_clock_hz"] == 100_000_000
    count, stamp, _ = flips["real-rate"].events.T
    assert stamp[-1] - stamp[0] == pytest.approx((count[-1] - count[0]) * 168e-6, abs=2e-6)


@pytest.mark.parametrize("name", REFUSALS)
def test_refusal_names_its_reason(board, name):
    section = sections(board.output("refuse"))[name]
    assert section.results == [REFUSALS[name][1]]
    assert REFUSALS[name][2] in section["last_refusal"]


def test_only_what_is_on_screen_counts_towards_bandwidth(board):
    assert sections(board.output("refuse"))["fits"].results == ["OK"]


def test_a_cursor_of_the_advertised_size_fits_where_a_wider_one_does_not(board):
    assert sections(board.output("refuse"))["cursor-fits"].results == ["OK"]


def test_max_bpc_switches_dithering(tmp_path):
    text = f"""
        buffer 0 128 96 XR24 0x7f7f7f
        {MODE}
        plane primary 0
        commit
        ! vga-capture dithered
        set connector max bpc=6
        commit
        ! vga-capture truncated
    """
    board = boot(tmp_path, {"load": "modprobe fpga_vga", "dither": script(text)}, dac=6)
    dithered = board.picture("dithered")
    assert set(np.unique(dithered)) == {125, 130}
    assert dithered.mean() == pytest.approx(127, abs=0.6)
    assert colour(board.picture("truncated")) == 0x7D7D7D
