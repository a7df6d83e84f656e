// SPDX-License-Identifier: GPL-2.0-or-later
//
// One commit group of docs/registers.md. Its active registers change only at a boundary, and then
// to exactly what the shadow registers held when COMMIT was written. FLIP is the one exception.

module commit_rules #(
  parameter int           Group      = 0,
  parameter logic [11:0]  First      = '0,  // register offsets
  parameter logic [11:0]  Last       = '0,
  parameter bit           HasLater   = 1'b0,  // the group has 0x28 to 0x3c too
  parameter logic [415:0] ResetValue = '0,
  parameter int           BusLog2    = 4
) (
  input  wire         clk_i,
  input  wire         reset_i,
  input  wire         write_i,
  input  wire [11:0]  addr_i,
  input  wire [31:0]  wdata_i,
  input  wire         boundary_i,
  input  wire         pending_i,
  input  wire         flip_i,
  input  wire [415:0] shadow_i,
  input  wire [415:0] active_i,
  output logic        changes_o
);

  logic         due_q, flip_q;
  logic [1:0]   was_reset_q = '0;
  logic [31:0]  wdata_q;
  logic [415:0] committed_q, expected_q;

  wire commits = write_i && addr_i == 12'h018 && wdata_i[Group];
  wire edits   = write_i && addr_i >= First &&
                 (addr_i <= Last || (HasLater && addr_i - First >= 'h28 && addr_i - First < 'h40));
  wire flips   = write_i && addr_i == First + 12'h020 && Group != 3;
  wire takes   = due_q && boundary_i;

  assign changes_o = takes && committed_q != active_i;

  always_ff @(posedge clk_i) begin
    due_q   <= reset_i || commits || (due_q && !boundary_i && !edits);
    flip_q  <= flips && !reset_i;
    wdata_q <= wdata_i;

    was_reset_q <= {was_reset_q[0], was_reset_q[0] || reset_i};

    if (commits) committed_q <= shadow_i;
    if (flips) committed_q[63:32] <= wdata_i;
    if (reset_i) committed_q <= ResetValue;

    expected_q <= active_i;
    if (flip_q) expected_q[63:32+BusLog2] <= wdata_q[31:BusLog2];
    if (takes) expected_q <= committed_q;
  end

  always_comb begin
    if (was_reset_q[1]) taken_whole: assert (active_i == expected_q);
    if (was_reset_q[0]) begin
      pending_is_true: assert (pending_i == due_q);
      lemma_flip: assert (flip_i == flip_q && (!flip_q || shadow_i[63:32] == wdata_q));
      if (due_q) lemma_shadow: assert (shadow_i == committed_q);
      if (!HasLater) lemma_absent: assert (shadow_i[415:224] == 0);

      withdrawn: cover (due_q && edits && !boundary_i);
    end
  end

endmodule
