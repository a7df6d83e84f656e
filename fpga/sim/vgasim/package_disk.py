# SPDX-License-Identifier: GPL-2.0-or-later
"""A root file system on a disk, for a guest with packages: they need not fit into its RAM.

The host only unpacks them. Their maintainer scripts run in a boot of their own, so they need no
privilege on the host and cannot change it.
"""

import os
import shutil
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from vgabuild import apt, cache, cpio, host, steps
from vgabuild.kernel import Kernel

from . import SIM, guest

MODULES = ("virtio_blk", "ext4", "crc32c_generic")
CONFIGURE = SIM / "guest/configure-packages"
MAX_BYTES = 8 << 30

_MAKE_DISK = Path(__file__).with_name("make-disk")
# Debian's essential packages, which any other may use without saying so, and udev for input.
_SYSTEM = (
    *("base-files", "base-passwd", "bsdutils", "debianutils", "diffutils", "dpkg", "findutils"),
    *("gzip", "hostname", "init-system-helpers", "libc-bin", "login", "mawk", "ncurses-base"),
    *("ncurses-bin", "perl-base", "sysvinit-utils", "tar", "udev", "usr-is-merged", "util-linux"),
)
_SOME_SCRIPTS_FAILED = 3


def is_readable_by(kernel: Kernel) -> bool:
    return "/virtio_blk.ko" in (kernel.modules / "modules.dep").read_text()


def _check_room(size: int, directory: Path) -> None:
    need = f"these packages and their dependencies take {size / 2**30:.1f} GiB"
    if size > MAX_BYTES:
        raise host.Error(f"{need}, and the guest's disk holds {MAX_BYTES >> 30}. Name fewer.")
    # The tree and the image exist side by side, and small files take more than their size.
    room, free = 2.5 * size, shutil.disk_usage(directory).free
    if room > free:
        raise host.Error(
            f"{need}. Installing them needs {room / 2**30:.1f} GiB in {cache.root()}, "
            f"which has {free / 2**30:.1f} free."
        )


def _unpack(packages: Sequence[str], disk: Path) -> None:
    host.setup("guest-disk")
    with tempfile.TemporaryDirectory(dir=disk.parent) as scratch:
        debs, root = Path(scratch, "debs"), Path(scratch, "root")
        debs.mkdir()
        apt.BOOKWORM.download(packages, debs)
        apt.merge_usr(root)
        host.run(*["fakeroot"] * bool(os.geteuid()), _MAKE_DISK, debs, root, disk)


def image(packages: Sequence[str], configure: Callable[[Path, Path], int]) -> Path:
    """Return a cached image. configure(IMAGE, LOG) boots, runs CONFIGURE and returns its status."""
    wanted = sorted({*guest.PACKAGES, *_SYSTEM, *packages})

    def install(directory: Path) -> None:
        disk, log = directory / "disk", directory / "dpkg.log"
        closure = apt.BOOKWORM.closure(wanted)
        _check_room(apt.BOOKWORM.installed_size(closure), directory)
        _unpack(closure, disk)
        with steps.counting(steps.lines(log, "Setting up "), len(closure), "packages"):
            status = configure(disk, log)
        output = log.read_text(errors="replace")
        if status == _SOME_SCRIPTS_FAILED:
            failed = output.rpartition("Errors were encountered while processing:")[2].split()
            host.note(f"going on without the set-up of {', '.join(failed)}; see {log}")
        elif status:
            raise host.Error(f"the guest could not set the packages up:\n{output[-2000:]}")

    inputs: list[cache.Input] = [*wanted, _MAKE_DISK, CONFIGURE, SIM / "guest/etc"]
    message = f"installing {', '.join(packages)} for the guest"
    return cache.entry("guest-disk", inputs, install, message) / "disk"


def hand_over(archives: Sequence[bytes]) -> bytes:
    """An archive whose init unpacks these onto the disk, and starts the init that is among them."""
    members = [cpio.file(f"additions/{i:03}", a + cpio.TRAILER) for i, a in enumerate(archives)]
    return b"".join([*members, cpio.file("init", (SIM / "guest/init-disk").read_bytes(), 0o755)])
