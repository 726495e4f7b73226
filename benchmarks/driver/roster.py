"""Who the contenders are, and how each is installed, built and started."""

import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import cmdstan
import posteriors
from conda import Environment
from contenders import Contender
from workloads import WORKLOADS, Workload

BENCHMARKS = Path(__file__).resolve().parent.parent
PEERS = BENCHMARKS / "peers"
OUTPUT = BENCHMARKS.parent / "artifacts" / "compare"
ASSEMBLY = BENCHMARKS / "Contenders" / "bin" / "Release" / "net10.0" / "Contenders.dll"
GSL, NARROW_GSL = OUTPUT / "gsl", OUTPUT / "gsl-narrow"
QUANTLIB = OUTPUT / "quantlib"
QUANTLIB_ENVIRONMENT = Environment(
    "MONTECARLO_QUANTLIB",
    OUTPUT / "quantlib-environment",
    ("quantlib>=1.41", "libboost-headers", "cxx-compiler"),
    "include/ql/version.hpp",
)
IS_X86 = platform.machine() == "x86_64"
OURS = "MonteCarlo"

WITHOUT_AVX512 = {
    "DOTNET_EnableAVX512": "0",
    "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX512F,-AVX512CD,-AVX512BW,-AVX512DQ,-AVX512VL",
    "NPY_DISABLE_CPU_FEATURES": "X86_V4 AVX512_ICL AVX512_SPR",
    "NUMBA_CPU_FEATURES": "-avx512f",
    "XLA_FLAGS": "--xla_cpu_max_isa=AVX2",
}
WITH_AVX512 = {"XLA_FLAGS": "--xla_cpu_prefer_vector_width=512"}
# These hold OpenBLAS to an older processor's kernels, which would slow the Python peers.
OPENBLAS_OVERRIDES = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")

type Command = list[str | Path]


@dataclass(frozen=True)
class Recipe:
    # Takes whether AVX-512 must be left out.
    command: Callable[[bool], Command]
    debian_packages: tuple[str, ...] = ()
    build: Callable[[], None] | None = None
    # The files that the build makes.
    products: tuple[Path, ...] = ()


def _run(*command: str | Path) -> None:
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode != 0:
        raise SystemExit(result.stdout)


def _build_gsl() -> None:
    for program, width in ((GSL, "-mprefer-vector-width=512"), (NARROW_GSL, "-mno-avx512f")):
        # -ffast-math lets gcc call glibc's vector exp; static linking takes the PLT out of every draw.
        flags = ["-O3", "-march=native", "-ffast-math", "-DHAVE_INLINE", "-static", *([width] if IS_X86 else [])]
        _run("gcc", *flags, PEERS / "gsl.c", "-o", program, "-lgsl", "-lm")


def _build_quantlib() -> None:
    QUANTLIB_ENVIRONMENT.install()
    prefix = QUANTLIB_ENVIRONMENT.prefix
    # The engines are templates, so these flags reach their loops. The processes' steps are in the built library.
    flags = ["-std=c++17", "-O3", "-march=native", "-fno-math-errno", "-DNDEBUG"]
    link = [f"-L{prefix / 'lib'}", f"-Wl,-rpath,{prefix / 'lib'}", "-lQuantLib"]
    _run(QUANTLIB_ENVIRONMENT.compiler, *flags, f"-I{prefix / 'include'}", PEERS / "quantlib.cpp", "-o", QUANTLIB, *link)


def _build_dotnet() -> None:
    _run("dotnet", "build", "-c", "Release", BENCHMARKS / "Contenders")


def _dotnet(name: str) -> Recipe:
    return Recipe(lambda _: ["dotnet", ASSEMBLY, name], build=_build_dotnet, products=(ASSEMBLY,))


def _python(script: str) -> Recipe:
    unset = [f"--unset={name}" for name in OPENBLAS_OVERRIDES]
    return Recipe(lambda _: ["env", *unset, sys.executable, "-B", PEERS / script])


def _stan(narrow: bool) -> Command:
    command = [sys.executable, "-B", PEERS / "stan_peer.py", cmdstan.version()]
    for name, posterior in posteriors.POSTERIORS.items():
        command += [name, cmdstan.executable(posterior.program, narrow), posteriors.data_file(name)]
    return command


RECIPES = {
    OURS: _dotnet("montecarlo"),
    "GSL": Recipe(lambda narrow: [NARROW_GSL if narrow else GSL], ("gcc", "libgsl-dev"), _build_gsl, (GSL, NARROW_GSL)),
    "NumPy": _python("numpy_peer.py"),
    "SciPy": _python("scipy_peer.py"),
    "Numba": _python("numba_peer.py"),
    "JAX": _python("jax_peer.py"),
    "SALib": _python("salib_peer.py"),
    "Math.NET": _dotnet("mathnet"),
    "R": Recipe(lambda _: ["Rscript", "--vanilla", PEERS / "metrop.R"], ("r-cran-mcmc",)),
    "Stan": Recipe(_stan),
    "QuantLib": Recipe(lambda _: [QUANTLIB], build=_build_quantlib, products=(QUANTLIB,)),
}


def needed(workloads: Sequence[Workload]) -> list[str]:
    """The names of the contenders that run any of the workloads."""
    return [name for name in RECIPES if name == OURS or any(name in workload.peers for workload in workloads)]


def _is_installed(package: str) -> bool:
    query = ["dpkg-query", "-W", "-f", "${Status}", package]
    return bool(shutil.which(query[0])) and b"ok installed" in subprocess.run(query, capture_output=True).stdout


def _install(packages: Iterable[str]) -> None:
    missing = [package for package in packages if not _is_installed(package)]
    if not missing:
        return
    if not shutil.which("apt-get"):
        print("compare takes some peers from Debian and needs apt-get to install:", *missing, file=sys.stderr)
        raise SystemExit(2)
    print("Installing", *missing, file=sys.stderr)
    apt_get = [*(["sudo"] if os.geteuid() else []), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    _run(*apt_get, "update")
    _run(*apt_get, "install", "-y", *missing)


def build(names: Sequence[str]) -> None:
    recipes = [RECIPES[name] for name in names]
    _install(package for recipe in recipes for package in recipe.debian_packages)
    OUTPUT.mkdir(parents=True, exist_ok=True)
    for step in dict.fromkeys(recipe.build for recipe in recipes if recipe.build):
        step()


def is_built(name: str) -> bool:
    recipe = RECIPES[name]
    return all(map(Path.exists, recipe.products)) and all(map(_is_installed, recipe.debian_packages))


def prepare(posterior: str, narrow: bool) -> None:
    """Writes a posterior's data and compiles its Stan program."""
    posteriors.write(posterior)
    cmdstan.build(posteriors.POSTERIORS[posterior].program, narrow)


def is_prepared(posterior: str, narrow: bool) -> bool:
    executable = cmdstan.executable(posteriors.POSTERIORS[posterior].program, narrow)
    return executable.exists() and posteriors.data_file(posterior).exists()


def start(name: str, avx512: bool) -> Contender:
    narrow = IS_X86 and not avx512
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "POSTERIOR_DATA": str(posteriors.DATA)}
    environment |= WITHOUT_AVX512 if narrow else WITH_AVX512 if avx512 else {}
    contender = Contender(RECIPES[name].command(narrow), environment, ours=name == OURS)
    # A peer that a workload does not list would run, or not, according to the other workloads chosen.
    listed = {workload.name for workload in WORKLOADS if name in needed([workload])}
    if differing := listed ^ {workload for workload, _ in contender.entries}:
        raise SystemExit(f"{name} and workloads.py disagree on whether it runs {', '.join(sorted(differing))}")
    return contender
