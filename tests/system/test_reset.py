# SPDX-License-Identifier: GPL-2.0-or-later
"""KEY0 and the HPS's reset under a running driver. test_fbdev.py has them under fbcon."""

import numpy as np
import pytest

from support import screens
from support.kms_script import (
    BLUE,
    FRAME,
    GREEN,
    KERNELS,
    START,
    Section,
    boot,
    colour,
    script,
    sections,
)
from vgasim import desktop

FAULTS = ("key-reset", "hps-reset")
RESTORED = "the core was reset"
TEST_CARD_LINE_HZ = 25_175_000 / 800
SCENE = f"""
    {START}
    buffer 3 64 48 XR24 noise
    buffer 4 32 32 AR24 0x80402010
    buffer 5 16 16 AR24 0xffffffff
    plane primary 3 0 0 128 96
    plane overlay 4 20 30
    gamma 0xff0f55
    commit
    cursor 5
    move 100 10
    vblank 2
"""
# 15.7 kHz from a clock that would make the test card 64 kHz
WIDE_MODE = "mode 51200 2560 2664 2904 3256 240 243 246 262"


def idle(fault):
    return f"""
        {SCENE}
        ! vga-capture {fault}-before; report
        @ reset
        ! vga-fault {fault}
        sleep 600
        ! vga-fault {fault} 0
        sleep 300
        ! vga-capture {fault}-after; report
        @ idle
        sleep 600
        ! report
    """


def in_mid_flip(fault):
    """A flip is pending as the reset begins, and others follow, of every kind."""
    return f"""
        {START}
        buffer 5 16 16 AR24 0xffffffff
        flips 2 0 1
        ! vga-capture {fault}-flips-before; report
        @ flips
        flip 2
        ! vga-fault {fault}
        wait
        flips 5 0 1
        ! vga-fault {fault} 0
        gamma 0xffffff
        queue
        wait
        cursor 5
        flips 30 0 1
        cursor off
        gamma 0
        queue
        wait
        ! vga-capture {fault}-flips-after; report
    """


# Nothing but a wait that lasts keeps the interrupt enabled, and so shows that a reset disabled it.
WAITING = f"""
    {START}
    ! report
    @ waiting
    vblank 1
    ! (sleep 0.02; vga-fault key-reset; sleep 0.02; vga-fault key-reset 0) &
    vblank 40
    ! report
"""
WIDE = f"buffer 0 2560 240 XR24 {GREEN}\n{WIDE_MODE}\nplane primary 0\n"
# The driver has a clock to set in each, and must not do so under the test card.
CLOCK_CHANGES = {
    "modeset while held": f"! vga-fault key-reset\n{WIDE}commit\n! vga-fault key-reset 0",
    "modeset as it ends": "! vga-fault key-reset; (sleep 0.01; vga-fault key-reset 0) &\n"
    f"{WIDE}commit",
    "modeset after it": f"! vga-fault hps-reset; sleep 0.04; vga-fault hps-reset 0\n{WIDE}commit",
    "clock retry": f"{WIDE}commit\n! vga-fault pll-lose-lock\nvblank 2\n"
    "! vga-fault pll-lose-lock 0; vga-fault hps-reset; vga-fault hps-reset 0\nsleep 600",
}


def clock_change(name):
    return f"""
        {START}
        ! report
        @ change
        {CLOCK_CHANGES[name]}
        sleep 300
        ! vga-capture {name.replace(" ", "-")}; report
    """


@pytest.fixture(scope="module", params=KERNELS)
def board(request, tmp_path_factory):
    scripts = {fault: idle(fault) for fault in FAULTS}
    scripts |= {f"{fault} flips": in_mid_flip(fault) for fault in FAULTS}
    scripts |= {"waiting": WAITING} | {name: clock_change(name) for name in CLOCK_CHANGES}
    steps = {"load": "modprobe fpga_vga"} | {name: script(text) for name, text in scripts.items()}
    return boot(tmp_path_factory.mktemp("reset"), steps, request.param)


def assert_restored(board, name):
    assert board.timing(f"{name}-after") == board.timing(f"{name}-before")
    screens.assert_picture(board.picture(f"{name}-after"), board.picture(f"{name}-before"))


@pytest.mark.parametrize("fault", FAULTS)
def test_an_idle_screen_is_restored_within_300_ms(board, fault):
    sections(board.output(fault))["reset"].assert_logged(RESTORED)
    assert len(np.unique(board.picture(f"{fault}-before"))) > 100
    assert_restored(board, fault)


@pytest.mark.parametrize("fault", FAULTS)
def test_watching_for_a_reset_takes_no_interrupt(board, fault):
    counters = sections(board.output(fault))["idle"].counters
    assert counters["frames"] >= 35
    assert counters["interrupts"] == counters["register_writes"] == counters["hdmi_writes"] == 0


@pytest.mark.parametrize("fault", FAULTS)
def test_a_reset_in_mid_flip(board, fault):
    flips = sections(board.output(f"{fault} flips"))["flips"]
    flips.assert_logged(RESTORED)
    assert_restored(board, f"{fault}-flips")
    assert (flips["underflows"], flips["held_buffers"]) == (0, 1)

    count, stamp, arrival = flips.events.T
    assert len(count) == 38
    assert np.diff(arrival).max() < 0.1
    assert (np.diff(stamp) >= 0).all()
    assert 0 <= np.diff(count).min() <= np.diff(count).max() <= 6


def test_a_wait_for_vblanks_goes_on_through_a_reset(board):
    waiting = sections(board.output("waiting"))["waiting"]
    waiting.assert_logged(RESTORED)
    assert waiting["interrupt"] == "ok"
    assert np.diff(waiting.events[:, 2]) == pytest.approx(40 * FRAME, rel=0.2)


@pytest.mark.parametrize("name", CLOCK_CHANGES)
def test_the_clock_never_changes_under_the_test_card(board, name):
    change = sections(board.output(name))["change"]
    assert change["fastest_line_hz"] <= TEST_CARD_LINE_HZ * 1.001
    assert board.timing(name.replace(" ", "-"))["clock_hz"] == pytest.approx(51.2e6, rel=1e-5)
    assert colour(board.picture(name.replace(" ", "-"))) == GREEN
    if name != "clock retry":
        assert all(RESTORED in line for line in change.log)


@pytest.mark.long
def test_a_reset_in_mid_flip_on_the_rtl(tmp_path):
    text = f"""
        {SCENE.replace("mode 1008", "mode 2016")}
        plane primary 2
        commit
        ! vga-capture rtl-before; report
        @ reset
        flip 0
        ! vga-fault key-reset; sleep 0.005; vga-fault key-reset 0
        wait
        flips 1 2 2
        sleep 260
        ! vga-capture rtl-after; report
    """
    board = boot(tmp_path, {"load": "modprobe fpga_vga", "reset": script(text)}, core="rtl")
    sections(board.output("reset"))["reset"].assert_logged(RESTORED)
    assert colour(board.picture("rtl-before")[70:]) == BLUE ^ 0xFF0F55
    assert_restored(board, "rtl")


@pytest.mark.long
def test_weston_comes_back(tmp_path):
    start = r"""
        start-input; dmesg -n 4; modprobe fpga_vga
        printf '[shell]\nstartup-animation=none\nclock-format=none\n' >/tmp/weston.ini
        start-weston --config=/tmp/weston.ini &>/tmp/log &
        sleep 5
        dmesg -c
    """
    steps = {"start": start} | {
        fault: f"""
            vga-capture {fault}-before
            vga-fault {fault}; sleep 0.1; vga-fault {fault} 0; sleep 0.3
            vga-capture {fault}-after
            dmesg -c
            cat /sys/kernel/debug/dri/0/clients
        """
        for fault in FAULTS
    }
    board = boot(
        tmp_path,
        steps,
        files=desktop.commands(),
        layers=[desktop.weston_layer()],
        append="rootfstype=ramfs",
        qemu_arguments=["-device", "virtio-keyboard-device"],
    )
    for fault in FAULTS:
        assert "weston" in board.output(fault)
        Section(board.output(fault)).assert_logged(RESTORED)
        assert board.picture(f"{fault}-before").any(axis=2).mean() > 0.9
        assert_restored(board, fault)
