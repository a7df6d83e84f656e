# SPDX-License-Identifier: GPL-2.0-or-later
"""Our files as the kernel's own tree would have them: with no code for other kernels."""

import json
import re
import subprocess
from pathlib import Path

from vgabuild.host import ROOT, Error, run

from .tree import Author

DRIVER = ROOT / "driver"
_COMPAT = DRIVER / "Kbuild.compat"
_SPDX = "# SPDX-License-Identifier: GPL-2.0-or-later\n"


def features(source: Path) -> list[str]:
    """Options that tell unifdef which of the HAVE_ macros this kernel gives, and which not."""
    rule = "show: ; @echo $(fvga-features)"
    given = run("make", "-s", "-f", _COMPAT, f"srctree={source}", "--eval", rule, "show").split()
    known = re.findall(r"call fvga-probe,(\w+),(?!header)", _COMPAT.read_text())
    absent = [f"-UHAVE_{name}" for name in known if f"-DHAVE_{name}" not in given]
    return ["-D__KERNEL__", *given, *absent]


def c_file(path: Path, options: list[str], who: Author) -> str:
    done = subprocess.run(["unifdef", "-B", "-x2", *options, path], capture_output=True, text=True)
    if done.returncode:
        raise Error(f"unifdef cannot read {path}: {done.stderr}")
    text = re.sub(r"/\* Generated from .*\n", "", done.stdout)
    # As JSON's, C's strings need quotes and backslashes escaped.
    literal = json.dumps(str(who), ensure_ascii=False)
    return re.sub(r"(?<=MODULE_AUTHOR\().*(?=\);)", lambda _: literal, text)


def binding(path: Path, who: Author) -> str:
    is_plain = re.fullmatch(r"\w[\w .'-]*<[\w.+@-]+>", str(who))
    entry = str(who) if is_plain else "'" + str(who).replace("'", "''") + "'"
    return re.sub(r"(?<=^maintainers:\n  - ).*", lambda _: entry, path.read_text(), flags=re.M)


def makefile(path: Path, symbols: list[str]) -> str:
    """The paragraphs of a Kbuild file that build these symbols."""
    paragraphs = path.read_text().strip().split("\n\n")
    wanted = [text for text in paragraphs if any(f"(CONFIG_{s})" in text for s in symbols)]
    return _SPDX + "".join(f"\n{text}\n" for text in wanted)


def kconfig(symbols: list[str]) -> str:
    entries = re.split(r"^(?=config )", (DRIVER / "Kconfig").read_text(), flags=re.MULTILINE)
    wanted = [text for text in entries if text.split()[1] in symbols]
    return _SPDX + "".join(f"\n{text.strip()}\n" for text in wanted)
