# SPDX-License-Identifier: GPL-2.0-or-later
"""Random modes and scenes within the core's limits, biased to their edges."""

import dataclasses

import numpy as np

from support.core_scene import BLENDS, PLANAR, PLANES, UNSCALED, YUV, Plane, Scene
from support.modes import Mode

MIN_HTOTAL, MAX_TOTAL = 16, 4096
MIN_HTOTAL_FOR_VIDEO = 64
MIN_BLANK_CLOCKS = 256


def _edgy(rng, low, high):
    return rng.choice([low, min(low + 1, high), high, *(rng.randint(low, high) for _ in range(4))])


def _blank_lines(mode):
    """Whole lines below the picture, in the field that has fewest."""
    if mode.interlaced:
        return (mode.vtotal - mode.vactive) // 2
    return (mode.vtotal - mode.vactive) * (1 + mode.doublescan)


def random_mode(rng, max_width=96, max_height=40):
    scan = rng.choice(["progressive", "progressive", "interlaced", "doublescan"])
    mode = Mode(
        "random",
        rng.randint(5_000, 297_000),
        *(_edgy(rng, *limits) for limits in ((1, max_width), (0, 12), (1, 12), (0, 12))),
        _edgy(rng, 1 + (scan == "interlaced"), max_height),
        *(_edgy(rng, *limits) for limits in ((0, 4), (1, 4), (0, 4))),
        *rng.choices("+-", k=2),
        interlaced=scan == "interlaced",
        doublescan=scan == "doublescan",
    )

    def change(figure, by):
        return dataclasses.replace(mode, **{figure: getattr(mode, figure) + by})

    mode = change(rng.choice(["hfront", "hsync", "hback"]), max(0, MIN_HTOTAL - mode.htotal))
    mode = change("hactive", min(0, MAX_TOTAL - mode.htotal))
    filler = rng.choice(["vfront", "vsync", "vback"])
    while _blank_lines(mode) * mode.htotal < MIN_BLANK_CLOCKS:
        mode = change(filler, 1)
    mode = change("vactive", min(0, MAX_TOTAL - mode.interlaced - mode.vtotal))
    return change(filler, mode.interlaced and mode.vtotal % 2 == 0)


def random_sync(rng, mode):
    """Composite sync, where the mode leaves room for broad pulses."""
    possible = mode.hsync < mode.htotal // (1 + mode.interlaced)
    return {flag: possible and rng.random() < 0.25 for flag in ("csync", "sync_on_green")}


def random_equalised_mode(rng):
    """An interlaced mode with room for equalising pulses, and the settings for them."""
    pulses, hsync = _edgy(rng, 1, 7), _edgy(rng, 2, 12)
    vsync = _edgy(rng, pulses, 2 * pulses)
    vfront, vback = _edgy(rng, pulses - 1, 20), _edgy(rng, 2 * pulses - vsync + 1, 20)
    mode = Mode(
        "random",
        25_000,
        *(_edgy(rng, 1, 64), _edgy(rng, 0, 40), hsync, _edgy(rng, 0, 40)),
        *(_edgy(rng, 2, 12), vfront, vsync, vback),
        *rng.choices("+-", k=2),
        interlaced=True,
    )
    short = max(0, MIN_HTOTAL - mode.htotal, 2 * hsync + 2 - mode.htotal)
    mode = dataclasses.replace(mode, hactive=mode.hactive + short)
    while _blank_lines(mode) * mode.htotal < MIN_BLANK_CLOCKS or mode.vtotal % 2 == 0:
        mode = dataclasses.replace(mode, vback=mode.vback + 1)
    csync, green = rng.choice([(True, False), (False, True), (True, True)])
    return mode, {"csync": csync, "sync_on_green": green, "equalise": pulses}


def _span(rng, size):
    length = _edgy(rng, 1, size)
    return _edgy(rng, 0, size - length), length


def _random_step(rng, shrinks):
    if shrinks and rng.random() < 0.5:
        return rng.choice([2 * UNSCALED, _edgy(rng, UNSCALED + 1, 4 * UNSCALED)])
    steps = [UNSCALED // 2, UNSCALED // 3, _edgy(rng, 1, UNSCALED), rng.randint(1, UNSCALED)]
    return rng.choice(steps)


def _random_sampling(rng, can, width, height, planar):
    found = {}
    for axis, count in ("x", width), ("y", height):
        step, phase = UNSCALED, 0
        if "Scaler" in can and rng.random() < 0.6:
            step, phase = _random_step(rng, "Shrink" in can), _edgy(rng, 0, UNSCALED - 1)
        reflect = "Reflect" in can and rng.random() < 0.3
        filtered = "Filter" in can and rng.random() < 0.6
        phase += UNSCALED * (filtered and rng.random() < 0.5)
        farthest = phase + (count - 1) * step
        found |= {f"{axis}_step": step, f"reflect_{axis}": reflect, f"filter_{axis}": filtered}
        found[f"{axis}_phase"] = farthest if reflect and axis == "x" else phase
        if filtered:
            found[f"{axis}_last"] = max(0, (farthest >> 16) + rng.randint(-1, 2))

    if planar:
        filtered = rng.random() < 0.6
        phase = _edgy(rng, 0, 2 * UNSCALED * (1 + filtered) - 1)
        last = max(0, (phase + (height - 1) * step >> 17) + filtered * rng.randint(-1, 1))
        found |= {"filter_chroma": filtered, "chroma_phase": phase, "chroma_last": last}
    return found


def _random_offset(rng):
    return rng.choice([0, rng.randrange(4096), 4096 - rng.randint(1, 64)])


def _random_padding(rng):
    return rng.choice([0, 0, rng.randrange(32), rng.randrange(5000)])


def _fits(build, plane, name):
    """The limits on a line's length in docs/core.md."""
    ring, margin = 1 << (12 if name == "CURSOR" else build["BufferLog2"]), 17 * build.word_bytes
    if plane.chroma is not None and plane.chroma.shape[2] > ring // 4 // len(plane.chroma) - margin:
        return False
    return plane.data.shape[1] <= ring // 2 - margin


def random_plane(rng, mode, name, build):
    can = {each for each in ("Scaler", "Shrink", "Filter", "Reflect") if build.can(name, each)}
    formats = build.formats(name)
    if mode.htotal < MIN_HTOTAL_FOR_VIDEO:
        can -= {"Shrink", "Filter"}
        formats = [format for format in formats if format not in PLANAR]
    if not formats:
        return None

    while True:
        (x, width), (y, height) = _span(rng, mode.hactive), _span(rng, mode.vactive)
        format = rng.choice(formats + [each for each in formats if each in (*YUV, "C8")])
        plane = Plane(
            *(width, height, format, x, y),
            offset=_random_offset(rng),
            padding=_random_padding(rng),
            chroma_offsets=(_random_offset(rng), _random_offset(rng)),
            chroma_padding=_random_padding(rng),
            alpha=_edgy(rng, 0, 255),
            blend=rng.choice(BLENDS),
            seed=rng.getrandbits(32),
            **_random_sampling(rng, can, width, height, format in PLANAR),
            **{flag: rng.random() < 0.5 for flag in ("odd_start", "bt709", "full_range")},
        )
        if not can - {"Scaler"} or _fits(build, plane, name):
            return plane


def random_table(seed):
    return np.random.default_rng(seed).integers(1 << 24, size=256, dtype=np.uint32)


def random_scene(rng, mode, build):
    planes = [
        random_plane(rng, mode, name, build) if build.formats(name) and rng.random() < 0.9 else None
        for name in PLANES
    ]
    gamma = build["HasLut"] and rng.random() < 0.3
    palette = build["HasLut"] and "C8" in build.formats("PRIMARY") and rng.random() < 0.4
    return Scene(
        *planes,
        test_card=rng.random() < 0.05,
        gamma=gamma,
        palette=palette and not gamma,
        dither=rng.random() < 0.5,
        bank=rng.randrange(2),
        table=random_table(rng.getrandbits(32)) if gamma or palette else None,
    )


def appetite(scene):
    """How many times faster a bus has to be for this scene than for one without the video path."""
    planes = [plane for plane in scene.planes.values() if plane]
    steps = [max(plane.x_step, plane.y_step) / UNSCALED for plane in planes]
    mixes = any(plane.filter_y or plane.format in PLANAR for plane in planes)
    return max([1, *steps]) * (1 + mixes)
