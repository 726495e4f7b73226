"""SciPy's maximum-likelihood fits of the million points of Contenders/FitEntries.cs.

With floc=0 the lognormal and gamma fits need no search. The other two start from moment estimates, and use SLSQP on the
mean log likelihood. That is several times faster than the default simplex search, and about as fast as BFGS.
"""

from collections.abc import Callable
from functools import cache, partial
from time import perf_counter

import numpy as np
from scipy import optimize, stats

from protocol import Answer

POINTS = 1_000_000
# SciPy's shape of the generalised extreme value distribution has the opposite sign.
TRUTHS = {
    "fit-lognormal": stats.lognorm(0.8, scale=np.e),
    "fit-gamma": stats.gamma(2.5, scale=2),
    "fit-weibull": stats.weibull_min(1.5, scale=3),
    "fit-gev": stats.genextreme(-0.2, loc=10, scale=2),
}


@cache
def sample(workload: str) -> np.ndarray:
    """The quantiles of uniforms from Knuth's 64-bit linear congruential generator, which both sides can compute."""
    state, uniforms = 1, np.empty(POINTS)
    for i in range(POINTS):
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        uniforms[i] = ((state >> 12) + 0.5) / 2**52
    return TRUTHS[workload].ppf(uniforms)


def slsqp(cost: Callable[..., float], start: np.ndarray, args: tuple = (), disp: int = 0) -> np.ndarray:
    return optimize.minimize(lambda p: cost(p, *args) / POINTS, start, method="SLSQP", options={"ftol": 1e-9}).x


def gumbel_scale(x: np.ndarray) -> float:
    return x.std() * np.sqrt(6) / np.pi


def weibull(x: np.ndarray) -> tuple[float, ...]:
    logs = np.log(x)
    spread = gumbel_scale(logs)
    scale = np.exp(logs.mean() + np.euler_gamma * spread)
    return stats.weibull_min.fit(x, 1 / spread, floc=0, scale=scale, optimizer=slsqp)


def extreme_value(x: np.ndarray) -> tuple[float, ...]:
    scale = gumbel_scale(x)
    return stats.genextreme.fit(x, -0.1, loc=x.mean() - np.euler_gamma * scale, scale=scale, optimizer=slsqp)


def timed(workload: str, fit: Callable[[np.ndarray], tuple[float, ...]], units: int, _seed: int) -> Answer:
    x, times = sample(workload), -(-units // POINTS)
    start = perf_counter()
    for _ in range(times):
        parameters = fit(x)
    return perf_counter() - start, times * POINTS, 1, TRUTHS[workload].dist.ppf(0.99, *parameters), 0


FITS = {
    (workload, variant): partial(timed, workload, fit)
    for workload, variant, fit in [
        ("fit-lognormal", "fit, floc=0", partial(stats.lognorm.fit, floc=0)),
        ("fit-gamma", "fit, floc=0", partial(stats.gamma.fit, floc=0)),
        ("fit-weibull", "fit, floc=0, SLSQP", weibull),
        ("fit-gev", "fit, SLSQP", extreme_value),
    ]
}
