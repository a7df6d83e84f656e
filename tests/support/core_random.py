# SPDX-License-Identifier: GPL-2.0-or-later
"""Random modes and scenes within the core's limits, biased to their edges."""

import dataclasses

import numpy as np

from support.core_scene import BLENDS, PLANE_FORMATS, UNSCALED, Plane, Scene
from support.modes import Mode

MIN_HTOTAL, MAX_TOTAL = 16, 4096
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


def random_plane(rng, mode, name, formats=None, scaler=True):
    (x, width), (y, height) = _span(rng, mode.hactive), _span(rng, mode.vactive)
    scaling = {}
    for axis in "xy":
        if scaler and name != "CURSOR" and rng.random() < 0.5:
            steps = [
                UNSCALED // 2,
                UNSCALED // 3,
                _edgy(rng, 1, UNSCALED),
                rng.randint(1, UNSCALED),
            ]
            scaling[f"{axis}_step"] = rng.choice(steps)
            scaling[f"{axis}_phase"] = _edgy(rng, 0, UNSCALED - 1)
    format = rng.choice(formats or PLANE_FORMATS[name] + ["YUYV"] * 2 * (name == "OVERLAY"))
    flags = {flag: rng.random() < 0.5 for flag in ("odd_start", "bt709", "full_range")}
    return Plane(
        width,
        height,
        format,
        x,
        y,
        offset=rng.choice([0, rng.randrange(4096), 4096 - rng.randint(1, 64)]),
        padding=rng.choice([0, 0, rng.randrange(32), rng.randrange(5000)]),
        alpha=_edgy(rng, 0, 255),
        blend=rng.choice(BLENDS),
        seed=rng.getrandbits(32),
        **scaling,
        **flags,
    )


def random_table(seed):
    return np.random.default_rng(seed).integers(1 << 24, size=256, dtype=np.uint32)


def random_scene(rng, mode):
    planes = [random_plane(rng, mode, n) if rng.random() < 0.85 else None for n in PLANE_FORMATS]
    gamma, palette = rng.random() < 0.3, rng.random() < 0.3
    return Scene(
        *planes,
        test_card=rng.random() < 0.05,
        gamma=gamma,
        palette=palette and not gamma,
        dither=rng.random() < 0.5,
        bank=rng.randrange(2),
        table=random_table(rng.getrandbits(32)) if gamma or palette else None,
    )


def random_scene_for(build, rng, mode):
    if build.has_everything:
        return random_scene(rng, mode)
    return Scene(random_plane(rng, mode, "PRIMARY", build.primary_formats, scaler=False))
