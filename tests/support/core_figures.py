# SPDX-License-Identifier: GPL-2.0-or-later
"""Figures counted on the RTL with all features: memory traffic, and the stalls that it survives."""

import dataclasses

from support.core_bench import US, Bench
from support.core_random import appetite
from support.core_scene import Plane, Scene, fitted, full_screen
from support.modes import Mode

FULL_HD = Mode("1920x1080@60", 148_500, 1920, 88, 44, 148, 1080, 4, 5, 36, "+", "+")


def visible_bytes(scene):
    return sum(plane.data.size for plane in scene.planes.values() if plane)


def visible_words(scene):
    """The 128-bit words that each line of each plane has a byte in. Buffers start with a page."""
    return sum(
        (start + data.shape[1] - 1) // 16 - start // 16 + 1
        for plane in filter(None, scene.planes.values())
        for data, offset, pitch in plane.buffers
        for start in range(offset, offset + len(data) * pitch, pitch)
    )


def bytes_per_frame(mode, scene):
    """Bytes read from one frame boundary to the next; over both fields if interlaced."""
    with Bench(bus_mhz=mode.clock_khz / 1000 * appetite(scene)) as bench:
        bench.show(mode, scene)
        bench.write("IRQ_ENABLE", VBLANK=1)
        bench.wait_for_irq()
        before = bench.memory.bytes_asked
        bench.vblank(1 + mode.interlaced)
        counted = bench.memory.bytes_asked - before
        assert bench.read("UNDERFLOWS") == 0
        return counted


def desktop(mode):
    """XRGB8888, a 640x480 overlay and the largest cursor, all on the same rows."""
    overlay = Plane(640, min(480, mode.vactive), "ARGB8888", x=mode.hactive - 640, seed=1)
    cursor = Plane(128, min(128, mode.vactive), "ARGB8888", x=mode.hactive - 128, seed=2)
    overlay.y = cursor.y = (mode.vactive - overlay.height) // 2
    return Scene(full_screen(mode), overlay, cursor)


def film(mode):
    """The desktop, with a 720p film of YUV420 that fills 1920x1080 on the overlay."""
    source = 1280, mode.vactive * 2 // 3
    overlay = fitted(source, (mode.hactive, mode.vactive), "YUV420", seed=1)
    return dataclasses.replace(desktop(mode), overlay=overlay)


def reads_of_each_line(mode, plane):
    """Of a source that starts and ends its lines with bus words, if every line is shown."""
    read = bytes_per_frame(mode, Scene(plane))
    return read / sum(data.size for data, _, _ in plane.buffers)


def late_pixels(mode, scene, stall_us, frames=1, latency=1 * US, bus_mhz=100):
    """Late pixels when memory, latency apart, takes no address and gives no data now and then.

    A frame has many stalls, with time to refill between them. Each falls 0.382 of a line further
    along than the last, which spreads them evenly over the line.
    """
    with Bench(bus_mhz=bus_mhz, latency=latency) as bench:
        bench.show(mode, scene)
        lines_apart = (4 * stall_us * US + 10 * latency) // bench.line_time + 1.382
        bench.memory.stall_start = bench.now
        bench.memory.stall_length = stall_us * US
        bench.memory.stall_period = lines_apart * bench.line_time
        bench.run(frames * bench.frame_time + bench.line_time)
        return bench.read("UNDERFLOWS")


def longest_stall_us(mode, make_scene=lambda mode: Scene(full_screen(mode)), **memory):
    """To within 2%. The mode is cut to 256 rows, which takes a dozen stalls or more a frame."""
    mode = dataclasses.replace(mode, vactive=min(mode.vactive, 256))
    scene = make_scene(mode)
    survived, failed = 0, 16.0
    while not late_pixels(mode, scene, failed, **memory):
        survived, failed = failed, 2 * failed
    while failed - survived > max(0.02 * failed, 0.1):
        middle = (survived + failed) / 2
        if late_pixels(mode, scene, middle, **memory):
            failed = middle
        else:
            survived = middle
    return survived
