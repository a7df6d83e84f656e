# SPDX-License-Identifier: GPL-2.0-or-later
"""Unbinding, power management, shutdown, and two cores in one system."""

import re
import signal

import numpy as np
import pytest

from support.kms_script import (
    BIG_BUFFER,
    BIG_KIB,
    BLUE,
    DEVICE,
    DRIVER,
    GREEN,
    KERNELS,
    NO_CONSOLE,
    RED,
    START,
    UNBIND,
    boot,
    colour,
    script,
    sections,
)
from vgabuild.host import run

SECOND = "/dev/dri/card1"
POWER = f"""! echo power: $(cat {DEVICE}/power/runtime_status \
    /sys/kernel/debug/clk/*bus/clk_enable_count \
    /sys/kernel/debug/clk/ff201000.*/clk_enable_count)"""

UNBIND_WHILE_FLIPPING = f"""
    {START}
    buffer 3 {BIG_BUFFER} XR24 0
    buffer 4 16 16 AR24 0xffffffff
    plane overlay 3 0 0 64 64 0 0 64 64
    commit
    cursor 4
    flips 3 0 1
    flip 2
    @ unbind
    {UNBIND}
    @ unbound
    ! report
    @ afterwards
    wait 0
    paint 3 {RED}
    try flip 0
    try move 1 1
    plane primary 1
    try commit
    try vblank 1
    sleep 200
    ! vga-capture off || echo result no signal
    ! report
"""
PRIVATE_MAPPING = f"""
    buffer 0 32 32 XR24 0
    private 0
    write {DRIVER}/unbind ff300000.display
    paint 0 0
"""
SUSPEND = f"""
    {START}
    plane overlay 2 64 0
    gamma 0x00ff00
    commit
    vblank 5
    ! vga-capture before-suspend; echo devices >/sys/power/pm_test; report
    flip 0
    @ suspend
    write /sys/power/state freeze
    wait 0
    ! vga-capture resumed; report
    @ resumed
    flips 5 0 1
"""
RUNTIME_PM = f"""
    sleep 20
    @ never-on
    {POWER}
    {START}
    @ on
    {POWER}
    set crtc ACTIVE=0
    commit
    sleep 20
    ! report
    @ off
    {POWER}
    cursor off
    plane primary 1
    commit
    ! report
    @ on-again
    set crtc ACTIVE=1
    commit
    ! vga-capture on-again; vga-fault mem-dead
    sleep 40
    set crtc ACTIVE=0
    commit
    sleep 200
    @ reads-outstanding
    {POWER}
    ! vga-fault mem-dead 0
    sleep 200
    @ drained
    {POWER}
"""
TRACE = "/sys/kernel/tracing"
SLEEP_CLOCKS = f"""
    {START}
    ! mount -t tracefs none {TRACE}; echo platform >/sys/power/pm_test
    ! echo clk:clk_enable clk:clk_disable >{TRACE}/set_event
    write /sys/power/state freeze
    ! vga-capture woken; grep -o 'clk_[a-z]*: .*bus' {TRACE}/trace
"""
REBIND = f"echo ff200000.display >{DRIVER}/bind"
CRC_FILE_OPEN = f"""
    {START}
    ! exec 5</sys/kernel/debug/dri/0/crtc-0/crc/data; sleep 1000 & echo $! >/tmp/reader
"""
CLOSE_CRC_FILE = f"""
    echo ff200000.display >{DRIVER}/unbind
    sleep 0.1
    rmmod fpga_vga 2>&1 || :
    kill "$(cat /tmp/reader)"
    sleep 0.1
    cat /sys/module/fpga_vga/refcnt
    {REBIND}
"""
DDC_FILE_OPEN = f"""
    modprobe i2c-dev
    exec 5<"/dev/$(basename {DEVICE}/i2c-*)"
    (exec 5<&-; echo ff200000.display >{DRIVER}/unbind; echo unbound) &
    sleep 0.2
    vga-capture ddc-open 2>/dev/null || echo no signal
    echo closing
    exec 5<&-
    wait $!
    {REBIND}
"""
# The script of the first core runs in the middle of the second's.
TWO_CORES = f"""
    {START}
    import 3 /dev/dri/card0 128 96 {GREEN | RED}
    flips 1 3 3
    ! vga-capture --monitor 1 imported
    flips 1 2 2
    ! kms_script </first-core >/dev/null
    @ second
    flips 5 1 1
    ! vga-capture --monitor 1 second; report 1
"""
FIRST_CORE = f"""
    {START}
    mode 2016 128 136 144 160 96 98 100 105
    commit
    ! vga-capture first; vga-capture --monitor 1 second-meanwhile; vga-fault pll-lose-lock
    flips 5 0 1
    {UNBIND}
    ! vga-fault pll-lose-lock 0
"""
POOL, POOL_SIZE = 0x20000000, 0x400000
POOL_OVERLAY = f"""
    /dts-v1/; /plugin/;
    &{{/}} {{
        reserved-memory {{
            #address-cells = <1>; #size-cells = <1>; ranges;
            pool: pool@{POOL:x} {{
                compatible = "shared-dma-pool"; reg = <{POOL} {POOL_SIZE}>; no-map;
            }};
        }};
    }};
    &{{/soc/display@ff200000}} {{ memory-region = <&pool>; }};
"""
# The pool has room for one such buffer. It is freed while no driver is bound.
FILL_POOL = f"""
    {START}
    buffer 3 1024 512 XR24 0
    @ full
    try buffer 4 1024 512 XR24 0
    ! report
    {UNBIND}
"""


def add_bus_clock(tree):
    """A clock for the first core's runtime power management to gate."""
    clock, display, phandle = "/clock-vga-bus", "/soc/display@ff200000", "4096"
    run("fdtput", "-c", tree, clock)
    run("fdtput", "-ts", tree, clock, "compatible", "fixed-clock")
    for name, value in (("#clock-cells", "0"), ("clock-frequency", "1000"), ("phandle", phandle)):
        run("fdtput", tree, clock, name, value)
    run("fdtput", tree, display, "clocks", run("fdtget", tree, display, "clocks").strip(), phandle)
    run("fdtput", "-ts", tree, display, "clock-names", "pixel", "bus")


@pytest.fixture(scope="module", params=[*KERNELS, pytest.param("debug", marks=pytest.mark.long)])
def board(request, tmp_path_factory):
    reload = "rmmod fpga_vga fpga_vga_pll; modprobe fpga_vga"
    if request.param == "debug":
        # Its KASAN keeps an unloaded module's red zones, and reports the loader for writing there.
        reload = REBIND
    steps = {
        "load": "modprobe fpga_vga",
        "runtime": script(RUNTIME_PM),
        "suspend": script(SUSPEND),
        "crc file": script(CRC_FILE_OPEN) + CLOSE_CRC_FILE,
        "unbind": script(UNBIND_WHILE_FLIPPING),
        "closed": "echo @ closed 0; sleep 0.1; report",
        "rebind": f"{reload}\n" + script(f"{START}\n! vga-capture rebound"),
        "two": script(TWO_CORES, SECOND),
        "private": script(PRIVATE_MAPPING, SECOND),
    }
    return boot(
        tmp_path_factory.mktemp("lifetime"),
        steps,
        request.param,
        displays=2,
        cpus=2,
        edit_tree=add_bus_clock,
        append=f"{NO_CONSOLE} suspend.pm_test_delay=1",
        files={"first-core": FIRST_CORE.encode()},
    )


def assert_untouched(section, hdmi=("hdmi_reads", "hdmi_writes")):
    keys = ("register_reads", "register_writes", "interrupts", "bytes_read", "frames", *hdmi)
    assert [section.counters[key] for key in keys] == [0] * len(keys)


def test_unbind_delivers_the_pending_flip_and_fails_later_calls(board):
    run = sections(board.output("unbind"))
    assert run["unbind"].seconds < 0.2
    assert len(run["afterwards"].events) == 1
    assert run["afterwards"].results == ["ENODEV"] * 4 + ["no signal"]


def test_after_unbind_there_is_no_bus_traffic_and_no_register_access(board):
    """So the FPGA can be loaded again, even while the device is still open."""
    assert_untouched(sections(board.output("unbind"))["afterwards"])
    assert_untouched(sections(board.output("closed"))["closed"])


def test_mapped_buffers_outlive_unbind_until_they_are_closed(board):
    mapped = sections(board.output("unbind"))["afterwards"]
    closed = sections(board.output("closed"))["closed"]
    assert closed["CmaFree"] - mapped["CmaFree"] > BIG_KIB * 3 / 4
    closed.assert_logged()


def test_a_private_mapping_faults_after_unbind_without_harming_the_kernel(board):
    assert board.steps["private"].status == 128 + signal.SIGBUS


def test_the_display_comes_back_after_unbind(board):
    assert colour(board.picture("rebound")) == RED


def test_suspend_turns_the_display_off_and_resume_restores_it(board):
    run = sections(board.output("suspend"))
    assert run["suspend"].seconds > 1
    assert run["suspend"]["signal_losses"] == 1
    assert run["suspend"].counters["frames"] < 30
    assert len(run["suspend"].events) == 1
    assert not [line for line in run["suspend"].log if "fpga_vga" in line]

    picture = board.picture("resumed")
    assert (colour(picture[:, :64]), colour(picture[:, 64:])) == (RED | GREEN, BLUE | GREEN)
    assert (np.diff(run["resumed"].events[:, 0]) == 1).all()


@pytest.fixture(scope="module", params=KERNELS)
def debian_board(request, tmp_path_factory):
    """For what needs tracing or i2c-dev, which the debug kernel lacks."""
    steps = {"load": "modprobe fpga_vga", "sleep": script(SLEEP_CLOCKS), "ddc file": DDC_FILE_OPEN}
    return boot(
        tmp_path_factory.mktemp("lifetime"),
        steps,
        request.param,
        edit_tree=add_bus_clock,
        append=f"{NO_CONSOLE} suspend.pm_test_delay=0",
        stock_modules=["i2c-dev"],
    )


def test_system_sleep_stops_the_bus_clock(debian_board):
    changes = re.findall(r"clk_(\w+):", debian_board.output("sleep"))
    assert changes == ["disable", "enable"]
    assert colour(debian_board.picture("woken")) == RED


def test_unbinding_ends_when_the_ddc_bus_is_closed(debian_board):
    assert debian_board.output("ddc file").splitlines() == ["no signal", "closing", "unbound"]


def test_the_crc_file_can_be_closed_after_unbind(board):
    *_, refusal, references = board.output("crc file").splitlines()
    assert "in use" in refusal
    assert references == "0"


def test_runtime_pm_follows_the_display(board):
    """The state, and the users of the bus clock and of the pixel clock."""
    run = sections(board.output("runtime"))
    assert run["never-on"]["power"] == run["off"]["power"] == "suspended 0 0"
    assert run["on"]["power"] == "active 1 1"
    # Hot-plug is still polled. The HDMI sequencer's clock never stops.
    assert_untouched(run["off"], hdmi=["hdmi_writes"])
    assert colour(board.picture("on-again")) == GREEN


def test_the_bus_clock_runs_until_the_last_read_has_ended(board):
    run = sections(board.output("runtime"))
    assert run["reads-outstanding"]["power"] == "active 1 0"
    assert run["drained"]["power"] == "suspended 0 0"


def test_two_cores_are_independent(board):
    second = sections(board.output("two"))["second"]
    assert (colour(board.picture("first")), board.timing("first")["clock_hz"]) == (RED, 2016000)
    assert colour(board.picture("second-meanwhile")) == BLUE
    assert (colour(board.picture("second")), board.timing("second")["clock_hz"]) == (GREEN, 1008000)
    assert (second["pixel_clock"], second["underflows"]) == ("running", 0)
    assert not [line for line in second.log if "ff300000" in line and "clock" in line]


def test_a_buffer_from_the_other_core_can_be_shown(board):
    assert colour(board.picture("imported")) == RED | GREEN


@pytest.mark.parametrize("kernel", KERNELS)
def test_buffers_return_to_their_memory_region_after_unbind(tmp_path, kernel):
    (tmp_path / "pool.dtso").write_text(POOL_OVERLAY)
    steps = {
        "first": "modprobe fpga_vga\n" + script(FILL_POOL),
        "second": f"echo ff200000.display >{DRIVER}/bind\n" + script(FILL_POOL),
    }
    board = boot(tmp_path, steps, kernel, overlays=[tmp_path / "pool.dtso"])
    for step in steps:
        full = sections(board.output(step))["full"]
        assert full.results == ["ENOMEM"]
        assert POOL <= full["lowest_address"] < full["highest_address"] < POOL + POOL_SIZE


@pytest.mark.parametrize("kernel", KERNELS)
def test_reboot_stops_the_displays(tmp_path, kernel):
    """The second core stops first. Dead memory then holds the first up for 50 ms."""
    first = (
        f"{START}\n! vga-fault mem-dead\nsleep 20\nflip 1\n! vga-record --monitor 1 last; reboot -f"
    )
    second = START.replace("mode 1008", "mode 16800") + "! kms_script </first-core"
    steps = {"reboot": "modprobe fpga_vga\n" + script(second, SECOND)}
    board = boot(tmp_path, steps, kernel, displays=2, files={"first-core": first.encode()})

    assert board.console.index("memory does not answer") < board.console.index("Restarting system")
    assert len(board.frames("last")) < 25


@pytest.mark.long
def test_unbind_while_flipping_on_the_rtl(tmp_path):
    text = UNBIND_WHILE_FLIPPING.replace("mode 1008", "mode 10080").replace("sleep 200", "")
    steps = {"unbind": "modprobe fpga_vga\n" + script(text.replace(BIG_BUFFER, "64 64"))}
    afterwards = sections(boot(tmp_path, steps, core="rtl").output("unbind"))["afterwards"]
    assert len(afterwards.events) == 1
    assert_untouched(afterwards)
