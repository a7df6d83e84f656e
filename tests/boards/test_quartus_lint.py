# SPDX-License-Identifier: GPL-2.0-or-later
"""The lint for SystemVerilog that Quartus Lite rejects."""

import subprocess

import pytest

from vgabuild.host import ROOT, environment

GOOD = """\
`default_nettype none
module good #(parameter int N = 2) (input wire a, b, output pkg::pair_t [N-1:0] c);
  // for (genvar i = 0; ;; inside) import
  typedef enum logic [1:0] {A = 2'd0, B} state_e;
  (* keep = "inside;;" *) logic d;
  wire logic e;
  wire [3:0] g = 4'(a) - 4'(b) - N'(e) + ~(N'(a)) + (e != 1'(b)) - -4'd1;
  genvar i;
  (* ramstyle = "no_rw_check" *) logic [7:0] ram[16];
  logic [7:0] queue[0:3] /* synthesis ramstyle = "MLAB, no_rw_check" */;
  pkg::pair_t [1:0] pairs;
  other #(.N(pkg::Pair.n)) u_reader (.a_i(c[0].a), .rst_ni(c[0].b), .b_o(g[1:0]), .*);
  function automatic int f(input int x);
    for (int j = 0; j < 2; j++) if (x) f = $clog2(j) + 4'(j);
  endfunction
  always @(*) if (a) d = b; else for (int j = 0; j < 2; j++) d = '0;
  always_ff @(posedge a) begin : named
    case (b) 1'b0: ; default: if (a) $error("at run time"); endcase
  end : named
  generate
    for (i = 0; i < N; i++) begin : gen_each
      if (i == 0) assign c[i] = {a, b};
      else begin : gen_other
        other #(.N(N)) u_other (.a, .c(c[i]));
      end
    end
  endgenerate
endmodule
"""


def lint(*paths):
    return subprocess.run(
        [ROOT / "fpga/boards/quartus-lint", *paths], capture_output=True, text=True
    )


def test_what_quartus_takes_passes(tmp_path):
    (tmp_path / "good.sv").write_text(GOOD)
    done = lint(tmp_path / "good.sv")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("header", "item", "message"),
    [
        ("", "for (i = 0; i < 2; i++) begin : g end", "'for' must be inside generate"),
        ("", "if (N) begin : g end else begin : h end", "'if' must be inside generate"),
        ("", "case (N) 0: ; endcase", "'case' must be inside generate"),
        ("", "always_comb a = b; if (N) assign c = d;", "'if' must be inside generate"),
        ("", "generate for (genvar i = 0; i; i++) begin : g end endgenerate", "genvar before"),
        ("", "generate for (i = 0; i; i++) begin end endgenerate", "named block"),
        ("", "generate if (N) for (i = 0; i; i++) assign a = b; endgenerate", "named block"),
        ("", "assign a = b inside {1, 2};", "'inside'"),
        ("", "always_comb case (a) inside 1: ; endcase", "'inside'"),
        ("", "enum logic [1:0] {A = 0} e;", "needs a size"),
        ("", "enum logic [1:0] {A = 2'd0, B = 'd1} e;", "needs a size"),
        ("", "logic a;;", "doubled semicolon"),
        ("", 'generate if (N) $fatal(1, "no"); endgenerate', "during elaboration"),
        ("#(parameter type T = logic) ()", "", "type parameters"),
        ("(input logic a, logic b)", "", "needs a direction"),
        ("import pkg::*; ()", "", "without import"),
        ("(input wire pkg::pair_t a)", "", "'wire' cannot precede"),
        ("", "wire pair_t a;", "'wire' cannot precede"),
        ("#(parameter N = 1, localparam M = N) ()", "", "cannot have a localparam"),
        ("", "assign a = -8'(b);", "unary '-'"),
        ("", "assign a = b & ~(N + 1)'(c);", "unary '~'"),
        ("", "assign a = f(b)[3:0];", "only a named signal"),
        ("", "assign a = {b, c}[3];", "only a named signal"),
        ("", "always_comb foreach (a[i]) a[i] = b;", "'foreach'"),
        ("", "assign a = $countones(b);", "$countones"),
        ("", "function int f(int x); f = g(x); endfunction", "cannot call another, here 'g'"),
        ("", "function int f(int x); return pkg::g(x); endfunction", "cannot call another"),
        ("", "assign a = pkg::Offset[5:2];", "package's parameter"),
        ("", "always_ff @(posedge c) a <= pkg::Reset[0];", "package's parameter"),
        ("", "other u (.a_i(a), .b_o(pair.b));", "connect 'b_o' to a whole signal"),
        ("", "vendor_cell u (.dataout({a, pair.b}));", "connect 'dataout' to a whole signal"),
        ("", "logic [7:0] ram[0:15];", "needs a ramstyle"),
        ("", "generate if (N) begin : g pkg::pair_t a, ram[4]; end endgenerate", "a ramstyle"),
        ("", '(* ramstyle = "M10K" *) reg a[4]; reg [1:0] b[4][2];', "needs a ramstyle"),
        ("", '/* ramstyle = "M10K" */ (* keep *) logic ram[4];', "needs a ramstyle"),
    ],
)
def test_what_it_rejects_is_named_with_its_line(tmp_path, header, item, message):
    path = tmp_path / "bad.sv"
    path.write_text(f"/* two\n lines */ module bad {header}; {item}\nendmodule\n")
    done = lint(path)
    assert done.returncode == 1
    (line,) = done.stderr.splitlines()
    assert line.startswith(f"{path}:2: ") and message in line


def test_a_file_that_cannot_be_checked_fails(tmp_path):
    (tmp_path / "cut.sv").write_text(GOOD[:400])
    done = lint(tmp_path / "cut.sv", tmp_path / "absent.sv")
    assert done.returncode == 1
    assert "cut.sv: the file ends" in done.stderr and "absent.sv: No such file" in done.stderr


def test_the_projects_rtl_passes():
    command = ["make", "-C", ROOT, "lint-quartus"]
    done = subprocess.run(command, env=environment(), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
