# SPDX-License-Identifier: GPL-2.0-or-later
"""The monitor as a shared library, through ctypes."""

import ctypes as c
import json
from dataclasses import dataclass

import numpy as np

NO_SIGNAL, ACQUIRING, LOCKED, IRREGULAR = range(4)
FIGURES = ("hactive", "hfront", "hsync", "hback", "vactive", "vfront", "vsync", "vback")
FLAGS = ("hsync_positive", "vsync_positive", "interlaced", "composite_sync", "sync_on_green")
EQUALISING = ("equalising_pulses", "equalising_width")


def members(ctype, *names):
    return [(name, ctype) for name in names]


class Timing(c.Structure):
    _fields_ = (
        ("clock_hz", c.c_double),
        *members(c.c_int, *FIGURES),
        *members(c.c_bool, *FLAGS),
        *members(c.c_int, *EQUALISING),
    )


class Frame(c.Structure):
    _fields_ = (
        ("timing", Timing),
        ("pixels", c.POINTER(c.c_uint32)),
        ("blank_is_black", c.c_bool),
        ("newest_field", c.c_int),
        *members(c.c_double, "first_pixel_ns", "end_ns"),
    )


class Status(c.Structure):
    _fields_ = (
        ("state", c.c_int),
        ("message", c.c_char_p),
        *members(c.c_uint64, "frames", "irregular_frames", "signal_losses"),
        ("fastest_line_hz", c.c_double),
    )


OnFrame = c.CFUNCTYPE(None, c.c_void_p, c.POINTER(Frame))
OnIrregular = c.CFUNCTYPE(None, c.c_void_p, c.c_char_p)


class Config(c.Structure):
    _fields_ = (
        *members(c.c_uint, "red_bits", "green_bits", "blue_bits"),
        ("context", c.c_void_p),
        ("on_frame", OnFrame),
        ("on_irregular", OnIrregular),
    )


def load(path):
    library = c.CDLL(str(path))
    library.monitor_create.restype = c.c_void_p
    library.monitor_status.restype = c.POINTER(Status)
    library.monitor_last_frame.restype = c.POINTER(Frame)
    return library


@dataclass
class Seen:
    """A frame, copied out of the callback."""

    frame: Frame
    picture: np.ndarray

    @property
    def timing(self):
        return {name: getattr(self.frame.timing, name) for name in FIGURES + FLAGS + EQUALISING}


class Monitor:
    def __init__(self, library, bits=(8, 8, 8)):
        self.library = library
        self.frames = []
        self.faults = []
        self.now_ns = 0.0
        self.config = Config(*bits, None, OnFrame(self._on_frame), OnIrregular(self._on_irregular))
        self.handle = c.c_void_p(library.monitor_create(c.byref(self.config)))

    def __del__(self):
        self.call("destroy")

    def _on_frame(self, _context, pointer):
        frame = Frame.from_buffer_copy(pointer.contents)
        shape = (frame.timing.vactive, frame.timing.hactive)
        self.frames.append(Seen(frame, np.ctypeslib.as_array(frame.pixels, shape).copy()))

    def _on_irregular(self, _context, message):
        self.faults.append(message.decode())

    def call(self, name, *args):
        return getattr(self.library, f"monitor_{name}")(self.handle, *args)

    def feed(self, samples, clock_hz=25_175_000, batch=4096):
        samples = np.ascontiguousarray(samples, np.uint32)
        period = 1e9 / clock_hz
        for first in range(0, len(samples), batch):
            count = min(batch, len(samples) - first)
            times = (c.c_double(self.now_ns + n * period) for n in (first, first + count - 1))
            self.call(
                "feed", c.c_void_p(samples.ctypes.data + 4 * first), c.c_size_t(count), *times
            )
        self.now_ns += len(samples) * period
        return self

    @property
    def status(self):
        return self.call("status").contents

    def write(self, kind, path):
        return getattr(self.library, f"monitor_write_{kind}")(self.call("last_frame"), bytes(path))

    def json(self, directory):
        path = directory / "frame.json"
        assert self.write("json", path) == 0
        return json.loads(path.read_text())
