# SPDX-License-Identifier: GPL-2.0-or-later
"""Faults that the driver meets as it loads."""

import pytest

from support.kms_script import (
    DRIVER,
    KERNELS,
    NO_CONSOLE,
    RED,
    START,
    boot,
    colour,
    script,
    sections,
)

CORE = "ff200000.display"
PARTS = {
    "reg": "reg = <0xff200000 0x1000>;",
    "interrupt": "interrupts = <0 40 4>;",
    "clock": 'clocks = <&vga_pll>; clock-names = "pixel";',
    "clock-limit": "fpga-vga,max-pixel-clock-hz = <165000000>;",
    "bandwidth": "max-memory-bandwidth = <800000000>;",
}
# Every node lacks the port too, which the driver looks for last.
MISSING = {
    "reg": "invalid resource",
    "interrupt": "the device tree gives no usable interrupt",
    "clock": "cannot get the pixel clock",
    "clock-limit": "the device tree gives no fpga-vga,max-pixel-clock-hz",
    "bandwidth": "the device tree gives no max-memory-bandwidth",
    "port": "the device tree links no vga-connector",
}
WRONG_CORES = {
    "core-id 0xdeadbeef": "ID 0xdeadbeef is not an fpga_vga core's",
    "core-version 0x20003": "the core is version 2.3, and this driver knows only 1.x",
}
# The primary plane at 640x480 from 0x20000000, with every interrupt enabled
BOOT_LOADER = {
    0x100: 1,
    0x104: 0x20000000,
    0x108: 2559 << 16 | 2560,
    0x10C: 639 << 16,
    0x110: 479 << 16,
    0x114: 0xFFFF,
    0x118: 0xFFFF,
    0x060: 0,
    0x018: 15,
    0x014: 7,
}
CONSOLE = "/sys/module/drm_kms_helper/parameters/fbdev_emulation"


def overlay():
    nodes = (
        f'no-{name} {{ compatible = "fpga-vga,core"; '
        + " ".join(text for part, text in PARTS.items() if part != name)
        + " };"
        for name in MISSING
    )
    return "/dts-v1/; /plugin/; &{/soc} {\n" + "\n".join(nodes) + "\n};\n"


def bind(device):
    """Tries to bind; reports what that logged, and whether it worked."""
    return f"""
        dmesg -c >/dev/null
        echo @ bind 0
        basename /sys/bus/platform/devices/*{device} >{DRIVER}/bind &&
            echo result OK || echo result refused
        report
    """


def show(name):
    return script(f"{START}\n! vga-capture {name}") + f"echo {CORE} >{DRIVER}/unbind\n"


STEPS = {
    "load": """
        echo 0 >/sys/bus/platform/drivers_autoprobe
        modprobe fpga_vga
        echo ff201000.clock-controller >/sys/bus/platform/drivers/fpga_vga_pll/bind
    """,
    **{name: bind(f"no-{name}") for name in MISSING},
    **{
        fault: f"vga-fault {fault}\n{bind(CORE)}\nvga-fault {fault.split()[0]} 0"
        for fault in WRONG_CORES
    },
    "test card": "vga-capture test-card",
    "boot loader": "".join(f"devmem {0xFF200000 + at} 32 {to}\n" for at, to in BOOT_LOADER.items())
    + f"echo @ running 0; sleep 0.04; report\n{bind(CORE)}"
    + f"echo @ stopped 0; sleep 0.04; report\n{show('boot-loader')}",
    "newer": f"vga-fault core-version 0x10007\n{bind(CORE)}\n{show('newer')}",
    "cma": bind(CORE)
    + script(
        "@ exhausted\n"
        + "try buffer 3 1920 1080 XR24 0\n" * 3
        + "! report\n@ smaller\ntry buffer 3 640 480 XR24 0"
    )
    + show("cma"),
    "cma console": f"echo 1 >{CONSOLE}\n{bind(CORE)}\n{show('cma-console')}",
}


@pytest.fixture(scope="module", params=KERNELS)
def board(request, tmp_path_factory):
    out = tmp_path_factory.mktemp("probe")
    (out / "parts.dtso").write_text(overlay())
    append = f"{NO_CONSOLE} cma=4M video=VGA-1:1920x1080"
    return boot(out, STEPS, request.param, overlays=[out / "parts.dtso"], append=append)


def assert_refused(board, step, message):
    attempt = sections(board.output(step))["bind"]
    assert attempt.results == ["refused"]
    # The driver core adds a line of its own for most errors.
    (line,) = [line for line in attempt.log if "failed with error" not in line]
    assert message in line
    assert attempt["register_writes"] == attempt["hdmi_writes"] == 0


@pytest.mark.parametrize("part", MISSING)
def test_a_device_tree_with_a_part_missing(board, part):
    assert_refused(board, part, MISSING[part])


@pytest.mark.parametrize("fault", WRONG_CORES)
def test_a_wrong_core_is_refused(board, fault):
    assert_refused(board, fault, WRONG_CORES[fault])


def test_a_failed_probe_leaves_the_test_card_up(board):
    assert board.picture("test-card")[100, 100].tolist() == [255, 255, 0]


def test_a_newer_minor_version_is_accepted(board):
    assert sections(board.output("newer"))["bind"]["version"] == "1.7"
    assert colour(board.picture("newer")) == RED


def test_a_core_that_the_boot_loader_left_running(board):
    run = sections(board.output("boot loader"))
    assert run["running"]["bytes_read"] > 0
    run["bind"].assert_logged("the boot loader left running", "Initialized fpga_vga")
    assert run["stopped"]["bytes_read"] == run["stopped"].counters["interrupts"] == 0
    assert colour(board.picture("boot-loader")) == RED


def test_exhausted_cma(board):
    run = sections(board.output("cma"))
    assert run["exhausted"].results == ["ENOMEM"] * 3
    run["exhausted"].assert_logged("boot with a larger cma=")
    assert run["smaller"].results == ["OK"]
    assert colour(board.picture("cma")) == RED


def test_the_driver_works_without_memory_for_its_console(board):
    assert any("fbdev" in line for line in sections(board.output("cma console"))["bind"].log)
    assert colour(board.picture("cma-console")) == RED
