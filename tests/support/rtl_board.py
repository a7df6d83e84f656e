# SPDX-License-Identifier: GPL-2.0-or-later
"""The DE10-Nano top level and the monitor, driven from Python with no CPU in between."""

import ctypes as c
import functools

from vgabuild import cache
from vgabuild.host import run
from vgasim import SIM, verilate
from vgasim.parameters import reset_mode_number, resolve

US, MS = 1_000, 1_000_000
RAM_BYTES = 16 << 20
NO_SIGNAL, ACQUIRING, LOCKED, IRREGULAR = range(4)

SET_IRQ = c.CFUNCTYPE(None, c.c_void_p, c.c_bool)
VIOLATION = c.CFUNCTYPE(None, c.c_void_p, c.c_char_p)
ON_READ = c.CFUNCTYPE(None, c.c_void_p, c.c_uint32, c.c_uint32)


def fields(kind, names):
    return [(name, kind) for name in names.split()]


class FabricConfig(c.Structure):
    _fields_ = [
        ("ram", c.c_void_p),
        ("ram_size", c.c_size_t),
        ("monitor", c.c_void_p),
        ("dac_bits", c.c_uint),
        ("reset_mode", c.c_uint),
        ("bare", c.c_bool),
        ("context", c.c_void_p),
        ("set_irq", SET_IRQ),
        ("violation", VIOLATION),
        ("on_read", ON_READ),
        ("build", c.c_uint32 * 4),
    ]


class MonitorConfig(c.Structure):
    _fields_ = fields(c.c_uint, "red green blue") + fields(c.c_void_p, "context frame irregular")


class MonitorStatus(c.Structure):
    _fields_ = [
        ("state", c.c_int),
        ("message", c.c_char_p),
        *fields(c.c_uint64, "frames irregular_frames signal_losses"),
        ("fastest_line_hz", c.c_double),
    ]


class Timing(c.Structure):
    _fields_ = (
        [("clock_hz", c.c_double)]
        + fields(c.c_int, "hactive hfront hsync hback vactive vfront vsync vback")
        + fields(c.c_bool, "hsync_positive vsync_positive interlaced composite sync_on_green")
        + fields(c.c_int, "equalising_pulses equalising_width")
    )


class Frame(c.Structure):
    _fields_ = [("timing", Timing), ("pixels", c.POINTER(c.c_uint32)), ("blank_is_black", c.c_bool)]


class Burst(c.Structure):
    _fields_ = fields(c.c_uint32, "id address len size burst") + fields(
        c.c_uint32 * 16, "strobes data"
    )


_PROTOTYPES = {
    "monitor_create": (c.c_void_p, c.c_void_p),
    "monitor_destroy": (None, c.c_void_p),
    "monitor_status": (c.POINTER(MonitorStatus), c.c_void_p),
    "monitor_last_frame": (c.POINTER(Frame), c.c_void_p),
    "monitor_set_ddc_fault": (None, c.c_void_p, c.c_int),
    "fabric_create": (c.c_void_p, c.c_void_p),
    "fabric_destroy": (None, c.c_void_p),
    "fabric_run_until": (None, c.c_void_p, c.c_uint64),
    "fabric_read": (c.c_uint32, c.c_void_p, c.c_uint32),
    "fabric_write": (None, c.c_void_p, c.c_uint32, c.c_uint32),
    "fabric_set_fault": (c.c_bool, c.c_void_p, c.c_char_p, c.c_uint32),
    "fabric_transfer": (c.c_bool, c.c_void_p, c.c_void_p, c.c_void_p, c.c_uint),
    "fabric_now_ns": (c.c_uint64, c.c_void_p),
    "fabric_hdmi": (c.c_void_p, c.c_void_p),
    "adv7513_create": (c.c_void_p, c.c_void_p),
    "adv7513_destroy": (None, c.c_void_p),
    "adv7513_trace": (None, c.c_void_p, c.c_void_p),
    "adv7513_watch": (None, c.c_void_p, c.c_void_p),
    "adv7513_set_edid": (None, c.c_void_p, c.c_char_p, c.c_size_t),
    "adv7513_set_fault": (c.c_bool, c.c_void_p, c.c_char_p, c.c_uint32),
    "adv7513_transfer": (c.c_int, c.c_void_p, c.c_double, *[c.c_uint8] * 2, c.c_bool, c.c_void_p),
    "adv7513_wires": (c.c_uint, c.c_void_p, c.c_double, c.c_uint),
    "adv7513_why_dark": (c.c_char_p, c.c_void_p),
    "fabric_leds": (c.c_uint, c.c_void_p),
    "fabric_pending_bursts": (c.c_uint, c.c_void_p),
}


@functools.cache
def library(dac_bits=8, reset_mode="vga"):
    values = resolve({"DacBits": dac_bits, "ResetMode": reset_mode_number(reset_mode)})
    return link(verilate.build(values))


def link(objects, options=()):
    """The options are for gcc, and may name further sources."""
    monitor = SIM / "monitor"

    def make(directory):
        inputs = [*objects, *options, *sorted(monitor.glob("*.c")), *verilate.LIBS, "-lpng", "-lz"]
        run("gcc", "-O2", "-fPIC", "-shared", "-Wl,-Bsymbolic", *inputs, "-o", directory / "rtl.so")

    directory = cache.entry("rtl-bench", [*map(str, objects), *options, monitor], make)
    loaded = c.CDLL(str(directory / "rtl.so"))
    for name, (result, *arguments) in _PROTOTYPES.items():
        getattr(loaded, name).restype = result
        getattr(loaded, name).argtypes = arguments
    return loaded


class Board:
    """A context manager; leaving it fails the test if `violations` is not empty."""

    def __init__(self, dac_bits=8, reset_mode="vga", bare=False, lib=None):
        self.lib = lib or library(dac_bits, reset_mode)
        self.ram = (c.c_uint32 * (RAM_BYTES // 4))()
        self.violations, self.irq, self.bytes_read = [], False, 0
        self.monitor = self.lib.monitor_create(c.byref(MonitorConfig(*[dac_bits] * 3)))
        self._config = FabricConfig(
            ram=c.addressof(self.ram),
            ram_size=RAM_BYTES,
            monitor=self.monitor,
            dac_bits=dac_bits,
            reset_mode=reset_mode_number(reset_mode),
            bare=bare,
            set_irq=SET_IRQ(self.on_irq),
            violation=VIOLATION(lambda _, text: self.violations.append(text.decode())),
            on_read=ON_READ(self.on_read),
        )
        self.fabric = self.lib.fabric_create(c.byref(self._config))

    def on_irq(self, _context, level):
        self.irq = level

    def on_read(self, _context, _address, size):
        self.bytes_read += size

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.lib.fabric_destroy(self.fabric)
        self.lib.monitor_destroy(self.monitor)
        assert not self.violations, self.violations[:5]

    @property
    def now(self):
        return self.lib.fabric_now_ns(self.fabric)

    @property
    def leds(self):
        return self.lib.fabric_leds(self.fabric)

    @property
    def pending_bursts(self):
        return self.lib.fabric_pending_bursts(self.fabric)

    @property
    def status(self):
        return self.lib.monitor_status(self.monitor).contents

    def run(self, ns):
        self.lib.fabric_run_until(self.fabric, self.now + ns)

    def until(self, condition, limit_ns, step_ns=10 * US):
        deadline = self.now + limit_ns
        while not condition():
            assert self.now < deadline, f"not within {limit_ns} ns; {self.status.message}"
            self.run(step_ns)

    def read(self, offset):
        return self.lib.fabric_read(self.fabric, offset)

    def write(self, offset, value):
        self.lib.fabric_write(self.fabric, offset, value)

    def fault(self, name, value):
        assert self.lib.fabric_set_fault(self.fabric, name.encode(), value), name

    def transfer(self, write=None, read=None, cycles=10_000):
        pointers = [burst and c.byref(burst) for burst in (write, read)]
        return self.lib.fabric_transfer(self.fabric, *pointers, cycles)

    def frame(self, count=1, limit_ns=80 * MS):
        """The last of `count` more whole frames; it is valid until the board runs again."""
        wanted = self.status.frames + count
        self.until(lambda: self.status.frames >= wanted and self.status.state == LOCKED, limit_ns)
        return self.lib.monitor_last_frame(self.monitor).contents
