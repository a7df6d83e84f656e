// SPDX-License-Identifier: MIT
//
// Keeps the ADV7513 set up, with no help from software.
//
// From 200 ms after reset, a round every 50 ms asks the chip about hot-plug. The round goes on
// through cv_hdmi_table if it is the first, if the last one failed, after a hot-plug, or after
// update_i, which also starts one at once. Between rounds, software's transfers are passed on.

`default_nettype none

module cv_hdmi_sequencer (
  input  wire        clk_i,
  input  wire        rst_ni,
  input  wire        tick_i,       // every 2.5 us

  input  wire        update_i,     // the table has changed
  output logic       busy_o,       // until a round has tried it
  output logic       ready_o,      // these four describe the last round
  output logic       plugged_o,
  output logic       no_ack_o,
  output logic       stuck_o,
  output logic       changed_o,    // a pulse: the screen may be another one

  output logic [4:0] index_o,
  input  wire  [7:0] table_register_i,
  input  wire  [7:0] table_value_i,
  input  wire        table_last_i,

  input  wire        request_i,    // held until served_o
  input  wire [23:0] transfer_i,   // as transfer_o
  output logic       served_o,

  // To cv_i2c_master
  output logic        start_o,
  output logic [23:0] transfer_o,  // read, device, register, value
  input  wire         done_i,
  input  wire         no_ack_i,
  input  wire         stuck_i,
  input  wire  [7:6]  value_i
);

  localparam logic [16:0] PowerUpTicks = 17'd80_000;
  localparam logic [16:0] RoundTicks   = 17'd20_000;

  localparam logic [6:0] Chip   = 7'h39;
  localparam logic [7:0] Events = 8'h96;  // bit 7: hot-plug has changed; a 1 clears it
  localparam logic [7:0] State  = 8'h42;  // bit 6: hot-plug

  localparam logic [2:0] Idle        = 3'd0;
  localparam logic [2:0] ReadEvents  = 3'd1;
  localparam logic [2:0] ClearEvents = 3'd2;
  localparam logic [2:0] ReadState   = 3'd3;
  localparam logic [2:0] SetUp       = 3'd4;
  localparam logic [2:0] Finish      = 3'd5;
  localparam logic [2:0] Serve       = 3'd6;

  logic [2:0]  step_q;
  logic [16:0] timer_q;
  logic        powered_q, update_q, updating_q, event_q, plugged_q, failed;

  assign failed   = no_ack_i || stuck_i;
  assign served_o = done_i && step_q == Serve;
  assign busy_o   = update_q || updating_q;

  // The master does not look at this until its first byte, long after start_o.
  always_ff @(posedge clk_i) begin
    if (start_o) begin
      case (step_q)
        ReadEvents:  transfer_o <= {1'b1, Chip, Events, 8'd0};
        ClearEvents: transfer_o <= {1'b0, Chip, Events, event_q, 7'd0};
        ReadState:   transfer_o <= {1'b1, Chip, State, 8'd0};
        SetUp:       transfer_o <= {1'b0, Chip, table_register_i, table_value_i};
        default:     transfer_o <= transfer_i;
      endcase
    end
  end

  always_ff @(posedge clk_i) begin
    {start_o, changed_o} <= 2'b00;

    if (tick_i) begin
      if (timer_q != 17'd0) timer_q <= timer_q - 17'd1;
      else powered_q <= 1'b1;

      if (step_q == Idle && powered_q) begin
        if (update_q || timer_q == 17'd0) begin
          {step_q, start_o} <= {ReadEvents, 1'b1};
          {updating_q, update_q} <= {update_q, 1'b0};
          timer_q <= RoundTicks;
        end else if (request_i) begin
          {step_q, start_o} <= {Serve, 1'b1};
        end
      end else if (step_q == Finish) begin
        step_q     <= Idle;
        updating_q <= 1'b0;
        ready_o    <= !failed;
        plugged_o  <= !failed && plugged_q;
        changed_o  <= failed ? ready_o : event_q || plugged_q != plugged_o || !ready_o;
        {no_ack_o, stuck_o} <= {no_ack_i, stuck_i};
      end
    end

    if (done_i) begin
      if (step_q == ReadEvents) event_q <= value_i[7];
      if (step_q == ReadState) plugged_q <= value_i[6];
      index_o <= step_q == SetUp ? index_o + 5'd1 : 5'd0;

      if (step_q == Serve) begin
        step_q <= Idle;
      end else if (failed || (step_q == SetUp && table_last_i)) begin
        step_q <= Finish;
      end else if (step_q == ReadState && ready_o && !updating_q && !event_q &&
                   value_i[6] == plugged_o) begin
        step_q <= Finish;
      end else begin
        if (step_q != SetUp) step_q <= step_q + 3'd1;
        start_o <= 1'b1;
      end
    end

    if (update_i) update_q <= 1'b1;

    if (!rst_ni) begin
      step_q  <= Idle;
      timer_q <= PowerUpTicks;
      {powered_q, update_q, updating_q, start_o} <= 4'b0100;
      {ready_o, plugged_o, no_ack_o, stuck_o, changed_o} <= 5'd0;
    end
  end

endmodule

`default_nettype wire
