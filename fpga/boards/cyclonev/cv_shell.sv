// SPDX-License-Identifier: MIT
//
// The core in a Cyclone V SoC: all of a board's design but its pins.
//
// In the lightweight bridge's window the core is at 0, the pixel clock at 0x1000 and HDMI at
// 0x2000. Pixels come from SDRAM port 0. The key and an HPS reset return to ResetMode's test card
// without resetting either bus, so accesses are still answered and bursts drain.

`default_nettype none

module cv_shell #(
  parameter int DacBits   = 8,
  parameter int HasDdc    = 0,
  parameter int HasHdmi   = 0,
  parameter int ResetMode = 0   // 0 VGA, 1 NTSC, 2 PAL, 3 off
) (
  input  wire        clk_bus_ref_i,  // Both 50 MHz
  input  wire        clk_pix_ref_i,
  input  wire        key_ni,
  output logic [5:0] leds_o,

  input  wire  ddc_scl_i,
  input  wire  ddc_sda_i,
  output logic ddc_scl_low_o,
  output logic ddc_sda_low_o,

  // The ADV7513, if HasHdmi. Its video is registered on clk_pix_o.
  input  wire         add_on_ni,
  input  wire         hdmi_scl_i,
  input  wire         hdmi_sda_i,
  output logic        hdmi_scl_low_o,
  output logic        hdmi_sda_low_o,
  output logic        hdmi_plugged_o,
  output logic [26:0] hdmi_video_o,    // DE, vsync, hsync, red, green, blue

  output logic               clk_pix_o,
  output logic [DacBits-1:0] red_o,
  output logic [DacBits-1:0] green_o,
  output logic [DacBits-1:0] blue_o,
  output logic               hsync_o,
  output logic               vsync_o,
  output logic               blank_no,
  output logic               sync_no
);

  // Pages of the window
  localparam int Core = 0;
  localparam int Pll = 1;
  localparam int Hdmi = 2;
  localparam int Pages = HasHdmi != 0 ? 3 : 2;

  logic clk_bus, rst_n, key_n, hps_reset, soft_reset, locked, irq, underflow, stuck;

  cv_clock_reset u_clock_reset (
    .clk_50_i (clk_bus_ref_i),
    .clk_bus_o(clk_bus),
    .rst_no   (rst_n)
  );

  vga_cdc_sync u_sync_key (
    .clk_i(clk_bus),
    .data_i(key_ni),
    .data_o(key_n)
  );

  cv_hps_system #(
    .ResetMode(ResetMode)
  ) u_hps (
    .clk_i  (clk_bus),
    .irq_i  (irq),
    .reset_o(hps_reset)
  );

  // Registers

  logic [32*Pages-1:0] rdata;
  logic [31:0] wdata;
  logic [11:0] addr;
  logic [3:0] wstrb;
  logic [Pages-1:0] awvalid, awready, wvalid, wready, bvalid, arvalid, arready, rvalid;

  cv_hps_bridge #(
    .Targets(Pages)
  ) u_bridge (
    .clk_i(clk_bus),
    .rst_ni(rst_n),
    .hps_reset_i(hps_reset),
    .addr_o(addr),
    .awvalid_o(awvalid),
    .awready_i(awready),
    .wdata_o(wdata),
    .wstrb_o(wstrb),
    .wvalid_o(wvalid),
    .wready_i(wready),
    .bvalid_i(bvalid),
    .arvalid_o(arvalid),
    .arready_i(arready),
    .rdata_i(rdata),
    .rvalid_i(rvalid)
  );

  // The core stays in reset until the test card's clock is back, so that no line is ever drawn
  // with the PLL's 148.5 MHz from configuration, another mode's clock or one that is still locking.
  cv_pixel_clock #(
    .ResetMode(ResetMode)
  ) u_pixel_clock (
    .clk_bus_i(clk_bus),
    .rst_ni(rst_n),
    .restart_i(hps_reset || !key_n),
    .starting_o(soft_reset),
    .addr_i(addr),
    .awvalid_i(awvalid[Pll]),
    .awready_o(awready[Pll]),
    .wdata_i(wdata),
    .wstrb_i(wstrb),
    .wvalid_i(wvalid[Pll]),
    .wready_o(wready[Pll]),
    .bvalid_o(bvalid[Pll]),
    .arvalid_i(arvalid[Pll]),
    .arready_o(arready[Pll]),
    .rdata_o(rdata[32*Pll+:32]),
    .rvalid_o(rvalid[Pll]),
    .clk_50_i(clk_pix_ref_i),
    .clk_pix_o(clk_pix_o),
    .locked_o(locked)
  );

  // Memory

  logic [127:0] mem_rdata, sdram_readdata;
  logic [31:0] mem_araddr;
  logic [27:0] sdram_address;
  logic [7:0] mem_arlen, sdram_burstcount;
  logic mem_arvalid, mem_arready, mem_rlast, mem_rvalid;
  logic sdram_read, sdram_waitrequest, sdram_readdatavalid;

  cv_sdram_adapter u_sdram_adapter (
    .clk_i(clk_bus),
    .rst_ni(rst_n),
    .s_axi_araddr_i(mem_araddr[31:4]),
    .s_axi_arlen_i(mem_arlen[3:0]),
    .s_axi_arvalid_i(mem_arvalid),
    .s_axi_arready_o(mem_arready),
    .s_axi_rdata_o(mem_rdata),
    .s_axi_rlast_o(mem_rlast),
    .s_axi_rvalid_o(mem_rvalid),
    .avm_address_o(sdram_address),
    .avm_burstcount_o(sdram_burstcount),
    .avm_read_o(sdram_read),
    .avm_waitrequest_i(sdram_waitrequest),
    .avm_readdata_i(sdram_readdata),
    .avm_readdatavalid_i(sdram_readdatavalid)
  );

  cv_hps_sdram u_sdram (
    .clk_i(clk_bus),
    .address_i(sdram_address),
    .burstcount_i(sdram_burstcount),
    .read_i(sdram_read),
    .waitrequest_o(sdram_waitrequest),
    .readdata_o(sdram_readdata),
    .readdatavalid_o(sdram_readdatavalid)
  );

  // The core. Its contract fixes the outputs that go unused.

  logic [26:0] digital;
  logic [2:0] unused_arsize;
  logic [1:0] unused_bresp, unused_rresp, unused_arburst;
  logic unused_rready, unused_zeros;

  assign unused_zeros = ^{mem_araddr[3:0], mem_arlen[7:4]};

  vga_core_digital #(
    .DataWidth(128),
    .DacBits(DacBits),
    .PrimaryFormats(16'hffff),
    .OverlayFormats(16'hfdff),
    .HasShrink(1'b1),
    .HasFilter(1'b1),
    .HasReflect(1'b1),
    .ScalesCursor(1'b1),
    .HasDdc(HasDdc != 0),
    .ResetMode(ResetMode)
  ) u_core (
    .clk_bus_i(clk_bus),
    .rst_ni(rst_n),
    .soft_reset_i(soft_reset),
    .s_axil_awaddr_i(addr),
    .s_axil_awvalid_i(awvalid[Core]),
    .s_axil_awready_o(awready[Core]),
    .s_axil_wdata_i(wdata),
    .s_axil_wstrb_i(wstrb),
    .s_axil_wvalid_i(wvalid[Core]),
    .s_axil_wready_o(wready[Core]),
    .s_axil_bresp_o(unused_bresp),
    .s_axil_bvalid_o(bvalid[Core]),
    .s_axil_bready_i(1'b1),
    .s_axil_araddr_i(addr),
    .s_axil_arvalid_i(arvalid[Core]),
    .s_axil_arready_o(arready[Core]),
    .s_axil_rdata_o(rdata[32*Core+:32]),
    .s_axil_rresp_o(unused_rresp),
    .s_axil_rvalid_o(rvalid[Core]),
    .s_axil_rready_i(1'b1),
    .m_axi_araddr_o(mem_araddr),
    .m_axi_arlen_o(mem_arlen),
    .m_axi_arsize_o(unused_arsize),
    .m_axi_arburst_o(unused_arburst),
    .m_axi_arvalid_o(mem_arvalid),
    .m_axi_arready_i(mem_arready),
    .m_axi_rdata_i(mem_rdata),
    .m_axi_rresp_i(2'b00),
    .m_axi_rlast_i(mem_rlast),
    .m_axi_rvalid_i(mem_rvalid),
    .m_axi_rready_o(unused_rready),
    .irq_o(irq),
    .underflow_o(underflow),
    .stuck_o(stuck),
    .ddc_scl_i(ddc_scl_i),
    .ddc_sda_i(ddc_sda_i),
    .ddc_scl_low_o(ddc_scl_low_o),
    .ddc_sda_low_o(ddc_sda_low_o),
    .clk_pix_i(clk_pix_o),
    .red_o(red_o),
    .green_o(green_o),
    .blue_o(blue_o),
    .hsync_o(hsync_o),
    .vsync_o(vsync_o),
    .blank_no(blank_no),
    .sync_no(sync_no),
    .digital_rgb_o(digital[23:0]),
    .digital_hsync_o(digital[24]),
    .digital_vsync_o(digital[25]),
    .digital_de_o(digital[26])
  );

  generate
    if (HasHdmi != 0) begin : gen_hdmi
      // A stage of their own lets these go into I/O cells, far from the VGA pins.
      always_ff @(posedge clk_pix_o) hdmi_video_o <= digital;

      cv_hdmi #(
        .ResetMode(ResetMode)
      ) u_hdmi (
        .clk_i(clk_bus),
        .rst_ni(rst_n),
        .soft_reset_i(soft_reset),
        .addr_i(addr),
        .awvalid_i(awvalid[Hdmi]),
        .awready_o(awready[Hdmi]),
        .wdata_i(wdata),
        .wstrb_i(wstrb),
        .wvalid_i(wvalid[Hdmi]),
        .wready_o(wready[Hdmi]),
        .bvalid_o(bvalid[Hdmi]),
        .arvalid_i(arvalid[Hdmi]),
        .arready_o(arready[Hdmi]),
        .rdata_o(rdata[32*Hdmi+:32]),
        .rvalid_o(rvalid[Hdmi]),
        .add_on_ni(add_on_ni),
        .scl_i(hdmi_scl_i),
        .sda_i(hdmi_sda_i),
        .scl_low_o(hdmi_scl_low_o),
        .sda_low_o(hdmi_sda_low_o),
        .plugged_o(hdmi_plugged_o)
      );
    end else begin : gen_no_hdmi
      logic unused_hdmi;

      assign {hdmi_scl_low_o, hdmi_sda_low_o, hdmi_plugged_o, hdmi_video_o} = 30'd0;
      assign unused_hdmi = ^{digital, add_on_ni, hdmi_scl_i, hdmi_sda_i};
    end
  endgenerate

  cv_leds u_leds (
    .clk_bus_i(clk_bus),
    .rst_ni(rst_n),
    .soft_reset_i(soft_reset),
    .locked_i(locked),
    .underflow_i(underflow),
    .stuck_i(stuck),
    .access_i(arvalid[Core]),
    .clk_pix_i(clk_pix_o),
    .vsync_i(vsync_o),
    .leds_o(leds_o)
  );

endmodule

`default_nettype wire
