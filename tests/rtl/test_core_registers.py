# SPDX-License-Identifier: GPL-2.0-or-later
"""The register port, against the register map."""

import pytest

from support.core_bench import REGISTERS, Bench
from support.core_builds import DEFAULT, FULL, JITTERY, MODEL, ONE_PLANE, RTL_BUILDS
from support.core_scene import PLANES, Scene, full_screen, small_mode

on_all = pytest.mark.parametrize("build", [*RTL_BUILDS, MODEL], ids=str)
on_both = pytest.mark.parametrize("build", [FULL, MODEL], ids=str)

CAPABILITIES = ("CAPS", "PRIMARY_CAPS", "OVERLAY_CAPS", "CURSOR_CAPS")
BUILT = {
    FULL: (0xF84, 0x0F0EFFFF, 0x0F0EFDFF, 0x0B0C0004),
    MODEL: (0xF84, 0x0F0EFFFF, 0x0F0EFDFF, 0x0B0C0004),
    JITTERY: (0xF63, 0x0F0EFFFF, 0x0F0EFDFF, 0x0B0C0004),
    DEFAULT: (0xF84, 0x010E03FF, 0x010E05FF, 0x000C0004),
    ONE_PLANE: (0x082, 0x000E0021, 0, 0),
}


# A plane's registers, and bits of its CONTROL, that need one of these abilities.
NEEDS = {"X_SCALE": ["Scaler"], "Y_SCALE": ["Scaler"], "COLUMNS": ["Filter", "Reflect"]}
NEEDS |= {"ROWS": ["Filter"]} | {
    f"CHROMA_{n}": ["Filter"] for n in ("ADDRESS", "GAP", "LINE", "ROWS")
}
CONTROL_BITS = {"Reflect": 0xC00, "Filter": 0x7000, "Shrink": 0xF000000}


def built_bits(build, name):
    mask, (plane, _, register) = REGISTERS[name][1].mask, name.partition("_")
    if plane not in PLANES:
        absent = {"MODE": 0x700 * (not build["HasEqualiser"]), "DDC": mask * (not build["HasDdc"])}
        return mask & ~absent.get(name, 0)
    if register == "CONTROL":
        mask -= sum(bits for ability, bits in CONTROL_BITS.items() if not build.can(plane, ability))
    able = register not in NEEDS or any(build.can(plane, each) for each in NEEDS[register])
    return mask if able and build.formats(plane) else 0


def reset_values(build):
    """Of the whole window, with no pixel clock and nothing holding the DDC wires."""
    values = dict.fromkeys(range(0, 4096, 4), 0)
    values |= {offset: register.reset for offset, register in REGISTERS.values()}
    values |= {REGISTERS[n][0]: v for n, v in zip(CAPABILITIES, BUILT[build], strict=True)}
    values[REGISTERS["DDC"][0]] = 0x300 * build["HasDdc"]
    return values


def read_all(bench):
    return {offset: bench.read(offset) for offset in range(0, 4096, 4)}


def writable():
    return {name: entry for name, entry in REGISTERS.items() if entry[1].access == "rw"}


@on_all
def test_reset_values_from_any_initial_state(build):
    for seed in range(10):
        with Bench(build, seed) as bench:
            bench.run(100)
            assert read_all(bench) == reset_values(build)
            assert not (bench.irq or bench.underflow_led or bench.stuck_led)


@on_all
def test_each_writable_bit_holds_and_no_other(build):
    with Bench(build) as bench:
        bench.slow_master = True
        for name, (_, register) in writable().items():
            mask = built_bits(build, name)
            for value in [1 << bit for bit in range(32)] + [0xFFFFFFFF, register.reset]:
                bench.write(name, value)
                assert bench.read(name) == value & mask, name


@on_all
def test_a_write_changes_only_its_own_register(build):
    acting = {REGISTERS[name][0] for name in REGISTERS if name.endswith(("COMMIT", "FLIP", "DDC"))}
    listed = [offset for offset, _ in REGISTERS.values()]
    expected = reset_values(build)
    with Bench(build) as bench:
        for offset in sorted(
            expected.keys() - acting - {entry[0] for entry in writable().values()}
        ):
            bench.write(offset, 0xFFFFFFFF)
        assert read_all(bench) == expected

        for name, (offset, _) in writable().items():
            bench.write(name, 0xFFFFFFFF)
            expected[offset] = built_bits(build, name)
            assert [bench.read(other) for other in listed] == [expected[o] for o in listed], name


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
def test_a_narrow_write_is_ignored(build):
    with Bench(build) as bench:
        for strobes in range(15):
            bench.write("PRIMARY_ADDRESS", 0xFFFFFFFF, strobes)
            assert bench.read("PRIMARY_ADDRESS") == 0


@pytest.mark.parametrize("build", RTL_BUILDS, ids=str)
def test_soft_reset_holds_the_reset_values_and_still_answers(build):
    with Bench(build) as bench:
        for name in writable():
            bench.write(name, 0xFFFFFFFF)
        bench.write("COMMIT", 0xF)
        bench.soft_reset = True
        bench.write("H_SYNC", 1)
        assert bench.read("H_SYNC") == 0x008F005F
        assert bench.read("ID") == int.from_bytes(b"FVGA", "big")
        bench.soft_reset = False
        bench.run(100)
        assert read_all(bench) == reset_values(build)


@pytest.mark.parametrize("build", [FULL, JITTERY], ids=str)
def test_ddc_lines_are_open_drain(build):
    with Bench(build) as bench:
        for pulled in range(4):
            for held in range(4):
                bench.write("DDC", pulled)
                bench.scl_held, bench.sda_held = held & 1, held & 2
                bench.run(100)
                assert bench.read("DDC") == (3 & ~pulled & ~held) << 8 | pulled


@on_both
def test_the_interrupt_is_a_level_that_follows_status_and_its_mask(build):
    mode = small_mode()
    with Bench(build) as bench:
        bench.show(mode, Scene(full_screen(mode)))
        bench.run(1.5 * bench.frame_time)
        assert bench.read("STATUS") == 1 << 17 | 1

        for register, value, level in [
            ("IRQ_ENABLE", 6, False),
            ("IRQ_ENABLE", 1, True),
            ("STATUS", 0xFFFFFFFE, True),
            ("IRQ_ENABLE", 0, False),
            ("IRQ_ENABLE", 7, True),
            ("STATUS", 1, False),
        ]:
            bench.write(register, value)
            bench.run(50)
            assert bench.irq == level, (register, value)


@on_both
def test_vblank_comes_at_the_first_line_below_the_picture(build):
    mode = small_mode(400, 8)
    with Bench(build) as bench:
        bench.show(mode, Scene(full_screen(mode)))
        first_pixel = bench.capture().frame.first_pixel_ns
        bench.vblank()
        clocks = (bench.now - first_pixel) % bench.frame_time / bench.pixel_period
        assert clocks + mode.hsync + mode.hback == pytest.approx(8 * mode.htotal, abs=16)


def test_clearing_one_cause_never_loses_another():
    with Bench(FULL, bus_mhz=25) as bench:
        bench.show(small_mode(4, 2), Scene(test_card=True))
        for early in range(16):
            bench.vblank()
            boundary = bench.now + bench.frame_time
            bench.write("STATUS", VBLANK=1)
            bench.run(boundary - early * bench.bus_period - bench.now)
            bench.write("STATUS", UNDERFLOW=1, BUS_ERROR=1)
            bench.run(20 * bench.bus_period)
            assert bench.read("STATUS.VBLANK")
