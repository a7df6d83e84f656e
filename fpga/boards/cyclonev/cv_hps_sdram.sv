// SPDX-License-Identifier: MIT
//
// Port 0 of the HPS SDRAM controller, as a 128-bit Avalon read port. It is not cache-coherent.
//
// The layout is MiSTer's: Avalon ports of 128, 64 and 64 bits, of which the last two stay idle.
// The controller latches a layout only while the SDRAM is quiet, so sharing one lets either
// bitstream follow the other.

`default_nettype none

module cv_hps_sdram (
  input  wire          clk_i,
  input  wire  [ 27:0] address_i,
  input  wire  [  7:0] burstcount_i,
  input  wire          read_i,
  output logic         waitrequest_o,
  output logic [127:0] readdata_o,
  output logic         readdatavalid_o
);

  logic ready;
  logic [79:0] low_half, high_half;
  logic unused_ecc;

  assign waitrequest_o = !ready;
  assign readdata_o = {high_half[63:0], low_half[63:0]};
  assign unused_ecc = ^{high_half[79:64], low_half[79:64]};

  cyclonev_hps_interface_fpga2sdram u_fpga2sdram (
    .cfg_axi_mm_select(6'h00),
    .cfg_port_width(12'h016),
    .cfg_cport_type(12'h03f),
    .cfg_cport_rfifo_map(18'h000d0),
    .cfg_cport_wfifo_map(18'h000d0),
    .cfg_rfifo_cport_map(16'h2100),
    .cfg_wfifo_cport_map(16'h2100),

    .cmd_data_0({18'd0, burstcount_i, 4'd0, address_i, 1'b0, read_i}),
    .cmd_valid_0(read_i),
    .cmd_ready_0(ready),
    .rd_data_0(low_half),
    .rd_data_1(high_half),
    .rd_valid_1(readdatavalid_o),

    // Nothing is written, and the other ports ask for nothing.
    .cmd_valid_1(1'b0), .cmd_data_1(60'd0),
    .cmd_valid_2(1'b0), .cmd_data_2(60'd0),
    .cmd_valid_3(1'b0), .cmd_data_3(60'd0),
    .cmd_valid_4(1'b0), .cmd_data_4(60'd0),
    .cmd_valid_5(1'b0), .cmd_data_5(60'd0),
    .wr_valid_0(1'b0), .wr_data_0(90'd0),
    .wr_valid_1(1'b0), .wr_data_1(90'd0),
    .wr_valid_2(1'b0), .wr_data_2(90'd0),
    .wr_valid_3(1'b0), .wr_data_3(90'd0),
    .rd_ready_0(1'b1), .rd_ready_1(1'b1), .rd_ready_2(1'b1), .rd_ready_3(1'b1),
    .wrack_ready_0(1'b1), .wrack_ready_1(1'b1), .wrack_ready_2(1'b1),
    .wrack_ready_3(1'b1), .wrack_ready_4(1'b1), .wrack_ready_5(1'b1),

    .cmd_port_clk_0(clk_i), .cmd_port_clk_1(clk_i), .cmd_port_clk_2(clk_i),
    .cmd_port_clk_3(clk_i), .cmd_port_clk_4(clk_i), .cmd_port_clk_5(clk_i),
    .rd_clk_0(clk_i), .rd_clk_1(clk_i), .rd_clk_2(clk_i), .rd_clk_3(clk_i),
    .wr_clk_0(clk_i), .wr_clk_1(clk_i), .wr_clk_2(clk_i), .wr_clk_3(clk_i)
  );

endmodule

`default_nettype wire
