# SPDX-License-Identifier: GPL-2.0-or-later
"""Boots a card on the simulated board, with scripts inside that play its owner."""

import base64
import dataclasses
import re
import subprocess
from pathlib import Path
from unittest import mock

import card
import numpy as np
from PIL import Image

from support import screens
from vgabuild import cpio, cross, devicetree, host, kernels
from vgasim import guest, run

HERE = Path(__file__).parent
# The simulated board has no GPIO controller. A page of memory stands in for its registers.
GPIO, GPIO_PAGE = 0xFF709000, 0x0F000000
# The simulator's own arguments would override the card's CMA size, and their "panic=" would
# deny the initramfs its shell.
ARGUMENTS = (
    "sysctl.kernel.panic=-1 oops=panic iomem=relaxed "
    "cryptomgr.notests initcall_blacklist=jent_mod_init,load_system_certificate_list"
)


def tools():
    sources = (HERE / "type_on.c", HERE / "watch_gpio.c", HERE.parent / "system/console_font.c")
    programs = {
        source.stem: cross.program(source.stem, [source], flags=["-static", "-s"]).read_bytes()
        for source in sources
    }
    simulator = guest._program("vga-tools", "guest/tools.c")
    return programs | {"vga-capture": simulator, "vga-stats": simulator}


def add_owner(image, script=HERE / "first_boot.sh", start=None):
    """Put the script and its tools on the card, and nothing that could load the driver."""
    unit = "[Unit]\nDefaultDependencies=no\nAfter=multi-user.target\n"
    unit += f"[Service]\nEnvironment=GPIO_PAGE={GPIO_PAGE}\nExecStart=first_boot\n"
    programs = tools() | {"first_boot": script.read_bytes()}
    programs["owner.bash"] = (HERE / "owner.bash").read_bytes()
    files = {f"/usr/local/bin/{name}": data for name, data in programs.items()}
    files["/etc/systemd/system/owner.service"] = unit.encode()
    requests = [
        "symlink /etc/systemd/system/multi-user.target.wants/owner.service ../owner.service"
    ]
    for name, data in files.items():
        source = image.parent / Path(name).name
        source.write_bytes(data)
        source.chmod(0o644 if source.suffix else 0o755)
        requests.append(f"write {source.name} {name}")
    card.debugfs(image, *requests, start=start)


def with_rescuer(initrd, script=HERE / "rescue.sh"):
    programs = tools() | {"rescue": script.read_bytes()}
    files = (cpio.file(f"owner/{name}", data, 0o755) for name, data in programs.items())
    return initrd + bytes(-len(initrd) % 4) + b"".join(files)


def keep_the_led(boot, tree):
    """Bring back what the simulator has disabled of the card's LED, with the registers moved."""

    def put(node, name, kind, *values):
        host.run("fdtput", "-p", "-t", kind, tree, node, name, *values)

    put("/leds", "status", "s", boot.value("/leds", "status") or "okay")
    for node in devicetree.children(tree, "/soc"):
        if node.endswith(f"@{GPIO:x}"):
            put(node, "status", "s", boot.value(node, "status") or "okay")
            cells = boot.value(node, "reg", "x").replace(f"{GPIO >> 12:x}", f"{GPIO_PAGE >> 12:x}")
            put(node, "reg", "x", *cells.split())
    page = f"/reserved-memory/gpio@{GPIO_PAGE:x}"
    put(page, "reg", "x", f"{GPIO_PAGE:x}", "1000")
    put(page, "no-map", "x")


def start_linux(boot, directory, initrd, arguments, kernel_name="6.1", **options):
    """Return what the owner's script has reported, and the console."""
    (directory / "initrd").write_bytes(initrd)
    (directory / "zImage").write_bytes(boot.kernel)
    options = run.Options(
        kernel=dataclasses.replace(kernels.get(kernel_name), image=directory / "zImage"),
        device_tree=boot.tree,
        edit_tree=lambda tree: keep_the_led(boot, tree),
        initrd=directory / "initrd",
        append=arguments,
        core="model",
        out=directory,
        console=directory / "console.log",
        timeout=1800,
        **options,
    )
    with mock.patch.object(run, "_KERNEL_ARGUMENTS", ARGUMENTS):
        run.boot(options, stdin=subprocess.DEVNULL)
    console = options.console.read_text(errors="replace")
    lines = re.findall(r"^@@ (\S+) (\S*)$", console, re.MULTILINE)
    report = {name: base64.b64decode(text).decode().strip() for name, text in lines}
    return report | {"console": console, "directory": directory}


def first_boot(boot, directory, kernel_name="6.1", *, root_fails=False, **options):
    """Give the simulated board just what U-Boot handed over, and the card, with room to grow."""
    disk = card.copy(boot.hps.image, directory)
    add_owner(disk)
    with disk.open("r+b") as file:
        file.truncate(2 << 30)
    arguments, initrd = boot.value("/chosen", "bootargs"), boot.initrd
    if root_fails:
        arguments += " rootflags=no-such-option rdinit=/owner/rescue"
        initrd = with_rescuer(initrd)
    report = start_linux(boot, directory, initrd, arguments, kernel_name, disk=disk, **options)
    assert report.get("done") == "0", report
    return report


def screen(report, name):
    with Image.open(report["directory"] / f"{name}.png") as png:
        # The cursor blinks, and is no glyph.
        return screens.read_text(np.array(png), report["font"]).rstrip("?\n ")
