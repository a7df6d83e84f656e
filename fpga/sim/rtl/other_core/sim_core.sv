// SPDX-License-Identifier: MIT
// A core with any parameters, in the place of the shell's own: it has that one's 128-bit memory
// port and its pins. SIM_CORE_PARAMETERS lists all but the two widths.
module sim_core #(
    parameter int PinBits   = 8,
    parameter int DataWidth = 128,
    parameter int DacBits   = 8
) (
    input logic clk_bus_i, rst_ni, soft_reset_i, clk_pix_i,

    input  logic [11:0] s_axil_awaddr_i, s_axil_araddr_i,
    input  logic [31:0] s_axil_wdata_i,
    input  logic [ 3:0] s_axil_wstrb_i,
    input  logic        s_axil_awvalid_i, s_axil_wvalid_i, s_axil_arvalid_i,
    input  logic        s_axil_bready_i, s_axil_rready_i,
    output logic        s_axil_awready_o, s_axil_wready_o, s_axil_arready_o,
    output logic        s_axil_bvalid_o, s_axil_rvalid_o,
    output logic [ 1:0] s_axil_bresp_o, s_axil_rresp_o,
    output logic [31:0] s_axil_rdata_o,

    output logic [ 31:0] m_axi_araddr_o,
    output logic [  7:0] m_axi_arlen_o,
    output logic [  2:0] m_axi_arsize_o,
    output logic [  1:0] m_axi_arburst_o,
    output logic         m_axi_arvalid_o, m_axi_rready_o,
    input  logic         m_axi_arready_i, m_axi_rlast_i, m_axi_rvalid_i,
    input  logic [127:0] m_axi_rdata_i,
    input  logic [  1:0] m_axi_rresp_i,

    output logic irq_o, underflow_o, stuck_o, ddc_scl_low_o, ddc_sda_low_o,
    input  logic ddc_scl_i, ddc_sda_i,

    output logic [PinBits-1:0] red_o, green_o, blue_o,
    output logic               hsync_o, vsync_o, blank_no, sync_no,
    output logic [       23:0] digital_rgb_o,
    output logic               digital_de_o, digital_hsync_o, digital_vsync_o
);

  logic [DacBits-1:0] red, green, blue;
  logic [DataWidth-1:0] rdata;
  logic [31:0] araddr;
  logic [7:0] arlen;
  logic rlast, rvalid;

  vga_core_digital #(.DataWidth(DataWidth), .DacBits(DacBits), `SIM_CORE_PARAMETERS) u_core (
      .m_axi_araddr_o(araddr), .m_axi_arlen_o(arlen),
      .m_axi_rdata_i(rdata), .m_axi_rlast_i(rlast), .m_axi_rvalid_i(rvalid),
      .red_o(red), .green_o(green), .blue_o(blue),
      .*
  );

  assign red_o   = PinBits'(red) << PinBits - DacBits;
  assign green_o = PinBits'(green) << PinBits - DacBits;
  assign blue_o  = PinBits'(blue) << PinBits - DacBits;

  sim_narrow_reads #(.Width(DataWidth)) u_reads (
      .clk_i(clk_bus_i), .rst_ni, .asked_i(m_axi_arvalid_o && m_axi_arready_i),
      .araddr_i(araddr), .arlen_i(arlen), .araddr_o(m_axi_araddr_o), .arlen_o(m_axi_arlen_o),
      .rdata_i(m_axi_rdata_i), .rvalid_i(m_axi_rvalid_i),
      .rdata_o(rdata), .rlast_o(rlast), .rvalid_o(rvalid)
  );

endmodule
