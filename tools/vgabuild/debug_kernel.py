# SPDX-License-Identifier: GPL-2.0-or-later
"""A small kernel with KASAN, lockdep, kmemleak, DMA-API checks and KUnit, from Debian's source."""

import re
import shutil
from pathlib import Path

from . import cache, host, kernel_source, steps
from .host import JOBS, Error, run
from .kernel import CROSS_COMPILE, Kernel

CONFIG = Path(__file__).with_suffix(".config")
DEVICE_TREE = "intel/socfpga/socfpga_cyclone5_de0_nano_soc.dtb"
_OBJECTS = 900

# These have no prompt: in the kernel's own tree, the code that needs them selects them.
_SELECTIONS = """
config FPGA_VGA_SIMULATED_BOARD
	def_bool y
	select ARM_GLOBAL_TIMER
	select DRM_BRIDGE_CONNECTOR
	select DRM_CLIENT_SELECTION
	select DRM_DISPLAY_HELPER
	select DRM_GEM_DMA_HELPER
	select DRM_KMS_HELPER
	select I2C_ALGOBIT
"""
# The other checkers run at every lock and allocation. KASAN on them would only cost time.
_WITHOUT_KASAN = ("kmemleak", "lockdep", "spinlock_debug", "stacktrace", "trace_preemptirq")
_UNUSED = (*kernel_source.UNUSED, "*/Documentation/devicetree")


def _unpack(directory: Path) -> None:
    kernel_source.unpack(directory, _UNUSED)
    with (directory / "Kconfig").open("a") as kconfig:
        kconfig.write(_SELECTIONS)


def _make(tree: Path, *arguments: str) -> None:
    settings = ["ARCH=arm", f"CROSS_COMPILE={CROSS_COMPILE}"]
    settings += [f"KASAN_SANITIZE_{name}.o=n" for name in _WITHOUT_KASAN]
    run("make", f"-j{JOBS}", *settings, *arguments, cwd=tree)


def _configure(tree: Path) -> None:
    _make(tree, f"KCONFIG_ALLCONFIG={CONFIG}", "allnoconfig")
    taken = (tree / ".config").read_text().splitlines()
    wanted = re.findall(r"^CONFIG_.*", CONFIG.read_text(), re.MULTILINE)
    if missing := [line for line in wanted if line not in taken]:
        raise Error(f"this version of Linux does not take {', '.join(missing)}; see {CONFIG}.")


def _tree() -> Path:
    inputs = [*kernel_source.ARCHIVE.suites, _SELECTIONS, *_UNUSED]
    return cache.entry("linux-debug-tree", inputs, _unpack, "fetching Debian's kernel source")


def get() -> Kernel:
    """Return the debug kernel, building it the first time."""
    tree = _tree()

    # In the source tree, so that an interrupted build goes on where it stopped.
    def build(root: Path) -> None:
        host.setup("debug-kernel")
        with cache.lock(f"{tree.name}-build"):
            _configure(tree)
            with steps.counting(steps.files(tree, "*.o"), f"about {_OBJECTS}", "files"):
                _make(tree, "zImage", "modules", DEVICE_TREE)
            _make(tree, f"INSTALL_MOD_PATH={root}", "modules_install")
            shutil.copy(tree / "arch/arm/boot/zImage", root)
            shutil.copy(tree / "arch/arm/boot/dts" / DEVICE_TREE, root)

    settings = re.findall(r"^CONFIG_.*", CONFIG.read_text(), re.MULTILINE)
    message = "building the debug kernel, which takes a quarter of an hour on two cores"
    inputs = [str(tree), *sorted(settings), *_WITHOUT_KASAN]
    root = cache.entry("linux-debug", inputs, build, message)
    (modules,) = root.glob("lib/modules/*")
    return Kernel(modules.name, root / "zImage", root / Path(DEVICE_TREE).name, root, headers=tree)
