# SPDX-License-Identifier: GPL-2.0-or-later
"""Bridges and panels on the port, with the kernel's own drivers for them."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from support import screens
from support.kms_script import DRIVER, boot
from support.modes import BY_NAME, Mode

OVERLAYS = Path(__file__).parent / "outputs"
PANEL = Mode("480x272", 9000, 480, 2, 41, 2, 272, 2, 10, 2, "-", "+")
MODULES = ["panel_simple", "gpio_backlight", "display_connector"]
UNBIND = f"echo ff200000.display >{DRIVER}/unbind"
# The backlight's line, which is a word of RAM that the overlay reserves.
BACKLIGHT = "grep -o 'out [a-z]*' /sys/kernel/debug/gpio || :"


@dataclass(frozen=True)
class Output:
    overlay: str
    kernel: str
    connector: str
    mode: Mode


OUTPUTS = [
    Output("panel", "6.1", "DPI-1", PANEL),
    *(
        pytest.param(output, marks=pytest.mark.long)
        for output in [
            *(Output("panel", kernel, "DPI-1", PANEL) for kernel in ("6.12", "latest", "debug")),
            Output("adv7123", "debug", "VGA-1", BY_NAME["640x480@60"]),
            Output("hdmi-encoder", "debug", "HDMI-A-1", BY_NAME["640x480@60"]),
        ]
    ),
]


@pytest.fixture(scope="module", params=OUTPUTS, ids=lambda o: f"{o.overlay}-{o.kernel}")
def output(request):
    return request.param


@pytest.fixture(scope="module")
def board(output, tmp_path_factory):
    size = f"{output.mode.hactive}x{output.mode.vactive}"
    stock = [] if output.kernel == "debug" else MODULES
    steps = {
        "load": f"""dmesg -n 4; modprobe fpga_vga; cat /sys/kernel/debug/devices_deferred
            modprobe -a fpga_vga {" ".join(stock)}
            until [ -e /dev/fb0 ]; do pause; done; ls /sys/class/drm""",
        "console": r"printf '\033[?25l\033[44m\033[2J' >/dev/tty1; vga-capture console",
        "bars": f"show bars modetest -M fpga_vga -s {output.connector}:{size}",
        "lit": BACKLIGHT,
        "blanked": f"""echo 4 >/sys/class/graphics/fb0/blank; {BACKLIGHT}
            echo 0 >/sys/class/graphics/fb0/blank""",
        "unbound": f"exec 5</dev/dri/card0; {UNBIND}; exec 5<&-; {BACKLIGHT}",
        "quiet": "vga-stats --reset >/dev/null; sleep 0.1; vga-stats",
        "again": f"""echo ff200000.display >{DRIVER}/bind; vga-capture again; {UNBIND}""",
    }
    return boot(
        tmp_path_factory.mktemp(output.overlay),
        steps,
        output.kernel,
        overlays=[OVERLAYS / f"{output.overlay}.dtso"],
        stock_modules=stock,
        append="video=640x480" if output.mode != PANEL else "",
    )


def test_the_connector_is_the_end_of_the_chain(board, output):
    names = [name for name in board.output("load").split() if name.startswith("card0-")]
    assert names == [f"card0-{output.connector}"]


def test_the_console_shows_in_the_outputs_mode(board, output):
    board.output("console")
    screens.assert_timing(board.timing("console"), output.mode)
    assert (board.picture("console") == (0, 0, 170)).all()


def test_modetest_shows_its_bars(board, output):
    board.output("bars")
    screens.assert_timing(board.timing("bars"), output.mode)
    expected = screens.colour_bars(output.mode.hactive, output.mode.vactive)
    screens.assert_picture(board.picture("bars"), expected)


def test_the_backlight_or_the_chips_enable_line_follows_the_display(board):
    assert [board.output(name).strip() for name in ("lit", "blanked", "unbound")] == [
        "out hi",
        "out lo",
        "out lo",
    ]


def test_it_unbinds_with_a_file_open_and_binds_again(board, output):
    """A kernel warning would have failed the boot."""
    board.output("unbound")
    assert '"frames": 0' in board.output("quiet")
    board.output("again")
    screens.assert_timing(board.timing("again"), output.mode)
