// SPDX-License-Identifier: MIT
// The bits of sim_board's clocks_i. Each of the board's clocks comes as several, so that a part
// with nothing to do can be left out of a cycle; see resting/. design.cpp has the three ranges too.
package sim_clocks_pkg;

  localparam int Oscillator = 0;

  // The bus clock
  localparam int Bus = 1;  // The first one takes every edge
  localparam int Link = 2;
  localparam int Control = 3;
  localparam int Hdmi = 4;
  localparam int Memory = 5;
  localparam int BusStrobe = 6;
  localparam int Fetch = 7;  // Of each of five streams

  // The pixel clock
  localparam int Pixel = 12;  // Likewise
  localparam int Scene = 13;
  localparam int PixelStrobe = 14;
  localparam int Card = 15;
  localparam int Tables = 16;
  localparam int Rows = 17;
  localparam int Colour = 18;
  localparam int Plane = 19;  // Of each of three
  localparam int Video = 22;  // Of the primary plane and of the overlay

  localparam int Clocks = 24;

endpackage
