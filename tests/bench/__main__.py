# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures every figure, prints it beside its target and writes build/bench.json."""

import json
import sys
import textwrap

from bench import synthesis
from bench.parts import BUILD, PARTS
from vgabuild import host


def measured(part):
    method = " ".join(part.__doc__.split())
    print(f"\n{textwrap.fill(f'{part.__name__}: {method}', 96)}", flush=True)
    for entry in part():
        verdict = {True: "met", False: "NOT MET", None: ""}[entry["met"]]
        line = f"  {entry['figure']:58} {entry['value']:>10} {entry['target'] or '':>13}  {verdict}"
        print(line.rstrip(), flush=True)
        yield {**entry, "method": method}


def main(names):
    parts = {part.__name__: part for part in PARTS}
    if unknown := set(names) - set(parts):
        raise host.Error(f"no part is named {min(unknown)}; there are {', '.join(parts)}")
    rows = [entry for name in names or parts for entry in measured(parts[name])]
    (BUILD / "bench.json").write_text(json.dumps(rows, indent=2) + "\n")
    print("\nTools:", ", ".join(synthesis.tool_versions()))
    print("Wrote build/bench.json")


host.program = "bench"
try:
    main(sys.argv[1:])
except host.Error as error:
    sys.exit(f"bench: {error}")
