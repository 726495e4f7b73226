"""Prints the value of each gradient workload and its derivative by the first parameter, which workloads.py quotes.

Run it with the peers' Python. It shares no code with any contender: it takes central differences on scrambled Sobol points.
"""

from collections.abc import Callable
from math import exp, sqrt

import numpy as np
from numpy.typing import NDArray
from scipy import special, stats

type Array = NDArray[np.float64]
# The mean payoff on rows of normals, with the first volatility moved by the second argument.
type Price = Callable[[Array, float], float]

STEP, SETS = 1e-4, 32


def basket(z: Array, change: float) -> float:
    volatilities, spots = np.linspace(0.15, 0.346, 50), np.linspace(90, 109.6, 50)
    volatilities[0] += change
    growth = np.exp(0.03 - volatilities**2 / 2 + volatilities * (sqrt(0.3) * z[:, :1] + sqrt(0.7) * z[:, 1:]))
    return exp(-0.03) * np.maximum(growth @ spots / 50 - 100, 0).mean()


def asian(z: Array, change: float) -> float:
    volatilities = np.linspace(0.15, 0.249, 100)
    volatilities[0] += change
    returns = np.cumsum((0.03 - volatilities**2 / 2) / 100 + volatilities * z / 10, axis=1)
    return exp(-0.03) * np.maximum(np.exp(returns).sum(axis=1) - 100, 0).mean()


def show(price: Price, dimensions: int) -> None:
    rows = []
    for seed in range(SETS):
        z = special.ndtri(stats.qmc.Sobol(dimensions, bits=52, rng=seed).random_base2(15))
        up, down = price(z, STEP), price(z, -STEP)
        rows.append(((up + down) / 2, (up - down) / (2 * STEP)))
    for name, column in zip(("value", "derivative"), np.transpose(rows)):
        print(f"{price.__name__}: {name} {column.mean():.6g}, standard error {stats.sem(column):.2g}")


if __name__ == "__main__":
    show(basket, 51)
    show(asian, 100)
