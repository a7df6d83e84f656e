# SPDX-License-Identifier: GPL-2.0-or-later
"""Debian packages of any suite and architecture, through an apt state of our own.

The host's sources name the mirror and its apt settings (proxies) apply; nothing of its package
state is read or changed. Package lists are fetched once, and again when a download fails.
"""

import functools
import re
import shutil
import tempfile
import time
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from . import cache, steps
from .host import JOBS, Error, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"

_NETWORK_HINT = "Check the network connection and the host's apt sources, then try again."


class NotOnMirror(Error):
    """The package lists name a file that the mirror does not have."""


@functools.cache
def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


@functools.cache
def _host_mirrors() -> dict[str, str]:
    """Map each label of Debian's own archives ("Debian", "Debian-Security") to its address."""
    targets = run("apt-get", "indextargets", "--format", "$(ORIGIN)|$(LABEL)|$(REPO_URI)")
    rows = (line.split("|", 2) for line in reversed(targets.splitlines()))
    found = {label: uri for origin, label, uri in rows if origin == "Debian"}
    if "Debian" not in found:
        # Without package lists there are no labels, so go by the names of the suites.
        fields = "$(RELEASE) $(REPO_URI)"
        targets = run("apt-get", "indextargets", "--no-release-info", "--format", fields)
        pattern = r"^(?:bookworm|trixie|stable|oldstable)([-/]security)? (?!cdrom)(\S+)$"
        for security, uri in re.findall(pattern, targets, re.MULTILINE):
            found.setdefault("Debian-Security" if security else "Debian", uri)
    return found


def mirror(suite: str) -> str:
    label = "Debian-Security" if suite.endswith("-security") else "Debian"
    if label not in _host_mirrors():
        raise Error(
            f"the host's apt sources have no {label} archive, and {suite} comes from there.\n"
            "Add it (see 'man sources.list') and run 'apt-get update'."
        )
    return _host_mirrors()[label]


@dataclass(frozen=True)
class Archive:
    """Some suites of Debian, seen from one architecture. The newest version of a package wins."""

    suites: tuple[str, ...]
    architecture: str = "armhf"  # or "source"

    @property
    def _state(self) -> Path:
        return cache.root() / "apt" / "+".join((*self.suites, self.architecture))

    def _apt(self, tool: str, *arguments: str, cwd: Path | None = None) -> str:
        return run(tool, "-q", "-c", self._state / "apt.conf", *arguments, cwd=cwd)

    def _update(self) -> None:
        state = self._state
        for directory in ("lists/partial", "archives/partial", "empty"):
            (state / directory).mkdir(parents=True, exist_ok=True)
        is_source = self.architecture == "source"
        architecture = host_architecture() if is_source else self.architecture
        kind = "deb-src" if is_source else "deb"
        (state / "status").touch()
        (state / "preferences").write_text("Package: *\nPin: release o=*\nPin-Priority: 500\n")
        (state / "sources.list").write_text(
            "".join(
                f"{kind} [signed-by={KEYRING} target={'Sources' if is_source else 'Packages'}] "
                f"{mirror(suite)} {suite} main\n"
                for suite in self.suites
            )
        )
        settings = {
            "APT::Architecture": architecture,
            "APT::Architectures": architecture,
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Acquire::GzipIndexes": "false",
            "Acquire::Retries": "2",
            "Dir::Cache": state,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::Preferences": state / "preferences",
            "Dir::Etc::PreferencesParts": state / "empty",
            "Dir::Etc::SourceList": state / "sources.list",
            "Dir::Etc::SourceParts": state / "empty",
            "Dir::State": state,
            "Dir::State::status": state / "status",
        }
        hooks = ("Pre-Invoke", "Post-Invoke", "Post-Invoke-Success")
        (state / "apt.conf").write_text(
            "#clear APT::Architectures;\n#clear APT::Default-Release;\n"
            + "".join(f"#clear APT::Update::{hook};\n" for hook in hooks)
            + "".join(f'{name} "{value}";\n' for name, value in settings.items())
        )
        with steps.announced(f"fetching the package lists of {state.name}"):
            try:
                self._apt("apt-get", "update", "--error-on=any")
            except Error as error:
                raise Error(f"{error}\n{_NETWORK_HINT}") from None
        (state / "updated").touch()

    @contextmanager
    def _ready(self) -> Iterator[None]:
        with cache.lock(f"apt-{self._state.name}"):
            if not (self._state / "updated").exists():
                self._update()
            yield

    def _download(self, *arguments: str, cwd: Path) -> None:
        with self._ready():
            try:
                self._apt("apt-get", *arguments, cwd=cwd)
            except Error:
                # Mirrors drop superseded versions, so the lists may just be old.
                self._update_if_old()
                try:
                    self._apt("apt-get", *arguments, cwd=cwd)
                except Error as error:
                    kind = NotOnMirror if re.search(r"\b404 +Not Found", str(error)) else Error
                    raise kind(f"{error}\n{_NETWORK_HINT}") from None

    def _update_if_old(self) -> None:
        if time.time() - (self._state / "updated").stat().st_mtime > 3600:
            self._update()

    def refresh_if_old(self) -> None:
        """Fetch the package lists again, unless that was done in the last hour."""
        with self._ready():
            self._update_if_old()

    def search(self, pattern: str) -> list[str]:
        """The packages whose names match an extended regular expression."""
        with self._ready():
            listing = self._apt("apt-cache", "search", "--names-only", pattern)
        return [line.split()[0] for line in listing.splitlines()]

    def depends(self, package: str) -> list[str]:
        """The packages that one depends on directly."""
        with self._ready():
            listing = self._apt("apt-cache", "depends", "--important", package)
        return re.findall(r"Depends: <?([^\s:>]+)", listing)

    def closure(self, packages: Iterable[str]) -> list[str]:
        """These packages and all that they depend on."""
        # Otherwise apt takes a name that it does not know for a regular expression.
        simulate = ("install", "--simulate", "-o", "APT::Cmd::Pattern-Only=true")
        with self._ready():
            try:
                plan = self._apt("apt-get", *simulate, "--", *packages)
            except Error as error:
                _, found, reason = str(error).partition("Building dependency tree...\n")
                if not found:
                    raise
                where = f"Debian's {self.suites[0]} for {self.architecture}"
                raise Error(f"these packages cannot be had from {where}:\n{reason}") from None
        return sorted(re.findall(r"^Inst ([^\s:]+)", plan, re.MULTILINE))

    def installed_size(self, packages: Sequence[str]) -> int:
        """Of exactly these packages, in bytes."""
        with self._ready():
            records = self._apt("apt-cache", "show", "--no-all-versions", *packages)
        return 1024 * sum(map(int, re.findall(r"^Installed-Size: (\d+)", records, re.MULTILINE)))

    def download(self, packages: Sequence[str], directory: Path) -> list[Path]:
        """Put the .deb files of exactly these packages in a directory that has no others."""
        with steps.counting(steps.files(directory, "*.deb"), len(packages), "downloads"):
            self._download("download", *packages, cwd=directory)
        return sorted(directory.glob("*.deb"))

    def unpack(self, packages: Sequence[str], directory: Path) -> None:
        """Extract exactly these packages. No maintainer script runs."""
        directory.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=directory.parent) as scratch:
            debs = self.download(packages, Path(scratch))
            script = 'dpkg-deb --fsys-tarfile "$1" | tar -x --keep-directory-symlink -C "$2"'

            def extract(deb: Path) -> None:
                run("bash", "-o", "pipefail", "-c", script, "-", deb, directory)

            with ThreadPoolExecutor(JOBS) as pool:
                list(pool.map(extract, debs))

    def unpack_source(self, package: str, directory: Path) -> None:
        """Extract a source package, with Debian's patches, as a new directory."""
        with tempfile.TemporaryDirectory(dir=directory.parent) as scratch:
            self._download("source", "--download-only", "--only-source", package, cwd=Path(scratch))
            (description,) = Path(scratch).glob("*.dsc")
            run("dpkg-source", "--no-check", "--no-copy", "-x", description, directory)


def merge_usr(root: Path) -> None:
    """Start a tree whose /bin, /lib and /sbin are links into /usr."""
    for name in ("bin", "lib", "lib64", "sbin"):
        (root / "usr" / name).mkdir(parents=True, exist_ok=True)
        (root / name).symlink_to(f"usr/{name}")


def confine_links(root: Path) -> None:
    """Make the absolute links of an unpacked tree point into that tree, not at the host."""
    for link in list(root.rglob("*")):
        if link.is_symlink() and (target := link.readlink()).is_absolute():
            link.unlink()
            link.symlink_to("../" * (len(link.relative_to(root).parts) - 1) + str(target)[1:])


def remove(root: Path, *patterns: str) -> None:
    for pattern in patterns:
        for path in list(root.glob(pattern)):
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink()


BOOKWORM = Archive(("bookworm",))
BOOKWORM_SOURCE = Archive(("bookworm",), "source")
