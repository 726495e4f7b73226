"""What is timed, its right answer, and what MonteCarlo must reach.

To add a workload, add a line here that names its peers, and an entry of the same name to each contender that runs it.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from math import exp, nan, sqrt
from typing import Any, Optional

from posteriors import POSTERIORS, Moments


@dataclass(frozen=True)
class Workload:
    name: str
    unit: str
    mean: float
    # None where the variants differ in spread. The mean is then checked by the spread observed.
    sd: Optional[float]
    # The least speed ratio for each of our variants. Variants not named are shown without a target.
    targets: dict = field(default_factory=dict)
    # The same with AVX-512 off or absent.
    narrow_targets: dict = field(default_factory=dict)
    # The peers that run it, by their names in roster.py.
    peers: tuple[str, ...] = ()
    # For each of our variants whose target is against one peer, in place of the fastest, that peer's name.
    rivals: dict[str, str] = field(default_factory=dict)
    # Our variants that must allocate nothing for each unit.
    allocation_free: tuple = ()
    # One of our variants to compare with, in place of the fastest peer.
    baseline: Optional[str] = None
    # An upper bound, which sets the tolerance on the standard deviation.
    kurtosis: float = 9.0
    # The length of one timed sample.
    seconds: float = 0.04
    # The standard error of a mean that is known only by simulation.
    mean_error: float = 0.0
    # Our variants whose values are averages, so that their mean is checked by the spread observed.
    averaged: tuple[str, ...] = ()
    # For a posterior, what stands in place of the mean, sd and mean_error.
    moments: Callable[[], Moments] | None = None


@dataclass(frozen=True)
class Suite:
    """Workloads with a target for the geometric mean of one variant's ratios."""

    name: str
    variant: str
    target: float
    narrow_target: float
    workloads: list[Workload]


def _bulk(name: str, mean: float, sd: float, target: float, **rest: Any) -> Workload:
    return Workload(name, "draw", mean, sd, {"Rand.fill": target}, {"Rand.fill": 1}, **{"peers": SAMPLERS, **rest})


METHODS = {"antithetic": 1 / 1.5, "Latin hypercube": 1 / 2.5, "Sobol": 1 / 2.5}
FORMULA_METHODS = {f"Uncertain, {method}": 1 for method in METHODS}


def _methods(name: str, mean: float, mean_error: float = 0.0) -> Workload:
    """An evaluation under each method against a plain one, on a model whose insides the library cannot see."""
    return Workload(name, "evaluation", mean, None, METHODS, METHODS, baseline="plain", mean_error=mean_error)


def _to_error(name: str, mean: float) -> Workload:
    """Each value is the result of one run, which stops at a standard error of 1e-4 of the mean."""
    target = {"Uncertain, Sobol": 10}
    return Workload(name, "run", mean, None, target, target, peers=("SciPy",))


def _indices(name: str, first: float, total: float) -> Workload:
    """The value is the sum of the first input's two Sobol indices, which are known exactly. It must be within 0.01."""
    target = {"Study.sobolIndices": 10}
    return Workload(name, "analysis", first + total, None, target, target, peers=("SALib",), mean_error=0.002)


def _fit(name: str, percentile: float) -> Workload:
    """The value is the fitted 99th percentile of one fixed sample. The answers solve its likelihood equations."""
    target = {"Fitting": 3}
    return Workload(name, "point", percentile, None, target, target, peers=("SciPy",), mean_error=2e-5 * percentile)


def _price(name: str, variant: str, price: float, bias: float) -> Workload:
    """Each value is one price, to a fixed standard error. Their mean may be off by the method's bias."""
    return Workload(name, "price", price, None, {variant: 10}, {variant: 10}, peers=("QuantLib",), mean_error=bias / 5)


def _gradients(name: str, value: tuple[float, float], derivative: tuple[float, float]) -> list[Workload]:
    """Beside JAX and beside the value alone. gradient_answers.py gives each answer with its standard error."""
    faster, cheap = {"Uncertain.gradient": 3}, {"Uncertain.gradient": 1 / 4}
    return [
        Workload(name, "path", derivative[0], None, faster, faster, peers=("JAX",), mean_error=derivative[1]),
        Workload(f"{name}-cost", "path", value[0], None, cheap, cheap, baseline="value alone", mean_error=value[1]),
    ]


def _posterior(name: str) -> Workload:
    target, moments = {"Posterior.sample": 1.5}, cache(POSTERIORS[name].moments)
    return Workload(name, "bulk effective sample", nan, None, target, target, peers=("Stan",), moments=moments)


def _everyday(name: str, **answer: float) -> Workload:
    return Workload(
        name,
        "replication",
        **answer,
        targets={"Uncertain": 3, **FORMULA_METHODS},
        narrow_targets={"Uncertain": 2, **FORMULA_METHODS},
        rivals=dict.fromkeys(FORMULA_METHODS, "Numba"),
        averaged=tuple(FORMULA_METHODS),
        peers=("NumPy", "Numba", "JAX"),
        allocation_free=("Uncertain",),
    )


SAMPLERS = ("GSL", "NumPy", "Math.NET")
ASIAN = dict(unit="path", mean=5.83686, sd=8.08)
BRIDGE = dict(unit="replication", mean=1339 / 1440, sd=0.397)
NILE = dict(unit="particle's step", mean=1, sd=None)
STUDY = {"Study": 3}
WALK = {"Kernel.randomWalk": 20}
FILTERS = {"StateSpace.create": 2, "C# FromRecurrence": 2, "C# FromLaws": 1}
# Each particle may cost a little more once they no longer fit in cache.
LINEAR = {"10^5 particles": 0.7, "10^6 particles": 0.7}
# Long samples, since the kernel can take many milliseconds to move a woken thread to the idle core.
SCALING = dict(baseline="1 thread", seconds=0.3, targets={"2 threads": 1.8}, narrow_targets={"2 threads": 1.8})

# everyday_answers.py gives these answers.
SCHEDULE = dict(mean=24.7790067, sd=3.39712, kurtosis=3.2)
HESTON = dict(mean=9.07660, mean_error=0.00048, sd=10.338, kurtosis=4.8)
EVERYDAY = Suite(
    "everyday models",
    "Uncertain",
    target=7,
    narrow_target=3.5,
    workloads=[
        _everyday("schedule", **SCHEDULE),
        _everyday("cost", mean=184, sd=14, kurtosis=3),
        _everyday("claims", mean=3 * exp(0.5), sd=sqrt(3) * exp(1), kurtosis=21.3),
        _everyday("heston", **HESTON),
        _everyday("local-vol", mean=9.7023818, sd=13.6242, kurtosis=5.7),
        _everyday("barrier", mean=10.5464888, sd=15.5282, kurtosis=6.8),
        _everyday("credit", mean=3.40114473, sd=5.55935, kurtosis=22),
    ],
)
NUTS = Suite("posteriors", "Posterior.sample", target=3, narrow_target=3, workloads=list(map(_posterior, POSTERIORS)))

WORKLOADS = [
    _bulk("uniform", 0.5, sqrt(1 / 12), target=5),
    _bulk("normal", 0, 1, target=8),
    _bulk("exponential", 1, 1, target=4),
    _bulk("gamma", 2.5, sqrt(2.5), target=4),
    _bulk("gamma-small", 0.5, sqrt(0.5), target=4, kurtosis=15),
    _bulk("beta", 2 / 7, sqrt(10 / 392), target=4),
    Workload("sobol", "coordinate", 0.5, sqrt(1 / 12), {"PointSet.Fill": 3}, {"PointSet.Fill": 1}, peers=("SciPy",)),
    Workload(
        "asian",
        **ASIAN,
        targets={"Estimate.mean": 6, "Uncertain": 6},
        narrow_targets={"Estimate.mean": 1, "Uncertain": 3},
        peers=SAMPLERS,
        rivals={"Uncertain": "GSL"},
        allocation_free=("Uncertain",),
    ),
    Workload(
        "bridge",
        **BRIDGE,
        targets={"rand { }": 1.2, "C# direct": 1, "C# LINQ": 0.7, "Uncertain": 4},
        narrow_targets={"rand { }": 1, "C# direct": 1, "C# LINQ": 0.7, "Uncertain": 2.5},
        peers=SAMPLERS,
        rivals={"Uncertain": "GSL"},
        allocation_free=("rand { }", "C# direct", "Uncertain"),
    ),
    # The mean of a pair has the same expectation and a smaller spread.
    Workload("antithetic", "replication", BRIDGE["mean"], None, baseline="plain", allocation_free=("pair",)),
    Workload("asian-threads", **ASIAN, **SCALING),
    Workload("bridge-threads", **BRIDGE, **SCALING),
    Workload("metropolis", "step", 1.8599657, 1.6659, WALK, WALK, peers=("R",)),
    *NUTS.workloads,
    # A value is one filter's estimate of the likelihood over the exact one.
    Workload("nile", **NILE, targets=FILTERS, narrow_targets=dict.fromkeys(FILTERS, 1), peers=("NumPy",)),
    Workload("nile-scaling", **NILE, baseline="10^4 particles", targets=LINEAR, narrow_targets=LINEAR),
    _bulk("poisson-small", 4, 2, target=4),
    _bulk("poisson-large", 1e6, 1e3, target=4),
    _bulk("binomial-small", 6, sqrt(4.2), target=4),
    _bulk("binomial-large", 4e5, sqrt(2.4e5), target=4, peers=("GSL", "NumPy")),
    *EVERYDAY.workloads,
    *(_methods(f"{model.name}-methods", model.mean, model.mean_error) for model in EVERYDAY.workloads),
    _methods("slow-quantiles", 2.5 + 0.25 + 0 + 1),
    _to_error("schedule-error", SCHEDULE["mean"]),
    _to_error("cost-error", 184),
    _to_error("asian-error", ASIAN["mean"]),
    _indices("indices-ishigami", 0.313905, 0.557589),
    _indices("indices-g", 0.716192, 0.787144),
    _fit("fit-lognormal", 17.482670),
    _fit("fit-gamma", 15.087106),
    _fit("fit-weibull", 8.305172),
    _fit("fit-gev", 25.090011),
    Workload("study", "evaluation", 940 + 100 * exp(1.045), None, STUDY, STUDY, peers=("NumPy",), mean_error=0.06),
    _price("bermudan-put", "antithetic", 4.477811, bias=0.02),
    _price("heston-call", "Uncertain, antithetic", 13.08467014, bias=0.065),
    *_gradients("gradient-basket", (7.01954, 0.00022), (0.385229, 0.00021)),
    *_gradients("gradient-asian", (4.77877, 0.0012), (0.566038, 0.0025)),
    Workload("schedule-threads", "replication", **SCHEDULE, **SCALING),
    Workload("heston-threads", "replication", **HESTON, **SCALING),
]
