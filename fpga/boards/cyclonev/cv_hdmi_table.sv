// SPDX-License-Identifier: MIT
//
// The writes that set the ADV7513 up for 24-bit RGB with separate syncs, in order. Loading a
// bitstream does not reset the chip, so none is left out for being a default. Sections are those
// of the ADV7513 Programming Guide, Rev. 0.

`default_nettype none

module cv_hdmi_table (
  input  wire  [4:0] index_i,

  // The fields of HDMI_CONTROL
  input  wire        enable_i,
  input  wire        packets_i,
  input  wire  [1:0] repeat_log2_i,
  input  wire  [5:0] vic_i,

  output logic [7:0] register_o,
  output logic [7:0] value_o,
  output logic       last_o
);

  logic [15:0] entry;

  assign {register_o, value_o} = entry;
  assign last_o = index_i == 5'd26;

  always_comb begin
    case (index_i)
      // 4.2.1, 4.7: stay up without hot-plug, which some screens drop as they wake; power up
      5'd0:    entry = 16'hd6_c0;
      5'd1:    entry = 16'h41_10;
      // 4.2.9: fixed
      5'd2:    entry = 16'h98_03;
      5'd3:    entry = 16'h9a_e0;
      5'd4:    entry = 16'h9c_30;
      5'd5:    entry = 16'h9d_61;
      5'd6:    entry = 16'ha2_a4;
      5'd7:    entry = 16'ha3_a4;
      5'd8:    entry = 16'he0_d0;
      5'd9:    entry = 16'hf9_00;
      // 4.3: pixels and syncs pass as they are
      5'd10:   entry = 16'h15_00;  // 4:4:4 in
      5'd11:   entry = 16'h16_38;  // 8 bits in, RGB out
      5'd12:   entry = 16'h17_00;  // no inverted sync, and DE from its pin
      5'd13:   entry = 16'h18_46;  // no colour conversion
      5'd14:   entry = 16'h48_00;  // bits in order
      5'd15:   entry = 16'hba_60;  // no clock delay
      5'd16:   entry = 16'hd5_00;  // no black image
      // 4.3.4: the clock's multiple, and the one that the screen is told
      5'd17:   entry = {8'h3b, 3'b110, repeat_log2_i, packets_i ? repeat_log2_i : 2'd0, 1'b0};
      // 4.3.8: the AVI InfoFrame, and no other packet
      5'd18:   entry = {8'h3c, 2'b00, vic_i};
      5'd19:   entry = 16'h40_00;
      5'd20:   entry = 16'h44_11;
      5'd21:   entry = 16'h55_10;  // RGB
      5'd22:   entry = 16'h56_08;  // the picture's own aspect ratio
      5'd23:   entry = 16'h57_08;  // full range
      5'd24:   entry = 16'h4a_80;  // with its checksum
      // 4.2.2, 4.2.4: DVI or HDMI, without HDCP; the outputs
      5'd25:   entry = {8'haf, 6'b000001, packets_i, 1'b0};
      default: entry = {8'ha1, enable_i ? 8'h00 : 8'h3c};
    endcase
  end

endmodule

`default_nettype wire
