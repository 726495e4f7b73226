"""The Numba contender. driver/contenders.py has the protocol.

Each model fills a block of values. Where it is faster, a model draws for the whole block first, so that its arithmetic
is a vector loop with no branch to mispredict. The others go row by row, which lets the barrier stop early.
"""

from collections.abc import Callable
from math import exp, sqrt

import numba
import numpy as np
from numpy.random import SFC64, Generator
from numpy.typing import NDArray

import everyday as model
from protocol import Answer, Run, Sums, serve, time_estimate

type Column = NDArray[np.float64]

BLOCK = 512

compiled = numba.njit(fastmath=True, error_model="numpy")
inlined = numba.njit(fastmath=True, error_model="numpy", inline="always")


@inlined
def triangular(u: float, law: tuple[float, float, float]) -> float:
    lower, mode, upper = law
    width = upper - lower
    rising = u < (mode - lower) / width
    root = sqrt(width * (u * (mode - lower) if rising else (1 - u) * (upper - mode)))
    return lower + root if rising else upper - root


@inlined
def call(price: float) -> float:
    return max(price - model.STRIKE, 0.0)


@compiled
def schedule(rng: Generator, values: Column) -> None:
    size = len(values)
    design, build, test = rng.random(size), rng.random(size), rng.random(size)
    delivery = np.exp(model.DELIVERY_MU + model.DELIVERY_SIGMA * rng.standard_normal(size))
    for i in range(size):
        ready = triangular(design[i], model.DESIGN) + max(triangular(build[i], model.BUILD), delivery[i])
        values[i] = ready + model.TEST_LOWER + model.TEST_WIDTH * test[i]


@compiled
def cost(rng: Generator, values: Column) -> None:
    for i in range(len(values)):
        total = model.LEAST_COST
        for item in range(len(model.WIDTHS)):
            total += model.WIDTHS[item] * rng.beta(model.ALPHAS[item], model.BETAS[item])
        values[i] = total


@compiled
def claims(rng: Generator, values: Column) -> None:
    # All the years' claims lie end to end, so a year's total is a difference of their running sum.
    counts = rng.poisson(model.CLAIM_RATE, len(values))
    running, total = rng.standard_normal(counts.sum() + 1), 0.0
    for k in range(len(running)):
        total += exp(running[k])
        running[k] = total
    start = 0
    for i in range(len(values)):
        values[i] = running[start + counts[i]] - running[start]
        start += counts[i]


@compiled
def heston(rng: Generator, values: Column) -> None:
    size = len(values)
    returns, variance = np.zeros(size), np.full(size, model.THETA)
    for _ in range(model.STEPS):
        z, w = rng.standard_normal(size), rng.standard_normal(size)
        for i in range(size):
            positive = max(variance[i], 0.0)
            root = sqrt(positive * model.DT)
            shock = model.RHO * z[i] + model.RHO_COMPLEMENT * w[i]
            returns[i] += (model.RATE - 0.5 * positive) * model.DT + root * z[i]
            variance[i] += model.KAPPA * (model.THETA - positive) * model.DT + model.XI * root * shock
    for i in range(size):
        values[i] = call(model.SPOT * exp(returns[i]))


@compiled
def local_vol(rng: Generator, values: Column) -> None:
    size = len(values)
    prices = np.full(size, model.SPOT)
    for _ in range(model.STEPS):
        z = rng.standard_normal(size)
        for i in range(size):
            prices[i] = model.GROWTH * prices[i] + model.SPREAD * sqrt(max(prices[i], 0.0)) * z[i]
    for i in range(size):
        values[i] = call(prices[i])


@compiled
def barrier(rng: Generator, values: Column) -> None:
    for i in range(len(values)):
        walk = 0.0
        for _ in range(model.DAYS):
            walk += model.DAILY_DRIFT + model.DAILY_SD * rng.standard_normal()
            if walk < model.LOG_BARRIER:
                break
        values[i] = 0.0 if walk < model.LOG_BARRIER else call(model.SPOT * exp(walk))


@compiled
def credit(rng: Generator, values: Column) -> None:
    for i in range(len(values)):
        threshold = model.THRESHOLD - model.LOADING * rng.standard_normal()
        loss = 0.0
        for name in range(len(model.EXPOSURES)):
            if rng.standard_normal() < threshold:
                loss += model.EXPOSURES[name]
        values[i] = loss


def estimate(fill: Callable[[Generator, Column], None]) -> Run:
    """A workload that makes one compiled call for the whole estimate."""

    @compiled
    def sums(rng: Generator, units: int) -> Sums:
        values = np.empty(BLOCK)
        count, total, squares = 0, 0.0, 0.0
        while count < units:
            fill(rng, values)
            count += BLOCK
            for i in range(BLOCK):
                total += values[i]
                squares += values[i] * values[i]
        return count, total, squares

    def run(units: int, seed: int) -> Answer:
        rng = Generator(SFC64(seed))
        # An empty run compiles the model before the clock starts.
        sums(rng, 0)
        return time_estimate(map(sums, [rng], [units]), units)

    return run


MODELS = {
    "schedule": schedule,
    "cost": cost,
    "claims": claims,
    "heston": heston,
    "local-vol": local_vol,
    "barrier": barrier,
    "credit": credit,
}

if __name__ == "__main__":
    serve(f"Numba {numba.__version__}", {(name, "SFC64"): estimate(fill) for name, fill in MODELS.items()})
