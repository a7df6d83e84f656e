// SPDX-License-Identifier: GPL-2.0-or-later
//
// In cv_hdmi, whose only clock is the bus's.

wire clk_bus_i = clk_i;
