# SPDX-License-Identifier: GPL-2.0-or-later
"""'make desktop', as someone with a VNC viewer meets it."""

import re
import subprocess
import time
from contextlib import closing

import pytest

from support.board import TIMEOUT_SECONDS
from support.vnc_client import Client
from vgasim import SIM

ENTER = 0xFF0D
# Away from the panel and from the pointer's first position.
CORNER = (600, 440)


def wait_for(client, condition):
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while not condition(screen := client.update()):
        assert time.monotonic() < deadline, "the screen never showed it"
        time.sleep(0.5)
    return screen.copy()


def has_terminal(screen):
    """Its title bar is light and its inside black, where neither fbcon nor the background are."""
    light, black = (screen > 200).all(axis=2), (screen < 8).all(axis=2)
    return (light.sum(axis=1) > 400).sum() > 10 and black.mean() > 0.3


@pytest.fixture
def demo(tmp_path):
    log = tmp_path / "stderr"
    with (
        log.open("w") as stderr,
        subprocess.Popen(
            [SIM / "weston-demo"], stdout=subprocess.PIPE, stderr=stderr, text=True
        ) as process,
    ):
        try:
            assert process.stdout.readline().startswith("Starting Weston"), log.read_text()
            yield process, log
        finally:
            process.terminate()


def test_weston_takes_mouse_and_keyboard_over_vnc(demo):
    process, log = demo
    port = int(re.search(r"VNC at 127\.0\.0\.1, port (\d+)", log.read_text())[1])
    with closing(Client(port)) as client:
        x, y = CORNER
        corner = slice(y - 16, y + 24), slice(x - 16, x + 24)
        before = wait_for(client, has_terminal)
        assert before.shape == (480, 640, 3)

        client.point(x, y)
        wait_for(
            client, lambda screen: abs(screen[corner] - before[corner].astype(int)).max() > 100
        )

        for keysym in (*b"poweroff", ENTER):
            client.press(keysym)
        assert process.wait(TIMEOUT_SECONDS) == 0
    assert "the guest shut down" in log.read_text()
