# SPDX-License-Identifier: GPL-2.0-or-later
"""The figures and their targets. A part yields its rows, and its docstring is their method."""

import operator
import statistics
import tempfile
from dataclasses import replace
from pathlib import Path

from bench import litex_peer, netlist_faults, simulator_speed, stall_plot, synthesis
from support import board_figures, film_figures, peer_figures, released
from support.core_figures import (
    FULL_HD,
    bytes_per_frame,
    desktop,
    film,
    late_pixels,
    reads_of_each_line,
    visible_bytes,
    visible_words,
)
from support.core_scene import UNSCALED, Plane, Scene, fitted, full_screen
from support.modes import BY_NAME
from vgabuild.host import ROOT

BUILD = ROOT / "build"
RELATIONS = {">=": operator.ge, "<=": operator.le, "<": operator.lt, "=": operator.eq}


def row(figure, value, relation=None, limit=None):
    """A figure without a target is there for comparison."""
    return {
        "figure": figure,
        "value": round(value, 3),
        "target": relation and f"{relation} {limit}",
        "met": relation and bool(RELATIONS[relation](value, limit)),
    }


def clock_rates():
    """On an ECP5 as a stand-in, median of five seeds. Yosys, then plain registers packed into RAM
    and DSP blocks, a proof that the circuit is the same, and nextpnr. LiteX has the same flow,
    bus width and buffer size. The default build has the features of 0.1.0."""
    small = synthesis.ONE_PLANE
    one = synthesis.ecp5_core(small).clocks()
    source = litex_peer.source(small["DataWidth"], 1 << small["BufferLog2"])
    peer = synthesis.Ecp5("litex", "bench_litex", {"litex.v": source}, {}).clocks()
    yield row("Pixel clock, one plane, MHz", one["pix"])
    yield row("Pixel clock, LiteX, MHz", peer["pix"])
    yield row("Pixel clock, one plane over LiteX", one["pix"] / peer["pix"], ">=", 1.3)

    default = synthesis.ecp5_core(synthesis.DEFAULTS)
    faults = netlist_faults.FAULTS
    caught = sum(
        netlist_faults.is_caught(f, default.design, default.top, default.packed) for f in faults
    )
    yield row("Deliberate faults that the proof catches", caught, "=", len(faults))
    rates = default.clocks()
    yield row("Pixel clock, default build, MHz", rates["pix"], ">=", 220)
    yield row("Bus clock, default build, MHz", rates["bus"], ">=", 125)

    # The smaller device has too few multipliers.
    rates = synthesis.ecp5_core(synthesis.ALL_FEATURES).clocks("45k")
    yield row("Pixel clock, all features, MHz", rates["pix"], ">=", 200)
    yield row("Bus clock, all features, MHz", rates["bus"])


def levels(name, used):
    for clock in ("pix", "bus"):
        yield row(f"Deepest path, {name}, {clock} clock, LUTs", used["levels"][f"clk_{clock}_i"])


def area():
    """Yosys's Cyclone V netlist. A path's depth is in LUTs between registers, RAMs and multipliers,
    with a carry chain as one."""
    one = synthesis.area(synthesis.ONE_PLANE)
    yield row("Area, one plane, ALUTs", one["aluts"], "<", 1000)
    yield row("Area, one plane, flip-flops", one["flip_flops"], "<=", 1500)
    yield from levels("one plane", one)
    for name, parameters, relation, (aluts, m10k, dsp), flip_flops in [
        ("default build", synthesis.DEFAULTS, "<", (6000, 64, 24), ("<=", 6500)),
        ("all features", synthesis.ALL_FEATURES, "<=", (8000, 128, 48), ()),
    ]:
        used = synthesis.area(parameters)
        yield row(f"Area, {name}, ALUTs", used["aluts"], relation, aluts)
        yield row(f"Area, {name}, flip-flops", used["flip_flops"], *flip_flops)
        yield row(f"Area, {name}, M10K", used["m10k"], relation, m10k)
        yield row(f"Area, {name}, DSP blocks", used["dsp"], relation, dsp)
        yield from levels(name, used)


def traffic():
    """Counted on the RTL bench's 128-bit bus, in one frame."""
    mode = replace(BY_NAME["640x480@60"], vactive=48)

    scenes = [
        Scene(full_screen(mode, format, offset=offset, padding=padding))
        for format in ("XRGB8888", "RGB888", "RGB565", "RGB332", "YUYV", "NV12", "YUV420")
        for offset, padding in ((0, 0), (6, 0), (15, 37))
    ]
    empty = sum(bytes_per_frame(mode, scene) // 16 - visible_words(scene) for scene in scenes)
    yield row("Words read that hold no visible byte", empty, "=", 0)
    yield row("Bytes read with every plane off", bytes_per_frame(mode, Scene()), "=", 0)

    crop = Scene(Plane(320, 24, padding=4096))
    extra = bytes_per_frame(mode, crop) - visible_bytes(crop)
    yield row("Bytes read outside a crop", extra, "=", 0)

    enlarged = Scene(full_screen(mode, x_step=UNSCALED // 2, y_step=UNSCALED // 4))
    reads = bytes_per_frame(mode, enlarged) / (320 * 12 * 4)
    yield row("Reads of each source line, enlarged plane", reads, "=", 1)
    for name, lines in ("enlarged", 32), ("shrunk", 72):
        reads = reads_of_each_line(mode, fitted((640, lines), (640, 48), "YUV420"))
        yield row(f"Reads of each source line, YUV420, filtered, {name}", reads, "=", 1)


def stalls():
    """On the RTL bench, with a 100 MHz bus. Stalls recur, each at another point of the line."""
    late = late_pixels(FULL_HD, desktop(FULL_HD), stall_us=20, frames=2)
    yield row("Late pixels, 1080p, 3 planes, 1 us latency, 20 us stalls", late, "=", 0)
    longest = stall_plot.measure()
    stall_plot.draw(longest, BUILD / "stalls.png")
    yield row("Longest stall survived there, us", longest[stall_plot.THREE_PLANES][FULL_HD])
    late = late_pixels(FULL_HD, film(FULL_HD), stall_us=20, frames=2)
    yield row("Late pixels, the same with a 720p film on the overlay", late, "=", 0)


def video():
    """GStreamer on Linux 6.1, the whole guest: 16 frames less 8, less the same into fakesink."""
    played = film_figures.play(BUILD / "bench-film", "6.1")
    core, cpu = (film_figures.instructions_a_frame(played, name) for name in ("core", "cpu"))
    yield row("Guest instructions a frame, 720p I420 to kmssink", round(core))
    yield row("The same through videoconvert and videoscale", round(cpu))
    yield row("The first over the second", core / cpu, "<=", 0.05)


def board():
    """Counted on the simulated board, with the RTL and Linux 6.1."""
    figures = board_figures.measure(BUILD / "bench-board", "rtl")
    yield row("Register accesses per flip, in a series", figures["flip_accesses"], "<=", 8)
    yield row("Register accesses, a lone flip", figures["lone_flip_accesses"], "<=", 8)
    yield row("Copies of the picture per flip", int(figures["flip_copies"]), "=", 0)
    yield row("Interrupts in 0.5 s of an idle screen", figures["idle_interrupts"], "=", 0)
    yield row("Mode change, frames until a whole picture", figures["mode_change_frames"], "<=", 3)
    yield row("Simulated board, RTL, 640x480, frames/s", figures["frames_per_second"], ">=", 5)


def guest():
    """Instructions of the whole guest at 640x480 in XRGB8888: a long run less a short one. The
    target is vkms on the same kernel, which also waits for a vblank. virtio-gpu has none."""
    for kernel in peer_figures.SUITES:
        ours, vkms, virtio = (
            peer_figures.measure(BUILD / f"bench-{driver}", kernel, driver)
            for driver in ("fpga_vga", "vkms", "virtio_gpu")
        )
        for job, name in peer_figures.NAMES.items():
            yield row(f"{name}, Linux {kernel}", round(ours[job]), "<=", round(vkms[job]))
            yield row("  vkms", round(vkms[job]))
            yield row("  virtio-gpu", round(virtio[job]))


def compared(figure, values, relation=None, limit=None):
    """VALUES has pairs, of the release's and today's."""
    old, new = map(statistics.median, zip(*values, strict=True))
    yield row(f"{figure}, 0.1.0", old)
    yield row(f"{figure}, now", new)
    yield row(f"{figure}, now over 0.1.0", new / old, relation, limit)


def simulator():
    """This tree and 0.1.0 in turns, each from an empty cache, with the host's packages installed.
    CPU time is of all processes. Later runs and frame rates are medians of five; a frame rate is
    of the whole board with the RTL, over half a simulated second at 640x480."""
    with tempfile.TemporaryDirectory() as scratch:
        trees = {"old": released.unpack(Path(scratch, "release")), "new": ROOT}
        both = [simulator_speed.Version(tree, Path(scratch, name)) for name, tree in trees.items()]
        first, *later = ([version.make_run() for version in both] for _ in range(6))
        yield from compared("First make run, CPU-seconds", [first], "<=", 0.5)
        yield from compared("Later make run, CPU-seconds", later, "<=", 0.5)
        rates = [[version.frame_rates() for version in both] for _ in range(5)]
    bars, noise = ([(old[p], new[p]) for old, new in rates] for p in simulator_speed.PICTURES)
    yield from compared("Frames a second, modetest's bars", bars, ">=", 3)
    yield from compared("Frames a second, random pixels", noise)


PARTS = (board, video, guest, simulator, traffic, stalls, area, clock_rates)
