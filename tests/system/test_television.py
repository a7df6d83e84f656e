# SPDX-License-Identifier: GPL-2.0-or-later
"""15 kHz monitors: video=, the core's reset mode, and the vertical interval."""

import functools
from dataclasses import replace

import pytest
from rebinding import NEXT_CONNECTOR, video_arguments

from support import mode_steps, screens, vgactl
from support.kms_script import KERNELS, NO_CONSOLE, Section, boot
from support.modes import BY_NAME, Mode

VGA, NTSC, PAL = BY_NAME["640x480@60"], BY_NAME["480i"], BY_NAME["576i"]
# CTA-861's formats 8 and 23 without pixel repetition, and 6 with it
NTSC_240P = Mode("720x240", 13_500, 720, 19, 62, 57, 240, 4, 3, 15)
PAL_288P = Mode("720x288", 13_500, 720, 12, 63, 69, 288, 2, 3, 19)
NTSC_1440 = Mode("1440x480i", 27_000, 1440, 38, 124, 114, 480, 8, 6, 31, interlaced=True)
# CTA-861's format 2, which has the size and the rate of format 6
EDTV = Mode("480p", 27_000, 720, 16, 62, 60, 480, 9, 6, 30)
EDIDS = {"vga": [VGA, EDTV], "arcade": [BY_NAME["2560x240"], BY_NAME["240p"]]}
TV_MODES = {"720x480i", "720x576i", "720x240", "720x288"}

# video=, the monitor's EDID, the console's mode, and what the driver has to say
RECIPES = [
    ("720x480@60ie", None, NTSC, None),
    ("720x576@50ie", None, PAL, None),
    ("720x240", None, NTSC_240P, None),
    ("720x288@50", None, PAL_288P, None),
    ("NTSC", None, NTSC, None),
    ("PAL", None, PAL, None),
    ("NTSC-J", None, NTSC, None),
    ("720x576i", None, PAL, None),
    ("720x480i@60", None, NTSC, None),
    ("720x480@59.94i", None, NTSC, None),
    ("720x480M@30i", None, NTSC, None),
    ("720x576,tv_mode=PAL", None, PAL, None),
    ("1440x480-16@60i", None, NTSC_1440, None),
    ("720x240@57", None, NTSC_240P, "the television standard's refresh rate"),
    ("720x480@60ie", "vga", NTSC, None),
    ("320x240", "arcade", BY_NAME["240p"], None),
    ("720x480@60", "vga", EDTV, None),
    ("800x600@60", None, BY_NAME["800x600@60"], None),
    ("4000x240", None, VGA, "cannot be shown"),
    ("640x480ec", None, VGA, "does not understand"),
]
# Sizes that no standard has: the lines in a frame, and whether it is interlaced
OTHER_SIZES = {
    "640x480ieS": (640, 480, 525, True),
    "768x576i": (768, 576, 625, True),
    "320x240@60": (320, 240, 262, False),
    "256x224@50": (256, 224, 312, False),
}
# The same, on a core that was built for a television; None is its standard
ON_A_TV_CORE = [
    (None, None, None, None),
    ("720x288", None, PAL_288P, None),
    ("800x600@60", None, None, "cannot be shown on a television"),
    (None, "vga", None, None),
    (None, "arcade", BY_NAME["2560x240"], None),
]
STANDARDS = {"ntsc": NTSC, "pal": PAL}


def boot_consoles(out, kernel, cases, more_steps=None, **settings):
    """Step and capture N are of the console of case N."""
    files, steps = {}, {}
    for name, modes in EDIDS.items():
        vgactl.output("edid", *(mode.modeline for mode in modes), "-o", out / name)
        files[name] = (out / name).read_bytes()
    for n, (_, edid, *_) in enumerate(cases):
        steps[str(n)] = f"""
            vga-edid {f"/{edid}" if edid else "--unplug"}
            {NEXT_CONNECTOR if n else "dmesg -c >/dev/null; modprobe fpga_vga"}
            vga-capture {n}
            dmesg -c | grep video= || :
            cat /sys/kernel/debug/dri/{n}/fpga_vga
            echo detect >"$(echo /sys/class/drm/card*-VGA-{n + 1})/status"
            sed 's/^/listed /' /sys/class/drm/card*-VGA-{n + 1}/modes
            vga-stats
        """
    append = video_arguments(case[0] for case in cases)
    return boot(out, steps | (more_steps or {}), kernel, files=files, append=append, **settings)


def assert_console(board, n, mode, message):
    Section(board.output(str(n))).assert_logged(*[message] * bool(message))
    screens.assert_timing(board.timing(str(n)), mode)


def case_name(case):
    return f"{case[0]}-{case[1]}"


@pytest.fixture(scope="module", params=KERNELS)
def board(request, tmp_path_factory):
    cases = RECIPES + [(option, None) for option in OTHER_SIZES]
    return boot_consoles(tmp_path_factory.mktemp("video"), request.param, cases)


def test_the_commonest_recipes(tmp_path):
    cases = [RECIPES[0], RECIPES[2]]
    board = boot_consoles(tmp_path, "6.1", cases)
    for n, case in enumerate(cases):
        assert_console(board, n, *case[2:])

    first = Section(board.output("0"))
    assert first.lines("listed")[0] == "720x480i"
    assert sorted(first.lines("listed")) == sorted(TV_MODES)
    assert first["reset_mode"] == "vga"


@pytest.mark.long
@pytest.mark.parametrize("case", RECIPES, ids=case_name)
def test_video_option(board, case):
    assert_console(board, RECIPES.index(case), *case[2:])


@pytest.mark.long
@pytest.mark.parametrize("option", OTHER_SIZES)
def test_another_size_gets_a_standards_line_and_frame(board, option):
    step = str(len(RECIPES) + [*OTHER_SIZES].index(option))
    Section(board.output(step)).assert_logged()
    timing = board.timing(step)
    htotal, vtotal = (
        sum(timing[axis + part] for part in ("active", "front", "sync", "back")) for axis in "hv"
    )
    size = (timing["hactive"], timing["vactive"], vtotal, timing["interlaced"])
    assert size == OTHER_SIZES[option]
    line_hz = 15_734.27 if vtotal in (262, 525) else 15_625
    assert timing["clock_hz"] / htotal == pytest.approx(line_hz, rel=2e-4)
    assert timing["hsync"] / timing["clock_hz"] == pytest.approx(4.7e-6, abs=0.2e-6)


@pytest.fixture(scope="module")
def built_for(tmp_path_factory):
    @functools.cache
    def boot_once(reset_mode, kernel):
        out = tmp_path_factory.mktemp(reset_mode)
        return boot_consoles(out, kernel, ON_A_TV_CORE, reset_mode=reset_mode)

    return boot_once


@pytest.mark.parametrize("case", ON_A_TV_CORE, ids=case_name)
@pytest.mark.long
@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("kernel", KERNELS)
def test_the_console_of_a_core_built_for_a_television(built_for, kernel, standard, case):
    mode, message = case[2] or STANDARDS[standard], case[3]
    assert_console(built_for(standard, kernel), ON_A_TV_CORE.index(case), mode, message)


@pytest.mark.long
@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("kernel", KERNELS)
def test_such_a_core_lists_and_sends_15_khz_only(built_for, kernel, standard):
    board = built_for(standard, kernel)
    for step in ("0", "2"):
        assert sorted(Section(board.output(step)).lines("listed")) == sorted(TV_MODES)
    last = Section(board.output(str(len(ON_A_TV_CORE) - 1)))
    assert last["reset_mode"] == standard
    assert 15_000 < last["fastest_line_hz"] <= 16_000


@pytest.mark.long
def test_a_core_that_starts_dark_gets_the_vga_console_and_recovers(tmp_path):
    reset = "vga-fault key-reset; sleep 0.3; vga-fault key-reset 0; sleep 0.3; vga-capture after"
    steps = {"reset": f"{reset}; dmesg"}
    board = boot_consoles(tmp_path, "6.1", [(None, None)], steps, reset_mode="off")
    assert Section(board.output("0"))["reset_mode"] == "off"
    assert_console(board, 0, VGA, None)
    Section(board.output("reset")).assert_logged("the core was reset")
    screens.assert_timing(board.timing("after"), VGA)


# ITU-R BT.470's pulses in each group; a mode with no room for them has broad pulses alone.
EQUALISING = {
    NTSC: 6,
    PAL: 5,
    replace(PAL, name="576i-x", vfront=5, vsync=5): 5,
    replace(NTSC, name="short-porch", vfront=2, vback=37): None,
    NTSC_240P: None,
}


@pytest.mark.parametrize(
    "setting", ["composite_sync", pytest.param("sync_on_green", marks=pytest.mark.long)]
)
@pytest.mark.parametrize("kernel", KERNELS)
def test_the_vertical_interval_has_equalising_pulses(tmp_path, kernel, setting):
    """The monitor holds each pulse to the count and the width that it reports."""
    board = boot(
        tmp_path,
        mode_steps.LOAD | {mode.name: mode_steps.show(mode) for mode in EQUALISING},
        kernel,
        files=mode_steps.images(EQUALISING),
        append=NO_CONSOLE,
        macros={f"VGA_{setting.upper()}": 1},
    )
    for mode, pulses in EQUALISING.items():
        board.output(mode.name)
        timing = board.timing(mode.name)
        assert timing[setting]
        assert timing.get("equalising_pulses") == pulses, mode
        if pulses:
            assert timing["equalising_width"] / 13.5e6 == pytest.approx(2.325e-6, abs=0.075e-6)
