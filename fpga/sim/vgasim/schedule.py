# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes steps.h for rtl/replay.h, from the order in which Verilator would call its functions."""

import re
from dataclasses import dataclass
from pathlib import Path

_ROOT = "Vsim_board___024root"
_CALL = rf"({_ROOT}___nba_\w+)\(vlSelf\);"
_COMMON_PLANS = 64


@dataclass(frozen=True)
class Schedule:
    body: str  # of Verilator's eval_nba(): only tests of triggers, and calls

    def write(self, directory: Path, counts: str = "") -> None:
        """COUNTS is what a build with COUNT_PLANS has printed."""
        names = re.findall(_CALL, self.body)
        rows = sorted((list(map(int, line.split())) for line in counts.splitlines()), reverse=True)
        plans = [row[1:] for row in rows[:_COMMON_PLANS]] or [[]]
        listing = re.sub(_CALL, lambda call: f"steps.push_back({names.index(call[1])});", self.body)
        lines = [
            f"static void (*const functions[])(Root *) = {{{', '.join(names)}}};",
            f"static void list_triggered(Root *vlSelf, Steps &steps) {{{listing}}}",
        ]
        table = []
        for number, plan in enumerate(plans):
            calls = " ".join(f"{names[step]}(root);" for step in plan)
            lines.append(f"static inline void plan_{number}(Root *root) {{ {calls} }}")
            table.append(f"{{{{{', '.join(map(str, plan))}}}, plan_{number}}},")
        lines += ["static const std::vector<Common> common = {", *table, "};"]
        (directory / "steps.h").write_text("\n".join(lines) + "\n")


def read(directory: Path) -> Schedule | None:
    """None if the generated code has more to it than replay.h knows how to run."""
    text = "".join(path.read_text(errors="replace") for path in sorted(directory.glob("V*.cpp")))
    names = set(re.findall(r"root___(\w+)\(", text))
    unclocked = {name for name in names if name.startswith(("ico_", "act_"))}
    found = re.search(
        rf"^void {_ROOT}___eval_nba\([^;{{]*{{.*?// Body(.*?)^}}", text, re.DOTALL | re.MULTILINE
    )
    if unclocked != {"ico_sequent__TOP__0"} or "eval_triggers__act" not in names or not found:
        return None
    body = found[1].replace("vlSelfRef.", "vlSelf->")
    return None if ";" in re.sub(_CALL, "", body) else Schedule(body)
