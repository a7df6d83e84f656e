# SPDX-License-Identifier: GPL-2.0-or-later
"""The root file system. Debian and its kernel are installed once; the rest is only copied in."""

import re
import shutil
from pathlib import Path

from vgabuild import apt, cache, cross, debroot, kernels
from vgabuild.host import ROOT
from vgabuild.kernel import Kernel

from . import SOURCE, Board

_INSTALL_KERNEL = """
    unpack "$DEBIAN"
    cp -R "$INITRAMFS/." root/etc/initramfs-tools
    cp "$PACKAGE" root/tmp/kernel.deb
    inside dpkg --force-unsafe-io --install /tmp/kernel.deb
    rm root/tmp/kernel.deb
    pack "$OUTPUT"
"""

_MAKE_FILE_SYSTEM = """
    unpack "$SYSTEM"
    tar -c --owner=0 --group=0 --mode=u+rw,go=rX -C "$ADDITIONS" . |
        tar -x --keep-directory-symlink -C root
    depmod --basedir root "$RELEASE"
    # Every card makes an identity of its own.
    : >root/etc/machine-id
    rm -f root/var/lib/dbus/machine-id
    ln -sf ../run/systemd/resolve/resolv.conf root/etc/resolv.conf
    for unit in /lib/systemd/system/systemd-networkd /etc/systemd/system/grow-root; do
        ln -s $unit.service root/etc/systemd/system/multi-user.target.wants
    done
    mke2fs -q -F -t ext4 -b 4096 -L root -E "offset=$OFFSET,nodiscard" -d root "$IMAGE" "$SIZE"
"""


def _debian() -> Path:
    packages = re.sub(r"#.*", "", (SOURCE / "packages.txt").read_text()).split()
    if "https:" in debroot.sources_list():
        packages.append("ca-certificates")
    return debroot.bootstrap("sdcard-debian", ["armhf"], packages)


def system(kernel: Kernel) -> Path:
    """A tar file of Debian with this kernel and its initramfs."""
    debian, initramfs = _debian(), SOURCE / "initramfs"

    def install(directory: Path) -> None:
        (package,) = apt.Archive(debroot.SUITES).download(
            [f"linux-image-{kernel.release}"], directory
        )
        variables = {"DEBIAN": debian, "INITRAMFS": initramfs, "PACKAGE": package}
        debroot.run(_INSTALL_KERNEL, {**variables, "OUTPUT": directory / "root.tar"}, armhf=True)
        package.unlink()

    inputs: list[cache.Input] = [str(debian), kernel.release, initramfs, _INSTALL_KERNEL]
    message = f"installing Linux {kernel.release} for the card"
    return cache.entry("sdcard-system", inputs, install, message) / "root.tar"


def write_additions(directory: Path, board: Board, kernel: Kernel, disk_id: str) -> None:
    """What the card has on top of Debian."""
    shutil.copytree(SOURCE / "root", directory)
    (directory / "boot/firmware").mkdir(parents=True)
    (directory / "etc/apt").mkdir()
    texts = {
        "apt/sources.list": debroot.sources_list(),
        "fstab": f"PARTUUID={disk_id}-02 / ext4 noatime,errors=remount-ro 0 1\n"
        f"PARTUUID={disk_id}-01 /boot/firmware vfat nofail,flush 0 0\n",
        "hostname": f"{board.name}\n",
        "hosts": f"127.0.0.1 localhost\n127.0.1.1 {board.name}\n::1 localhost\n",
    }
    for name, text in texts.items():
        (directory / "etc" / name).write_text(text)

    # The packages of "make deb" replace vgactl and take precedence over these modules.
    copies = {
        "usr/bin": [cross.vgactl()],
        "usr/share/man/man1": [ROOT / "userspace/vgactl.1"],
        f"usr/lib/modules/{kernel.release}/extra": kernels.build_modules(kernel),
    }
    for name, files in copies.items():
        (directory / name).mkdir(parents=True)
        for file in files:
            shutil.copy(file, directory / name)


def write(image: Path, offset: int, size: int, kernel: Kernel, additions: Path) -> None:
    variables = {"SYSTEM": system(kernel), "ADDITIONS": additions, "IMAGE": image}
    numbers = {"RELEASE": kernel.release, "OFFSET": str(offset), "SIZE": f"{size // 1024}k"}
    debroot.run(_MAKE_FILE_SYSTEM, {**variables, **numbers})
