"""The SciPy contender. driver/contenders.py has the protocol.

Of 8 to 256 dimensions, blocks of 128 to 16,384 points and 30, 32 or 64 bits, these settings are among SciPy's fastest.
Its scramble is linear and is applied once, to the direction numbers, before the clock starts.

A run to a target error extends eight scrambled sequences, so it wastes no point. Its beta quantiles come from PINV
tables and its paths from principal components, both prepared before the clock starts.
"""

from collections.abc import Callable
from functools import partial
from time import perf_counter

import numpy as np
import scipy
from scipy import stats
from scipy.special import ndtri
from scipy.stats import qmc
from scipy.stats.sampling import NumericalInversePolynomial

from protocol import Answer, serve
from scipy_fits import FITS

DIMENSIONS = 32
BLOCKS = {f"qmc.Sobol, {points} points": points for points in (2048, 4096)}


def sobol(points: int, units: int, seed: int) -> Answer:
    engine = qmc.Sobol(DIMENSIONS, scramble=True, bits=32, rng=seed)
    blocks = -(-units // (points * DIMENSIONS))
    start = perf_counter()
    for _ in range(blocks - 1):
        # Dropping each block at once lets the next reuse its memory.
        engine.random(points)
    block = engine.random(points)
    return perf_counter() - start, blocks * block.size, block.size, block.mean(), block.std()


def triangular(u: np.ndarray, lower: float, mode: float, upper: float) -> np.ndarray:
    rising = lower + np.sqrt(u * (upper - lower) * (mode - lower))
    return np.where(rising < mode, rising, upper - np.sqrt((1 - u) * (upper - lower) * (upper - mode)))


def schedule(u: np.ndarray) -> np.ndarray:
    parallel = np.maximum(triangular(u[:, 1], 8, 10, 20), np.exp(2.3 + 0.3 * ndtri(u[:, 2])))
    return triangular(u[:, 0], 4, 6, 12) + parallel + 2 + 4 * u[:, 3]


def pert(lower: float, mode: float, upper: float) -> NumericalInversePolynomial:
    rising = 4 * (mode - lower) / (upper - lower)
    return NumericalInversePolynomial(stats.beta(1 + rising, 5 - rising, lower, upper - lower), center=mode)


ITEMS = [pert(10 + i, 14 + 2 * i, 30 + 3 * i) for i in range(8)]
TIMES = np.arange(1, 65) / 64
VARIANCES, SHAPES = np.linalg.eigh(0.04 * np.minimum.outer(TIMES, TIMES))
COMPONENTS = np.ascontiguousarray((SHAPES * np.sqrt(VARIANCES))[:, ::-1].T)
WEIGHTS = 100 * np.exp(0.03 * TIMES) / 64


def cost(u: np.ndarray) -> np.ndarray:
    return sum(item.ppf(u[:, i]) for i, item in enumerate(ITEMS))


def asian(u: np.ndarray) -> np.ndarray:
    return np.exp(-0.05) * np.maximum(np.exp(ndtri(u) @ COMPONENTS) @ WEIGHTS - 100, 0)


def to_error(model: Callable[[np.ndarray], np.ndarray], dimensions: int, _units: int, seed: int) -> Answer:
    start = perf_counter()
    engines = [qmc.Sobol(dimensions, bits=32, rng=8 * seed + i) for i in range(8)]
    sums, points = np.zeros(8), 0
    while points == 0 or sums.std(ddof=1) / np.sqrt(8) > 1e-4 * sums.mean():
        more = max(points, 32)
        # The sequence can give exactly 0, whose normal quantile is infinite.
        sums += [model(engine.random(more) + 2.0**-33).sum() for engine in engines]
        points += more
    return perf_counter() - start, 1, 1, sums.mean() / points, 0


ENTRIES = {
    **{("sobol", variant): partial(sobol, points) for variant, points in BLOCKS.items()},
    ("schedule-error", "qmc.Sobol"): partial(to_error, schedule, 4),
    ("cost-error", "qmc.Sobol"): partial(to_error, cost, 8),
    ("asian-error", "qmc.Sobol"): partial(to_error, asian, 64),
    **FITS,
}
serve(f"SciPy {scipy.__version__}", ENTRIES)
