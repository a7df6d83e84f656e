// SPDX-License-Identifier: MIT
// The bits of sim_board's clocks_i. Each of the board's clocks comes as several, so that a part
// with nothing to do can be left out of a cycle; see resting/. design.cpp has the ranges too.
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
  localparam int Ring = 12;  // Of the first stream, and of all the others

  // The pixel clock
  localparam int Pixel = 14;  // Likewise
  localparam int Scene = 15;
  localparam int PixelStrobe = 16;
  localparam int Card = 17;
  localparam int Tables = 18;
  localparam int Rows = 19;
  localparam int Taps = 20;  // From the primary plane's ring to its filter,
  localparam int Colour = 21;  // from there to the first blender,
  localparam int Blend = 22;  // and on through the gamma table
  localparam int Marks = 23;  // Sync and flags, on their way beside the pixels
  localparam int Pins = 24;
  localparam int Equaliser = 25;
  localparam int Plane = 26;  // Of each of three
  localparam int Video = 29;  // Of the primary plane and of the overlay

  // No clock of the board's: it takes a look at the LEDs.
  localparam int Glance = 31;

  localparam int Clocks = 32;

endpackage
