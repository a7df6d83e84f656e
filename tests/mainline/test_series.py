# SPDX-License-Identifier: GPL-2.0-or-later
"""What "make patches" writes, in the kernel's own tree and under its own checks."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from mainline import series, tree
from support import screens
from support.board import boot
from support.modes import BY_NAME
from vgabuild import cache, debug_kernel, host
from vgabuild.host import JOBS, ROOT, run
from vgabuild.kernel import CROSS_COMPILE, Kernel

NAME, EMAIL = "Test O'Author", "author@example.org"
FOLDERS = {
    "COMMON_CLK_FPGA_VGA": "drivers/clk/fpga-vga",
    "DRM_FPGA_VGA": "drivers/gpu/drm/fpga-vga",
}
# The simulated board's clock has no prompt.
TIMER = "config SIMULATED_BOARD\n\tdef_bool y\n\tselect ARM_GLOBAL_TIMER\n"


def make_patches(build, env=(), **settings):
    env = {**dict(env), "GIT_CONFIG_COUNT": str(len(settings))}
    for number, (name, value) in enumerate(settings.items()):
        env |= {f"GIT_CONFIG_KEY_{number}": f"user.{name}", f"GIT_CONFIG_VALUE_{number}": value}
    command = ["make", "-s", "-C", ROOT, "patches", f"BUILD={build}"]
    return subprocess.run(command, env=host.environment(env), capture_output=True, text=True)


def test_without_an_author_it_says_what_to_set_and_writes_nothing(tmp_path):
    done = make_patches(tmp_path, name=NAME, email="")
    assert done.returncode and "git config user.email" in done.stderr
    assert not list(tmp_path.iterdir())


@pytest.fixture(scope="module")
def patches(tmp_path_factory):
    build = tmp_path_factory.mktemp("build")
    done = make_patches(build, name=NAME, email=EMAIL)
    assert not done.returncode, done.stderr
    return sorted(build.glob("patches/*.patch"))


@pytest.mark.long
def test_the_users_git_and_the_last_series_leave_no_trace(tmp_path):
    run("git", "init", "--quiet", tmp_path / "own")
    for name in "config/git/ignore", "patches/0009-old.patch", "patches/notes":
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("Makefile\n")
    env = {"GIT_DIR": f"{tmp_path}/own/.git", "XDG_CONFIG_HOME": f"{tmp_path}/config"}
    done = make_patches(tmp_path, env, name="Author, Test", email=EMAIL)
    assert not done.returncode, done.stderr

    assert not run("git", "for-each-ref", cwd=tmp_path / "own")
    assert (
        len(list(tmp_path.glob("patches/*.patch"))) == 8 and (tmp_path / "patches/notes").exists()
    )
    text = "".join(path.read_text() for path in tmp_path.glob("patches/*.patch"))
    assert "+++ b/drivers/gpu/drm/fpga-vga/Makefile" in text
    assert f'+M:\t"Author, Test" <{EMAIL}>' in text


class Linux:
    """A tree that keeps its objects from run to run. Git knows only the series' files and
    the licences, which checkpatch reads through it."""

    def __init__(self, directory):
        self.directory = directory

    def git(self, *arguments):
        who = ["-c", f"user.name={NAME}", "-c", f"user.email={EMAIL}"]
        return run("git", *who, *arguments, cwd=self.directory)

    def check(self, *command):
        """Fails at any message, since the checks report most faults without failing."""
        env = host.environment({"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"})
        done = subprocess.run(command, cwd=self.directory, env=env, capture_output=True, text=True)
        assert not done.returncode and not done.stderr, (done.stdout + done.stderr)[-4000:]

    def make(self, *arguments):
        self.check(
            "make", "-s", f"-j{JOBS}", "ARCH=arm", f"CROSS_COMPILE={CROSS_COMPILE}", *arguments
        )

    def configure(self, setting):
        """The simulated board, with nothing of what the driver's Kconfig has to select."""
        paragraphs = debug_kernel.CONFIG.read_text().split("\n\n")
        wanted = [p for p in paragraphs if p.startswith(("# The board", "# The g", "# The driver"))]
        lines = re.findall(r"^CONFIG_(?!.*CMA).*", "\n".join(wanted), re.MULTILINE)
        lines += [f"CONFIG_{s}={setting}\nCONFIG_{s}_KUNIT_TEST=y" for s in FOLDERS]
        (self.directory / "wanted.config").write_text("\n".join([*lines, "CONFIG_KUNIT=y", ""]))
        self.make("KCONFIG_ALLCONFIG=wanted.config", "allnoconfig")
        return (self.directory / ".config").read_text().splitlines()


@pytest.fixture(scope="module")
def linux():
    host.setup("debug-kernel", "mainline-extra")
    source = tree.kernel()

    def copy(directory):
        shutil.copytree(source, directory, symlinks=True, dirs_exist_ok=True)
        with (directory / "Kconfig").open("a") as kconfig:
            kconfig.write(TIMER)
        Linux(directory).git("init", "--quiet")
        Linux(directory).git("add", "--force", "LICENSES", *series.TOUCHED)
        Linux(directory).git("commit", "--quiet", "--message", "Linux")
        Linux(directory).git("tag", "base")

    directory = cache.entry("linux-series", [str(source), TIMER, *series.TOUCHED], copy)
    with cache.lock(f"{directory.name}-build"):
        yield Linux(directory)


def apply(linux, patches):
    shutil.rmtree(linux.directory / ".git/rebase-apply", ignore_errors=True)
    linux.git("reset", "--quiet", "--hard", "base")
    if patches:
        linux.git("am", "--whitespace=error", *patches)


@pytest.mark.long
def test_the_series_has_the_users_name_and_no_code_for_other_kernels(patches):
    text = "".join(patch.read_text() for patch in patches)
    assert len(patches) == text.count(f"\nSigned-off-by: {NAME} <{EMAIL}>\n") == 8
    assert set(re.findall(r"^\+.*?([\w.-]+@[\w.-]+)>", text, re.MULTILINE)) == {EMAIL}
    for word in ("HAVE_(?!DMA_CONTIGUOUS)", "compat\\.h", "LINUX_VERSION", "developers", "docs/"):
        assert not re.search(rf"^\+.*{word}", text, re.MULTILINE)


@pytest.mark.long
def test_every_patch_passes_the_kernels_checks_and_builds(linux, patches):
    apply(linux, [])
    for patch in patches:
        linux.git("am", "--whitespace=error", patch)
        linux.check("scripts/checkpatch.pl", "--strict", patch)
        # With more jobs, its style check warns that it cannot reach the job server.
        linux.make("-j1", "dt_binding_check", "DT_SCHEMA_FILES=fpga-vga:vendor-prefixes")
        present = {s: folder for s, folder in FOLDERS.items() if linux.git("ls-files", folder)}
        for setting in "my" if present else "":
            config = linux.configure(setting)
            assert all(f"CONFIG_{symbol}={setting}" in config for symbol in present)
            linux.make("W=1", *(f"{folder}/" for folder in present.values()))
    assert len(present) == 2
    assert len(list(linux.directory.glob("Documentation/*/*/*/fpga-vga,*.example.dtb"))) == 2


@pytest.mark.long
@pytest.mark.parametrize("setting", "my")
def test_the_patched_kernel_shows_modetest(linux, patches, tmp_path, setting):
    apply(linux, patches)
    linux.configure(setting)
    linux.make("zImage", "modules", debug_kernel.DEVICE_TREE)
    linux.make(f"INSTALL_MOD_PATH={tmp_path}", "modules_install")
    (modules,) = tmp_path.glob("lib/modules/*")
    image = Path(shutil.copy(linux.directory / "arch/arm/boot/zImage", tmp_path))
    device_tree = linux.directory / "arch/arm/boot/dts" / debug_kernel.DEVICE_TREE
    kernel = Kernel(modules.name, image, device_tree, tmp_path, linux.directory)

    steps = {"bars": "modprobe fpga_vga; show bars modetest -M fpga_vga -s VGA-1:640x480"}
    built = sorted(modules.rglob("fpga_vga*.ko"))
    assert len(built) == (2 if setting == "m" else 0)
    board = boot(tmp_path / "board", steps, kernel=kernel, modules=built, append="kunit.enable=0")
    board.output("bars")
    screens.assert_timing(board.timing("bars"), BY_NAME["640x480@60"])
    screens.assert_picture(board.picture("bars"), screens.colour_bars(640, 480))
