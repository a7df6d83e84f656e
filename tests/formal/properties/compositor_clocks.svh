// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_compositor: its length, for pins.svh.

(* keep *) wire [7:0] clocks = GammaDone;
