# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes initramfs archives ("newc" cpio). All files are root's, so no privilege is needed."""

import os
import stat
from collections.abc import Iterator
from pathlib import Path


def member(
    name: str,
    mode: int,
    data: bytes = b"",
    device: tuple[int, int] = (0, 0),
    inode: int = 0,
    links: int = 1,
) -> bytes:
    """One entry. The kernel takes any run of them, and a later one replaces an earlier."""
    path = os.fsencode(name) + b"\0"
    fields = (inode, mode, 0, 0, links, 0, len(data), 0, 0, *device, len(path), 0)
    header = b"070701" + b"".join(b"%08x" % field for field in fields) + path
    return header + bytes(-len(header) % 4) + data + bytes(-len(data) % 4)


# Ends an archive. Inode numbers mean nothing beyond it.
TRAILER = member("TRAILER!!!", 0)


def file(name: str, data: bytes, permissions: int = 0o644) -> bytes:
    """A regular file, with the directories that lead to it."""
    parents = reversed(Path(name).parents[:-1])
    directories = b"".join(member(str(parent), stat.S_IFDIR | 0o755) for parent in parents)
    return directories + member(name, stat.S_IFREG | permissions, data)


def _tree(root: Path) -> Iterator[Path]:
    for directory, subdirectories, files in os.walk(root):
        subdirectories.sort()
        yield from (Path(directory, name) for name in sorted(subdirectories + files))


def pack(root: Path, archive: Path) -> None:
    """Hard links share an inode number, and only the first has the data. No TRAILER is added."""
    inodes: dict[int, int] = {}
    with archive.open("wb") as output:
        for path in _tree(root):
            status, data, inode, links = path.lstat(), b"", 0, 1
            if stat.S_ISLNK(status.st_mode):
                data = os.fsencode(os.readlink(path))
            elif stat.S_ISREG(status.st_mode):
                if status.st_ino not in inodes:
                    inodes[status.st_ino] = len(inodes) + 1
                    data = path.read_bytes()
                inode, links = inodes[status.st_ino], status.st_nlink
            name = str(path.relative_to(root))
            output.write(member(name, status.st_mode, data, inode=inode, links=links))
