"""Installs a peer from conda-forge, in an environment of its own."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Environment:
    # The variable that may name the folder of a ready environment, which is then only read.
    variable: str
    default: Path
    packages: tuple[str, ...]
    # A file that shows that the packages are installed.
    witness: str

    @property
    def prefix(self) -> Path:
        return Path(os.environ.get(self.variable) or self.default)

    @property
    def compiler(self) -> Path:
        return next(self.prefix.glob("bin/*-conda-*-g++"))

    def install(self) -> None:
        if (self.prefix / self.witness).exists():
            return
        wanted = f"an environment with {' '.join(self.packages)}"
        if os.environ.get(self.variable):
            print(f"{self.variable} must name {wanted}, but {self.prefix} has no {self.witness}", file=sys.stderr)
            raise SystemExit(2)
        if not shutil.which("micromamba"):
            print(f"compare needs micromamba, or {self.variable} set to {wanted}", file=sys.stderr)
            raise SystemExit(2)
        print("Installing", *self.packages, "in", self.prefix, file=sys.stderr)
        create = ["micromamba", "create", "--yes", "--quiet", "--override-channels", "--channel", "conda-forge"]
        try:
            subprocess.run([*create, "--prefix", self.prefix, *self.packages], check=True, stdout=sys.stderr)
        except BaseException:
            # A part of an environment would pass for the whole on the next run.
            shutil.rmtree(self.prefix, ignore_errors=True)
            raise
