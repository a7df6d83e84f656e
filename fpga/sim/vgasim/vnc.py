# SPDX-License-Identifier: GPL-2.0-or-later
"""QEMU's VNC server. It has no password, so it listens on loopback only."""

import socket

from vgabuild.host import Error

ADDRESS = "127.0.0.1"
FIRST_PORT = 5900

_PORTS_TRIED = 100


def free_port(first: int) -> int:
    for port in range(first, first + _PORTS_TRIED):
        with socket.socket() as probe:
            try:
                probe.bind((ADDRESS, port))
            except OSError:
                continue
            return port
    raise Error(f"ports {first} to {first + _PORTS_TRIED - 1} are all in use; free one for VNC.")


def qemu_arguments(port: int) -> list[str]:
    devices = ["-device", "virtio-keyboard-device", "-device", "virtio-tablet-device"]
    return ["-vnc", f"{ADDRESS}:{port - FIRST_PORT}", *devices]
