// SPDX-License-Identifier: MIT
//
// Four slots of a line each, from which a row's own line and the one before are read together: even
// slots are in bank 0, and odd ones in bank 1. Without slotted_i, bank 0 alone is one plain ring.
//
// The outputs come vga_pkg::LinePairClocks after offset_i. The row's inputs come a clock before it.

`default_nettype none

module vga_line_pair #(
  parameter int BusLog2  = 4,
  parameter int SlotLog2 = 13,  // in bytes
  parameter int Bytes    = 8,
  parameter int Banks    = 2
) (
  input  wire                         clk_write_i,
  input  wire                         write_slotted_i,
  input  wire                         write_i,
  input  wire  [SlotLog2-BusLog2+1:0] write_addr_i,     // slot, word
  input  wire  [(8<<BusLog2)-1:0]     write_data_i,
  input  wire                         write_error_i,

  input  wire                         clk_read_i,
  input  wire                         enable_i,
  input  wire                         slotted_i,
  input  wire  [SlotLog2+1:0]         line_i,           // slot, byte
  input  wire  [BusLog2-1:0]          upper_byte_i,
  input  wire                         upper_matters_i,
  input  wire  [SlotLog2:0]           offset_i,         // of the top byte, in both lines
  input  wire  [2:0]                  extra_i,          // see vga_byte_ram
  output logic [Banks*8*Bytes-1:0]    bytes_o,
  output logic                        error_o
);

  localparam int WordLog2 = SlotLog2 - BusLog2;

  logic [1:0]       write_slot, slot;
  logic [2:0]       extra_q1;
  logic [Banks-1:0] errors;

  assign write_slot = write_addr_i[WordLog2+:2];
  assign slot       = line_i[SlotLog2+:2];
  assign error_o    = errors != 0;

  always_ff @(posedge clk_read_i) extra_q1 <= extra_i;

  genvar b;
  generate
    for (b = 0; b < Banks; b++) begin : gen_bank
      logic [SlotLog2:0] start_q, last_q1;
      logic              is_own, matters, error;

      assign is_own = (slotted_i && slot[0]) == 1'(b);

      always_ff @(posedge clk_read_i) begin
        if (enable_i) begin
          start_q <= b == 0 ? line_i[SlotLog2:0] : (SlotLog2 + 1)'(line_i[BusLog2-1:0]);
          if (!is_own) start_q[BusLog2-1:0] <= upper_byte_i;
          if (slotted_i) start_q[SlotLog2] <= slot[1] ^ (b == 1 && !is_own);
          last_q1 <= start_q + offset_i;
        end
      end

      vga_byte_ram #(.BusLog2(BusLog2), .SizeLog2(SlotLog2 + 1), .Bytes(Bytes)) u_ram (
        .clk_write_i,
        .write_i     (write_i && (write_slotted_i && write_slot[0]) == 1'(b)),
        .write_addr_i({write_slot[write_slotted_i], write_addr_i[WordLog2-1:0]}),
        .write_data_i, .write_error_i,
        .clk_read_i, .last_i(last_q1), .extra_i(extra_q1),
        .bytes_o(bytes_o[8*Bytes*b+:8*Bytes]), .error_o(error)
      );

      vga_delay #(.Width(1), .Clocks(vga_pkg::LinePairClocks + 1)) u_matters (
        .clk_i(clk_read_i), .clear_i(1'b0), .data_i(is_own || upper_matters_i), .data_o(matters)
      );

      assign errors[b] = matters && error;
    end
  endgenerate

endmodule

`default_nettype wire
