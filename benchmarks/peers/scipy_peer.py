"""The SciPy contender. driver/contenders.py has the protocol.

Of 8 to 256 dimensions, blocks of 128 to 16,384 points and 30, 32 or 64 bits, these settings are among SciPy's fastest.
Its scramble is linear and is applied once, to the direction numbers, before the clock starts.
"""

from functools import partial
from time import perf_counter

import scipy
from scipy.stats import qmc

from protocol import Answer, serve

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


serve(f"SciPy {scipy.__version__}", {("sobol", variant): partial(sobol, points) for variant, points in BLOCKS.items()})
