# SPDX-License-Identifier: GPL-2.0-or-later
"""Debian's package of another kernel is installed in root.img, and the menu then starts that."""

import shutil

import menu
import mister_card
import pytest
import visits
from ini_files import SCART_SET
from owner import screen

from vgabuild import apt, debroot, kernels

pytestmark = pytest.mark.long

# The package's hooks run under QEMU's user-mode emulator, and the host does what would be slow
# there. The modules lie where DKMS puts them. A later kernel, 9.9, has none.
UPGRADE = r"""
    mkdir root
    debugfs -R 'rdump / root' "$IMAGE"
    cp "$FOLDER"/{linux,spare}.img root/boot/firmware
    : >root/boot/vmlinuz-9.9.0-1-armmp
    echo root/etc/fstab | cpio --quiet --create --format=newc >root/boot/initrd.img-9.9.0-1-armmp

    mkdir root/tmp/kernel
    ln -s /bin/true root/tmp/kernel/depmod
    dpkg-deb --raw-extract "$PACKAGE" package
    dpkg-deb --build -Znone package root/tmp/kernel/kernel.deb
    inside dpkg --force-unsafe-io --unpack /tmp/kernel/kernel.deb
    install -D -t "root/lib/modules/$RELEASE/updates/dkms" "$MODULES"/*.ko
    depmod --basedir root "$RELEASE"
    inside env PATH=/tmp/kernel:/usr/sbin:/usr/bin dpkg --configure --pending 2>&1
    rm -r root/tmp/kernel

    mv root/boot/firmware/*.img "$FOLDER"
    mke2fs -q -t ext4 -d root "$FOLDER/root.img" 1G
"""


def test_upgraded_kernel_boots(files, tmp_path):
    new, folder = kernels.get("6.12"), tmp_path / "fpga_vga"
    folder.mkdir()
    for name in ("linux.img", "spare.img"):
        shutil.copy(files[f"fpga_vga/{name}"], folder)
    (package,) = apt.Archive(debroot.SUITES).download([f"linux-image-{new.release}"], tmp_path)
    variables = {"IMAGE": files[visits.ROOT_IMAGE], "FOLDER": folder, "PACKAGE": package}
    variables |= {"RELEASE": new.release, "MODULES": kernels.build_modules(new)[0].parent}
    output = debroot.run(UPGRADE, variables, armhf=True)
    assert "Linux 9.9.0-1-armmp has no fpga_vga and is passed over." in output
    assert f"MiSTer's menu starts Linux {new.release}." in output

    upgraded = files | {f"fpga_vga/{path.name}": path for path in folder.iterdir()}
    image = tmp_path / "card.img"
    mister_card.make(image, upgraded | {"MiSTer.ini": SCART_SET}, megabytes=1200)
    boot = menu.choose(tmp_path, mister_card.boot_files(image))
    linux = visits.visit(boot, image, tmp_path, "login", kernel="6.12")
    assert (linux["release"], linux["system"]) == (new.release, "running")
    assert screen(linux, "vga").endswith("\nde10-nano login:")
    assert visits.timing(linux, "vga")["interlaced"]
    assert "MiSTer's partition is unmounted." in linux["console"]
    assert mister_card.check(image)[0] == 0
