# SPDX-License-Identifier: GPL-2.0-or-later
"""The patches, in order. messages.toml has their commit messages."""

import re
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

from vgabuild.host import ROOT

from . import sources
from .sources import DRIVER
from .tree import Author, Repository

_HERE = Path(__file__).parent
_BINDINGS = "Documentation/devicetree/bindings"
_PREFIXES = f"{_BINDINGS}/vendor-prefixes.yaml"
_MANUALS = "Documentation/gpu/drivers.rst"
_VENDOR = "fpga-vga"
_SECTION = "DRM DRIVER FOR FPGA_VGA DISPLAY CONTROLLER"


@dataclass(frozen=True)
class Module:
    parent: str
    symbol: str
    is_pll: bool
    neighbour: str  # the folder that the parent lists next
    makefile_gap: str

    @property
    def folder(self) -> str:
        return f"{self.parent}/{_VENDOR}"

    def files(self, directory: Path) -> list[Path]:
        found = (p for p in sorted(directory.glob("*.[ch]")) if not p.name.endswith(".mod.c"))
        own = (p for p in found if p.name.startswith("fpga_vga_pll") == self.is_pll)
        return [path for path in own if path.name != "fpga_vga_compat.h"]


_CLOCK = Module("drivers/clk", "COMMON_CLK_FPGA_VGA", True, "hisilicon", "\t")
_DISPLAY = Module("drivers/gpu/drm", "DRM_FPGA_VGA", False, "fsl-dcu", " ")
TOUCHED = (
    *("MAINTAINERS", _PREFIXES, _MANUALS),
    *(
        f"{module.parent}/{name}"
        for module in (_CLOCK, _DISPLAY)
        for name in ("Kconfig", "Makefile")
    ),
)


class Series:
    def __init__(self, repository: Repository, source: Path, who: Author) -> None:
        self._repository, self._who = repository, who
        self._features = sources.features(source)
        self._messages = tomllib.loads((_HERE / "messages.toml").read_text())
        self._maintainers = repository.read("MAINTAINERS")
        self._maintained: list[str] = []

    def _insert_sorted(self, name: str, text: str, key: str, pattern: str) -> None:
        """PATTERN matches the start of each entry, and its group is the entry's key."""
        entries = re.finditer(f"^{pattern}", self._repository.read(name), re.MULTILINE)
        after = next((entry[0] for entry in entries if entry[1].lower() > key.lower()), pattern)
        self._repository.insert(name, text, re.escape(after))

    def _maintain(self, path: str) -> None:
        """Each patch lists its own files, as checkpatch asks."""
        self._maintained.append(path)
        lines = [_SECTION, f"M:\t{self._who.address}", "L:\tdri-devel@lists.freedesktop.org"]
        lines += ["S:\tMaintained", *(f"F:\t{name}" for name in sorted(self._maintained))]
        self._repository.write("MAINTAINERS", self._maintainers)
        text = "\n".join(lines) + "\n\n"
        self._insert_sorted("MAINTAINERS", text, _SECTION, "(DRM DRIVER FOR [A-Z].*)")

    def _copy(self, files: list[Path], folder: str) -> None:
        for path in files:
            text = sources.c_file(path, self._features, self._who)
            self._repository.write(f"{folder}/{path.name}", text)

    def _build(self, module: Module, symbols: list[str]) -> None:
        self._repository.write(f"{module.folder}/Kconfig", sources.kconfig(symbols))
        makefile = sources.makefile(DRIVER / "Kbuild", symbols)
        self._repository.write(f"{module.folder}/Makefile", makefile)

    def _add_prefix(self) -> None:
        text = f'  "^{_VENDOR},.*":\n    description: The fpga_vga project\n'
        self._insert_sorted(_PREFIXES, text, _VENDOR, r'  "\^([\w-]+),\.\*":')

    def _add_binding(self, folder: str) -> None:
        (path,) = (ROOT / "dt-bindings" / folder).glob("*.yaml")
        name = f"{_BINDINGS}/{folder}/{path.name}"
        self._repository.write(name, sources.binding(path, self._who))
        self._maintain(name)

    def _add_driver(self, module: Module) -> None:
        self._copy(module.files(DRIVER), module.folder)
        self._build(module, [module.symbol])
        self._repository.insert(
            f"{module.parent}/Kconfig",
            f'source "{module.folder}/Kconfig"\n',
            f'source "{module.parent}/{module.neighbour}/',
        )
        self._repository.insert(
            f"{module.parent}/Makefile",
            f"obj-$(CONFIG_{module.symbol}){module.makefile_gap}+= {_VENDOR}/\n",
            f"obj-.*= {module.neighbour}/",
        )
        self._maintain(f"{module.folder}/")

    def _add_tests(self, module: Module) -> None:
        symbol = f"{module.symbol}_KUNIT_TEST"
        self._copy(module.files(DRIVER / "tests"), f"{module.folder}/tests")
        self._build(module, [module.symbol, symbol])
        self._maintain(f"{module.folder}/tests/")

    def _add_manual(self) -> None:
        name = f"Documentation/gpu/{_VENDOR}.rst"
        self._repository.write(name, (_HERE / f"{_VENDOR}.rst").read_text())
        self._repository.insert(_MANUALS, f"   {_VENDOR}\n", "   i915")
        self._maintain(name)

    def commit_all(self) -> None:
        for name, change in {
            "prefix": self._add_prefix,
            "clock-binding": lambda: self._add_binding("clock"),
            "display-binding": lambda: self._add_binding("display"),
            "clock": lambda: self._add_driver(_CLOCK),
            "clock-tests": lambda: self._add_tests(_CLOCK),
            "display": lambda: self._add_driver(_DISPLAY),
            "display-tests": lambda: self._add_tests(_DISPLAY),
            "manual": self._add_manual,
        }.items():
            change()
            self._repository.commit(self._messages[name])


def write(source: Path, who: Author, folder: Path) -> list[Path]:
    """Write the series for the kernel in SOURCE in place of the last, and return its files."""
    with tempfile.TemporaryDirectory() as scratch:
        repository = Repository(Path(scratch), source, TOUCHED, who)
        Series(repository, source, who).commit_all()
        for old in folder.glob("[0-9][0-9][0-9][0-9]-*.patch"):
            old.unlink()
        options = ["--zero-commit", "--no-signature", "--output-directory", str(folder.resolve())]
        names = repository.git("format-patch", *options, "base").splitlines()
    return [folder / Path(name).name for name in names]
