# SPDX-License-Identifier: GPL-2.0-or-later
"""The chip's model is as awkward as its Programming Guide and data sheet say."""

import pytest

from support.hdmi import EDID, Chip

POWER_UP, OVERRIDE = (0x41, 0x10), (0xD6, 0xC0)
SCL, SDA = 1, 2
# The ends of table 80's ranges, with their values after reset.
LOW, EVENTS_ON, KEPT, HIGH, LAST = (0x15, 0), (0x94, 0xC0), (0x98, 0x0B), (0xAF, 0x14), (0xE0, 0x80)
RANGES = [LOW, EVENTS_ON, KEPT, HIGH, LAST]


def marked_chip(*first):
    chip = Chip()
    assert [chip.read(register) for register, _ in RANGES] == [value for _, value in RANGES]
    chip.write(*first, POWER_UP, *((register, 5) for register, _ in RANGES))
    return chip


def were_reset(chip):
    values = {register: chip.read(register) for register, _ in RANGES}
    assert all(values[register] in (5, default) for register, default in RANGES)
    return [entry for entry in RANGES if values[entry[0]] != 5]


def test_falling_hot_plug_resets_what_table_80_says():
    chip = marked_chip()
    chip.fault("hdmi-unplugged")
    chip.write((0x15, 5))
    chip.fault("hdmi-unplugged", 0)
    assert were_reset(chip) == [LOW, EVENTS_ON, HIGH]
    assert chip.read(0x96) == 0xC0 and chip.why_dark == "the HDMI chip is powered down"


def test_powering_down_resets_less():
    chip = marked_chip()
    chip.write((0x41, 0x50))
    assert were_reset(chip) == [EVENTS_ON, HIGH]


def test_the_override_hides_hot_plug_from_all_but_state_and_event():
    chip = marked_chip(OVERRIDE, (0x96, 0xFF))
    chip.fault("hdmi-unplugged")
    assert were_reset(chip) == []
    assert (chip.read(0x42) & 0x40, chip.read(0x96) & 0x80) == (0, 0x80)


def test_the_edid_comes_late_and_stays_until_ten_toggles_ask_for_another():
    chip = Chip(b"\1" * 128)
    chip.write(OVERRIDE, POWER_UP)
    assert (chip.read(0xC8), chip.read(0x96) & 4, chip.read(0, EDID)) == (1, 0, 0)
    chip.now += 30e6
    assert (chip.read(0xC8), chip.read(0x96) & 4, chip.read(0, EDID)) == (2, 4, 1)

    chip.set_edid(b"\2" * 128)
    seen = []
    for _ in range(10):
        chip.write((0xC9, 0x03), (0xC9, 0x13))
        chip.now += 30e6
        seen.append(chip.read(0, EDID))
    assert seen == [1] * 9 + [2]


def test_mister_leaves_no_tries_for_the_edid():
    chip = Chip(b"\1" * 512)
    chip.fault("hdmi-after-mister")
    chip.write((0xC4, 1))
    chip.now += 30e6
    assert not chip.read(0x96) & 4


def test_an_early_access_is_a_violation():
    chip = Chip()
    chip.now = 199e6
    chip.read(0x42)
    assert chip.violations == [b"HDMI chip: addressed within 200 ms of power-on"]


@pytest.mark.parametrize(
    ("edges", "legal"),
    [
        ([(0, SCL), (600, 0), (700, SDA), (1850, SCL | SDA)], True),
        ([(0, SCL), (590, 0)], False),
        ([(0, SCL), (600, 0), (690, SDA)], False),
        ([(0, SCL), (600, 0), (1840, SCL)], False),
        ([(0, SCL), (600, 0), (1800, SDA), (1890, SCL | SDA)], False),
    ],
    ids=["at-the-limits", "start-hold", "data-hold", "clock", "data-set-up"],
)
def test_bus_timing(edges, legal):
    chip = Chip()
    for ns, released in edges:
        chip.lib.adv7513_wires(chip.chip, chip.now + ns, released)
    assert bool(chip.violations) != legal
