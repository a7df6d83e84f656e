# SPDX-License-Identifier: GPL-2.0-or-later
"""The kernel's tree, as a scratch repository that has only the files that the series touches."""

import re
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from vgabuild import cache, kernel_source
from vgabuild.host import ROOT, Error, run

# The user's settings may sign, convert or reformat, and the series should not depend on them.
_PLAIN_GIT = {"GIT_CONFIG_GLOBAL": "/dev/null", "GIT_CONFIG_NOSYSTEM": "1"}


@dataclass(frozen=True)
class Author:
    name: str
    email: str

    def __str__(self) -> str:
        return f"{self.name} <{self.email}>"


def author() -> Author:
    def setting(name: str) -> str:
        value = run("git", "config", "--default", "", "--get", name, cwd=ROOT).strip()
        if not value:
            raise Error(f"the series needs an author and maintainer. Run 'git config {name} ...'.")
        if re.search(r"[<>\n]", value):
            raise Error(f"git's {name} has an angle bracket or a line break: {value!r}.")
        return value

    return Author(setting("user.name"), setting("user.email"))


def kernel() -> Path:
    message = "fetching Debian's kernel source"
    return cache.entry("linux-source", [kernel_source.newest()], kernel_source.unpack, message)


def version(source: Path) -> str:
    return ".".join(re.findall(r"^\w+ = (\d+)$", (source / "Makefile").read_text(), re.M)[:3])


class Repository:
    def __init__(self, directory: Path, source: Path, files: Iterable[str], who: Author) -> None:
        self.directory = directory
        self._environment = dict(_PLAIN_GIT)
        for role in ("AUTHOR", "COMMITTER"):
            self._environment |= {f"GIT_{role}_NAME": who.name, f"GIT_{role}_EMAIL": who.email}
        for name in files:
            (directory / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source / name, directory / name)
        self.git("init", "--quiet")
        self.commit("Linux")
        self.git("tag", "base")

    def git(self, *arguments: str | Path) -> str:
        return run("git", *arguments, cwd=self.directory, env=self._environment)

    def commit(self, message: str) -> None:
        self.git("add", "--all")
        self.git("commit", "--quiet", "--signoff", "--message", message)

    def read(self, name: str) -> str:
        return (self.directory / name).read_text()

    def write(self, name: str, text: str) -> None:
        (self.directory / name).parent.mkdir(parents=True, exist_ok=True)
        (self.directory / name).write_text(text)

    def insert(self, name: str, text: str, before: str) -> None:
        """Put TEXT in front of the first line that starts with the pattern BEFORE."""
        old = self.read(name)
        place = re.search(f"^{before}", old, re.MULTILINE)
        if not place:
            raise Error(f"this kernel's {name} has no line like '{before}' to put ours before.")
        self.write(name, old[: place.start()] + text + old[place.start() :])
