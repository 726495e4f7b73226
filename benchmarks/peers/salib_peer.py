"""SALib's first-order and total Sobol indices with their intervals, for the models of Contenders/SobolIndexEntries.cs.

A run samples, evaluates the model with NumPy, and analyses. The intervals come from SALib's default of 100 resamples.
"""

from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from time import perf_counter

import numpy as np
from SALib.analyze.sobol import analyze
from SALib.sample.sobol import sample

from protocol import Answer, serve

BASE_SAMPLES = 2**14
G_WEIGHTS = np.array([0, 1, 4.5, 9, 99, 99, 99, 99])


def ishigami(x: np.ndarray) -> np.ndarray:
    return np.sin(x[:, 0]) * (1 + 0.1 * np.square(np.square(x[:, 2]))) + 7 * np.square(np.sin(x[:, 1]))


def g_function(x: np.ndarray) -> np.ndarray:
    return ((np.abs(4 * x - 2) + G_WEIGHTS) / (1 + G_WEIGHTS)).prod(axis=1)


def indices(model: Callable[[np.ndarray], np.ndarray], bounds: list[list[float]], _units: int, seed: int) -> Answer:
    problem = {"num_vars": len(bounds), "names": [f"x{i}" for i in range(len(bounds))], "bounds": bounds}
    start = perf_counter()
    x = sample(problem, BASE_SAMPLES, calc_second_order=False, seed=seed)
    found = analyze(problem, model(x), calc_second_order=False, seed=seed)
    return perf_counter() - start, 1, 1, found["S1"][0] + found["ST"][0], 0


ENTRIES = {
    ("indices-ishigami", "sobol"): partial(indices, ishigami, [[-np.pi, np.pi]] * 3),
    ("indices-g", "sobol"): partial(indices, g_function, [[0, 1]] * 8),
}
serve(f"SALib {version('SALib')}", ENTRIES)
