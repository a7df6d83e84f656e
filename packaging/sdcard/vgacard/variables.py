# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks make's variables and the bitstream's record, and makes the settings out of both.

The variables arrive in the environment, so they need no quoting.
"""

import dataclasses
import hashlib
import os
import re
from collections.abc import Mapping
from pathlib import Path

from vgabuild.host import Error

from . import BOARDS, RESET_MODES, Board, Settings

_KERNELS = ("6.1", "6.12")
# The largest Cyclone V SoC takes 7 MB, uncompressed.
_BITSTREAM_LIMIT = 16 << 20
_OVERLAY_RANGES = {
    "MAX_PIXEL_KHZ": (25175, 297000),
    "MAX_BANDWIDTH_MB": (101, 3200),  # from 640x480 at 32 bits to the DDR3's peak
    "COMPOSITE_SYNC": (0, 1),
    "SYNC_ON_GREEN": (0, 1),
}
# From the size of the card's root partition, to the most that an MBR can describe.
_RANGES = _OVERLAY_RANGES | {"ROOT_MB": (768, 2 << 20)}
_RECORD_KEYS = ("SHA256", "BOARD", "RESET_MODE", "MAX_PIXEL_KHZ")


def _choice(values: Mapping[str, str], name: str, choices: tuple[str, ...]) -> str:
    value = values.get(name) or choices[0]
    if value not in choices:
        allowed = f"one of {', '.join(choices)}" if choices[1:] else choices[0]
        raise Error(f"{name}={value} is not {allowed}.")
    return value


def _number(values: Mapping[str, str], name: str) -> int:
    value, (low, high) = values[name], _RANGES[name]
    if not re.fullmatch("[0-9]{1,9}", value) or not low <= int(value) <= high:
        raise Error(f"{name}={value} is not a whole number from {low} to {high}.")
    return int(value)


def _address(name: str) -> str | None:
    value = os.environ.get(name)
    # sources.list gives a meaning to spaces, "#", quotes and "$(".
    if value and not re.fullmatch(r"https?://[\w\[][\w.~:/@%+=,\[\]-]*", value, re.ASCII):
        raise Error(f"{name}={value} is not an http:// or https:// address.")
    return value or None


def board() -> Board:
    return BOARDS[_choice(os.environ, "BOARD", tuple(BOARDS))]


def path(name: str) -> Path | None:
    value = os.environ.get(name)
    return Path(os.path.expanduser(value)) if value else None


def record_of(rbf: Path) -> Path | None:
    """What "make bitstream" wrote beside the bitstream, or beside the file that it links to."""
    records = (file.with_suffix(".record") for file in (rbf, rbf.resolve()))
    return next((record for record in records if record.exists()), None)


def _read_bitstream(rbf: Path) -> bytes:
    if not rbf.is_file():
        raise Error(f"there is no bitstream file {rbf}. 'make bitstream' builds one.")
    size = rbf.stat().st_size
    if not 0 < size <= _BITSTREAM_LIMIT:
        raise Error(f"{rbf} has {size} bytes, so it is no Cyclone V bitstream.")
    data = rbf.read_bytes()
    if data.startswith(b"SOF\0") or rbf.suffix.lower() == ".sof":
        raise Error(f"{rbf} is a .sof file, and U-Boot needs an .rbf. 'make bitstream' builds one.")
    return data


def _record_values(record: Path) -> dict[str, str]:
    text = record.read_text(errors="replace") if record.is_file() else ""
    return dict(re.findall(r"^(\w+)=(\S+)\s*?$", text, re.MULTILINE))


def _read_record(record: Path, bitstream: bytes) -> tuple[str, int]:
    """Return the bitstream's reset mode, and the pixel clock that it met timing for."""
    values = _record_values(record)
    try:
        if missing := [key for key in _RECORD_KEYS if key not in values]:
            raise Error(f"{missing[0]} is missing.")
        if values["SHA256"].lower() != hashlib.sha256(bitstream).hexdigest():
            raise Error(
                "its SHA256 is that of another bitstream. "
                "Run 'make bitstream' again, or remove the record."
            )
        if values["BOARD"] != board().name:
            raise Error(f"the bitstream is for BOARD={values['BOARD']}, not {board().name}.")
        return _choice(values, "RESET_MODE", RESET_MODES), _number(values, "MAX_PIXEL_KHZ")
    except Error as error:
        raise Error(f"{record}: {error}") from None


def settings(rbf: Path | None) -> Settings:
    given = os.environ
    kernel = _choice(given, "KERNEL", _KERNELS)
    reset_mode = _choice(given, "RESET_MODE", RESET_MODES)
    overlay = {name: _number(given, name) for name in _OVERLAY_RANGES if given.get(name)}
    mirrors = _address("APT_MIRROR"), _address("APT_SECURITY_MIRROR")
    bitstream = _read_bitstream(rbf) if rbf else None

    if rbf and bitstream and (record := record_of(rbf)):
        built_mode, limit = _read_record(record, bitstream)
        if given.get("RESET_MODE") and reset_mode != built_mode:
            raise Error(
                f"RESET_MODE={reset_mode}, but {record} says that the bitstream starts in "
                f"{built_mode}. Give 'make bitstream' the same RESET_MODE."
            )
        if overlay.setdefault("MAX_PIXEL_KHZ", limit) > limit:
            raise Error(
                f"MAX_PIXEL_KHZ={overlay['MAX_PIXEL_KHZ']}, but {record} says that the bitstream "
                f"meets timing only up to {limit}."
            )
        reset_mode = built_mode
    return Settings(board(), kernel, bitstream, overlay, reset_mode, *mirrors)


def root_megabytes() -> int:
    return _number(os.environ, "ROOT_MB") if os.environ.get("ROOT_MB") else 2048


def mister_settings(rbf: Path) -> Settings:
    """MiSTer is a DE10-Nano, and its monitor is not known until Linux has read MiSTer.ini."""
    given = os.environ
    _choice(given, "BOARD", ("de10-nano",))
    _choice(given, "RESET_MODE", ("off",))
    dac = _choice(given, "DAC", ("6", "8"))
    record = record_of(rbf)
    built = _record_values(record) if record else {}
    build = f"make bitstream RESET_MODE=off DAC={dac if given.get('DAC') else built.get('DAC', 6)}"

    if not rbf.exists():
        raise Error(
            f"there is no bitstream file {rbf}. Build one with Quartus:\n  {build}\n"
            "or name one that was built so with RBF=FILE. DAC=6 is for analog I/O boards up to "
            "6.1 and for none, and DAC=8 for 9.x. See docs/mister.md."
        )
    if built.get("RESET_MODE") in RESET_MODES[:-1]:
        raise Error(
            f"{record} says that the bitstream starts in {built['RESET_MODE']}, but on a MiSTer it "
            f"must be silent until the monitor is known. Run '{build}'."
        )
    if given.get("DAC") and built.get("DAC", dac) != dac:
        raise Error(f"DAC={dac}, but {record} says DAC={built['DAC']}. Run '{build}'.")
    return dataclasses.replace(settings(rbf), reset_mode="off")
