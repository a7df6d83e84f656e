# SPDX-License-Identifier: GPL-2.0-or-later
"""The guest's file system: layers of initramfs, each cached by itself.

The guest runs from RAM, unless it has packages on a disk; see package_disk.py.
"""

import lzma
import re
import shutil
import stat
from collections.abc import Callable, Sequence
from pathlib import Path

from vgabuild import apt, cache, cpio, cross
from vgabuild.host import Error, run
from vgabuild.kernel import Kernel

from . import SIM

PACKAGES = (
    *("bash", "busybox", "coreutils", "dash", "grep", "kmod", "sed"),
    *("libdrm-tests", "libpng16-16", "libxcvt0"),
)

# Loaded on demand. The driver's dependencies and DRM's helpers come in addition.
_STOCK_MODULES = (
    r"drm(_\w+_helper)?|vgem|virtio_(mmio|input|blk)|9p|9pnet_virtio|evdev|uinput|i2c.dev"
)
_UNUSED = (
    "usr/share/doc",
    "usr/share/info",
    "usr/share/locale",
    "usr/share/man",
    "usr/lib/*/gconv",
)
# Packages that only maintainer scripts need.
_INSTALLERS = ("debconf", "dpkg", "perl-base", "tar", "ucf")
# The kernel maps 768 MiB, and archive and files have to be there at once.
_MAX_PACKAGE_BYTES = 256 << 20
_DEVICE_LINKS = {"fd": b"/proc/self/fd", "stdin": b"fd/0", "stdout": b"fd/1", "stderr": b"fd/2"}
_TOOLS = ("vga-capture", "vga-edid", "vga-fault", "vga-record", "vga-stats")


def real_path(path: str) -> str:
    """Where an archive has to put a file, given that /bin, /lib and /sbin are links."""
    return re.sub(r"^(?=(s?bin|lib)/)", "usr/", path.lstrip("/"))


def layer(
    name: str, inputs: Sequence[cache.Input], fill: Callable[[Path], object], message: str
) -> Path:
    """Return a cached archive of the tree that fill() makes."""

    def build(directory: Path) -> None:
        root = directory / "root"
        apt.merge_usr(root)
        fill(root)
        cpio.pack(root, directory / "layer.cpio")
        shutil.rmtree(root)

    return cache.entry(f"guest-{name}", inputs, build, message) / "layer.cpio"


def unpack_packages(
    root: Path, packages: Sequence[str], present: Sequence[str] = (), unwanted: Sequence[str] = ()
) -> None:
    """Unpack packages with their dependencies, less those that came with the PRESENT ones."""
    skipped = {*_INSTALLERS, *unwanted, *(apt.BOOKWORM.closure(present) if present else ())}
    apt.BOOKWORM.unpack([p for p in apt.BOOKWORM.closure(packages) if p not in skipped], root)
    apt.remove(root, *_UNUSED)


def base_layer() -> Path:
    def fill(root: Path) -> None:
        unpack_packages(root, PACKAGES)
        (root / "mnt/share").mkdir(parents=True)
        (root / "tmp").chmod(0o1777)

    return layer("base", [*PACKAGES, *_UNUSED, *_INSTALLERS], fill, "fetching the guest's packages")


def package_layer(packages: Sequence[str]) -> Path:
    """More of Debian 12's packages, on top of the base. No maintainer script runs."""

    def fill(root: Path) -> None:
        unpack_packages(root, packages, PACKAGES)
        size = int(run("du", "--summarize", "--bytes", root).split()[0])
        if size > _MAX_PACKAGE_BYTES:
            raise Error(
                f"these packages take {size >> 20} MiB, and a kernel without a disk has room for "
                f"{_MAX_PACKAGE_BYTES >> 20}. Use one of Debian's kernels."
            )

    inputs: list[cache.Input] = [str(base_layer()), Path(cpio.__file__), *packages]
    return layer("packages", inputs, fill, f"fetching {', '.join(packages)} for the guest")


def _module_name(path: str) -> str:
    return Path(path).name.split(".")[0].replace("-", "_")


def module_layer(kernel: Kernel, ours: Sequence[Path], stock: Sequence[str] = ()) -> Path:
    """Our modules and the stock ones that they or the guest need, as depmod leaves them."""

    def fill(root: Path) -> None:
        target = root / "lib/modules" / kernel.release
        (target / "extra").mkdir(parents=True)
        wanted = {_module_name(name) for name in stock}
        for module in ours:
            shutil.copy(module, target / "extra")
            depends = run("modinfo", "--field=depends", module).strip().split(",")
            wanted |= {_module_name(name) for name in depends if name}

        for line in (kernel.modules / "modules.dep").read_text().splitlines():
            files = line.replace(":", "").split()
            name = _module_name(files[0])
            if name not in wanted and not re.fullmatch(_STOCK_MODULES, name):
                continue
            for file in files:
                data = (kernel.modules / file).read_bytes()
                copy = target / file.removesuffix(".xz")
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(lzma.decompress(data) if file.endswith(".xz") else data)
        for index in ("modules.builtin", "modules.builtin.modinfo", "modules.order"):
            shutil.copy(kernel.modules / index, target)
        run("depmod", "--basedir", root, kernel.release)

    inputs: list[cache.Input] = [str(kernel.modules), _STOCK_MODULES, *ours, *stock]
    return layer("modules", inputs, fill, f"installing modules for {kernel.release}")


def _program(name: str, source: str) -> bytes:
    """Static, so that it runs in any armhf root file system."""
    shared = ("guest/client.c", "guest/client.h", "board/mailbox.h", "board/board.h")
    sources = [SIM / path for path in (source, *shared)]
    return cross.program(name, sources, flags=["-static", "-s"]).read_bytes()


def tools_archive() -> bytes:
    """vga-relay, vga-capture and the like, in /usr/local/bin."""
    bin_dir = "usr/local/bin"
    members = [
        cpio.file(f"{bin_dir}/vga-relay", _program("vga-relay", "guest/relay.c"), 0o755),
        # Set-user-ID, because the mailbox is in /dev/mem.
        cpio.file(f"{bin_dir}/vga-tools", _program("vga-tools", "guest/tools.c"), 0o4755),
    ]
    members += [cpio.member(f"{bin_dir}/{t}", stat.S_IFLNK | 0o777, b"vga-tools") for t in _TOOLS]
    scripts = sorted((SIM / "guest/bin").iterdir())
    members += [cpio.file(f"{bin_dir}/{p.name}", p.read_bytes(), 0o755) for p in scripts]
    return b"".join(members)


def etc_archive() -> bytes:
    """Accounts and mounts. A package disk has these already, with its packages' additions."""
    files = sorted((SIM / "guest/etc").iterdir())
    return b"".join(cpio.file(f"etc/{path.name}", path.read_bytes()) for path in files)


def system_archive(settings: bytes) -> bytes:
    """init and what it reads, and vgactl. SETTINGS is shell code that sets the command."""
    members = [
        cpio.file("etc/vga-sim", settings),
        cpio.file("init", (SIM / "guest/init").read_bytes(), 0o755),
        cpio.file("usr/local/lib/hold.bash", (SIM / "guest/hold.bash").read_bytes()),
        cpio.file("usr/bin/vgactl", cross.vgactl().read_bytes(), 0o755),
        cpio.member("dev/console", stat.S_IFCHR | 0o600, device=(5, 1)),
    ]
    for name in "dev", "dev/pts", "dev/shm":
        members.append(cpio.member(f"usr/local/lib/{name}", stat.S_IFDIR | 0o755))
    for name, target in _DEVICE_LINKS.items():
        members.append(cpio.member(f"usr/local/lib/dev/{name}", stat.S_IFLNK | 0o777, target))
    return b"".join(members)
