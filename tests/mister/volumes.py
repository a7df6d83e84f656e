# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads and writes a card's first partition, which the host's kernel need not be able to mount.

A file's content is bytes or a Path.
"""

import contextlib
import re
import shutil
import subprocess
from pathlib import Path, PurePosixPath

import card
from FATtools import Volume

from vgabuild import host


class Exfat:
    TYPE, FORMAT, CHECK = 0x07, ("mkfs.exfat", "-c", "128K", "-L", "MiSTer_Data"), "fsck.exfat"
    DIRTY_BYTE, DIRTY_BIT = 106, 2

    def __init__(self, image):
        self.image = image

    @contextlib.contextmanager
    def opened(self, mode="rb"):
        root = Volume.vopen(str(self.image), mode)
        try:
            yield root
        finally:
            Volume.vclose(root.parent)

    def names(self):
        with self.opened() as root:
            return [str(PurePosixPath(up, name)) for up, _, files in root.walk() for name in files]

    def read(self, name):
        with self.opened() as root:
            return bytes(root.open(name).read())

    def write(self, name, content):
        with self.opened("r+b") as root:
            directory, name = root, PurePosixPath(name)
            for part in name.parts[:-1]:
                directory = directory.mkdir(part)
            size = content.stat().st_size if isinstance(content, Path) else len(content)
            file = directory.create(name.name, -(-size // root.boot.cluster))
            if isinstance(content, Path):
                with content.open("rb") as source:
                    shutil.copyfileobj(source, file, 8 << 20)
            else:
                file.write(content)
            file.close()

    def free_bytes(self):
        with self.opened() as root:
            return root.getdiskspace()[1]


class Fat32:
    TYPE, FORMAT, CHECK = 0x0C, ("mkfs.fat", "-F", "32", "-s", "8"), "fsck.fat"
    DIRTY_BYTE, DIRTY_BIT = 65, 1

    def __init__(self, image):
        self.drive = f"{image}@@{card.offset(image, 1)}"

    def mtools(self, program, *arguments, data=None):
        command = [program, "-i", self.drive, *arguments]
        environment = host.environment() | {"LC_ALL": "C.UTF-8"}
        done = subprocess.run(command, input=data, capture_output=True, env=environment)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def entries(self):
        listing = self.mtools("mdir", "-/", "-a", "-b", "::").decode()
        return re.findall("^::/(.+)$", listing, re.M)

    def names(self):
        return [name for name in self.entries() if not name.endswith("/")]

    def read(self, name):
        return self.mtools("mtype", f"::{name}")

    def write(self, name, content):
        for directory in reversed(PurePosixPath(name).parents[:-1]):
            if f"{directory}/" not in self.entries():
                self.mtools("mmd", f"::{directory}")
        source, data = (content, None) if isinstance(content, Path) else ("-", content)
        self.mtools("mcopy", "-o", source, f"::{name}", data=data)


KINDS = {"exfat": Exfat, "fat32": Fat32}


def of(image):
    (kind,) = (kind for kind in KINDS.values() if card.partitions(image)[0][0] == kind.TYPE)
    return kind(image)
