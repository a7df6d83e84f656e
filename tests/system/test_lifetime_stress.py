# SPDX-License-Identifier: GPL-2.0-or-later
"""Hostile programs and long runs. A kernel report or a stray read fails the boot."""

import itertools
import json
import re
from typing import NamedTuple

import numpy as np
import pytest

from support.kms_script import (
    BIND,
    BLUE,
    DRIVER,
    GREEN,
    NO_CONSOLE,
    RED,
    START,
    UNBIND,
    Section,
    boot,
    driver_modules,
    script,
    sections,
)
from vgabuild.host import Error

KUNIT = ["CONFIG_FPGA_VGA_KUNIT_TEST=m"]


class Run(NamedTuple):
    kernel: str
    commits: int
    cycles: int
    flips: int

    def __str__(self):
        return self.kernel


QUICK = Run("6.1", 1000, 5, 999)
LONG = Run("debug", 10_000, 200, 100_002)
COMMITS_A_CLIENT = 250

# 32x24 at 1 kHz
FAST = f"""
    buffer 0 32 24 XR24 {RED}
    buffer 1 32 24 XR24 {GREEN}
    buffer 2 32 24 XR24 {BLUE}
    mode 1600 32 34 38 40 24 26 28 40
    plane primary 0
    plane overlay off
    plane cursor off
    set crtc GAMMA_LUT=0
    commit
"""
CYCLE = f"{FAST}\nbuffer 3 8 8 AR24 0xffffffff\ncursor 3\nflip 1\n{UNBIND}\nwait 0\n{BIND}"
# The old device is still open at each binding, so the new one gets the other number.
ANY_CARD = "/dev/dri/card*"
# An object has to be unreferenced in two scans, and 5 s old, to be reported.
LEAKS = """
    rmmod fpga_vga fpga_vga_pll
    sleep 6
    for scan in 1 2; do echo scan >/sys/kernel/debug/kmemleak; done
    cat /sys/kernel/debug/kmemleak
"""


def random_commits(run, kind, first_seed):
    clients = run.commits // 2 // COMMITS_A_CLIENT
    return f"""
        vga-record {kind}
        for ((seed = {first_seed}; seed < {first_seed + clients}; seed++)); do
            kms_stress $seed {COMMITS_A_CLIENT} {kind} || test $? = 137
        done
        vga-record --stop
        echo cursor off | kms_script
        sleep 0.1
        report
    """


@pytest.fixture(scope="module", params=[QUICK, pytest.param(LONG, marks=pytest.mark.long)], ids=str)
def run(request):
    return request.param


@pytest.fixture(scope="module")
def board(run, tmp_path_factory):
    flips = f"{FAST}\n! vga-record flips\nflips {run.flips} 0 2\nsleep 5\n! vga-record --stop"
    steps = {
        "load": "modprobe fpga_vga; vga-fault trap-zero-reads; report",
        "covering": random_commits(run, "covering", 1),
        "anywhere": random_commits(run, "anywhere", 1001),
        "flips": script(flips) + "report",
        "cycles": f"for i in {{1..{run.cycles}}}; do\n{script(CYCLE, ANY_CARD)}done\nreport",
        "dma": "cat /sys/kernel/debug/dma-api/dump",
        "leaks": LEAKS,
    }
    if run.kernel != "debug":
        del steps["dma"], steps["leaks"]
    return boot(
        tmp_path_factory.mktemp("stress"),
        steps,
        run.kernel,
        programs=("kms_script", "kms_stress"),
        cpus=2,
        append=f"{NO_CONSOLE} init_on_free=1 cma=16M",
        timeout=3600,
    )


def counts(board, kind):
    """Accepted and refused commits, events due and received, and cursor updates."""
    return np.array([row.split() for row in Section(board.output(kind)).lines("counts")], int).sum(
        0
    )


@pytest.mark.parametrize("kind", ["covering", "anywhere"])
def test_random_commits_lose_no_event_and_leave_no_buffer(board, run, kind):
    accepted, refused, due, received, cursor_updates = counts(board, kind)
    assert accepted + refused == run.commits // 2
    assert min(accepted, refused) > run.commits // 10
    assert cursor_updates > run.commits // 50
    assert received == due > run.commits // 20

    after = Section(board.output(kind))
    after.assert_logged()
    assert (after["held_buffers"], after["underflows"]) == (0, 0)


def test_random_commits_tear_no_frame(board):
    frames = [frame for frame in board.frames("covering") if "uniform" in frame]
    assert len({frame["first_pixel"] for frame in frames}) > 50
    assert all(frame["uniform"] for frame in frames)


def test_every_flip_is_reported_and_shown_whole_and_in_order(board, run):
    result = Section(board.output("flips"))
    assert len(result.events) == run.flips
    assert (np.diff(result.events[:, 0]) > 0).all()
    result.assert_logged()

    frames = board.frames("flips")
    assert all(frame["uniform"] for frame in frames)
    shown = [pixel for pixel, _ in itertools.groupby(frame["first_pixel"] for frame in frames)]
    assert shown == [RED, GREEN, BLUE] * (run.flips // 3)


def test_unbind_and_bind_with_a_flip_pending(board, run):
    result = Section(board.output("cycles"))
    assert len(result.events) == run.cycles
    result.assert_logged(*["Initialized fpga_vga"] * run.cycles)


@pytest.mark.long
@pytest.mark.parametrize("run", [LONG], indirect=True, ids=str)
def test_nothing_leaks(board):
    assert "fpga_vga" not in board.output("dma")
    assert board.output("leaks") == ""


FENCE = f"""
    {START}
    buffer 3 8 8 AR24 0xffffffff
    cursor 3
    plane primary 1
    fence
    queue
    @ waiting
    try wait 100
    @ cursor
    move 200 200
    @ signalled
    signal
    wait
"""
# The overlay and the gamma table would each hide the message.
PANIC = f"""
    buffer 0 640 480 XR24 {RED}
    mode 25175 640 656 752 800 480 490 492 525
    plane primary 0
    plane overlay 0
    gamma 0x0000ff
    commit
    ! vga-record panic
    write /proc/sysrq-trigger c
"""


@pytest.fixture(scope="module")
def debug_board(tmp_path_factory):
    steps = {
        "kunit": "modprobe fpga_vga; dmesg -c",
        "fence": "modprobe fpga_vga\n" + script(FENCE),
        "console": f"""
            for cycle in 1 2 3; do
                exec 3</dev/fb0
                echo ff200000.display >{DRIVER}/unbind
                echo ff200000.display >{DRIVER}/bind
                exec 3<&-
            done
            vga-capture console
        """,
    }
    modules, append = driver_modules("debug", KUNIT), "kunit.enable=1 kunit.autorun=1"
    out = tmp_path_factory.mktemp("debug")
    return boot(out, steps, "debug", modules=modules, cpus=2, append=append)


@pytest.mark.long
class TestDebugKernel:
    def test_kunit(self, debug_board):
        log = debug_board.output("kunit")
        totals = re.findall(r"# fpga_vga_(\w+): pass:(\d+) fail:(\d+) skip:(\d+)", log)
        assert sorted(totals) == [
            ("mode", "6", "0", "0"),
            ("placement", "12", "0", "0"),
            ("pll", "3", "0", "0"),
        ], log

    def test_the_console_comes_back_after_unbinding_with_fb0_open(self, debug_board):
        assert debug_board.picture("console").any()

    def test_a_flip_waits_for_its_fence_and_the_cursor_does_not(self, debug_board):
        run = sections(debug_board.output("fence"))
        assert run["waiting"].results == ["ETIMEDOUT"]
        assert run["cursor"].seconds < 0.005
        assert len(run["signalled"].events) == 1

    def test_a_panic_is_shown(self, tmp_path):
        steps = {"panic": "modprobe fpga_vga\n" + script(PANIC)}
        with pytest.raises(Error, match="sysrq triggered crash"):
            boot(tmp_path, steps, "debug", append=f"{NO_CONSOLE} panic=1")
        last = json.loads((tmp_path / "panic.jsonl").read_text().splitlines()[-1])
        assert (last["first_pixel"], last["uniform"]) == (0, False)
