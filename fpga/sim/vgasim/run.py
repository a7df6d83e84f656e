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
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO

from vgabuild import cpio, devicetree, kernels, uimage
from vgabuild.host import ROOT, Error, note
from vgabuild.kernel import Kernel

from . import guest, library, machine_tree, package_disk, qemu, verdict, vnc
from .parameters import Parameters, capabilities, reset_mode_number, resolve

Stream = IO[bytes] | int | None

_KERNEL_ARGUMENTS = (
    # The last console is /dev/console. tty0 is there for fbcon to show the log.
    "console=tty0 console=ttyS0,115200 cma=256M panic=-1 oops=panic "
    # Cryptography would take three quarters of the boot.
    "cryptomgr.notests initcall_blacklist=jent_mod_init,load_system_certificate_list"
)
_MOUNT = "mount -t 9p -o trans=virtio,version=9p2000.L,msize=262144,cache=mmap"
_POLL_SECONDS = 1
# ARM's kernel cuts its command line short without a word.
MAX_APPEND_BYTES = 1023 - len(f"{_KERNEL_ARGUMENTS} ")


@dataclass
class Options:
    """vga-sim's options, and some more for tests."""

    command: Sequence[str] = ("bash",)
    kernel: str | Kernel = "6.1"
    core: str = "rtl"
    dac: int = 8
    reset_mode: str = "vga"
    parameters: Parameters = field(default_factory=dict)  # of vga_core; these outrank the two above
    edid: Path | None = None
    no_addon: bool = False
    hdmi_edid: Path | None = None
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
    user: bool = False  # load the driver, and run the command as an ordinary user

    terminal: bool = False  # give the command one
    modules: Sequence[Path] | None = None  # .ko files, in place of the driver's
    stock_modules: Sequence[str] = ()
    layers: Sequence[Path] = ()  # cpio archives, on top of the guest's
    files: Mapping[str, bytes] = field(default_factory=dict)  # by path in the guest
    macros: Mapping[str, object] = field(default_factory=dict)  # for the board's overlay
    edit_tree: Callable[[Path], object] | None = None  # changes the finished .dtb in place
    device_tree: Path | None = None  # a .dtb that already has the core in it
    initrd: Path | None = None  # in place of the whole guest
    disk: Path | None = None  # a raw image, as /dev/vda
    keep_disk_writes: bool = False
    qemu_arguments: Sequence[str] = ()

    def core_parameters(self) -> Parameters:
        board = {"DacBits": self.dac, "ResetMode": reset_mode_number(self.reset_mode)}
        return resolve({**board, **self.parameters})


def _init_settings(options: Options) -> bytes:
    lines = []
    if options.share:
        lines += ["modprobe -a virtio_mmio 9pnet_virtio 9p", f"{_MOUNT} share /mnt/share"]
    if options.vnc is not None:
        # The debug kernel has none of these.
        lines.append("modprobe -qa virtio_mmio virtio_input evdev || :")
    if options.packages and options.disk:
        lines.append("start-input")
    command = list(options.command)
    if options.user:
        command = ["sh", "-c", 'modprobe fpga_vga && exec vga-user "$@"', "-", *command]
    if options.terminal:
        columns, rows = shutil.get_terminal_size()
        command = ["sh", "-c", f'stty rows {rows} cols {columns}; exec "$@"', "-", *command]
    lines.append("export TERM=linux")
    lines.append(shlex.join(["set", "--", "terminal" if options.terminal else "pipes", *command]))
    return os.fsencode("\n".join(lines) + "\n")


def _archives(options: Options, kernel: Kernel) -> list[bytes]:
    """The parts of the initramfs."""
    on_disk = options.packages and options.disk
    modules = kernels.build_modules(kernel) if options.modules is None else options.modules
    stock = [*options.stock_modules, *(package_disk.MODULES if on_disk else ())]
    base = guest.base_layer().read_bytes()
    module_archive = guest.module_layer(kernel, modules, stock).read_bytes()
    files = (cpio.file(guest.real_path(name), data, 0o755) for name, data in options.files.items())
    additions = [
        guest.tools_archive() + guest.system_archive(_init_settings(options)),
        *(layer.read_bytes() for layer in options.layers),
        b"".join(files),
    ]
    if on_disk:
        return [base, module_archive, package_disk.hand_over([module_archive, *additions])]
    packages = [guest.package_layer(options.packages).read_bytes()] if options.packages else []
    return [base, module_archive, *packages, guest.etc_archive(), *additions]


def _configure_packages(image: Path, log: Path) -> int:
    options = Options(
        command=["sh", "-ec", package_disk.CONFIGURE.read_text()],
        core="model",
        # Memory that the kernel has to map page by page is slow to simulate.
        append="mem=752M cma=0 init_on_alloc=0",
        out=log.parent,
        modules=(),
        stock_modules=package_disk.MODULES,
        disk=image,
        keep_disk_writes=True,
    )
    with log.open("wb") as output:
        return boot(options, subprocess.DEVNULL, output, output)


def _with_package_disk(options: Options, kernel: Kernel) -> Options:
    """Packages go on a disk if the kernel can read one, and else into RAM."""
    if not options.packages:
        return options
    if options.disk:
        raise Error("the board has one disk, and packages need it.")
    if not package_disk.is_readable_by(kernel):
        return options
    return replace(options, disk=package_disk.image(options.packages, _configure_packages))


def _board_settings(options: Options) -> str:
    values = options.core_parameters()
    settings = [
        ("dac-bits", values["DacBits"]),
        ("reset-mode", values["ResetMode"]),
        *capabilities(values).items(),
        ("bare", options.no_addon),
        ("displays", options.displays),
        ("configure-at-start", options.vnc is not None),
        ("configure-at-reset", options.early_fpga),
    ]
    for name, _ in settings:
        if name in options.faults:
            raise Error(f"there is no fault '{name}'; see docs/simulator.md")
    settings += options.faults.items()
    return "".join(f"{name} {value % 2**32}\n" for name, value in settings)


def _prepare(options: Options, directory: Path) -> list[str]:
    """Build what is out of date, fill the scratch directory and return QEMU's command line."""
    program = qemu.build()
    kernel = kernels.get(options.kernel) if isinstance(options.kernel, str) else options.kernel
    options = _with_package_disk(options, kernel)
    links = {
        "board.so": library.build(options.core, options.core_parameters()),
        "kernel": uimage.unpacked(kernel.image),
        "console": options.console,
        "disk": options.disk,
        "edid": options.edid,
        "hdmi-edid": options.hdmi_edid,
        "initrd": options.initrd,
        "out": options.out,
        "share": options.share,
    }
    options.out.mkdir(parents=True, exist_ok=True)
    if options.console:
        options.console.parent.mkdir(parents=True, exist_ok=True)
        options.console.write_bytes(b"")
    for name, target in links.items():
        if target:
            (directory / name).symlink_to(target.resolve())
    (directory / "settings").write_text(_board_settings(options))
    if not options.initrd:
        (directory / "initrd").write_bytes(cpio.TRAILER.join(_archives(options, kernel)))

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
        writes = "cache=unsafe" if options.keep_disk_writes else "snapshot=on"
        command += ["-drive", f"if=none,id=disk,format=raw,{writes},file=disk"]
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
