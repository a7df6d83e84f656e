# SPDX-License-Identifier: GPL-2.0-or-later
"""vgactl selftest --limits, on boards that fail above a known pixel clock and bandwidth."""

import re

import pytest

from support import vgactl
from support.board import boot
from support.mode_steps import LOAD

DEBUGFS = "/sys/kernel/debug/dri/0/fpga_vga"
STATE = f"grep -E '^(max_|mode:|requested)' {DEBUGFS}"
NO_CRC = 1 << 9
# The model's port has 14 bursts of 256 bytes in flight, and 200 ns of latency of its own.
SLOW_NS, SLOW_MB = 17720, 200


def monitor_edid():
    """640x480 on a monitor for 50 to 70 Hz, 30 to 32 kHz and 40 MHz."""
    edid = bytearray(vgactl.binary_output("edid", "640x480", "-o", "-"))
    edid[72:90] = bytes([0, 0, 0, 0xFD, 0, 50, 70, 30, 32, 4, 1, 10]) + b" " * 6
    edid[127] = -sum(edid[:127]) % 256
    return bytes(edid)


def limits(output):
    """The highest values that held, and the settings, in kHz and MB/s."""
    clock, bandwidth = re.findall(r"^Highest [a-z ]+: (?:at least )?([\d.]+)", output, re.M)
    settings = re.fullmatch(r"MAX_PIXEL_KHZ=(\d+) MAX_BANDWIDTH_MB=(\d+)", output.splitlines()[-1])
    return 1000 * float(clock), float(bandwidth), int(settings[1]), int(settings[2])


@pytest.fixture(
    scope="module", params=["6.1", pytest.param("6.12", marks=pytest.mark.long)], ids=str
)
def weak_board(request, tmp_path_factory):
    """It holds more than its device tree says: 50 MHz for 30, and 200 MB/s for 130."""
    steps = LOAD | {
        "before": STATE,
        "search": f"""
            vga-fault timing-limit 50000
            vga-fault mem-slow {SLOW_NS}
            trap 'vga-fault mem-slow 0' EXIT
            vgactl selftest --limits </dev/null
        """,
        "after": STATE,
        "interrupted": """
            mkfifo /tmp/lines
            vgactl selftest --limits --yes >/tmp/lines &
            { read; read; read; kill $!; cat; } </tmp/lines
            wait $!
        """,
        "after-signal": STATE,
        "too-slow": "vga-fault timing-limit 20000; vgactl selftest --limits --yes",
    }
    return boot(
        tmp_path_factory.mktemp("weak"),
        steps,
        kernel=request.param,
        core="model",
        macros={"VGA_MAX_PIXEL_KHZ": 30000, "VGA_MAX_BANDWIDTH_MB": 130},
    )


def test_both_limits_are_found_above_the_device_trees(weak_board):
    output = weak_board.output("search")
    khz, mb, set_khz, set_mb = limits(output)
    assert 49_000 <= khz <= 50_050 and 0.95 * SLOW_MB <= mb <= 1.02 * SLOW_MB
    assert 0.9 * 50_000 < set_khz < 50_000 and 0.8 * SLOW_MB < set_mb < SLOW_MB
    assert "have a wrong CRC" in output and "pixels came late" in output
    assert weak_board.steps["search"].stderr.endswith("[y/N] no\n")


@pytest.mark.parametrize("step", ["after", "after-signal"])
def test_the_limits_and_the_mode_come_back(weak_board, step):
    assert weak_board.steps["interrupted"].status == 128 + 15
    assert "max_pixel_clock_hz: 30000000\nmax_bandwidth: 130000000\n" in weak_board.output(step)
    assert weak_board.output(step) == weak_board.output("before")


def test_a_board_that_holds_nothing_gets_no_settings(weak_board):
    step = weak_board.steps["too-slow"]
    assert step.status == 1 and "does not hold the lowest pixel clock" in step.stderr
    assert "MAX_" not in step.stdout


def watched(name, answer):
    """Two steps: a search, and the driver's state four times or more in each of its modes."""
    search = f"""
        while sleep 0.03; do grep -E '^(mode|pixel_clock_hz):' {DEBUGFS}; done >/tmp/sent &
        trap "kill $!" EXIT
        echo {answer} | vgactl selftest --limits
    """
    return {name: search, f"{name}-sent": "cat /tmp/sent"}


def sent(board, name):
    """The highest line rate and pixel clock that the driver had, in kHz."""
    pattern = r"mode: \d+ \d+ \d+ (\d+) .*\npixel_clock_hz: (\d+)"
    seen = re.findall(pattern, board.output(f"{name}-sent"))
    assert len(set(seen)) > 3
    return (
        max(int(hz) / int(htotal) for htotal, hz in seen) / 1000,
        max(int(hz) for _, hz in seen) / 1000,
    )


@pytest.fixture(scope="module")
def board(tmp_path_factory):
    steps = LOAD | {
        "faults": f"vga-fault timing-limit 180000; vga-fault mem-slow {SLOW_NS}",
        **watched("unknown", "no"),
        "edid": "vga-edid /monitor.bin; echo detect >/sys/class/drm/card0-VGA-1/status",
        **watched("refused", "n"),
        **watched("allowed", "y"),
        "no-crc": f"""
            echo ff200000.display >/sys/bus/platform/drivers/fpga_vga/unbind
            vga-fault core-lacks {NO_CRC}
            echo ff200000.display >/sys/bus/platform/drivers/fpga_vga/bind
            vgactl selftest --limits --yes
        """,
    }
    files = {"monitor.bin": monitor_edid()}
    out = tmp_path_factory.mktemp("limits")
    return boot(out, steps, core="model", real_limits=True, files=files)


@pytest.mark.long
def test_an_unknown_monitor_gets_no_new_line_rate_without_a_yes(board):
    assert "may be\noutside the monitor's range" in board.steps["unknown"].stderr
    assert sent(board, "unknown")[0] < 31.469 * 1.008
    # A line of 4096 clocks, at that rate. Since nothing failed, the setting is not lowered.
    khz, _, set_khz, _ = limits(board.output("unknown"))
    assert 127_000 < khz < 130_000 and set_khz == 165_000


@pytest.mark.long
def test_the_edids_range_is_kept_without_a_yes(board):
    assert "30 to 32 kHz, 50 to 70 Hz, up to 40 MHz" in board.output("refused")
    assert "[y/N]" in board.steps["refused"].stderr
    line_khz, clock_khz = sent(board, "refused")
    assert line_khz <= 32 and 39_000 < clock_khz <= 40_000


@pytest.mark.long
def test_a_yes_lets_the_search_leave_the_range(board):
    assert sent(board, "allowed")[0] > 40
    assert 178_000 <= limits(board.output("allowed"))[0] <= 180_000


@pytest.mark.long
def test_without_a_crc_only_the_bandwidth_is_found(board):
    output = board.output("no-crc")
    assert "The pixel clock was not tested" in output
    assert re.search(r"\nMAX_PIXEL_KHZ=165000 MAX_BANDWIDTH_MB=1[78]\d\n$", output)


@pytest.mark.long
def test_a_television_gets_no_fast_line_without_a_yes(tmp_path):
    steps = LOAD | watched("search", "no")
    board = boot(tmp_path, steps, core="model", real_limits=True, reset_mode="pal")
    assert "can damage a television" in board.steps["search"].stderr
    assert "where the monitor's range ends the test" in board.output("search")
    assert sent(board, "search")[0] < 16
