# SPDX-License-Identifier: GPL-2.0-or-later
"""vga-sim as a command: its streams, its exit status, its messages and the guest's tools."""

import json
import os
import pty
import re
import subprocess
from pathlib import Path

import pytest

from support import screens
from support.board import TIMEOUT_SECONDS, VGA_SIM, boot
from vgabuild import cache, cpio, host, kernels
from vgasim import verdict

AWKWARD = 'it\'s "a" $(name), with=spaces é'
FAILED = 125

SCRIPT = r"""
printf '%s|' "$@"
sha256sum | cut -c1-64
cat /mnt/share/in >/mnt/share/back
echo "$(id -u) $(nproc) $(grep -o 'one=1 two' /proc/cmdline)" >/mnt/share/facts
{
    vga-capture "$1"
    vga-capture --frames 3 series
    vga-capture --monitor 1 second
    vga-capture ../escape
    vga-fault no-such-fault
    vga-fault mem-slow many
    vga-fault pll-lose-lock; vga-capture dark
} 2>/mnt/share/errors
echo to stderr >&2
exit 42
"""


def vga_sim(*arguments, **settings):
    settings.setdefault("input", b"")
    command = [VGA_SIM, "--core", "model", "--timeout", str(TIMEOUT_SECONDS), *arguments]
    return subprocess.run(command, capture_output=True, **settings)


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    share = tmp_path_factory.mktemp("cli") / AWKWARD
    share.mkdir()
    (share / "in").write_bytes(bytes(range(256)))
    options = ["--share", AWKWARD, "--out", f"{AWKWARD}/out", "--append", "one=1"]
    options += ["--append", "two", "--cpus", "2", "--displays", "2"]
    command = ["sh", "-c", SCRIPT, "sh", AWKWARD, "", "--", "two\nlines"]
    return vga_sim(*options, "--", *command, input=b"a" * 1000000, cwd=share.parent), share


def test_arguments_streams_and_status_pass_through(session):
    result, _ = session
    # FIPS 180-2 gives this digest for a million of the letter a.
    digest = "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0"
    assert result.stdout.decode() == f"{AWKWARD}||--|two\nlines|{digest}\n", result.stderr
    assert result.stderr.endswith(b"to stderr\n")
    assert result.returncode == 42


def test_share_works_both_ways(session):
    assert (session[1] / "back").read_bytes() == bytes(range(256))


def test_runs_as_root_with_the_options_given(session):
    assert (session[1] / "facts").read_text() == "0 2 one=1 two\n"


def test_captures_the_test_card_before_any_driver(session):
    out = session[1] / "out"
    names = {AWKWARD, "second", "series-000", "series-001", "series-002"}
    assert {p.name for p in out.iterdir()} == {f"{n}.{s}" for n in names for s in ("png", "json")}
    assert json.loads((out / f"{AWKWARD}.json").read_text()) == {
        **{"clock_hz": pytest.approx(25175000, rel=10e-6), "hpol": "-", "vpol": "-"},
        **{"hactive": 640, "hfront": 16, "hsync": 96, "hback": 48},
        **{"vactive": 480, "vfront": 10, "vsync": 2, "vback": 33},
        **{"interlaced": False, "blank_is_black": True},
    }


def test_the_guests_tools_say_what_is_wrong(session):
    lines = (session[1] / "errors").read_text().splitlines()
    causes = ("without a directory", "no such fault", "'many' is not a number", "no signal")
    for line, cause in zip(lines, causes, strict=True):
        assert cause in line


def linked_layer(directory, name):
    """A megabyte under three names."""
    root = directory / name
    root.mkdir()
    (root / f"{name}1").write_text(name * 10**6)
    for number in "23":
        (root / f"{name}{number}").hardlink_to(root / f"{name}1")
    cpio.pack(root, root.with_suffix(".cpio"))
    return root.with_suffix(".cpio")


@pytest.fixture(scope="module")
def as_user(tmp_path_factory):
    out = tmp_path_factory.mktemp("user")
    steps = {
        "who": "id -un; pwd; stat -c '%U %a' $XDG_RUNTIME_DIR",
        "display": "show bars modetest -M fpga_vga -s VGA-1:640x480; : <>/dev/fb0",
        "links": "stat -c '%h %s' /[ab][123]; head -qc 1 /[ab][123]",
    }
    layers = [linked_layer(out, name) for name in "ab"]
    return boot(out, steps, core="model", user=True, layers=layers)


def test_an_ordinary_user_has_a_home_and_the_display(as_user):
    assert as_user.output("who") == "user\n/home/user\nuser 700\n"
    as_user.output("display")
    screens.assert_picture(as_user.picture("bars"), screens.colour_bars(640, 480))


def test_hard_links_stay_links(as_user):
    assert as_user.options.layers[0].stat().st_size < 1.1e6
    assert as_user.output("links") == "3 1000000\n" * 6 + "aaabbb"


def test_a_shell_on_a_terminal_and_a_kernel_panic():
    ours, theirs = pty.openpty()
    command = [VGA_SIM, "--core", "model", "--timeout", str(TIMEOUT_SECONDS)]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=subprocess.PIPE) as process:
        os.close(theirs)
        seen = b""
        while b"# " not in seen:
            seen += os.read(ours, 4096)
        os.write(ours, b"tty\r")
        while not re.search(rb"/dev/pts/0\r\n", seen):
            seen += os.read(ours, 4096)
        os.write(ours, b"echo c >/proc/sysrq-trigger\r")
        assert b"Kernel panic - not syncing: sysrq" in process.stderr.read()
    os.close(ours)
    assert process.returncode == FAILED


@pytest.mark.long
def test_the_kernel_cannot_touch_user_memory_unasked(tmp_path):
    """The machine takes a short cut there: fpga/sim/qemu/user-domain.h."""
    source = Path(__file__).with_name("stray")
    # An argument of its own gives it a build directory apart from the driver's.
    modules = kernels.build_modules(kernels.get("6.1"), source, ["STRAY=1"])
    with pytest.raises(host.Error, match="page domain fault"):
        boot(tmp_path, {"stray": "modprobe stray_access"}, core="model", modules=modules)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--kernel", "5.10"], 2, "invalid choice: '5.10'"),
        (["--edid", "absent.bin"], 2, "'absent.bin' is not a file"),
        (["--share", VGA_SIM], 2, "is not a directory"),
        (["--fault", "mem-slow=fast"], 2, "is not NAME or NAME=VALUE"),
        (["--fault", "mem-slow=4294967296"], 2, "32-bit"),
        (["modetest"], 2, "a command goes after '--'"),
        (["--fault", "gremlins", "--", "true"], FAILED, "no fault 'gremlins'"),
        (["--fault", "dac-bits=3", "--", "true"], FAILED, "no fault 'dac-bits'"),
        (["--fault", "mem-stall=-1"], 2, "is a negative delay"),
        (["--out", VGA_SIM], 2, "vga-sim' is not a directory"),
        (["--out", VGA_SIM / "below"], 2, "vga-sim' is not a directory"),
        (["--out", ""], 2, "'' is not a directory"),
        (["--console", ""], 2, "'' is not a file's name"),
        (["--console", "."], 2, "'.' is not a file's name"),
        (["--console", VGA_SIM / "log"], 2, "vga-sim' is not a directory"),
        (["--overlay", "x" * 300], 2, "is not a file"),
        (["--append", "x" * 1000], 2, "the kernel has room for"),
        (["--kernel", "debug", "--share", "."], 2, "the debug kernel cannot mount one"),
        *((["--timeout", bad], 2, "not a number of seconds") for bad in ("-1", "nan", "", "1m")),
        *(
            ([f"--package={bad}"], 2, "is not the name of one Debian package")
            for bad in ("", "mpv sway", "-y", "mpv-", "./mpv.deb", "MPV")
        ),
        *(([f"--param={bad}"], 2, "is not NAME=VALUE") for bad in ("", "HasLut", "A=-1", "A=0b1")),
        (["--param", "hasLut=0"], 2, "no parameter 'hasLut'; it has BufferLog2, "),
        (["--param", "DataWidth=0x30"], 2, "must be one of (32, 64, 128), not 48"),
        (["--param", "PrimaryFormats=0"], 2, "PrimaryFormats must be 1 to 65535"),
        (["--param", "OverlayFormats=0x200"], 2, "only the primary plane has a palette"),
        (["--param", "HasScaler=0", "--param", "HasFilter=1"], 2, "needs HasScaler=1"),
        (["--param", "HasFilter=0", "--param", "PrimaryFormats=0x2000"], 2, "need HasFilter=1"),
        (["--param", "DacBits=5", "--dac", "6"], 2, "--dac sets DacBits too"),
        (["--package", "no.such", "--", "true"], FAILED, "Unable to locate package no.such"),
        pytest.param(
            ["--package=texlive-full", "--package=0ad", "--", "true"],
            *(FAILED, "the guest's disk holds 8"),
            marks=pytest.mark.long,
        ),
        (["--timeout", "0.1", "--", "true"], FAILED, "timed out after 0.1 s"),
    ],
)
def test_bad_usage(arguments, status, message):
    result = vga_sim(*arguments)
    assert result.returncode == status
    assert message in result.stderr.decode()
    assert b"Traceback" not in result.stderr


@pytest.mark.parametrize(
    ("files", "console", "message"),
    [
        ({"status": "0 0"}, "[    1.5] WARNING: CPU: 0 PID: 1 at drm_vblank.c:1\n", "drm_vblank.c"),
        ({"status": "0 0"}, "[    1.5][  T12] BUG: KASAN: use-after-free\n", "KASAN"),
        ({"status": "0 512"}, "", "a warning"),
        ({"status": "0 0", "violations": "a burst was abandoned\n"}, "", "burst was abandoned"),
        ({"status": "0 0"}, "[    1.5] Initramfs unpacking failed: write error\n", "do not fit"),
        ({}, "last words\n", "last words"),
    ],
)
def test_trouble_fails_a_run_whose_command_succeeded(tmp_path, files, console, message):
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    with pytest.raises(host.Error, match=message):
        verdict.exit_status(tmp_path, console)


def test_an_interrupted_build_leaves_no_cache_entry(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))

    def interrupted(directory):
        (directory / "half").touch()
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cache.entry("thing", ["input"], interrupted)
    assert not list(tmp_path.glob("fpga-vga/thing-*"))
    entry = cache.entry("thing", ["input"], lambda directory: (directory / "whole").touch())
    assert [path.name for path in entry.iterdir()] == ["whole"]
    assert cache.entry("thing", ["input"], interrupted) == entry
    assert cache.entry("thing", ["other"], lambda directory: None) != entry


def test_no_network_gets_advice(tmp_path):
    """apt is given a download method that fails at once, as it would without a network."""
    config = tmp_path / "apt.conf"
    schemes = ("http", "https", "mirror+file", "file", "copy")
    config.write_text("".join(f'Dir::Bin::Methods::{s} "/bin/false";\n' for s in schemes))
    env = {**os.environ, "XDG_CACHE_HOME": str(tmp_path), "APT_CONFIG": str(config)}
    result = vga_sim("--", "true", env=env)
    assert result.returncode == FAILED
    assert b"Check the network connection" in result.stderr
    assert not list(tmp_path.glob("fpga-vga/qemu-*"))


def test_a_missing_tool_gets_advice():
    with pytest.raises(host.Error, match="no-such-tool is missing. Run 'tools/setup all'"):
        host.run("no-such-tool")
