# SPDX-License-Identifier: GPL-2.0-or-later
"""The root file system. Debian and its kernel are installed once; the rest is only copied in.

OWN is CARD or MISTER, whose root/ and initramfs/ go on top of those that both have.
"""

import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from vgabuild import apt, cache, cross, debroot, kernels
from vgabuild.host import ROOT, run
from vgabuild.kernel import CROSS_COMPILE, Kernel

from . import SOURCE, Settings, sources

_INITRAMFS = "etc/initramfs-tools"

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

_RENEW = """
    zcat "$FIRST" | cpio --quiet --extract --make-directories
    for module in "$MODULES"/*.ko; do
        cp "$module" "$(modinfo --basedir . -k "$RELEASE" -n "$(basename "$module" .ko)")"
    done
    depmod --basedir . "$RELEASE"
    [ ! -e usr/bin/vgactl ] || cp "$VGACTL" usr/bin/vgactl
    [ ! -d "$SCRIPTS" ] || cp -R "$SCRIPTS"/. scripts
    find . | sort | cpio --quiet --create --format=newc | gzip >"$OUTPUT/initrd.img"
"""

_MAKE_FILE_SYSTEM = """
    # Every card makes an identity of its own.
    : >root/etc/machine-id
    rm -f root/var/lib/dbus/machine-id
    ln -sf ../run/systemd/resolve/resolv.conf root/etc/resolv.conf
    for unit in /lib/systemd/system/systemd-networkd.service \
        "$ADDITIONS"/etc/systemd/system/*.service; do
        ln -s "${unit#"$ADDITIONS"}" root/etc/systemd/system/multi-user.target.wants
    done
    mke2fs -q -F -t ext4 -b 4096 -L root -E "$OPTIONS" -d root "$IMAGE" "$SIZE"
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


def _layers(own: Path, name: str) -> list[Path]:
    return [directory / name for directory in (SOURCE, own) if (directory / name).exists()]


def _add_driver(directory: Path, kernel: Kernel, own: Path) -> None:
    """The modules and vgactl, and the settings for each initramfs. Those of "make deb" take
    precedence."""
    for layer in _layers(own, "initramfs"):
        shutil.copytree(layer, directory / _INITRAMFS, dirs_exist_ok=True)
    _copy(kernels.build_modules(kernel), directory / f"usr/lib/modules/{kernel.release}/extra")
    _copy([cross.vgactl()], directory / "usr/bin")


def _first_initramfs(settings: Settings, own: Path, needs: str) -> Path:
    """Made by the card's own initramfs-tools, as after a kernel upgrade. Emulated, that takes
    minutes, so it is done again only when the driver or vgactl NEEDS something else."""
    kernel, base = kernels.get(settings.kernel), system(settings)
    script = _ADD_FILES + _MAKE_INITRAMFS

    def make(directory: Path) -> None:
        _add_driver(directory / "files", kernel, own)
        variables = {"SYSTEM": base, "ADDITIONS": directory / "files", "OUTPUT": directory}
        debroot.run(script, {**variables, "RELEASE": kernel.release}, armhf=True)
        shutil.rmtree(directory / "files")

    # OWN's scripts are only copied in, so a change to one needs no emulation.
    inputs: list[cache.Input] = [str(base), script, SOURCE / "initramfs", needs]
    inputs += sorted(own.glob("initramfs/hooks/*"))
    return cache.entry("sdcard-initramfs", inputs, make, "making the initramfs") / "initrd.img"


def initramfs(settings: Settings, own: Path) -> Path:
    kernel, vgactl = kernels.get(settings.kernel), cross.vgactl()
    modules = kernels.build_modules(kernel)
    needs = re.findall(r"[\w-]+", run("modinfo", "--field=depends", *modules))
    needs += re.findall(r"\[(lib.*)\]", run(f"{CROSS_COMPILE}readelf", "--dynamic", vgactl))
    first = _first_initramfs(settings, own, " ".join(sorted({*needs, *(m.name for m in modules)})))

    def renew(directory: Path) -> None:
        variables = {"FIRST": first, "MODULES": modules[0].parent, "OUTPUT": directory}
        variables |= {"VGACTL": vgactl, "SCRIPTS": own / "initramfs/scripts"}
        debroot.run(_RENEW, {**variables, "RELEASE": kernel.release})

    inputs: list[cache.Input] = [str(first), _RENEW, vgactl, *modules, *_layers(own, "initramfs")]
    message = "putting the driver into the initramfs"
    return cache.entry("sdcard-initrd", inputs, renew, message) / "initrd.img"


def write_additions(directory: Path, settings: Settings, own: Path, fstab: str) -> None:
    """What the card has on top of Debian."""
    kernel, name = kernels.get(settings.kernel), settings.board.name
    for layer in _layers(own, "root"):
        shutil.copytree(layer, directory, symlinks=True, dirs_exist_ok=True)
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

    _add_driver(directory, kernel, own)
    shutil.copyfile(initramfs(settings, own), directory / f"boot/initrd.img-{kernel.release}")
    _copy([ROOT / "userspace/vgactl.1"], directory / "usr/share/man/man1")


def write(image: Path, offset: int, size: int, settings: Settings, additions: Path) -> None:
    release = kernels.get(settings.kernel).release
    variables = {"SYSTEM": system(settings), "ADDITIONS": additions, "IMAGE": image}
    # The image starts as zeros, so Linux need not clear the inode tables.
    options = f"offset={offset},nodiscard,assume_storage_prezeroed=1"
    numbers = {"RELEASE": release, "OPTIONS": options, "SIZE": f"{size // 1024}k"}
    debroot.run(_ADD_FILES + _MAKE_FILE_SYSTEM, {**variables, **numbers})
