// SPDX-License-Identifier: MIT
//
// Writes or reads one 8-bit register of an I2C device, at a quarter of the rate of tick_i.
//
// Pulse start_i, and keep the other inputs steady until done_o, which always comes: no clock is
// stretched. A device that an earlier master left in mid-byte is clocked until it lets go of SDA.
// Both lines are released between transfers.

`default_nettype none

module cv_i2c_master (
  input  wire        clk_i,
  input  wire        rst_ni,
  input  wire        tick_i,

  input  wire        start_i,
  input  wire        read_i,
  input  wire  [6:0] device_i,
  input  wire  [7:0] register_i,
  input  wire  [7:0] value_i,

  output logic       done_o,
  output logic       no_ack_o,  // These three hold from done_o until the next start_i
  output logic       stuck_o,   // A line was low although it was released
  output logic [7:0] value_o,

  input  wire        scl_i,     // Both synchronized
  input  wire        sda_i,
  output logic       scl_low_o,
  output logic       sda_low_o
);

  localparam logic [3:0] Idle        = 4'd0;
  localparam logic [3:0] Start       = 4'd1;
  localparam logic [3:0] WriteDevice = 4'd2;
  localparam logic [3:0] Register    = 4'd3;
  localparam logic [3:0] WriteValue  = 4'd4;
  localparam logic [3:0] Restart     = 4'd5;
  localparam logic [3:0] ReadDevice  = 4'd6;
  localparam logic [3:0] ReadValue   = 4'd7;
  localparam logic [3:0] Stop        = 4'd8;

  logic [3:0] step_q, next_step;
  logic [3:0] clocks_q;   // of SCL, in this step
  logic [1:0] quarter_q;
  logic [8:0] bits;       // what the step sends, with its acknowledge released
  logic       is_start, is_ack;

  assign is_start = step_q == Start || step_q == Restart;
  assign is_ack   = clocks_q == 4'd8;

  always_comb begin
    case (step_q)
      WriteDevice: {next_step, bits} = {Register, device_i, 2'b01};
      Register:    {next_step, bits} = {read_i ? Restart : WriteValue, register_i, 1'b1};
      WriteValue:  {next_step, bits} = {Stop, value_i, 1'b1};
      ReadDevice:  {next_step, bits} = {ReadValue, device_i, 2'b11};
      default:     {next_step, bits} = {Stop, 9'h1ff};
    endcase
  end

  always_ff @(posedge clk_i) begin
    done_o <= 1'b0;

    if (start_i) begin
      {no_ack_o, stuck_o} <= 2'b00;
      {step_q, clocks_q, quarter_q} <= {Start, 6'd0};
    end else if (tick_i && step_q != Idle) begin
      quarter_q <= quarter_q + 2'd1;

      case (quarter_q)
        2'd0: scl_low_o <= 1'b1;
        2'd1: sda_low_o <= step_q == Stop || (!is_start && !bits[4'd8-clocks_q]);
        2'd2: scl_low_o <= 1'b0;
        default: begin
          clocks_q <= clocks_q + 4'd1;

          if (step_q == Stop) begin
            {step_q, sda_low_o, done_o} <= {Idle, 2'b01};
          end else if (is_start) begin
            if (scl_i && sda_i) {step_q, clocks_q, sda_low_o} <= {step_q + 4'd1, 4'd0, 1'b1};
            else if (&clocks_q) {step_q, stuck_o} <= {Stop, 1'b1};
          end else begin
            if (is_ack) {step_q, clocks_q} <= {next_step, 4'd0};
            else value_o <= {value_o[6:0], sda_i};

            // The device sends the bits of a value that is read, and the acknowledge of any other.
            if (!scl_i || (!sda_i && !sda_low_o && is_ack == (step_q == ReadValue))) begin
              {step_q, stuck_o} <= {Stop, 1'b1};
            end else if (is_ack && sda_i && step_q != ReadValue) begin
              {step_q, no_ack_o} <= {Stop, 1'b1};
            end
          end
        end
      endcase
    end

    if (!rst_ni) {step_q, done_o, scl_low_o, sda_low_o} <= {Idle, 3'b000};
  end

endmodule

`default_nettype wire
