# SPDX-License-Identifier: GPL-2.0-or-later
"""The examples of the manual's page for FPGA engineers."""

import re

from vgabuild.host import ROOT


def example(language):
    page = (ROOT / "docs/integration.md").read_text()
    (text,) = re.findall(rf"^```{language}\n(.*?)^```", page, re.M | re.S)
    return text
