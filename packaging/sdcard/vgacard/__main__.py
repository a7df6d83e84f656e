# SPDX-License-Identifier: GPL-2.0-or-later
"""What "make sdcard" runs. Its variables arrive in the environment, so they need no quoting."""

import os
import re
import shlex
import signal
import sys
from pathlib import Path

from vgabuild import host
from vgabuild.host import Error

from . import BOARDS, Settings, image

_KERNELS = ("6.1", "6.12")
# The largest Cyclone V SoC takes 7 MB, uncompressed.
_BITSTREAM_LIMIT = 16 * image.MIB
_OVERLAY_RANGES = {
    "MAX_PIXEL_KHZ": (25175, 297000),
    "MAX_BANDWIDTH_MB": (101, 3200),  # from 640x480 at 32 bits to the DDR3's peak
    "COMPOSITE_SYNC": (0, 1),
    "SYNC_ON_GREEN": (0, 1),
}


def _choice(variable: str, choices: tuple[str, ...]) -> str:
    value = os.environ.get(variable) or choices[0]
    if value not in choices:
        raise Error(f"{variable}={value} is not one of {', '.join(choices)}.")
    return value


def _overlay_settings() -> dict[str, int]:
    settings = {}
    for variable, (low, high) in _OVERLAY_RANGES.items():
        if value := os.environ.get(variable):
            if not re.fullmatch("[0-9]{1,9}", value) or not low <= int(value) <= high:
                raise Error(f"{variable}={value} is not a whole number from {low} to {high}.")
            settings[variable] = int(value)
    return settings


def _named_path(variable: str) -> Path | None:
    value = os.environ.get(variable)
    return Path(os.path.expanduser(value)) if value else None


def _read_bitstream(path: Path) -> bytes:
    if not path.is_file():
        raise Error(f"there is no bitstream file {path}. 'make bitstream' builds one.")
    size = path.stat().st_size
    if not 0 < size <= _BITSTREAM_LIMIT:
        raise Error(f"{path} has {size} bytes, so it is no Cyclone V bitstream.")
    data = path.read_bytes()
    if data.startswith(b"SOF\0") or path.suffix.lower() == ".sof":
        raise Error(
            f"{path} is a .sof file, and U-Boot needs an .rbf. 'make bitstream' builds one."
        )
    return data


def _check_output(path: Path, bitstream: Path | None) -> None:
    real = path.resolve()
    is_device_name = real.is_relative_to("/dev") and not real.is_relative_to("/dev/shm")
    if is_device_name or (real.exists() and not real.is_file()):
        raise Error(
            f"{path} is not a regular file. Write the image to a file and copy that with dd."
        )
    if bitstream and real == bitstream.resolve():
        raise Error(f"{path} is the bitstream; the image needs a name of its own.")


def main() -> None:
    host.program = "sdcard"
    board = BOARDS[_choice("BOARD", tuple(BOARDS))]
    kernel = _choice("KERNEL", _KERNELS)
    built = Path(sys.argv[1], f"{board.name}.rbf")
    rbf = _named_path("RBF") or (built if built.exists() else None)
    output = _named_path("IMAGE") or built.with_suffix(".img")
    settings = Settings(board, kernel, _read_bitstream(rbf) if rbf else None, _overlay_settings())
    _check_output(output, rbf)
    output.parent.mkdir(parents=True, exist_ok=True)

    host.setup("sim", "root-extra", "sdcard-extra")
    image.build(output.resolve(), settings)

    print(f"{output}: {board.model}, Linux {kernel}, {rbf or 'NO BITSTREAM'}")
    if not rbf:
        print("It boots to the serial console only. For a picture, run 'make bitstream' and then")
        print("'make sdcard' again, or copy a bitstream to the card's first partition as fpga.rbf.")
    print("To write it to a card, whose contents are lost:")
    print(f"  sudo dd if={shlex.quote(str(output))} of=/dev/CARD bs=4M conv=fsync status=progress")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        main()
    except (Error, OSError) as error:
        sys.exit(f"sdcard: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
