# SPDX-License-Identifier: GPL-2.0-or-later
# The display cannot wait, so its SDRAM port, 0, gets priority 1 and the other nine get 0.
mw.l 0xffc250ac 1
# The weights are 16 for each FPGA port, 4 for L3 and 8 for the CPUs. The controller also needs
# their sum at each priority: 104 and 16.
mw.l 0xffc250b0 0x21084210
mw.l 0xffc250b4 0x41a10441
mw.l 0xffc250b8 0
mw.l 0xffc250bc 0
