# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures every figure, prints it beside its target and writes build/bench.json."""

import itertools
import json
import operator
import sys
from dataclasses import replace

from bench import litex_peer, stall_plot, synthesis
from support import board_figures, film_figures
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
# LiteX's buffer is on its bus clock, and one of our size takes nextpnr many minutes to route.
PEER_BUFFER_BYTES = 256


def row(figure, value, relation=None, limit=None):
    """A figure without a target is there for comparison."""
    return {
        "figure": figure,
        "value": round(value, 3),
        "target": relation and f"{relation} {limit}",
        "met": relation and bool(RELATIONS[relation](value, limit)),
    }


def clocks(packed):
    full = synthesis.core_clocks(synthesis.DEFAULTS, packed)
    one = synthesis.core_clocks(synthesis.ONE_PLANE, packed)
    source = litex_peer.source(synthesis.ONE_PLANE["DataWidth"], PEER_BUFFER_BYTES)
    peer = synthesis.clocks("litex", "bench_litex", {"litex.v": source}, {}, packed)
    flow = f"(ECP5 stand-in, {'packed' if packed else 'plain'})"
    yield row(f"Pixel clock, default build, MHz {flow}", full["pix"], ">=", 200)
    yield row(f"Bus clock, default build, MHz {flow}", full["bus"], ">=", 125)
    yield row(f"Pixel clock, one plane, MHz {flow}", one["pix"])
    yield row(f"Pixel clock, LiteX, MHz {flow}", peer["pix"])
    yield row(f"Pixel clock, one plane over LiteX {flow}", one["pix"] / peer["pix"], ">=", 1.2)


def levels(name, used):
    for clock in ("pix", "bus"):
        yield row(f"Deepest path, {name}, {clock} clock, LUTs", used["levels"][f"clk_{clock}_i"])


def area():
    one = synthesis.area(synthesis.ONE_PLANE)
    yield row("Area, one plane, ALUTs", one["aluts"], "<", 1000)
    yield row("Area, one plane, flip-flops", one["flip_flops"])
    yield from levels("one plane", one)
    for name, parameters, relation, (aluts, m10k, dsp) in [
        ("default build", synthesis.DEFAULTS, "<", (6000, 64, 24)),
        ("all features", synthesis.ALL_FEATURES, "<=", (8000, 128, 48)),
    ]:
        used = synthesis.area(parameters)
        yield row(f"Area, {name}, ALUTs", used["aluts"], relation, aluts)
        yield row(f"Area, {name}, flip-flops", used["flip_flops"])
        yield row(f"Area, {name}, M10K", used["m10k"], relation, m10k)
        yield row(f"Area, {name}, DSP blocks", used["dsp"], relation, dsp)
        yield from levels(name, used)


def traffic():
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
    late = late_pixels(FULL_HD, desktop(FULL_HD), stall_us=20, frames=2)
    yield row("Late pixels, 1080p, 3 planes, 1 us latency, 20 us stalls", late, "=", 0)
    longest = stall_plot.measure()
    stall_plot.draw(longest, BUILD / "stalls.png")
    yield row("Longest stall survived there, us", longest[stall_plot.THREE_PLANES][FULL_HD])
    late = late_pixels(FULL_HD, film(FULL_HD), stall_us=20, frames=2)
    yield row("Late pixels, the same with a 720p film on the overlay", late, "=", 0)


def video():
    played = film_figures.play(BUILD / "bench-film", "6.1")
    core, cpu = (film_figures.instructions_a_frame(played, name) for name in ("core", "cpu"))
    yield row("Guest instructions a frame, 720p I420 to kmssink", round(core))
    yield row("The same through videoconvert and videoscale", round(cpu))
    yield row("The first over the second", core / cpu, "<=", 0.05)


def board():
    figures = board_figures.measure(BUILD / "bench-board", "rtl")
    yield row("Register accesses per flip, in a series", figures["flip_accesses"], "<=", 8)
    yield row("Register accesses, a lone flip", figures["lone_flip_accesses"], "<=", 8)
    yield row("Copies of the picture per flip", int(figures["flip_copies"]), "=", 0)
    yield row("Interrupts in 0.5 s of an idle screen", figures["idle_interrupts"], "=", 0)
    yield row("Mode change, frames until a whole picture", figures["mode_change_frames"], "<=", 3)
    yield row("Simulated board, RTL, 640x480, frames/s", figures["frames_per_second"], ">=", 5)


def clock_rates():
    yield from clocks(packed=True)
    yield from clocks(packed=False)


def main(names):
    parts = {part.__name__: part for part in (board, video, traffic, stalls, area, clock_rates)}
    if unknown := set(names) - set(parts):
        sys.exit(f"bench: no part is named {min(unknown)}; there are {', '.join(parts)}")
    rows = []
    for entry in itertools.chain(*(parts[name]() for name in names or parts)):
        verdict = {True: "met", False: "NOT MET", None: ""}[entry["met"]]
        line = f"{entry['figure']:60} {entry['value']:>8} {entry['target'] or '':>8}  {verdict}"
        print(line.rstrip(), flush=True)
        rows.append(entry)
    (BUILD / "bench.json").write_text(json.dumps(rows, indent=2) + "\n")
    print("Tools:", ", ".join(synthesis.tool_versions()))
    print("Wrote build/bench.json")


main(sys.argv[1:])
