"""The everyday models in NumPy. Each yields blocks of values, and works in place wherever NumPy can."""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

import everyday as model

type Column = NDArray[np.float64]


def triangular(rng: Generator, law: tuple[float, float, float], out: Column, pair: Column) -> Column:
    """Stein and Keblis's mixture of the lesser and the greater of two uniforms, which has no branch and no root."""
    lower, mode, upper = law
    u, v = rng.random(out=pair)
    np.minimum(u, v, out=out)
    out *= upper - mode
    np.maximum(u, v, out=u)
    u *= mode - lower
    out += u
    out += lower
    return out


def _call(prices: Column) -> Column:
    prices -= model.STRIKE
    return np.maximum(prices, 0, out=prices)


def _call_on_returns(returns: Column) -> Column:
    np.exp(returns, out=returns)
    returns *= model.SPOT
    return _call(returns)


def schedule(rng: Generator, size: int = 8192) -> Iterator[Column]:
    weeks, task = np.empty((2, size))
    pair = np.empty((2, size))
    while True:
        rng.standard_normal(out=weeks)
        weeks *= model.DELIVERY_SIGMA
        weeks += model.DELIVERY_MU
        np.exp(weeks, out=weeks)
        np.maximum(weeks, triangular(rng, model.BUILD, task, pair), out=weeks)
        weeks += triangular(rng, model.DESIGN, task, pair)
        rng.random(out=task)
        task *= model.TEST_WIDTH
        task += model.TEST_LOWER
        weeks += task
        yield weeks


def cost(rng: Generator, size: int = 8192) -> Iterator[Column]:
    total = np.empty(size)
    while True:
        total.fill(model.LEAST_COST)
        for alpha, beta, width in zip(model.ALPHAS, model.BETAS, model.WIDTHS):
            item = rng.beta(alpha, beta, size)
            item *= width
            total += item
        yield total


def claims(rng: Generator, size: int = 4096) -> Iterator[Column]:
    ends = np.zeros(size + 1, dtype=np.intp)
    while True:
        # All the years' claims lie end to end, so a year's total is a difference of their running sum.
        np.cumsum(rng.poisson(model.CLAIM_RATE, size), out=ends[1:])
        running = rng.standard_normal(ends[-1] + 1)
        np.cumsum(np.exp(running, out=running), out=running)
        yield np.diff(running.take(ends, mode="clip"))


def heston(rng: Generator, size: int = 8192) -> Iterator[Column]:
    # The variance is kept in units of a step, which saves a pass.
    returns, variance, positive, root = np.empty((4, size))
    z, w = normals = np.empty((2, size))
    while True:
        returns.fill(model.RATE * model.DT * model.STEPS)
        variance.fill(model.THETA * model.DT)
        for _ in range(model.STEPS):
            np.sqrt(np.maximum(variance, 0, out=positive), out=root)
            rng.standard_normal(out=normals)
            normals *= root
            returns += z
            positive *= 0.5
            returns -= positive
            z *= model.XI * model.DT * model.RHO
            w *= model.XI * model.DT * model.RHO_COMPLEMENT
            positive *= 2 * model.KAPPA * model.DT
            variance += z
            variance += w
            variance -= positive
            variance += model.KAPPA * model.THETA * model.DT**2
        yield _call_on_returns(returns)


def local_vol(rng: Generator, size: int = 8192) -> Iterator[Column]:
    # Prices are in units that make a step's spread their square root, which saves a pass.
    unit = model.SPREAD**2
    prices, root, z = np.empty((3, size))
    while True:
        prices.fill(model.SPOT / unit)
        for _ in range(model.STEPS):
            np.sqrt(np.maximum(prices, 0, out=root), out=root)
            root *= rng.standard_normal(out=z)
            prices *= model.GROWTH
            prices += root
        prices *= unit
        yield _call(prices)


def barrier(rng: Generator, size: int = 8192, stretch: int = 12) -> Iterator[Column]:
    """The paths that are knocked out are dropped after each stretch of days. Returns are in daily deviations."""
    drift, floor = model.DAILY_DRIFT / model.DAILY_SD, model.LOG_BARRIER / model.DAILY_SD
    values, lows, steps = np.empty((3, size))
    while True:
        walks = np.zeros(size)
        for first in range(0, model.DAYS, stretch):
            low, step = lows[: len(walks)], steps[: len(walks)]
            low.fill(0)
            for _ in range(min(stretch, model.DAYS - first)):
                walks += rng.standard_normal(out=step)
                walks += drift
                np.minimum(low, walks, out=low)
            walks = walks[low >= floor]
        walks *= model.DAILY_SD
        values[: len(walks)] = _call_on_returns(walks)
        values[len(walks) :] = 0
        yield values


def credit(rng: Generator, size: int = 512) -> Iterator[Column]:
    names = np.empty((len(model.EXPOSURES), size))
    thresholds, losses = np.empty((2, size))
    while True:
        rng.standard_normal(out=thresholds)
        thresholds *= -model.LOADING
        thresholds += model.THRESHOLD
        np.less(rng.standard_normal(out=names), thresholds, out=names)
        yield np.matmul(model.EXPOSURES, names, out=losses)


MODELS = {
    "schedule": schedule,
    "cost": cost,
    "claims": claims,
    "heston": heston,
    "local-vol": local_vol,
    "barrier": barrier,
    "credit": credit,
}
