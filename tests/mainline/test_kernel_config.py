# SPDX-License-Identifier: GPL-2.0-or-later
"""Building the modules for a kernel of the user's own."""

import re

import pytest

from mainline import tree
from vgabuild import host, kernels
from vgabuild.host import JOBS, ROOT, Error, run
from vgabuild.kernel import CROSS_COMPILE, Kernel

FRAGMENT = ROOT / "driver/fpga_vga.config"


def test_a_kernel_that_lacks_an_option_is_told_which():
    with pytest.raises(Error, match="this kernel lacks CONFIG_I2C_ALGOBIT. Merge fpga_vga.config"):
        kernels.build_modules(kernels.get("6.1"), ROOT, ["CONFIG_I2C_ALGOBIT="])


@pytest.mark.long
def test_the_fragment_gives_the_socfpga_defconfig_what_it_lacks(tmp_path):
    host.setup("debug-kernel")
    source = tree.kernel()
    env = {"ARCH": "arm", "CROSS_COMPILE": CROSS_COMPILE}
    kernel = Kernel("own", tmp_path, tmp_path, tmp_path, headers=tmp_path)

    def make(*targets):
        run("make", f"-j{JOBS}", "-C", source, f"O={tmp_path}", *targets, env=env)

    make("socfpga_defconfig", "modules_prepare")
    with pytest.raises(Error, match=r"(?s)should have.* CONFIG_DMA_CMA.*lacks CONFIG_DRM "):
        kernels.build_modules(kernel)

    run(source / "scripts/kconfig/merge_config.sh", "-m", ".config", FRAGMENT, cwd=tmp_path)
    make("olddefconfig", "modules_prepare")
    taken = dict(re.findall(r"^(\w+)=(.*)", (tmp_path / ".config").read_text(), re.MULTILINE))
    assert set(re.findall(r"^(\w+)=", FRAGMENT.read_text(), re.MULTILINE)) <= set(taken)
    assert taken["CONFIG_DRM_BRIDGE_CONNECTOR"] == "y"
    # The kernel itself has not been built, so its symbols are unknown.
    modules = kernels.build_modules(kernel, ROOT, ["KBUILD_MODPOST_WARN=1"])
    assert [module.name for module in modules] == ["fpga_vga.ko", "fpga_vga_pll.ko"]
