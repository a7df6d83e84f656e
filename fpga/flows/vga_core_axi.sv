// SPDX-License-Identifier: MIT
//
// vga_core_digital with the AXI signals that it has no use for, for tools that want whole
// interfaces. It never writes to memory, and does not look at an access's protection.

`default_nettype none

module vga_core_axi #(
  parameter int          DataWidth      = 128,
  parameter int          DacBits        = 8,
  parameter logic [15:0] PrimaryFormats = 16'h03ff,
  parameter logic [15:0] OverlayFormats = 16'h05ff,  // 0: no overlay
  parameter bit          HasCursor      = 1'b1,
  parameter bit          HasScaler      = 1'b1,
  parameter bit          HasLut         = 1'b1,
  parameter bit          HasCrc         = 1'b1,
  parameter bit          HasDdc         = 1'b1,
  parameter int          BufferLog2     = 14,
  parameter int          ResetMode      = 0,         // 0 vga, 1 ntsc, 2 pal, 3 off
  parameter bit          HasEqualiser   = 1'b1,
  parameter bit          HasShrink      = 1'b0,
  parameter bit          HasFilter      = 1'b0,
  parameter bit          HasReflect     = 1'b0,
  parameter bit          ScalesCursor   = 1'b0
) (
  input  wire                  clk_bus_i,
  input  wire                  rst_ni,        // the buses' reset; four clocks or more
  input  wire                  soft_reset_i,  // resets all but the buses

  input  wire  [11:0]          s_axil_awaddr_i,
  input  wire  [2:0]           s_axil_awprot_i,
  input  wire                  s_axil_awvalid_i,
  output logic                 s_axil_awready_o,
  input  wire  [31:0]          s_axil_wdata_i,
  input  wire  [3:0]           s_axil_wstrb_i,
  input  wire                  s_axil_wvalid_i,
  output logic                 s_axil_wready_o,
  output logic [1:0]           s_axil_bresp_o,
  output logic                 s_axil_bvalid_o,
  input  wire                  s_axil_bready_i,
  input  wire  [11:0]          s_axil_araddr_i,
  input  wire  [2:0]           s_axil_arprot_i,
  input  wire                  s_axil_arvalid_i,
  output logic                 s_axil_arready_o,
  output logic [31:0]          s_axil_rdata_o,
  output logic [1:0]           s_axil_rresp_o,
  output logic                 s_axil_rvalid_o,
  input  wire                  s_axil_rready_i,

  output logic [31:0]          m_axi_araddr_o,
  output logic [7:0]           m_axi_arlen_o,
  output logic [2:0]           m_axi_arsize_o,
  output logic [1:0]           m_axi_arburst_o,
  output logic [3:0]           m_axi_arcache_o,
  output logic [2:0]           m_axi_arprot_o,
  output logic                 m_axi_arvalid_o,
  input  wire                  m_axi_arready_i,
  input  wire  [DataWidth-1:0] m_axi_rdata_i,
  input  wire  [1:0]           m_axi_rresp_i,
  input  wire                  m_axi_rlast_i,
  input  wire                  m_axi_rvalid_i,
  output logic                 m_axi_rready_o,

  output logic [31:0]          m_axi_awaddr_o,
  output logic [2:0]           m_axi_awprot_o,
  output logic                 m_axi_awvalid_o,
  input  wire                  m_axi_awready_i,
  output logic [7:0]           m_axi_awlen_o,
  output logic [2:0]           m_axi_awsize_o,
  output logic [1:0]           m_axi_awburst_o,
  output logic [3:0]           m_axi_awcache_o,
  output logic [DataWidth-1:0] m_axi_wdata_o,
  output logic [DataWidth/8-1:0] m_axi_wstrb_o,
  output logic                 m_axi_wlast_o,
  output logic                 m_axi_wvalid_o,
  input  wire                  m_axi_wready_i,
  input  wire  [1:0]           m_axi_bresp_i,
  input  wire                  m_axi_bvalid_i,
  output logic                 m_axi_bready_o,

  output logic                 irq_o,
  output logic                 underflow_o,
  output logic                 stuck_o,

  input  wire                  ddc_scl_i,
  input  wire                  ddc_sda_i,
  output logic                 ddc_scl_low_o,
  output logic                 ddc_sda_low_o,

  input  wire                  clk_pix_i,
  output logic [DacBits-1:0]   red_o,
  output logic [DacBits-1:0]   green_o,
  output logic [DacBits-1:0]   blue_o,
  output logic                 hsync_o,
  output logic                 vsync_o,
  output logic                 blank_no,
  output logic                 sync_no,

  output logic [23:0]          digital_rgb_o,
  output logic                 digital_de_o,
  output logic                 digital_hsync_o,
  output logic                 digital_vsync_o
);

  logic unused_inputs;

  assign unused_inputs = ^{
    s_axil_awprot_i, s_axil_arprot_i, m_axi_awready_i, m_axi_wready_i, m_axi_bresp_i, m_axi_bvalid_i
  };

  // Normal memory, not cached.
  assign m_axi_arcache_o = 4'b0011;
  assign m_axi_arprot_o  = '0;

  assign {m_axi_awaddr_o, m_axi_awlen_o, m_axi_awsize_o, m_axi_awburst_o} = '0;
  assign {m_axi_awcache_o, m_axi_awprot_o, m_axi_awvalid_o} = '0;
  assign {m_axi_wdata_o, m_axi_wstrb_o, m_axi_wlast_o, m_axi_wvalid_o} = '0;
  assign m_axi_bready_o = 1'b1;

  vga_core_digital #(
    .DataWidth(DataWidth), .DacBits(DacBits), .PrimaryFormats(PrimaryFormats),
    .OverlayFormats(OverlayFormats), .HasCursor(HasCursor), .HasScaler(HasScaler), .HasLut(HasLut),
    .HasCrc(HasCrc), .HasDdc(HasDdc), .BufferLog2(BufferLog2), .ResetMode(ResetMode),
    .HasEqualiser(HasEqualiser), .HasShrink(HasShrink), .HasFilter(HasFilter),
    .HasReflect(HasReflect), .ScalesCursor(ScalesCursor)
  ) u_digital (.*);

endmodule

`default_nettype wire
