# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds and boots the simulated DE10-Nano."""

from pathlib import Path

SIM = Path(__file__).resolve().parents[1]
