# SPDX-License-Identifier: GPL-2.0-or-later
"""Decompresses a zImage on the host, which saves the emulated CPU seconds at every boot."""

import lzma
import struct
import zlib
from pathlib import Path

from . import cache

_XZ_MAGIC = b"\xfd7zXZ\0\0"
# In the zImage's extension table. The third word after it is TEXT_OFFSET.
_SIZE_TAG = b"KLSZ"
_UIMAGE_MAGIC = 0x27051956
_LINUX_ARM_KERNEL = bytes((5, 2, 2, 0))


def _wrap(image: bytes, address: int) -> bytes:
    """A uImage is the one format from which QEMU takes a load address."""
    rest = struct.pack(">5I", 0, len(image), address, address, zlib.crc32(image))
    rest += _LINUX_ARM_KERNEL + bytes(32)
    checksum = zlib.crc32(struct.pack(">2I", _UIMAGE_MAGIC, 0) + rest)
    return struct.pack(">2I", _UIMAGE_MAGIC, checksum) + rest + image


def unpacked(zimage: Path) -> Path:
    """Return the same kernel, uncompressed. One that is not an xz zImage is left as it is."""
    data = zimage.read_bytes()
    tag, stream = data.find(_SIZE_TAG), data.rfind(_XZ_MAGIC)
    if not 0 < tag < stream:
        return zimage

    def build(directory: Path) -> None:
        (text_offset,) = struct.unpack_from("<I", data, tag + 12)
        image = lzma.LZMADecompressor().decompress(data[stream:])
        (directory / "uImage").write_bytes(_wrap(image, text_offset))

    return cache.entry("uimage", [data], build, f"decompressing {zimage.name}") / "uImage"
