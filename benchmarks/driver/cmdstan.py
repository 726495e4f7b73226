"""Installs conda-forge's CmdStan and compiles the programs of peers/stan with its compiler.

MONTECARLO_STAN may name the folder of an environment that has it; otherwise one is made in artifacts/compare. The
environment is only read. CmdStan's main program is compiled again with the models' flags, because Eigen aligns its
arrays by the vector width, and the two must agree.
"""

import hashlib
import subprocess
import sys
from pathlib import Path

from conda import Environment

PROGRAMS = Path(__file__).resolve().parent.parent / "peers" / "stan"
CACHE = PROGRAMS.parents[2] / "artifacts" / "compare" / "stan"
ENVIRONMENT = Environment("MONTECARLO_STAN", CACHE / "environment", ("cmdstan>=2.39",), "bin/cmdstan/bin/stanc")
PREFIX = ENVIRONMENT.prefix
HOME = PREFIX / "bin" / "cmdstan"
HAS_AVX512 = "avx512f" in Path("/proc/cpuinfo").read_text()

STANC_FLAGS = ["--O1"]
# Not -ffast-math: Stan finds divergences by testing for NaN and infinity.
FLAGS = "-O3 -march=native -fno-math-errno -DNDEBUG -DSTAN_NO_RANGE_CHECKS".split()
# What CmdStan's makefile always passes.
BASE_FLAGS = "-std=c++17 -pthread -w -D_REENTRANT -DBOOST_DISABLE_ASSERTS -DTBB_INTERFACE_NEW".split()
LIBRARIES = ("rapidjson_*", "CLI11-*", "eigen_*", "boost_*", "sundials_*/include", "sundials_*/src/sundials")


def _flags(narrow: bool) -> list[str]:
    return BASE_FLAGS + FLAGS + (["-mno-avx512f"] if narrow and HAS_AVX512 else [])


def _folder(narrow: bool) -> Path:
    """A folder for each release of CmdStan and each set of flags."""
    releases = sorted(path.name for path in PREFIX.glob("conda-meta/cmdstan-*.json"))
    return CACHE / hashlib.sha256(repr((releases, STANC_FLAGS, _flags(narrow))).encode()).hexdigest()[:12]


def version() -> str:
    return next(PREFIX.glob("conda-meta/cmdstan-*.json")).name.split("-")[1]


def executable(program: str, narrow: bool) -> Path:
    digest = hashlib.sha256((PROGRAMS / f"{program}.stan").read_bytes()).hexdigest()[:12]
    return _folder(narrow) / f"{program}-{digest}"


def _compile(product: Path, narrow: bool, *arguments: str | Path) -> None:
    math = HOME / "stan" / "lib" / "stan_math"
    roots = (HOME, HOME / "stan", math)
    libraries = [path for root in roots for name in LIBRARIES for path in root.glob(f"lib/{name}")]
    includes = [f"-I{path}" for path in (HOME / "src", HOME / "stan" / "src", math, *libraries, PREFIX / "include")]
    print(f"Compiling Stan's {product.name.split('-')[0]}", file=sys.stderr)
    partial = product.with_suffix(".partial")
    subprocess.run([ENVIRONMENT.compiler, *_flags(narrow), *includes, *arguments, "-o", partial], check=True)
    partial.rename(product)


def build(program: str, narrow: bool) -> None:
    """Compiles a program, unless it is in the cache."""
    ENVIRONMENT.install()
    product, folder = executable(program, narrow), _folder(narrow)
    if product.exists():
        return
    folder.mkdir(parents=True, exist_ok=True)
    main, header, source = folder / "main.o", folder / "model_header.hpp", folder / f"{program}.cpp"
    if not main.exists():
        _compile(main, narrow, "-c", HOME / "src" / "cmdstan" / "main.cpp")
    if not (precompiled := header.with_suffix(".hpp.gch")).exists():
        header.write_text("#include <stan/model/model_header.hpp>\n")
        _compile(precompiled, narrow, "-x", "c++-header", header)
    subprocess.run([HOME / "bin" / "stanc", *STANC_FLAGS, f"--o={source}", PROGRAMS / f"{program}.stan"], check=True)
    link = [f"-L{PREFIX / 'lib'}", f"-Wl,-rpath,{PREFIX / 'lib'}", "-ltbb"]
    _compile(product, narrow, "-include", header, source, main, *link)
