# SPDX-License-Identifier: GPL-2.0-or-later
"""The ways to install: the Debian packages, "make install" and a fresh clone."""

import re

import card
import numpy as np
import pytest
from PIL import Image

import debs
from support import screens
from vgabuild import cache, debroot, host, kernels
from vgacard import BOARDS, SOURCE, Settings, rootfs

pytestmark = pytest.mark.long

KERNELS = ("6.1", "6.12")

# A Debian 12 with no checkout in it. It is the host's architecture, with Debian's armhf headers
# where the board has them, and with a cross-compiler in place of the board's own, which would
# have to be emulated.
WITH_HEADERS = r"""
    unpack "$SYSTEM"
    cp "$EMULATOR" root/usr/bin/qemu-arm
    mkdir -p "root$CACHE"
    mount --bind -o ro "$CACHE" "root$CACHE"
    for tree in "$TREE_1" "$TREE_2"; do
        headers=$(echo "$tree"/usr/src/*-armmp)
        modules=root/lib/modules/${headers##*/linux-headers-}
        mkdir -p "$modules"
        ln -s "$headers" "$modules/build"
    done
"""

# It starts like a card: with the first kernel, the card's own modules and an initramfs. The second
# kernel arrives later, through the hooks that its package runs.
DKMS = r"""
    for tool in gcc-12 ld ar nm objcopy objdump strip; do
        ln -sf arm-linux-gnueabihf-$tool root/usr/bin/$tool
    done
    echo 'autoinstall_all_kernels="yes"' >>root/etc/dkms/framework.conf
    cp -R "$INITRAMFS/." root/etc/initramfs-tools
    cp "$PACKAGE" root/tmp/package.deb
    add_kernel() {
        cp "$1"/boot/config-* root/boot
        (cd "$1/lib/modules/$2" && tar -c modules.{builtin*,order} \
            kernel/drivers/{gpu/drm/drm*,hid,usb/{common,core,dwc2,gadget/udc,phy,roles}}) |
            tar -x -C "root/lib/modules/$2"
        depmod --basedir root "$2"
        inside run-parts --exit-on-error --arg="$2" /etc/kernel/postinst.d >&2
    }
    initramfs() {
        inside lsinitramfs "/boot/initrd.img-$2" | grep -E '/(fpga_vga.*|dwc2|usbhid)\.ko' |
            sed -E "s,.*/modules/[^/]*/(kernel/.*/)?,initramfs $1 ,; s/\.ko.*//"
    }
    ours() { (cd root && find etc usr var/lib/dkms -iname '*fpga?vga*' ! -path '*/extra/*'); }

    mv "root/lib/modules/$RELEASE_2" later
    install -D -t "root/lib/modules/$RELEASE_1/extra" "$CARD_MODULES"/*.ko
    add_kernel "$TREE_1" "$RELEASE_1"
    inside dpkg --install /tmp/package.deb >&2 ||
        { cat root/var/lib/dkms/*/*/build/make.log; false; }
    initramfs installed "$RELEASE_1"
    mv later "root/lib/modules/$RELEASE_2"
    add_kernel "$TREE_2" "$RELEASE_2"
    initramfs upgraded "$RELEASE_2"

    inside dkms status | sed 's/^/status /'
    for module in root/lib/modules/*/updates/dkms/*; do
        echo "module $(modinfo -F name "$module") $(modinfo -F vermagic "$module")"
    done
    grep -h fpga-vga, root/lib/modules/*/modules.alias

    inside dpkg --purge fpga-vga-dkms >&2
    initramfs purged "$RELEASE_1"
    inside dkms status | sed 's/^/left /'
    { ours; grep -h dkms/ root/lib/modules/*/modules.dep || true; } | sed 's/^/left /'
"""

MAKE_INSTALL = r"""
    cp -R "$CLONE" root/source
    inside make -C /source -j2 install KDIR="/lib/modules/$RELEASE/build" \
        ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- \
        CC=arm-linux-gnueabihf-gcc PKG_CONFIG=arm-linux-gnueabihf-pkg-config >&2
    modprobe --dirname root --set-version "$RELEASE" --show-depends of:NdisplayTCfpga-vga,core
    find root/usr/local -type f
"""


def with_headers(script, **variables):
    host.setup("root-extra")
    variables |= {f"TREE_{i}": kernels.get(name).root for i, name in enumerate(KERNELS, 1)}
    variables |= {"SYSTEM": debs.builder(), "EMULATOR": debroot.emulator(), "CACHE": cache.root()}
    return debroot.run(WITH_HEADERS + script, variables)


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    directory = tmp_path_factory.mktemp("debs")
    done = card.make("deb", f"BUILD={directory}")
    assert done.returncode == 0, done.stderr
    return {path.name.split("_")[0]: path for path in directory.glob("*.deb")}


@pytest.fixture(scope="module")
def output(packages):
    """What became of the DKMS package."""
    variables = {f"RELEASE_{i}": kernels.get(name).release for i, name in enumerate(KERNELS, 1)}
    variables["CARD_MODULES"] = kernels.build_modules(kernels.get(KERNELS[0]))[0].parent
    variables["INITRAMFS"] = SOURCE / "initramfs"
    return with_headers(DKMS, PACKAGE=packages["fpga-vga-dkms"], **variables)


@pytest.mark.parametrize(
    ("stage", "place"),
    [("installed", "updates/dkms"), ("upgraded", "updates/dkms"), ("purged", "extra")],
)
def test_initramfs_keeps_the_display_and_the_keyboard(output, stage, place):
    modules = set(re.findall(rf"^initramfs {stage} (.*)", output, re.M))
    assert modules == {f"{place}/fpga_vga", f"{place}/fpga_vga_pll", "dwc2", "usbhid"}


def test_dkms_builds_for_both_kernels_and_leaves_nothing(output):
    for kernel in map(kernels.get, KERNELS):
        release = re.escape(kernel.release)
        assert re.search(rf"^status fpga-vga/\S+ {release}, \w+: installed$", output, re.M)
        for module in ("fpga_vga", "fpga_vga_pll"):
            assert re.search(rf"^module {module} {release} .*ARMv7", output, re.M)
    assert output.count("alias of:N*T*Cfpga-vga,core fpga_vga\n") == 2
    assert re.findall("^left .*", output, re.M) == []


def test_vgactl_package_runs_on_the_card(packages):
    script = """
        unpack "$SYSTEM"
        cp "$PACKAGE" root/tmp/package.deb
        inside dpkg --install /tmp/package.deb >&2
        inside vgactl parse '25.175 640 656 752 800 480 490 492 525 -hsync -vsync'
        inside dpkg --purge vgactl >&2
        find root/usr -name 'vgactl*'
    """
    system = rootfs.system(Settings(BOARDS["de10-nano"], "6.1", None, {}))
    variables = {"SYSTEM": system, "PACKAGE": packages["vgactl"]}
    (line,) = debroot.run(script, variables, armhf=True).splitlines()
    assert line.lower().endswith(" 25.175 640 656 752 800 480 490 492 525 -hsync -vsync")


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """What is committed, and nothing else. It shares only the download and build cache."""
    directory = tmp_path_factory.mktemp("clone") / "fpga_vga"
    host.run("git", "clone", "--quiet", "--depth=1", host.ROOT.as_uri(), directory)
    return directory


def test_make_install(clone):
    output = with_headers(MAKE_INSTALL, CLONE=clone, RELEASE=kernels.get("6.1").release)
    names = [line.strip().rpartition("/")[2] for line in output.splitlines()]
    assert sorted(names) == ["fpga_vga.ko", "fpga_vga_pll.ko", "vgactl", "vgactl.1"]


def test_clone_runs(clone):
    done = card.make("run", cwd=clone)
    assert done.returncode == 0, done.stderr
    with Image.open(clone / "build/vga.png") as png:
        screens.assert_picture(np.array(png), screens.colour_bars(640, 480))
