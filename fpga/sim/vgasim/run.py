# SPDX-License-Identifier: GPL-2.0-or-later
"""Boots the board.

QEMU runs in a scratch directory, where all that it and the board library read or write has a
fixed name. So no path of the user's has to survive QEMU's option syntax.
"""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import termios
import time
import tty
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from vgabuild import cpio, devicetree, kernels, uimage
from vgabuild.host import ROOT, Error, note
from vgabuild.kernel import Kernel

from . import guest, library, machine_tree, qemu, verdict, verilate, vnc

Stream = IO[bytes] | int | None

_KERNEL_ARGUMENTS = (
    # The last console is /dev/console. tty0 is there for fbcon to show the log.
    "console=tty0 console=ttyS0,115200 cma=256M panic=-1 oops=panic "
    # Cryptography would take three quarters of the boot.
    "cryptomgr.notests initcall_blacklist=jent_mod_init,load_system_certificate_list"
)
_MOUNT = "mount -t 9p -o trans=virtio,version=9p2000.L,msize=262144,cache=mmap"
_POLL_SECONDS = 1


@dataclass
class Options:
    """vga-sim's options, and some more for tests."""

    command: Sequence[str] = ("bash",)
    kernel: str | Kernel = "6.1"
    core: str = "rtl"
    dac: int = 8
    reset_mode: str = "vga"
    edid: Path | None = None
    append: str = ""
    share: Path | None = None
    out: Path = ROOT / "build"
    vnc: int | None = None  # the first port to try
    cpus: int = 1
    displays: int = 1
    faults: Mapping[str, int] = field(default_factory=dict)
    real_limits: bool = False
    overlays: Sequence[Path] = ()  # .dtso, applied last
    packages: Sequence[str] = ()
    console: Path | None = None
    timeout: float | None = None  # in seconds of the host's time
    early_fpga: bool = False

    terminal: bool = False  # give the command one
    modules: Sequence[Path] | None = None  # .ko files, in place of the driver's
    stock_modules: Sequence[str] = ()
    layers: Sequence[Path] = ()  # cpio archives, on top of the guest's
    files: Mapping[str, bytes] = field(default_factory=dict)  # by path in the guest
    macros: Mapping[str, object] = field(default_factory=dict)  # for the board's overlay
    edit_tree: Callable[[Path], object] | None = None  # changes the finished .dtb in place
    device_tree: Path | None = None  # a .dtb that already has the core in it
    initrd: Path | None = None  # in place of the whole guest
    disk: Path | None = None  # a raw image, as /dev/vda; writes to it are not kept
    qemu_arguments: Sequence[str] = ()


def _init_settings(options: Options) -> bytes:
    lines = []
    if options.share:
        lines += ["modprobe -a virtio_mmio 9pnet_virtio 9p", f"{_MOUNT} share /mnt/share"]
    if options.vnc is not None:
        lines.append("modprobe -a virtio_mmio virtio_input evdev")
    command = list(options.command)
    if options.terminal:
        columns, rows = shutil.get_terminal_size()
        command = ["sh", "-c", f'stty rows {rows} cols {columns}; exec "$@"', "-", *command]
    lines.append("export TERM=linux")
    lines.append(shlex.join(["set", "--", "terminal" if options.terminal else "pipes", *command]))
    return os.fsencode("\n".join(lines) + "\n")


def _write_initramfs(options: Options, kernel: Kernel, path: Path) -> None:
    modules = kernels.build_modules(kernel) if options.modules is None else options.modules
    layers = [guest.base_layer(), guest.module_layer(kernel, modules, options.stock_modules)]
    if options.packages:
        layers.append(guest.package_layer(options.packages))
    with path.open("wb") as initramfs:
        for layer in layers:
            initramfs.write(layer.read_bytes())
        initramfs.write(guest.tools_archive() + guest.system_archive(_init_settings(options)))
        for layer in options.layers:
            initramfs.write(layer.read_bytes())
        for name, data in options.files.items():
            initramfs.write(cpio.file(guest.real_path(name), data, 0o755))


def _board_settings(options: Options) -> str:
    settings = [
        ("dac-bits", options.dac),
        ("reset-mode", verilate.reset_mode_number(options.reset_mode)),
        ("displays", options.displays),
        ("configure-at-start", options.vnc is not None),
        ("configure-at-reset", options.early_fpga),
        *options.faults.items(),
    ]
    return "".join(f"{name} {value % 2**32}\n" for name, value in settings)


def _prepare(options: Options, directory: Path) -> list[str]:
    """Build what is out of date, fill the scratch directory and return QEMU's command line."""
    program = qemu.build()
    kernel = kernels.get(options.kernel) if isinstance(options.kernel, str) else options.kernel
    links = {
        "board.so": library.build(options.core, options.dac, options.reset_mode),
        "kernel": uimage.unpacked(kernel.image),
        "console": options.console,
        "disk": options.disk,
        "edid": options.edid,
        "initrd": options.initrd,
        "out": options.out,
        "share": options.share,
    }
    options.out.mkdir(parents=True, exist_ok=True)
    if options.console:
        options.console.write_bytes(b"")
    for name, target in links.items():
        if target:
            (directory / name).symlink_to(target.resolve())
    (directory / "settings").write_text(_board_settings(options))
    if not options.initrd:
        _write_initramfs(options, kernel, directory / "initrd")

    tree = directory / "tree.dtb"
    shutil.copyfile(options.device_tree or kernel.device_tree, tree)
    machine_tree.adapt_to_qemu(tree, options.cpus)
    if not options.device_tree:
        limits = {} if options.real_limits else machine_tree.RAISED_LIMITS
        machine_tree.add_displays(tree, options.displays, {**limits, **options.macros})
    for overlay in options.overlays:
        devicetree.apply_overlay(tree, overlay)
    if options.edit_tree:
        options.edit_tree(tree)

    paced = "on" if options.terminal or options.vnc is not None else "off"
    command = [str(program), "-L", str(program.parent), "-nodefaults", "-no-user-config"]
    command += ["-machine", f"de10-nano,board-library=./board.so,paced={paced}"]
    command += ["-smp", str(options.cpus), "-icount", "shift=0,sleep=off", "-seed", "1"]
    command += ["-kernel", "kernel", "-dtb", tree.name, "-initrd", "initrd", "-no-reboot"]
    command += ["-append", f"{_KERNEL_ARGUMENTS} {options.append}".strip()]
    command += ["-serial", "file:console", "-display", "none"]
    command += ["-global", "virtio-mmio.force-legacy=false"]
    if options.share:
        command += ["-fsdev", "local,id=share,path=share/,security_model=none,multidevs=remap"]
        command += ["-device", "virtio-9p-device,fsdev=share,mount_tag=share"]
    if options.disk:
        command += ["-drive", "if=none,id=disk,format=raw,snapshot=on,file=disk"]
        command += ["-device", "virtio-blk-device,drive=disk"]
    if options.vnc is not None:
        port = vnc.free_port(options.vnc)
        command += vnc.qemu_arguments(port)
        note(f"the monitor is on VNC at {vnc.ADDRESS}, port {port}")
    return [*command, *options.qemu_arguments]


@contextmanager
def _raw_terminal(wanted: bool) -> Iterator[None]:
    """Leave echo, line editing and Ctrl-C to the guest."""
    if not wanted:
        yield
        return
    saved = termios.tcgetattr(sys.stdin)
    tty.setraw(sys.stdin, termios.TCSADRAIN)
    try:
        yield
    finally:
        termios.tcsetattr(sys.stdin, termios.TCSADRAIN, saved)


def _wait(process: subprocess.Popen[bytes], console: Path, timeout: float | None) -> None:
    start = time.monotonic()
    while True:
        try:
            process.wait(_POLL_SECONDS)
        except subprocess.TimeoutExpired:
            log = verdict.read(console)
            # The HPS cannot turn itself off.
            if verdict.has_shut_down(log):
                return
            if timeout and time.monotonic() - start > timeout:
                raise Error(f"timed out after {timeout:g} s. {verdict.console_tail(log)}") from None
        else:
            if process.returncode:
                raise Error(f"QEMU failed with status {process.returncode}.")
            return


def boot(
    options: Options, stdin: Stream = None, stdout: Stream = None, stderr: Stream = None
) -> int:
    """Run the command on the board and return its status. Raise Error if the run has failed."""
    with tempfile.TemporaryDirectory(prefix="vga-sim-") as scratch:
        directory = Path(scratch)
        command = _prepare(options, directory)
        with (
            _raw_terminal(options.terminal),
            subprocess.Popen(
                command, cwd=directory, stdin=stdin, stdout=stdout, stderr=stderr
            ) as process,
        ):
            try:
                _wait(process, directory / "console", options.timeout)
            finally:
                process.kill()
        return verdict.exit_status(directory, verdict.read(directory / "console"))
