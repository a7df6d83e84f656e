# SPDX-License-Identifier: GPL-2.0-or-later
"""Judges a finished run by the files that it left."""

import re
from pathlib import Path

from vgabuild.host import Error, note

_KERNEL_TROUBLE = re.compile(
    r"^(?:\[[^]\n]*\] ?)*(?:WARNING: |BUG: |Oops|Internal error|Kernel panic|kernel BUG|UBSAN: "
    r"|Unable to handle kernel|Unhandled fault|INFO: task .* blocked|rcu: INFO: .* stall"
    r"|watchdog: BUG)",
    re.MULTILINE,
)
_NO_ROOM = re.compile(r"Initramfs unpacking failed: write error|INITRD: .* disabling initrd")
_SHUT_DOWN = re.compile(r"reboot: (Restarting system|System halted|Power down|Power off not av)")
# Not the soft lockup's bit, which SW_SYNC sets too. A real one shows on the quietest console.
_TAINTS = {1 << 5: "a bad page", 1 << 7: "an oops", 1 << 9: "a warning"}
_LINES_BEFORE, _LINES_AFTER = 5, 60


def read(path: Path) -> str:
    return path.read_text(errors="replace") if path.exists() else ""


def console_tail(console: str) -> str:
    return "The console ends with:\n" + "\n".join(console.splitlines()[-25:])


def has_shut_down(console: str) -> bool:
    return bool(_SHUT_DOWN.search(console))


def exit_status(directory: Path, console: str) -> int:
    """Return the command's status. Raise Error if the kernel or the FPGA misbehaved."""
    if violations := read(directory / "violations"):
        raise Error(f"the FPGA or its driver broke a rule of the hardware:\n{violations.rstrip()}")
    if _NO_ROOM.search(console):
        raise Error(
            "the guest's files do not fit into its RAM. Use fewer packages or a smaller cma=."
        )
    if trouble := _KERNEL_TROUBLE.search(console):
        line = console.count("\n", 0, trouble.start())
        excerpt = console.split("\n")[max(line - _LINES_BEFORE, 0) : line + _LINES_AFTER]
        raise Error("the kernel reported a fault:\n" + "\n".join(excerpt))

    status = read(directory / "status").split()
    if not status:
        if not has_shut_down(console):
            raise Error(f"the guest stopped before the command ended. {console_tail(console)}")
        note("the guest shut down")
        return 0
    # The taint mask tells even if the console was set to be quiet.
    taint = int(status[1]) if len(status) > 1 else 0
    for bit, event in _TAINTS.items():
        if taint & bit:
            raise Error(f"the kernel reported {event}; run dmesg in the guest to see it.")
    return int(status[0])
