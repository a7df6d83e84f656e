# SPDX-License-Identifier: GPL-2.0-or-later
"""tools/setup says what to do when it cannot install."""

import os
import subprocess

from vgabuild.host import ROOT


def run_setup(tmp_path, commands=None, system="ID=debian\nVERSION_ID=12\n"):
    """COMMANDS take the place of the host's. Whatever happens, nothing is installed."""
    for name, script in {"dpkg-query": "true", "apt-get": "false", **(commands or {})}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    (tmp_path / "os-release").write_text(system)
    environment = os.environ | {
        "PATH": f"{tmp_path}:{os.environ['PATH']}",
        "XDG_CACHE_HOME": str(tmp_path),
        "FPGA_VGA_OS_RELEASE": str(tmp_path / "os-release"),
    }
    command = [ROOT / "tools/setup", "sim"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 1
    return done.stderr


def test_an_unsupported_host(tmp_path):
    message = run_setup(tmp_path, system="ID=fedora\nVERSION_ID=43\n")
    assert "this host is fedora 43; the build needs Debian 12 or 13" in message


def test_missing_tools_without_root(tmp_path):
    message = run_setup(tmp_path, {"id": "echo 1000", "sudo": "false"})
    assert "As root, run:" in message
    assert "apt-get install" in message and "verilator" in message


def test_a_failed_download(tmp_path):
    assert "Check the network connection" in run_setup(tmp_path, {"id": "echo 0"})
