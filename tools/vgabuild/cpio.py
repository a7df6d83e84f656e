# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes initramfs archives ("newc" cpio). All files are root's, so no privilege is needed."""

import os
import stat
from pathlib import Path


def member(name: str, mode: int, data: bytes = b"", device: tuple[int, int] = (0, 0)) -> bytes:
    """One entry. The kernel takes any run of them, and a later one replaces an earlier."""
    path = os.fsencode(name) + b"\0"
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, *device, len(path), 0)
    header = b"070701" + b"".join(b"%08x" % field for field in fields) + path
    return header + bytes(-len(header) % 4) + data + bytes(-len(data) % 4)


def file(name: str, data: bytes, permissions: int = 0o644) -> bytes:
    """A regular file, with the directories that lead to it."""
    parents = reversed(Path(name).parents[:-1])
    directories = b"".join(member(str(parent), stat.S_IFDIR | 0o755) for parent in parents)
    return directories + member(name, stat.S_IFREG | permissions, data)


def pack(root: Path, archive: Path) -> None:
    with archive.open("wb") as output:
        for directory, subdirectories, files in os.walk(root):
            subdirectories.sort()
            for name in sorted(subdirectories + files):
                path = Path(directory, name)
                mode = path.lstat().st_mode
                if stat.S_ISLNK(mode):
                    data = os.fsencode(os.readlink(path))
                else:
                    data = path.read_bytes() if stat.S_ISREG(mode) else b""
                output.write(member(str(path.relative_to(root)), mode, data))
