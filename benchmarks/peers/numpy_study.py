"""The study of Contenders/StudyEntries.cs in NumPy, from plain random numbers and with no errors on its figures.

The inputs are drawn in blocks that stay in cache, and only the outputs are kept. One sort of each output, in place,
gives its quantiles and shortfall.
"""

from time import perf_counter

import numpy as np
from numpy.random import Generator

from numpy_everyday import Column, triangular
from protocol import Answer

EVALUATIONS = 1_000_000
BLOCK = 10_000


def _evaluate(rng: Generator, outputs: Column, pair: Column, one: Column) -> None:
    labour, materials, delay, total, share = outputs
    outputs[:3] = 0
    for i in range(20):
        labour += triangular(rng, (10 + i, 14 + 2 * i, 30 + 3 * i), one, pair)
    for _ in range(10):
        price, amount = rng.standard_normal(out=pair)
        price *= 0.3
        price += 1
        np.exp(price, out=price)
        amount += 10
        price *= amount
        materials += price
        np.maximum(delay, rng.random(out=one), out=delay)
    delay *= 11
    np.multiply(delay, 20, out=total)
    total += labour
    total += materials
    np.divide(labour, total, out=share)


def _figures(outputs: Column) -> tuple[Column, ...]:
    """Overwrites the outputs."""
    means = outputs.mean(axis=1)
    outputs -= means[:, None]
    covariance = outputs @ outputs.T / (EVALUATIONS - 1)
    sds = np.sqrt(covariance.diagonal())
    outputs.sort(axis=1)
    quantiles = outputs[:, [EVALUATIONS * tenths // 10 - 1 for tenths in (1, 5, 9)]] + means[:, None]
    shortfalls = outputs[:, -EVALUATIONS // 20 :].mean(axis=1) + means
    return means, sds, quantiles, shortfalls, covariance / np.outer(sds, sds)


def study(rng: Generator, units: int) -> Answer:
    times = -(-units // EVALUATIONS)
    outputs, pair, one = np.empty((5, EVALUATIONS)), np.empty((2, BLOCK)), np.empty(BLOCK)
    start = perf_counter()
    for _ in range(times):
        for first in range(0, EVALUATIONS, BLOCK):
            _evaluate(rng, outputs[:, first : first + BLOCK], pair, one)
        means, *_ = _figures(outputs)
    return perf_counter() - start, times * EVALUATIONS, 1, means[3], 0
