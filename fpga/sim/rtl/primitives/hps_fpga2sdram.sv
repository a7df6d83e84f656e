// SPDX-License-Identifier: MIT
// Model of the FPGA-to-SDRAM interface: port 0 as 128-bit Avalon. sdram.c has its behaviour.
module cyclonev_hps_interface_fpga2sdram (
    input logic [ 5:0] cfg_axi_mm_select,
    input logic [11:0] cfg_port_width,
    input logic [11:0] cfg_cport_type,
    input logic [17:0] cfg_cport_rfifo_map,
    input logic [17:0] cfg_cport_wfifo_map,
    input logic [15:0] cfg_rfifo_cport_map,
    input logic [15:0] cfg_wfifo_cport_map,

    input  logic [59:0] cmd_data_0,
    output logic        cmd_ready_0,
    output logic [79:0] rd_data_0,
    output logic [79:0] rd_data_1,
    output logic        rd_valid_1,

    input logic [59:0] cmd_data_1, cmd_data_2, cmd_data_3, cmd_data_4, cmd_data_5,
    input logic [89:0] wr_data_0, wr_data_1, wr_data_2, wr_data_3,
    input logic cmd_valid_0, cmd_valid_1, cmd_valid_2, cmd_valid_3, cmd_valid_4, cmd_valid_5,
    input logic wr_valid_0, wr_valid_1, wr_valid_2, wr_valid_3,
    input logic rd_ready_0, rd_ready_1, rd_ready_2, rd_ready_3,
    input logic wrack_ready_0, wrack_ready_1, wrack_ready_2,
    input logic wrack_ready_3, wrack_ready_4, wrack_ready_5,
    input logic cmd_port_clk_0, cmd_port_clk_1, cmd_port_clk_2,
    input logic cmd_port_clk_3, cmd_port_clk_4, cmd_port_clk_5,
    input logic rd_clk_0, rd_clk_1, rd_clk_2, rd_clk_3,
    input logic wr_clk_0, wr_clk_1, wr_clk_2, wr_clk_3
);

`ifndef BLACKBOX
  import "DPI-C" function int dpi_sdram_clock(
      input bit valid, input longint command, input bit listening);
  import "DPI-C" function longint dpi_sdram_data(input int half);

  logic busy_q, listening;
  logic [63:0] low_q, high_q;

  // The real port cannot see the fabric's reset; it just never recovers from what follows.
  assign listening = rd_ready_0 && rd_ready_1 && sim_board.u_fpga.u_shell.rst_n;
  assign rd_data_0 = {16'd0, low_q};
  assign rd_data_1 = {16'd0, high_q};

  always_ff @(posedge cmd_port_clk_0) begin
    if (cmd_valid_0 || busy_q) begin
      automatic int flags = dpi_sdram_clock(cmd_valid_0, 64'(cmd_data_0), listening);

      {busy_q, rd_valid_1, cmd_ready_0} <= flags[2:0];
      low_q  <= dpi_sdram_data(0);
      high_q <= dpi_sdram_data(1);
    end
  end
`endif

endmodule
