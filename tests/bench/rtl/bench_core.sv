// SPDX-License-Identifier: MIT
//
// The core between bench_pins, for place and route.

`default_nettype none

module bench_core #(
  parameter int          DataWidth      = 128,
  parameter int          DacBits        = 8,
  parameter logic [15:0] PrimaryFormats = 16'h03ff,
  parameter logic [15:0] OverlayFormats = 16'h05ff,
  parameter bit          HasCursor      = 1'b1,
  parameter bit          HasScaler      = 1'b1,
  parameter bit          HasLut         = 1'b1,
  parameter bit          HasCrc         = 1'b1,
  parameter bit          HasDdc         = 1'b1,
  parameter bit          HasEqualiser   = 1'b1,
  parameter bit          HasShrink      = 1'b0,
  parameter bit          HasFilter      = 1'b0,
  parameter bit          HasReflect     = 1'b0,
  parameter bit          ScalesCursor   = 1'b0,
  parameter int          BufferLog2     = 14
) (
  input  wire  clk_bus_i,
  input  wire  clk_pix_i,
  input  wire  pin_i,
  output logic bus_pin_o,
  output logic pix_pin_o
);

  logic [DataWidth+73:0] in;
  logic [92:0]           out;
  logic [3*DacBits+3:0]  pins;
  logic [1:0]            unused_inputs;

  bench_pins #(.Inputs(DataWidth + 74), .Outputs(93)) u_bus (
    .clk_i(clk_bus_i), .pin_i, .pin_o(bus_pin_o), .inputs_o(in), .outputs_i(out)
  );
  bench_pins #(.Outputs(3 * DacBits + 4)) u_pix (
    .clk_i(clk_pix_i), .pin_i, .pin_o(pix_pin_o), .inputs_o(unused_inputs), .outputs_i(pins)
  );

  vga_core #(
    .DataWidth(DataWidth), .DacBits(DacBits), .PrimaryFormats(PrimaryFormats),
    .OverlayFormats(OverlayFormats), .HasCursor(HasCursor), .HasScaler(HasScaler),
    .HasLut(HasLut), .HasCrc(HasCrc), .HasDdc(HasDdc), .HasEqualiser(HasEqualiser),
    .HasShrink(HasShrink), .HasFilter(HasFilter), .HasReflect(HasReflect),
    .ScalesCursor(ScalesCursor), .BufferLog2(BufferLog2)
  ) u_core (
    .clk_bus_i, .rst_ni(in[0]), .soft_reset_i(in[1]),
    .s_axil_awaddr_i(in[13:2]), .s_axil_awvalid_i(in[14]), .s_axil_wdata_i(in[46:15]),
    .s_axil_wstrb_i(in[50:47]), .s_axil_wvalid_i(in[51]), .s_axil_bready_i(in[52]),
    .s_axil_araddr_i(in[64:53]), .s_axil_arvalid_i(in[65]), .s_axil_rready_i(in[66]),
    .m_axi_arready_i(in[67]), .m_axi_rresp_i(in[69:68]), .m_axi_rlast_i(in[70]),
    .m_axi_rvalid_i(in[71]), .ddc_scl_i(in[72]), .ddc_sda_i(in[73]),
    .m_axi_rdata_i(in[74+:DataWidth]),
    .s_axil_awready_o(out[0]), .s_axil_wready_o(out[1]), .s_axil_bresp_o(out[3:2]),
    .s_axil_bvalid_o(out[4]), .s_axil_arready_o(out[5]), .s_axil_rdata_o(out[37:6]),
    .s_axil_rresp_o(out[39:38]), .s_axil_rvalid_o(out[40]),
    .m_axi_araddr_o(out[72:41]), .m_axi_arlen_o(out[80:73]), .m_axi_arsize_o(out[83:81]),
    .m_axi_arburst_o(out[85:84]), .m_axi_arvalid_o(out[86]), .m_axi_rready_o(out[87]),
    .irq_o(out[88]), .underflow_o(out[89]), .stuck_o(out[90]),
    .ddc_scl_low_o(out[91]), .ddc_sda_low_o(out[92]),
    .clk_pix_i, .hsync_o(pins[0]), .vsync_o(pins[1]), .blank_no(pins[2]), .sync_no(pins[3]),
    .red_o(pins[4+:DacBits]), .green_o(pins[4+DacBits+:DacBits]),
    .blue_o(pins[4+2*DacBits+:DacBits])
  );

endmodule

`default_nettype wire
