# SPDX-License-Identifier: GPL-2.0-or-later
"""vga_core alone, or its C model, between a memory and the monitor. Times are in nanoseconds."""

import ctypes as c
import functools

import numpy as np

import regmap
from monitor.monitor_library import FIGURES, Monitor, load, members
from support import core_builds, core_picture
from support.core_scene import PLANES, mode_registers

US = 1000
ALL_GROUPS = 0xF
RAM_BYTES = 260 << 20  # 4096 lines at the largest pitch; untouched pages cost nothing
PAGE = 4096
# Low bits of the RTL's address adders carry into high ones within the first buffer.
RTL_RAM_BASE = 0xC000_0000 - 2 * PAGE
SLVERR, DECERR = 2, 3
MAX_RANGES = 16


def _register_map():
    """Each of the core's registers by name, as (offset, register); planes' as in CURSOR_X."""
    found = {}
    for block in regmap.load()[0]:
        prefixes = {"plane": [f"{plane}_" for plane in PLANES], "pll": [], "hdmi": []}.get(
            block.name, [""]
        )
        for index, prefix in enumerate(prefixes):
            base = block.base + index * block.stride
            found |= {prefix + r.name: (base + r.offset, r) for r in block.registers}
    return found


REGISTERS = _register_map()
_FIELDS = {f"{name}.{f.name}": f for name, (_, r) in REGISTERS.items() for f in r.fields}


def encode(register, **fields):
    value = 0
    for name, part in fields.items():
        field = _FIELDS[f"{register}.{name}"]
        assert 0 <= part < 1 << field.width, f"{part} does not fit {register}.{name}"
        value |= int(part) << field.lsb
    return value


class Range(c.Structure):
    _fields_ = members(c.c_uint64, "start", "end")


class Memory(c.Structure):
    _fields_ = (
        ("bytes", c.c_void_p),
        *members(c.c_uint64, "base", "size"),
        *members(c.c_double, "latency", "stall_start", "stall_length", "stall_period"),
        ("bytes_per_ns", c.c_double),
        *members(c.c_uint32, "pause_percent", "depth"),
        ("dead", c.c_bool),
        ("failing", Range),
        *members(c.c_uint32, "error_response", "allowed_count"),
        ("allowed", Range * MAX_RANGES),
        *members(c.c_uint64, "bytes_asked", "bytes_answered"),
    )

    @property
    def outstanding(self):
        return self.bytes_asked - self.bytes_answered


@functools.cache
def _library(build):
    library = load(core_builds.library(build))
    library.bench_set_pixel_clock.argtypes = (c.c_void_p, c.c_double, c.c_double)
    library.bench_run.argtypes = (c.c_void_p, c.c_double, c.c_bool)
    library.bench_read.restype = c.c_uint32
    return library


class Bench(c.Structure):
    """A context manager. Any call fails once a bus rule is broken or a read strays."""

    _fields_ = (
        *members(c.c_uint32, "seed", "dac_bits", "reset_mode"),
        ("bus_period", c.c_double),
        *members(c.c_bool, "soft_reset", "scl_held", "sda_held", "slow_master", "digital"),
        ("memory", Memory),
        *members(c.c_void_p, "_monitor", "_trace"),
        *members(c.c_size_t, "_trace_size", "_trace_count"),
        ("now", c.c_double),
        *members(c.c_bool, "irq", "underflow_led", "stuck_led"),
        ("_violation", c.c_char * 160),
        ("_state", c.c_void_p),
    )

    def __init__(self, build=core_builds.FULL, seed=0, bus_mhz=100, latency=100, digital=False):
        super().__init__(seed=seed, dac_bits=build.dac_bits, bus_period=1000 / bus_mhz)
        self.reset_mode, self.digital = build.reset_mode, digital
        self.build, self.library = build, _library(build)
        self.ram = np.zeros(RAM_BYTES, np.uint8)
        base = 0 if build.is_model else RTL_RAM_BASE
        self.memory = Memory(self.ram.ctypes.data, base, RAM_BYTES, latency, depth=32)
        self.memory.error_response = SLVERR
        self.mode, self.pixel_period = None, 0
        self.addresses = {}
        self._free, self._buffers = PAGE, 0
        self.new_monitor()
        self._call("open")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.library.bench_close(c.byref(self))
        self.monitor.config = None  # its callbacks make a cycle, which would hold the frames

    def _call(self, name, *arguments):
        result = getattr(self.library, f"bench_{name}")(c.byref(self), *arguments)
        assert not self._violation, f"{self._violation.decode()}, by {self.now:.0f} ns"
        return result

    # Time

    def set_pixel_clock(self, khz, phase=0.5):
        """0 stops it."""
        period = 1e6 / khz if khz else 0
        self.pixel_period = period or self.pixel_period
        self._call("set_pixel_clock", period, period * phase)

    def run(self, duration):
        self._call("run", duration, False)

    @property
    def line_time(self):
        return self.mode.htotal * self.pixel_period

    @property
    def frame_time(self):
        """Between frame boundaries: a field's, on average, if interlaced."""
        mode = self.mode
        return self.line_time * mode.vtotal * (1 + mode.doublescan) / (1 + mode.interlaced)

    def until(self, condition, limit, step=0):
        deadline = self.now + limit
        while not condition():
            assert self.now < deadline, f"timed out; the monitor: {self.monitor.status.message}"
            self.run(step or self.bus_period)

    # Registers

    def read(self, name):
        """Takes an offset, a register's name, or a field's as in STATUS.IDLE."""
        if isinstance(name, int):
            return self._call("read", name)
        value = self._call("read", REGISTERS[name.partition(".")[0]][0])
        return (value & _FIELDS[name].mask) >> _FIELDS[name].lsb if "." in name else value

    def write(self, name, value=0, strobes=0xF, **fields):
        offset = name if isinstance(name, int) else REGISTERS[name][0]
        self._call("write", offset, c.c_uint32(value | encode(name, **fields)), strobes)

    def wait_for(self, name, value=1, limit=200 * US):
        self.until(lambda: self.read(name) == value, limit)

    # What a driver does

    def load(self, plane):
        """Puts a plane's bytes in a new buffer. Only the newest buffers may be read."""
        return self._load(*plane.buffers[0], plane.reflect_y)

    def _load(self, data, offset, pitch, upwards):
        lines, length = data.shape
        start = self._free + offset
        end, padded_end = start + (lines - 1) * pitch + length, start + lines * pitch
        self.ram[start - 16 : padded_end + 16] = 0x5A
        self.ram[start:padded_end].reshape(lines, -1)[:, :length] = data[::-1] if upwards else data
        self._free = padded_end // PAGE * PAGE + 2 * PAGE

        memory, word = self.memory, self.build.word_bytes
        allowed = Range(memory.base + start // word * word, memory.base + end + -end % word)
        memory.allowed[self._buffers % MAX_RANGES] = allowed
        self._buffers += 1
        memory.allowed_count = min(self._buffers, MAX_RANGES)
        return memory.base + (end - length if upwards else start)

    def forbid(self, address):
        """Frees the buffer that holds this address: a read of it is a violation."""
        for allowed in self.memory.allowed:
            if allowed.start <= address < allowed.end:
                allowed.end = allowed.start

    def write_plane(self, name, plane):
        if plane is None:
            self.write(f"{name}_CONTROL", 0)
            return
        self.addresses[name] = self.load(plane)
        # Cr lies before Cb as often as not, as in YVU420.
        order = -1 if plane.seed % 2 else 1
        chroma = [self._load(*each, plane.reflect_y) for each in plane.buffers[1:][::order]]
        for register, fields in plane.registers(self.addresses[name], *chroma[::order]).items():
            self.write(f"{name}_{register}", **fields)

    def write_scene(self, scene):
        """Everything but COMMIT."""
        for name, plane in scene.planes.items():
            self.write_plane(name, plane)
        if scene.table is not None:
            first = REGISTERS["LUT"][0] + 1024 * scene.bank
            for index, entry in enumerate(scene.table.tolist()):
                self.write(first + 4 * index, entry)
        self.write("COLOUR", **scene.colour_register)

    def disable(self):
        self.write("CONTROL", ENABLE=0)
        self.wait_for("STATUS.IDLE")

    def program(self, mode, scene, **sync):
        self.mode = mode
        for register, fields in mode_registers(mode, **sync).items():
            self.write(register, **fields)
        self.write_scene(scene)
        self.write("COMMIT", ALL_GROUPS)

    def prepare(self, mode, scene, phase=0.5, **sync):
        """Sets a mode and a scene, with the display left off and the pins at rest."""
        self.disable()
        self.set_pixel_clock(mode.clock_khz, phase)
        self.program(mode, scene, **sync)
        self.run(64 * self.pixel_period)

    def enable(self):
        self.new_monitor()
        self.write("STATUS", VBLANK=1, UNDERFLOW=1, BUS_ERROR=1)
        self.write("CONTROL", ENABLE=1)

    def show(self, mode, scene, **settings):
        self.prepare(mode, scene, **settings)
        self.enable()

    def vblank(self, count=1):
        """Runs to a frame boundary, by the interrupt. One that passed unseen does not count."""
        self.write("IRQ_ENABLE", VBLANK=1)
        for _ in range(count):
            self.write("STATUS", VBLANK=1)
            self.run(4 * self.bus_period)
            self.wait_for_irq()

    def wait_for_irq(self):
        self._call("run", 1.5 * self.frame_time + 100 * self.bus_period, True)
        assert self.irq, "no interrupt within a frame"

    def run_to_row(self, row):
        self.until(lambda: self.read("POSITION.Y") == row, 2 * self.frame_time, self.line_time / 4)

    # The pins

    def new_monitor(self):
        self.monitor = Monitor(self.library, (self.dac_bits,) * 3)
        self._monitor = self.monitor.handle

    def record(self, clocks):
        self.run(0)  # hands on the samples from earlier register accesses
        self._samples = np.zeros(clocks, np.uint32)
        self._trace, self._trace_size, self._trace_count = self._samples.ctypes.data, clocks, 0

    def recording(self):
        """Runs until the samples that record() asked for are there."""
        missing = self._trace_size - self._trace_count
        self.run((missing + 1) * self.pixel_period if missing else 0)
        assert self._trace_count == self._trace_size
        return self._samples

    def capture(self, count=1):
        """The last of the monitor's next frames. It must have seen nothing irregular, ever."""
        monitor = self.monitor
        monitor.frames.clear()
        limit = (count + 4) * self.frame_time
        step = max(self.line_time, self.frame_time / 200)
        self.until(lambda: len(monitor.frames) >= count or monitor.faults, limit, step)
        assert not monitor.faults
        assert not monitor.status.signal_losses
        return monitor.frames[count - 1]

    def check(self, scene, count=1):
        """Captures a frame: its timing must be the mode's and its picture the scene's."""
        seen = self.capture(count)
        assert_timing(seen, self.mode)
        expected = core_picture.on_monitor(self.mode, scene, self.dac_bits)
        core_picture.assert_same(seen.picture, expected)
        return seen


def assert_timing(seen, mode):
    timing = seen.frame.timing
    measured = {name: getattr(timing, name) for name in (*FIGURES, "interlaced")}
    measured |= {"hpol": "-+"[timing.hsync_positive], "vpol": "-+"[timing.vsync_positive]}
    assert measured == mode.on_the_wire
    assert abs(timing.clock_hz / 1000 / mode.clock_khz - 1) < 1e-6
    assert seen.frame.blank_is_black
