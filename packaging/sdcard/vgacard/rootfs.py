# SPDX-License-Identifier: GPL-2.0-or-later
"""The root file system. Debian and its kernel are installed once; the rest is only copied in."""

import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from vgabuild import apt, cache, cross, debroot, kernels
from vgabuild.host import ROOT, run
from vgabuild.kernel import Kernel

from . import SOURCE, Settings, sources

_INITRAMFS = SOURCE / "initramfs"

# Emulation is slow, so the host decompresses. depmod and the initramfs wait for the driver.
_INSTALL_KERNEL = """
    unpack "$DEBIAN"
    mkdir root/tmp/kernel
    dpkg-deb --raw-extract "$PACKAGE" package
    dpkg-deb --build -Znone package root/tmp/kernel/kernel.deb
    rm -r package
    for later in depmod update-initramfs; do ln -s /bin/true root/tmp/kernel/$later; done
    inside env PATH=/tmp/kernel:/usr/sbin:/usr/bin \
        dpkg --force-unsafe-io --install /tmp/kernel/kernel.deb
    rm -r root/tmp/kernel
    pack "$OUTPUT"
"""

_ADD_FILES = """
    unpack "$SYSTEM"
    tar -c --owner=0 --group=0 --mode=u+rw,go=rX -C "$ADDITIONS" . |
        tar -x --keep-directory-symlink -C root
    depmod --basedir root "$RELEASE"
"""

_MAKE_INITRAMFS = """
    inside mkinitramfs -o /tmp/initrd.img "$RELEASE"
    cp root/tmp/initrd.img "$OUTPUT"
"""

_RENEW_DRIVER = """
    zcat "$FIRST" | cpio --quiet --extract --make-directories
    for module in "$MODULES"/*.ko; do
        cp "$module" "$(modinfo --basedir . -k "$RELEASE" -n "$(basename "$module" .ko)")"
    done
    depmod --basedir . "$RELEASE"
    find . | sort | cpio --quiet --create --format=newc | gzip >"$OUTPUT/initrd.img"
"""

_MAKE_FILE_SYSTEM = """
    # Every card makes an identity of its own.
    : >root/etc/machine-id
    rm -f root/var/lib/dbus/machine-id
    ln -sf ../run/systemd/resolve/resolv.conf root/etc/resolv.conf
    for unit in /lib/systemd/system/systemd-networkd /etc/systemd/system/grow-root; do
        ln -s $unit.service root/etc/systemd/system/multi-user.target.wants
    done
    mke2fs -q -F -t ext4 -b 4096 -L root -E "offset=$OFFSET,nodiscard" -d root "$IMAGE" "$SIZE"
"""


def system(settings: Settings) -> Path:
    """A tar file of Debian with the kernel."""
    release = kernels.get(settings.kernel).release
    packages = re.sub(r"#.*", "", (SOURCE / "packages.txt").read_text()).split()
    if "https:" in sources.sources_list(settings):
        packages.append("ca-certificates")
    debian = debroot.bootstrap("sdcard-debian", ["armhf"], packages)

    def install(directory: Path) -> None:
        (package,) = apt.Archive(debroot.SUITES).download([f"linux-image-{release}"], directory)
        variables = {"DEBIAN": debian, "PACKAGE": package, "OUTPUT": directory / "root.tar"}
        debroot.run(_INSTALL_KERNEL, variables, armhf=True)
        package.unlink()

    inputs = [str(debian), release, _INSTALL_KERNEL]
    message = f"installing Linux {release} for the card"
    return cache.entry("sdcard-system", inputs, install, message) / "root.tar"


def _copy(files: Iterable[Path], directory: Path) -> None:
    directory.mkdir(parents=True)
    for file in files:
        shutil.copy(file, directory)


def _add_driver(directory: Path, kernel: Kernel) -> None:
    """The modules, and the settings that put them in each initramfs. DKMS's take precedence."""
    shutil.copytree(_INITRAMFS, directory / "etc/initramfs-tools")
    _copy(kernels.build_modules(kernel), directory / f"usr/lib/modules/{kernel.release}/extra")


def _first_initramfs(settings: Settings, needs: str) -> Path:
    """Made by the card's own initramfs-tools, as after a kernel upgrade. Emulated, that takes
    minutes, so it is done again only when the driver NEEDS other modules."""
    kernel, base = kernels.get(settings.kernel), system(settings)
    script = _ADD_FILES + _MAKE_INITRAMFS

    def make(directory: Path) -> None:
        _add_driver(directory / "files", kernel)
        variables = {"SYSTEM": base, "ADDITIONS": directory / "files", "OUTPUT": directory}
        debroot.run(script, {**variables, "RELEASE": kernel.release}, armhf=True)
        shutil.rmtree(directory / "files")

    inputs: list[cache.Input] = [str(base), script, _INITRAMFS, needs]
    return cache.entry("sdcard-initramfs", inputs, make, "making the initramfs") / "initrd.img"


def initramfs(settings: Settings) -> Path:
    kernel = kernels.get(settings.kernel)
    modules = kernels.build_modules(kernel)
    needs = re.findall(r"[\w-]+", run("modinfo", "--field=depends", *modules))
    first = _first_initramfs(settings, " ".join(sorted({*needs, *(m.name for m in modules)})))

    def renew(directory: Path) -> None:
        variables = {"FIRST": first, "MODULES": modules[0].parent, "OUTPUT": directory}
        debroot.run(_RENEW_DRIVER, {**variables, "RELEASE": kernel.release})

    inputs: list[cache.Input] = [str(first), _RENEW_DRIVER, *modules]
    message = "putting the driver into the initramfs"
    return cache.entry("sdcard-initrd", inputs, renew, message) / "initrd.img"


def write_additions(directory: Path, settings: Settings, fstab: str) -> None:
    """What the card has on top of Debian."""
    kernel, name = kernels.get(settings.kernel), settings.board.name
    shutil.copytree(SOURCE / "root", directory)
    (directory / "boot/firmware").mkdir(parents=True)
    (directory / "etc/apt").mkdir()
    texts = {
        "apt/sources.list": sources.sources_list(settings),
        "fstab": fstab,
        "hostname": f"{name}\n",
        "hosts": f"127.0.0.1 localhost\n127.0.1.1 {name}\n::1 localhost\n",
    }
    for file, text in texts.items():
        (directory / "etc" / file).write_text(text)

    _add_driver(directory, kernel)
    shutil.copyfile(initramfs(settings), directory / f"boot/initrd.img-{kernel.release}")
    # The package of "make deb" replaces these.
    _copy([cross.vgactl()], directory / "usr/bin")
    _copy([ROOT / "userspace/vgactl.1"], directory / "usr/share/man/man1")


def write(image: Path, offset: int, size: int, settings: Settings, additions: Path) -> None:
    release = kernels.get(settings.kernel).release
    variables = {"SYSTEM": system(settings), "ADDITIONS": additions, "IMAGE": image}
    numbers = {"RELEASE": release, "OFFSET": str(offset), "SIZE": f"{size // 1024}k"}
    debroot.run(_ADD_FILES + _MAKE_FILE_SYSTEM, {**variables, **numbers})
