# SPDX-License-Identifier: GPL-2.0-or-later
"""Debian 12 root file systems: made once, kept as tar files, and used in throw-away copies.

None of this needs root, and none of it changes the host.
"""

import functools
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import apt, cache, host

SUITES = ("bookworm", "bookworm-security")

_MOUNT_BINFMT = "mount -t binfmt_misc none /proc/sys/fs/binfmt_misc"
# A little-endian 32-bit ELF executable or shared object for ARM.
_ARM_MAGIC = r"\x7fELF\x01\x01\x01" + r"\x00" * 9 + r"\x02\x00\x28\x00"
_ARM_MASK = r"\xff" * 7 + r"\x00" + r"\xff" * 8 + r"\xfe\xff\xff\xff"

# Scripts can call these. "unpack TAR" fills ./root, and "inside COMMAND..." runs there.
_FUNCTIONS = r"""
unpack() {
	mkdir root
	tar -x --numeric-owner --xattrs --xattrs-include='*' --exclude='./dev/*' -f "$1" -C root
}
pack() {
	tar -c --numeric-owner --xattrs --sort=name -f "$1" -C root .
}
inside() {
	unshare --mount sh -ec '
		mount --rbind /dev root/dev
		mount -t proc proc root/proc
		exec chroot root /usr/bin/env -i PATH=/usr/sbin:/usr/bin HOME=/root LC_ALL=C \
			DEBIAN_FRONTEND=noninteractive "$@"' - "$@"
}
"""


def emulator() -> Path:
    def unpack(directory: Path) -> None:
        tree = directory / "tree"
        apt.Archive(("bookworm",), apt.host_architecture()).unpack(["qemu-user-static"], tree)
        (tree / "usr/bin/qemu-arm-static").rename(directory / "qemu-arm")
        shutil.rmtree(tree)

    return cache.entry("qemu-user", [], unpack, "fetching QEMU's armhf emulator") / "qemu-arm"


@functools.cache
def _allow_armhf() -> str:
    """The lines that let a script run armhf programs."""
    if apt.host_architecture() == "armhf":
        return ""
    # Since Linux 6.7 a user namespace can have handlers of its own.
    probe = ["unshare", "--map-root-user", "--mount", *_MOUNT_BINFMT.split()]
    if subprocess.run(probe, capture_output=True).returncode:
        host.setup("binfmt-extra")
        return ""
    handler = f":armhf:M::{_ARM_MAGIC}:{_ARM_MASK}:{emulator()}:F"
    register = "/proc/sys/fs/binfmt_misc/register"
    return f"{_MOUNT_BINFMT}\nprintf %s {shlex.quote(handler)} >{register}\n"


def run(script: str, variables: Mapping[str, str | Path], *, armhf: bool = False) -> str:
    """Run a bash script under tools/scratch-root, and return its output."""
    text = _FUNCTIONS + (_allow_armhf() if armhf else "") + script
    with tempfile.TemporaryDirectory(prefix="fpga-vga-") as directory:
        command = [str(host.ROOT / "tools/scratch-root"), directory]
        command += ["bash", "-euo", "pipefail", "-c", 'eval "$SCRIPT"']
        names = {name: str(value) for name, value in variables.items()}
        return host.run(*command, env={**names, "SCRIPT": text, "TMPDIR": "/tmp"})


def sources_list() -> str:
    return "".join(f"deb {apt.mirror(suite)} {suite} main\n" for suite in SUITES)


def bootstrap(name: str, architectures: Sequence[str], packages: Sequence[str]) -> Path:
    """Return a tar file of a configured system with apt and these packages."""
    options = ["--mode=unshare", "--variant=apt", "--skip=check/qemu"]
    options += [f"--architectures={','.join(architectures)}", f"--include={','.join(packages)}"]
    # Debian's own hook; the usrmerge package would pull in Perl.
    options += ["--hook-dir=/usr/share/mmdebstrap/hooks/merged-usr"]

    def build(directory: Path) -> None:
        script = f"""
            apt-config dump Acquire::http Acquire::https >proxies.conf
            mmdebstrap {shlex.join(options)} --aptopt="$PWD/proxies.conf" \
                --keyring={apt.KEYRING} bookworm root - <<<"$SOURCES"
            rm root/etc/apt/apt.conf.d/99mmdebstrap
            pack "$OUTPUT"
        """
        variables = {"SOURCES": sources_list(), "OUTPUT": str(directory / "root.tar")}
        run(script, variables, armhf=architectures[0] == "armhf")

    message = f"installing Debian for {name}, which takes some minutes the first time"
    return cache.entry(name, [*SUITES, *options], build, message) / "root.tar"
