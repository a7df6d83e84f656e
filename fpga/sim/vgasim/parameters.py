# SPDX-License-Identifier: GPL-2.0-or-later
"""The parameters of vga_core on the simulated board, by docs/core.md."""

from collections.abc import Mapping, Sequence

from vgabuild.host import Error

Parameters = Mapping[str, int]

RESET_MODES = ("vga", "ntsc", "pal", "off")  # by the value of ResetMode

_FEATURES = ("HasLut", "HasCrc", "HasDdc", "HasEqualiser")  # in the order of CAPS
_ABILITIES = ("HasScaler", "HasShrink", "HasFilter", "HasReflect")  # and of a plane's
_SWITCHES = (*_FEATURES, *_ABILITIES, "HasCursor", "ScalesCursor")
_ARGB8888, _C8, _PLANAR = 0x0004, 0x0200, 0xE000
_CURSOR_BUFFER_LOG2 = 12

BOARD: Parameters = {
    "DataWidth": 128,
    "DacBits": 8,
    "PrimaryFormats": 0xFFFF,
    "OverlayFormats": 0xFDFF,
    "BufferLog2": 14,
    "ResetMode": 0,
    **dict.fromkeys(_SWITCHES, 1),
}
VALUES: Mapping[str, Sequence[int]] = {
    "DataWidth": (32, 64, 128),
    "DacBits": range(1, 9),
    "PrimaryFormats": range(1, 0x10000),
    "OverlayFormats": range(0x10000),
    "BufferLog2": range(11, 17),
    "ResetMode": range(len(RESET_MODES)),
    **dict.fromkeys(_SWITCHES, (0, 1)),
}


def reset_mode_number(name: str) -> int:
    if name not in RESET_MODES:
        raise Error(f"the reset mode must be one of {', '.join(RESET_MODES)}, not '{name}'.")
    return RESET_MODES.index(name)


def _check_value(name: str, value: int) -> None:
    if name not in VALUES:
        raise Error(f"vga_core has no parameter '{name}'; it has {', '.join(sorted(VALUES))}.")
    values = VALUES[name]
    if value not in values:
        legal = f"{values[0]} to {values[-1]}" if isinstance(values, range) else f"one of {values}"
        raise Error(f"{name} must be {legal}, not {value}.")


def _without_dependents(given: Parameters) -> dict[str, int]:
    """The board's values, less what cannot be built with those given."""
    values = dict(BOARD)
    if given.get("HasScaler") == 0:
        values.update(HasShrink=0, HasFilter=0, ScalesCursor=0)
    if given.get("BufferLog2") in (11, 16):
        values["HasFilter"] = 0
    if not given.get("HasFilter", values["HasFilter"]):
        values["PrimaryFormats"] &= ~_PLANAR
        values["OverlayFormats"] &= ~_PLANAR
    return values


def resolve(given: Parameters) -> Parameters:
    """Return every parameter's value. Raise Error if the RTL would refuse them."""
    for name, value in given.items():
        _check_value(name, value)
    values = _without_dependents(given) | dict(given)

    if values["OverlayFormats"] & _C8:
        raise Error("OverlayFormats must not have bit 9: only the primary plane has a palette.")
    for name in ("HasShrink", "HasFilter", "ScalesCursor"):
        if values[name] and not values["HasScaler"]:
            raise Error(f"{name}=1 needs HasScaler=1.")
    for name in ("PrimaryFormats", "OverlayFormats"):
        if values[name] & _PLANAR and not values["HasFilter"]:
            raise Error(f"bits 13 to 15 of {name} need HasFilter=1.")
    if values["HasFilter"] and values["BufferLog2"] in (11, 16):
        raise Error("HasFilter=1 needs a BufferLog2 of 12 to 15.")
    return values


def is_the_boards(values: Parameters) -> bool:
    """Whether "make bitstream" builds this core, so that the shell can stay as it is."""
    choices = {name: values[name] for name in ("DacBits", "ResetMode")}
    return values["DacBits"] in (6, 8) and values == {**BOARD, **choices}


def capabilities(values: Parameters) -> dict[str, int]:
    """The CAPS registers, which are all that the model needs to know."""

    def bits(names: Sequence[str]) -> int:
        return sum(values[name] << bit for bit, name in enumerate(names))

    def plane(formats: int, buffer_log2: int, abilities: int) -> int:
        return formats and formats | buffer_log2 << 16 | abilities << 24

    word_log2 = (values["DataWidth"] // 8).bit_length() - 1
    large = values["BufferLog2"], bits(_ABILITIES)
    cursor = _CURSOR_BUFFER_LOG2, bits(_ABILITIES) & (0b1011 if values["ScalesCursor"] else 0b1000)
    return {
        "caps": word_log2 | bits(_FEATURES) << 8,
        "primary-caps": plane(values["PrimaryFormats"], *large),
        "overlay-caps": plane(values["OverlayFormats"], *large),
        "cursor-caps": plane(_ARGB8888 * values["HasCursor"], *cursor),
    }
