// SPDX-License-Identifier: MIT
//
// The core's AXI4 reads to the 128-bit Avalon port of the HPS SDRAM controller.
//
// Takes aligned INCR bursts of up to 16 whole words, from a master whose RREADY is always high.
// Avalon marks no last beat, so the lengths of the bursts in flight are kept here. It has no error
// response either. Assert rst_ni only with nothing in flight: an abandoned burst jams the port.

`default_nettype none

module cv_sdram_adapter #(
  parameter int MaxBursts = 14  // What the port can hold; at most 15
) (
  input  wire  clk_i,
  input  wire  rst_ni,

  input  wire  [ 31:4] s_axi_araddr_i,
  input  wire  [  3:0] s_axi_arlen_i,
  input  wire          s_axi_arvalid_i,
  output logic         s_axi_arready_o,
  output logic [127:0] s_axi_rdata_o,
  output logic         s_axi_rlast_o,
  output logic         s_axi_rvalid_o,

  output logic [ 27:0] avm_address_o,        // In words
  output logic [  7:0] avm_burstcount_o,
  output logic         avm_read_o,
  input  wire          avm_waitrequest_i,
  input  wire  [127:0] avm_readdata_i,
  input  wire          avm_readdatavalid_i
);

  logic [3:0] lengths_q[16] /* synthesis ramstyle = "logic" */;
  logic [3:0] issued_q, finished_q, in_flight, beat_q;
  logic last_beat;

  assign in_flight = issued_q - finished_q;
  assign last_beat = beat_q == lengths_q[finished_q];
  assign s_axi_arready_o = !avm_read_o && in_flight != 4'(MaxBursts);

  always_ff @(posedge clk_i) begin
    if (s_axi_arvalid_i && s_axi_arready_o) begin
      avm_read_o <= 1'b1;
      avm_address_o <= s_axi_araddr_i;
      avm_burstcount_o <= {4'd0, s_axi_arlen_i} + 8'd1;
      lengths_q[issued_q] <= s_axi_arlen_i;
      issued_q <= issued_q + 4'd1;
    end else if (!avm_waitrequest_i) begin
      avm_read_o <= 1'b0;
    end

    s_axi_rvalid_o <= avm_readdatavalid_i;
    if (avm_readdatavalid_i) begin
      s_axi_rdata_o <= avm_readdata_i;
      s_axi_rlast_o <= last_beat;
      beat_q <= last_beat ? 4'd0 : beat_q + 4'd1;
      if (last_beat) finished_q <= finished_q + 4'd1;
    end

    if (!rst_ni) begin
      avm_read_o <= 1'b0;
      s_axi_rvalid_o <= 1'b0;
      issued_q <= 4'd0;
      finished_q <= 4'd0;
      beat_q <= 4'd0;
    end
  end

endmodule

`default_nettype wire
