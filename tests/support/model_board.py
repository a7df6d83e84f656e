# SPDX-License-Identifier: GPL-2.0-or-later
"""The C model in place of rtl_board's top level."""

import ctypes as c
from unittest import mock

from support import core_builds, rtl_board
from support.rtl_board import MS, Board


class ModelBoard(Board):
    now = 1 * MS

    def __init__(self, reset_mode="vga", bare=False):
        library = c.CDLL(str(core_builds.library(core_builds.MODEL)))
        for name, function in vars(rtl_board.library()).items():
            if name.startswith(("monitor_", "fabric_", "adv7513_")) and hasattr(library, name):
                getattr(library, name).restype = function.restype
                getattr(library, name).argtypes = function.argtypes
        with mock.patch.object(rtl_board, "library", return_value=library):
            super().__init__(reset_mode=reset_mode, bare=bare)

    def run(self, ns):
        self.now += ns
        self.lib.fabric_run_until(self.fabric, self.now)
