// SPDX-License-Identifier: MIT
//
// Keeps one ring buffer filled: the fetch, and the two positions that cross between it and the
// scan. vga_link describes the strobes.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_stream #(
  parameter bit HasScaler  = 1'b1,
  parameter bit HasShrink  = 1'b0,
  parameter bit HasFilter  = 1'b0,
  parameter bit HasReflect = 1'b0,
  parameter bit Chroma     = 1'b0,
  parameter int BusLog2    = 4,
  parameter int DepthLog2  = 10
) (
  input  wire                  clk_bus_i,
  input  wire                  live_i,
  input  wire                  restart_i,
  input  wire                  replan_i,
  input  wire                  sample_i,
  input  wire                  load_i,
  input  vga_regs_pkg::plane_t plane_i,
  input  wire                  interlace_i,
  input  wire                  odd_field_i,

  output logic                 request_o,
  output logic [31:0]          address_o,
  output logic [3:0]           length_o,
  output logic [31:0]          position_o,
  input  wire                  grant_i,
  input  wire                  write_i,
  input  wire  [31:0]          write_position_i,

  input  wire                  clk_pix_i,
  input  wire                  sample_pix_i,
  input  wire                  load_pix_i,
  output logic [31:0]          written_pix_o,   // position of the last word written
  input  wire  [31:0]          released_pix_i   // no word before this position is needed again
);

  logic [31:0] written_q, released;

  vga_plane_fetch #(
    .HasScaler(HasScaler), .HasShrink(HasShrink), .HasFilter(HasFilter), .HasReflect(HasReflect),
    .Chroma(Chroma), .BusLog2(BusLog2), .DepthLog2(DepthLog2)
  ) u_fetch (
    .clk_i(clk_bus_i), .live_i, .restart_i, .replan_i, .plane_i, .interlace_i, .odd_field_i,
    .released_i(released), .request_o, .address_o, .length_o, .position_o, .grant_i
  );

  always_ff @(posedge clk_bus_i) begin
    if (restart_i) written_q <= '0;
    else if (write_i) written_q <= write_position_i;
  end

  vga_cdc_word u_written (
    .clk_src_i(clk_bus_i), .sample_i, .data_i(written_q),
    .clk_dst_i(clk_pix_i), .clear_i(1'b0), .load_i(load_pix_i), .data_o(written_pix_o)
  );

  vga_cdc_word u_released (
    .clk_src_i(clk_pix_i), .sample_i(sample_pix_i), .data_i(released_pix_i),
    .clk_dst_i(clk_bus_i), .clear_i(1'b0), .load_i, .data_o(released)
  );

endmodule
