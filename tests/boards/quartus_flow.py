# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs 'make bitstream' with quartus_stand_in.tcl in Quartus's place."""

import shutil
import subprocess
from pathlib import Path

from vgabuild.host import ROOT, environment

PROGRAMS = ["bin/quartus_sh", "bin/quartus_sta", "bin/quartus_cpf", "sopc_builder/bin/ip-generate"]
SETTINGS = ["BOARD", "DAC", "DDC", "HDMI", "RESET_MODE", "MAX_PIXEL_KHZ", "SEED"]
SETTINGS += ["QUARTUS_IMAGE", "QUARTUS_ROOTDIR"]
TOOLS = ["make", "tclsh", "dirname", "realpath", "rm", "mkdir", "cp", "mv", "id", "sha256sum"]


class Flow:
    """A host whose PATH has the tools that the flow needs and no real Quartus or container tool."""

    def __init__(self, directory):
        self.quartus, self.path = directory / "intel FPGA/quartus", directory / "path"
        self.build, self.log = directory / "build", directory / "log"
        for program in PROGRAMS:
            (self.quartus / program).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(Path(__file__).with_name("quartus_stand_in.tcl"), self.quartus / program)
            (self.quartus / program).chmod(0o755)
        self.path.mkdir()
        for tool in TOOLS:
            (self.path / tool).symlink_to(shutil.which(tool))

    def make(self, fault="", local=True, **settings):
        env = {name: value for name, value in environment().items() if name not in SETTINGS}
        env |= {"STAND_IN_LOG": str(self.log), "STAND_IN_FAULT": fault}
        env["PATH"] = f"{self.path}:{self.quartus}/bin" if local else str(self.path)
        words = [f"{name}={value}" for name, value in settings.items()]
        command = ["make", "-C", ROOT, "bitstream", f"BUILD={self.build}", *words]
        return subprocess.run(command, env=env, capture_output=True, text=True)

    def calls(self, command):
        lines = (line.split("\t") for line in self.log.read_text().splitlines())
        return [words[1:] for words in lines if words[0] == command]

    def options(self, command, option):
        return [call[call.index(option) + 1] for call in self.calls(command) if option in call]

    def locations(self):
        return [(port, pin[4:]) for pin, _, port in self.calls("set_location_assignment")]
