# SPDX-License-Identifier: GPL-2.0-or-later
"""What "make patches" runs: writes the driver as a series for the kernel's own tree."""

import sys
from pathlib import Path

from vgabuild import host

from . import series, tree


def main() -> None:
    host.program = "patches"
    try:
        author = tree.author()
        source = tree.kernel()
        patches = series.write(source, author, Path(sys.argv[1]))
    except (host.Error, OSError) as error:
        sys.exit(f"patches: {error}")
    print(*patches, sep="\n")
    print(f"For Linux {tree.version(source)}, from and signed off by {author}.")


main()
