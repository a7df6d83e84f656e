# SPDX-License-Identifier: GPL-2.0-or-later
import sys

from vgabuild.host import ROOT

sys.path.append(str(ROOT / "fpga/boards/sdcard"))
