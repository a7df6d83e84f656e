// SPDX-License-Identifier: MIT
//
// Clock crossing: starts and stops the pixel side, whose clock may be absent at any time.
//
// It is a four-phase handshake, so the pixel side sees every stop, however short, and both sides
// have been still for several clocks before a start. live_o falls a clock after enable_i without
// waiting for the pixel side. The bus side may change what the pixel side captures on
// starting_pix_o only with stopped_o.

`default_nettype none

module vga_cdc_run (
  input  wire  clk_bus_i,
  input  wire  rst_ni,
  input  wire  enable_i,
  input  wire  may_start_i,
  output logic stopped_o,       // neither side runs, or is about to
  output logic live_o,          // both sides run
  output logic running_o,       // the pixel side runs

  input  wire  clk_pix_i,
  output logic starting_pix_o,  // ends three clocks before running_pix_o begins
  output logic running_pix_o
);

  logic request_q, stopping_q, rst_pix_nq;

  assign stopped_o = !request_q && !running_o;

  always_ff @(posedge clk_bus_i) begin
    rst_pix_nq <= rst_ni;
    if (stopped_o && enable_i && may_start_i) request_q <= 1'b1;
    else if (stopping_q && running_o) request_q <= 1'b0;
    stopping_q <= request_q && (stopping_q || !enable_i);
    live_o     <= request_q && running_o && enable_i && !stopping_q;

    if (!rst_ni) begin
      request_q  <= 1'b0;
      stopping_q <= 1'b0;
      live_o     <= 1'b0;
    end
  end

  // The reset is asynchronous so that "not running" holds before the first pixel clock edge. Its
  // release needs no synchronizer of its own: only meta_q can be about to change by then.
  (* async_reg = "true", altera_attribute = "-name SYNCHRONIZER_IDENTIFICATION FORCED" *)
  logic       meta_q;
  logic       request_pix_q;
  logic [5:0] age_q;

  always_ff @(posedge clk_pix_i or negedge rst_pix_nq) begin
    if (!rst_pix_nq) begin
      meta_q         <= 1'b0;
      request_pix_q  <= 1'b0;
      age_q          <= '0;
      starting_pix_o <= 1'b0;
    end else begin
      meta_q         <= request_q;
      request_pix_q  <= meta_q;
      age_q          <= request_pix_q ? {age_q[4:0], 1'b1} : '0;
      starting_pix_o <= age_q[0] && !age_q[1];
    end
  end

  assign running_pix_o = age_q[5];

  vga_cdc_sync u_running (.clk_i(clk_bus_i), .data_i(running_pix_o), .data_o(running_o));

endmodule

`default_nettype wire
