# SPDX-License-Identifier: GPL-2.0-or-later
"""What can be checked of the card without building one."""

import os
import re
import subprocess

import card
import pytest

from vgabuild import apt, cache, host, kernels
from vgacard import BOARDS, SOURCE, Settings, bootfiles, sources, variables

ETHERNET = "/soc/ethernet@ff702000"


@pytest.mark.parametrize(
    ("variable", "message"),
    [
        ("BOARD=de10", "BOARD=de10 is not one of de10-nano, de1-soc."),
        ("KERNEL=5.10", "KERNEL=5.10 is not one of 6.1, 6.12."),
        ("MAX_PIXEL_KHZ=165MHz", "MAX_PIXEL_KHZ=165MHz is not a whole number from 25175 to"),
        ("SYNC_ON_GREEN=2", "SYNC_ON_GREEN=2 is not a whole number from 0 to 1."),
        ("RESET_MODE=secam", "RESET_MODE=secam is not one of vga, ntsc, pal, off."),
        ("APT_MIRROR=mirror.invalid", "APT_MIRROR=mirror.invalid is not an http:// or https://"),
        ("APT_SECURITY_MIRROR=http://a.invalid/$(b) c", "http://a.invalid/$(b) c is not an http"),
        ("RESET_MODE=ntsc", "{}/core.record says that the bitstream starts in vga."),
        (
            "MAX_PIXEL_KHZ=148501",
            "core.record says that the bitstream meets timing only up to 148500",
        ),
        ("BOARD=de1-soc", "core.record: the bitstream is for BOARD=de10-nano, not de1-soc."),
        ("IMAGE={}/core.record", "core.record is the record"),
        ("RBF={}/it's $(not) `here`", "there is no bitstream file {}/it's $(not) `here`."),
        ("RBF={}/empty.rbf", "empty.rbf has 0 bytes"),
        ("RBF={}/sof.rbf", "sof.rbf is a .sof file"),
        ("IMAGE={}/link-to-fifo", "link-to-fifo is not a regular file"),
        ("IMAGE={}", "is not a regular file"),
        ("IMAGE={}/core.rbf", "core.rbf is the bitstream"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(tmp_path, variable, message):
    files = {"core.rbf": card.BITSTREAM, "empty.rbf": b"", "sof.rbf": b"SOF\0\0", "old.img": b"old"}
    files["core.record"] = card.record()
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    os.mkfifo(tmp_path / "fifo")
    (tmp_path / "link-to-fifo").symlink_to("fifo")

    defaults = [f"RBF={tmp_path}/core.rbf", f"IMAGE={tmp_path}/old.img"]
    done = card.make("--old-file=setup-sim", "sdcard", *defaults, variable.format(tmp_path))
    assert done.returncode
    assert message.format(tmp_path) in done.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()} == files


@pytest.fixture
def settings_from(tmp_path, monkeypatch):
    def read(record, **given):
        monkeypatch.setattr(os, "environ", given)
        (tmp_path / "core.rbf").write_bytes(card.BITSTREAM)
        if record is not None:
            (tmp_path / "core.record").write_bytes(record)
        try:
            return variables.settings(tmp_path / "core.rbf")
        finally:
            monkeypatch.undo()

    return read


@pytest.mark.parametrize(
    ("record", "given", "reset_mode", "limit"),
    [
        (None, {}, "vga", None),
        (None, {"RESET_MODE": "pal", "MAX_PIXEL_KHZ": "200000"}, "pal", 200000),
        (card.record(RESET_MODE="pal", NEW_KEY="a b"), {}, "pal", 148500),
        (card.record(MAX_PIXEL_KHZ=200000).replace(b"\n", b"\r\n"), {}, "vga", 200000),
        (card.record(), {"RESET_MODE": "vga", "MAX_PIXEL_KHZ": "148500"}, "vga", 148500),
        (card.record(), {"RESET_MODE": "", "MAX_PIXEL_KHZ": "108000"}, "vga", 108000),
    ],
    ids=["none", "none-but-variables", "unknown-key", "crlf", "same", "lower"],
)
def test_limits_follow_the_record(settings_from, record, given, reset_mode, limit):
    settings = settings_from(record, **given)
    assert (settings.reset_mode, settings.overlay.get("MAX_PIXEL_KHZ")) == (reset_mode, limit)


@pytest.mark.parametrize(
    ("record", "message"),
    [
        (card.record(SHA256="0" * 64), "its SHA256 is that of another bitstream"),
        (card.record(MAX_PIXEL_KHZ=None), "MAX_PIXEL_KHZ is missing"),
        (card.record(MAX_PIXEL_KHZ="fast"), "MAX_PIXEL_KHZ=fast is not a whole number"),
        (card.record(RESET_MODE="1"), "RESET_MODE=1 is not one of"),
        (b"\xff\0", "SHA256 is missing"),
    ],
    ids=["stale", "cut-short", "no-number", "no-name", "binary"],
)
def test_bad_record_is_named(settings_from, record, message):
    with pytest.raises(host.Error, match=f"core.record: {message}"):
        settings_from(record)


@pytest.mark.parametrize(
    ("reset_mode", "video"),
    [("vga", []), ("off", []), ("ntsc", ["VGA-1:720x480@60ie"]), ("pal", ["VGA-1:720x576@50ie"])],
)
def test_console_mode(settings_from, tmp_path, reset_mode, video):
    settings = settings_from(None, RESET_MODE=reset_mode)
    bootfiles.write(tmp_path / "boot", settings, kernels.get("6.1"))
    script = (tmp_path / "boot/boot.scr").read_text(errors="replace")
    assert re.findall(r'video=([^ "]+)', script) == video


def test_apt_uses_debians_mirror_whatever_the_host_uses(settings_from, monkeypatch):
    debootstrap = cache.entry(
        "debootstrap", [], lambda to: apt.BOOKWORM.unpack(["debootstrap"], to)
    )
    script = (debootstrap / "usr/sbin/debootstrap").read_text()
    (public,) = re.findall(r'^DEF_MIRROR="(.*)"$', script, re.M)
    expected = f"deb {public} bookworm main\ndeb {public}-security bookworm-security main\n"
    settings = settings_from(None)
    assert sources.sources_list(settings) == expected

    monkeypatch.setattr(apt, "mirror", lambda suite: "http://host.invalid/debian")
    assert sources.sources_list(settings) == expected


def test_apt_mirrors_can_be_named(settings_from):
    given = {"APT_MIRROR": "http://[::1]:3142/a", "APT_SECURITY_MIRROR": "https://b.invalid/~c"}
    assert sources.sources_list(settings_from(None, **given)) == (
        "deb http://[::1]:3142/a bookworm main\ndeb https://b.invalid/~c bookworm-security main\n"
    )


@pytest.mark.parametrize("kernel", ["6.1", "6.12"])
@pytest.mark.parametrize(
    ("board", "clocks", "receive", "transmit"),
    [("de10-nano", "1680 1860", "420", "0"), ("de1-soc", "2000 2600", "0", "1400")],
)
def test_ethernet(tmp_path, kernel, board, clocks, receive, transmit):
    """A KSZ9031 with the skews of Linux's tree, and a KSZ9021 with those of DE1-SoC trees."""
    tree, kernel = tmp_path / "board.dtb", kernels.get(kernel)
    bootfiles.write_board_tree(tree, BOARDS[board], kernel)

    def skews(*pins):
        names = (word for pin in pins for word in (ETHERNET, f"{pin}-skew-ps"))
        return host.run("fdtget", tree, *names).split()

    assert skews("rxc", "txc", "txen") == [*clocks.split(), "0"]
    assert set(skews("rxdv", "rxd0", "rxd1", "rxd2", "rxd3")) == {receive}
    assert set(skews("txd0", "txd1", "txd2", "txd3")) == {transmit}

    # dwmac-altr-socfpga cannot probe in these kernels. The rest are the two PHYs' identifiers.
    compatible = host.run("fdtget", tree, ETHERNET, "compatible").split()
    aliases = [f"of:NethernetT(null)C{'C'.join(compatible)}"]
    aliases += [f"mdio:{identifier:032b}" for identifier in (0x00221611, 0x00221622)]
    modprobe = ["modprobe", "-d", kernel.root, "-S", kernel.release, "--resolve-alias"]
    drivers = [set(host.run(*modprobe, alias).split()) for alias in aliases]
    assert drivers == [{"dwmac_generic"}, {"micrel"}, {"micrel"}]


@pytest.mark.parametrize("kernel", ["6.1", "6.12"])
@pytest.mark.parametrize(("board", "hertz"), [("de10-nano", 165000000), ("de1-soc", 135000000)])
def test_only_the_overlay_knows_the_fpga(tmp_path, kernel, board, hertz):
    boot, both = tmp_path / "boot", tmp_path / "both.dtb"
    settings = Settings(BOARDS[board], kernel, None, {"COMPOSITE_SYNC": 1})
    bootfiles.write(boot, settings, kernels.get(kernel))
    assert sorted(os.listdir(boot)) == [
        "board.dtb",
        "boot.cmd",
        "boot.env",
        "boot.scr",
        "fpga.dtbo",
    ]
    assert b"fpga-vga" not in (boot / "board.dtb").read_bytes()

    host.run("fdtoverlay", "-i", boot / "board.dtb", "-o", both, boot / "fpga.dtbo")
    expected = {
        ("/soc/display@ff200000", "fpga-vga,max-pixel-clock-hz"): str(hertz),
        ("/soc/display@ff200000", "fpga-vga,composite-sync"): "",
        ("/soc/usb@ffb40000", "status"): "okay",
        ("/soc/usb@ffb40000", "dr_mode"): "host",
        ("/reserved-memory/linux,cma", "size"): str(256 << 20),
    }
    assert {key: host.run("fdtget", both, *key).strip() for key in expected} == expected


@pytest.fixture
def console(tmp_path):
    """Starts first-password, with stand-ins for the commands that would change the host."""
    shadow = tmp_path / "shadow"
    shadow.write_text("root:*\n")
    commands = {
        "getent": 'cat "$SHADOW"',
        "chpasswd": 'cat >"$SHADOW"',
        # systemd ends the caller's own console as soon as it is asked to restart that.
        "systemctl": 'kill -TERM $$ $PPID; kill -HUP $$ $PPID; echo "systemctl $*"',
        "sync": "",
    }
    for name, body in commands.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)

    def start():
        return subprocess.Popen(
            [SOURCE / "root/usr/local/sbin/first-password"],
            env={"PATH": f"{tmp_path}:/usr/bin:/bin", "SHADOW": shadow},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    return start, shadow


def test_second_console_cannot_replace_the_password(console):
    start, shadow = console
    first, second = start(), start()
    assert "first boot" in second.stdout.readline()
    first.communicate(" a\\b:$c \n" * 2)
    assert "set on another console" in second.communicate("late\n" * 2)[0]
    assert shadow.read_text() == "root: a\\b:$c \n"


def test_every_console_is_restarted_whichever_comes_first(console):
    start, _ = console
    assert "try-restart getty@*.service serial-getty@*.service" in start().communicate("a\na\n")[0]


@pytest.mark.parametrize("typed", ["\n\n", "one\ntwo\n", "once\n"])
def test_unconfirmed_password_is_not_set(console, typed):
    start, shadow = console
    process = start()
    process.communicate(typed)
    assert (process.returncode, shadow.read_text()) == (1, "root:*\n")
