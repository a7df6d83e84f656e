// SPDX-License-Identifier: MIT
// Models of the HPS interfaces that have next to no behaviour: reset, interrupts and tie-offs.

module cyclonev_hps_interface_clocks_resets (
    input  logic f2h_cold_rst_req_n,
    input  logic f2h_warm_rst_req_n,
    input  logic f2h_dbg_rst_req_n,
    input  logic f2h_pending_rst_ack,
    output logic h2f_rst_n
);
`ifndef BLACKBOX
  assign h2f_rst_n = !sim_board.levels.hps_reset;
`endif
endmodule

// sim_board watches bit 0.
module cyclonev_hps_interface_interrupts (
    input logic [63:0] irq
);
endmodule

module cyclonev_hps_interface_mpu_general_purpose (
    input  logic [31:0] gp_in,
    output logic [31:0] gp_out
);
endmodule

module cyclonev_hps_interface_fpga2hps (
    input logic [  1:0] port_size_config, awburst, arburst, awlock, arlock,
    input logic [  2:0] awsize, arsize, awprot, arprot,
    input logic [  3:0] awlen, arlen, awcache, arcache,
    input logic [  4:0] awuser, aruser,
    input logic [  7:0] awid, arid, wid,
    input logic [ 15:0] wstrb,
    input logic [ 31:0] awaddr, araddr,
    input logic [127:0] wdata,
    input logic         clk, awvalid, arvalid, wvalid, wlast, bready, rready
);
endmodule

module cyclonev_hps_interface_hps2fpga (
    input logic [  1:0] port_size_config, bresp, rresp,
    input logic [ 11:0] bid, rid,
    input logic [127:0] rdata,
    input logic         clk, awready, arready, wready, bvalid, rvalid, rlast
);
endmodule

module cyclonev_hps_interface_tpiu_trace (
    input logic traceclk_ctl
);
endmodule

module cyclonev_hps_interface_dbg_apb (
    input logic DBG_APB_DISABLE,
    input logic P_CLK_EN
);
endmodule

module cyclonev_hps_interface_boot_from_fpga (
    input logic       boot_from_fpga_ready,
    input logic       boot_from_fpga_on_failure,
    input logic       bsel_en,
    input logic [2:0] bsel,
    input logic       csel_en,
    input logic [1:0] csel
);
endmodule
