# SPDX-License-Identifier: GPL-2.0-or-later
"""The kernel's tree, as a scratch repository that has only the files that the series touches."""

import os
import re
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from email.headerregistry import Address
from pathlib import Path

from vgabuild import cache, kernel_source
from vgabuild.host import ROOT, Error, run

# The user's settings may sign, ignore or reformat, and the series should not depend on them.
_PLAIN_GIT = {
    "GIT_CONFIG_GLOBAL": "/dev/null",
    "GIT_CONFIG_NOSYSTEM": "1",
    "XDG_CONFIG_HOME": "/dev/null",
}


@dataclass(frozen=True)
class Author:
    name: str
    email: str

    def __str__(self) -> str:
        return f"{self.name} <{self.email}>"

    @property
    def address(self) -> str:
        """As in a mail's header, where a name with punctuation is quoted."""
        return str(Address(self.name, addr_spec=self.email))


def author() -> Author:
    def setting(name: str) -> str:
        value = run("git", "config", "--default", "", "--get", name, cwd=ROOT).strip()
        if not value:
            raise Error(f"the series needs an author and maintainer. Run 'git config {name} ...'.")
        if re.search(r"[<>\n]", value):
            raise Error(f"git's {name} has an angle bracket or a line break: {value!r}.")
        return value

    name, email = setting("user.name"), setting("user.email")
    if not re.fullmatch(r"[\w+-]+(\.[\w+-]+)*@[\w-]+(\.[\w-]+)*", email, re.ASCII):
        raise Error(f"git's user.email is no address that a mailing list can answer: {email!r}.")
    # Git trims some punctuation from a name, and every file has to agree with the sign-off.
    identity = {"GIT_AUTHOR_NAME": name, "GIT_AUTHOR_EMAIL": email}
    return Author(run("git", "var", "GIT_AUTHOR_IDENT", env=identity).partition(" <")[0], email)


def kernel() -> Path:
    message = "fetching Debian's kernel source"
    return cache.entry("linux-source", [kernel_source.newest()], kernel_source.unpack, message)


def version(source: Path) -> str:
    return ".".join(re.findall(r"^\w+ = (\d+)$", (source / "Makefile").read_text(), re.M)[:3])


class Repository:
    def __init__(self, directory: Path, source: Path, files: Iterable[str], who: Author) -> None:
        self.directory = directory
        # In a hook, git's own variables name the user's repository.
        self._git = ["env", *(f"--unset={name}" for name in os.environ if name.startswith("GIT_"))]
        self._git += [f"{name}={value}" for name, value in _PLAIN_GIT.items()]
        for role in ("AUTHOR", "COMMITTER"):
            self._git += [f"GIT_{role}_NAME={who.name}", f"GIT_{role}_EMAIL={who.email}"]
        self._git.append("git")
        for name in files:
            (directory / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source / name, directory / name)
        self.git("init", "--quiet")
        self.commit("Linux")
        self.git("tag", "base")

    def git(self, *arguments: str | Path) -> str:
        return run(*self._git, *arguments, cwd=self.directory)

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
