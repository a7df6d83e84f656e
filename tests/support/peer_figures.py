# SPDX-License-Identifier: GPL-2.0-or-later
"""Guest instructions for the console, fbdev and a page flip, with this driver and with others.

Each driver has a boot of its own, with a 640x480 XRGB8888 screen. The count is of the whole guest,
until work that a driver has put off is done. It is a long run less a short one, so that starting
the program does not count.
"""

import json

from support.board import boot, guest_program
from vgabuild import apt, cache, host, kernels
from vgabuild.host import ROOT

SUITES = {"6.1": "bookworm", "6.12": "bookworm-security"}
NAMES = {"scroll": "Scroll by 1,000 lines", "fill": "Fill /dev/fb0", "flip": "Page flip"}
MODE = "25175 640 656 752 800 480 490 492 525 0"
# Each job's command for $n times its unit, and the two values of n
JOBS = {
    "scroll": ("seq $((1000 * n)) >/dev/tty1", (1, 2)),
    "fill": (
        "for ((i = 0; i < n; i++)); do dd if=/tmp/fill of=/dev/fb0 bs=1200K; sleep 0.1; done",
        (2, 10),
    ),
    "flip": (f"flip_frames $n {MODE} >/dev/null", (20, 120)),
}


def _vkms(kernel):
    """Debian's kernels leave it out, so it is built from their source."""

    def build(directory):
        apt.Archive((SUITES[kernel],)).unpack([f"linux-source-{kernel}"], directory / "package")
        (tarball,) = directory.glob("package/usr/src/linux-source-*.tar.*")
        folder = f"linux-source-{kernel}/drivers/gpu/drm/vkms"
        host.run("tar", "-xf", tarball, "--strip-components=5", folder, cwd=directory)
        apt.remove(directory, "package")
        options = [*target.make_arguments, f"M={directory}", "CONFIG_DRM_VKMS=m"]
        host.run("make", "-C", target.headers, *options, "modules")

    target = kernels.get(kernel)
    return cache.entry("vkms", [target.release], build) / "vkms.ko"


def _settings(kernel, driver):
    if driver == "vkms":
        return {"modules": [_vkms(kernel)]}
    if driver == "virtio_gpu":
        device = ["-device", "virtio-gpu-device,xres=640,yres=480"]
        return {"stock_modules": [driver], "qemu_arguments": device}
    return {}


def measure(out, kernel, driver):
    prepare = rf"""dmesg -n 4; modprobe -a virtio_mmio {driver}; sleep 0.2
        printf '\033[?25l' >/dev/tty1; seq 100 >/dev/tty1; head -c 1200K /dev/urandom >/tmp/fill
        cat /sys/class/graphics/fb0/{{name,bits_per_pixel}}; stty size </dev/tty1"""
    steps = {"prepare": prepare}
    for name, (command, counts) in JOBS.items():
        steps[name] = f"""for n in {counts[0]} {counts[0]} {counts[1]}; do
            vga-stats --reset >/dev/null; {command}; sleep 0.2; vga-stats
        done"""
    board = boot(
        out,
        steps,
        kernel=kernel,
        core="model",
        append="video=640x480",
        files=guest_program(ROOT / "tests/system/flip_frames.c"),
        **_settings(kernel, driver),
    )
    name, *screen = board.output("prepare").split()
    assert name.startswith(driver) and screen == ["32", "30", "80"], (name, screen)

    figures = {}
    for name, (_, (few, many)) in JOBS.items():
        _, short, long = (json.loads(text) for text in board.output(name).splitlines())
        figures[name] = (long["instructions"] - short["instructions"]) / (many - few)
    return figures
