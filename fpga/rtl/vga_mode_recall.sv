// SPDX-License-Identifier: MIT
//
// The mode that the display runs in. Its registers have no flip-flops of their own: while the
// display is stopped, they are read back through vga_readback on clocks that no access needs.
//
// mode_o changes only with stopped_i, and is what the registers hold whenever ready_o is high.

`default_nettype none

module vga_mode_recall (
  input  wire                   clk_i,
  input  wire                   reset_i,
  input  wire                   stopped_i,  // falls only after ready_o
  input  wire                   write_i,
  input  wire  [11:0]           addr_i,

  input  wire                   port_free_i,
  output logic                  read_o,
  output logic [11:0]           read_addr_o,
  input  wire  [31:0]           rdata_i,    // a clock after read_o

  output logic                  ready_o,
  output vga_regs_pkg::timing_t mode_o
);

  localparam int          Bits  = vga_regs_pkg::TimingBits;
  localparam logic [2:0]  Words = 3'(Bits / 32);
  localparam logic [11:0] Base  = vga_regs_pkg::ModeOffset;

  logic [Bits-1:0] mode_q;
  logic [2:0]      word_q;
  logic            arrives_q, unused_addr;

  assign read_o      = stopped_i && port_free_i && word_q != Words;
  assign read_addr_o = {Base[11:5], word_q, 2'b00};
  assign ready_o     = word_q == Words && !arrives_q;
  assign mode_o      = mode_q;
  assign unused_addr = ^addr_i[4:0];

  always_ff @(posedge clk_i) begin
    arrives_q <= read_o;
    if (arrives_q) mode_q <= {rdata_i, mode_q[Bits-1:32]};

    if (reset_i || (write_i && addr_i[11:5] == Base[11:5])) word_q <= '0;
    else if (read_o) word_q <= word_q + 3'd1;
  end

endmodule

`default_nettype wire
