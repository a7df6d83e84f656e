# SPDX-License-Identifier: GPL-2.0-or-later
"""Fetches and builds what the simulator, the card and the packages share."""
