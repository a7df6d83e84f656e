// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_core_digital: the register port obeys AXI4-Lite and answers, whatever else happens, and
// each access reaches the registers exactly once.

logic powered;

reset_rules u_reset (.clk_i(clk_bus_i), .rst_ni, .powered_o(powered));

axil_rules axil (
  .clk_i(clk_bus_i), .rst_ni,
  .awaddr_i(s_axil_awaddr_i), .awvalid_i(s_axil_awvalid_i), .awready_i(s_axil_awready_o),
  .wdata_i(s_axil_wdata_i), .wstrb_i(s_axil_wstrb_i),
  .wvalid_i(s_axil_wvalid_i), .wready_i(s_axil_wready_o),
  .bresp_i(s_axil_bresp_o), .bvalid_i(s_axil_bvalid_o), .bready_i(s_axil_bready_i),
  .araddr_i(s_axil_araddr_i), .arvalid_i(s_axil_arvalid_i), .arready_i(s_axil_arready_o),
  .rdata_i(s_axil_rdata_o), .rresp_i(s_axil_rresp_o),
  .rvalid_i(s_axil_rvalid_o), .rready_i(s_axil_rready_i)
);

wire word_written = s_axil_awvalid_i && s_axil_awready_o && s_axil_wstrb_i == 4'hf;
wire word_read    = s_axil_arvalid_i && s_axil_arready_o;

always_comb begin
  if (rst_ni) begin
    one_strobe_each: assert (reg_write == word_written && reg_read == word_read);
    if (reg_write) begin
      write_arrives: assert (reg_addr == (s_axil_awaddr_i & ~12'd3) && reg_wdata == s_axil_wdata_i);
    end
    if (reg_read) read_arrives: assert (reg_addr == (s_axil_araddr_i & ~12'd3));

    id_in_soft_reset: cover (soft_reset_i && s_axil_rvalid_o && s_axil_rdata_o == 32'h46564741);
  end
end
