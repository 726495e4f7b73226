"""The NumPy contender. driver/contenders.py has the protocol.

Blocks stay in the second-level cache yet are long enough to hide the interpreter. A loop allocates an array only where
its method has no `out`.
"""

from collections.abc import Callable
from math import exp, log, pi, sqrt
from pathlib import Path
from time import perf_counter

import numpy as np

import numpy_everyday
import numpy_study
from protocol import Answer, Run, serve, time_estimate

BLOCK = 32768


def fill(draw):
    """A workload that calls draw(rng, block) again and again."""

    def run(rng, units):
        block = np.zeros(BLOCK)
        blocks = -(-units // BLOCK)
        start = perf_counter()
        for _ in range(blocks):
            draw(rng, block)
        return perf_counter() - start, blocks * BLOCK, BLOCK, block.mean(), block.std()

    return run


def counts(draw):
    """A workload that calls draw(rng) again and again. The discrete laws have no `out`, so each call allocates."""

    def run(rng, units):
        blocks = -(-units // BLOCK)
        start = perf_counter()
        for _ in range(blocks):
            block = draw(rng)
        return perf_counter() - start, blocks * BLOCK, BLOCK, block.mean(), block.std()

    return run


def estimate(model):
    """A workload that estimates a mean and its error from the arrays that model(rng) yields."""

    def run(rng, units):
        return time_estimate(((len(values), values.sum(), values @ values) for values in model(rng)), units)

    return run


def asian(rng, steps=64, paths=4096):
    # One time step across many paths: each operation is a contiguous vector loop, which cumsum is not.
    step, level, total = np.empty((3, paths))
    sd = 0.2 / sqrt(steps)
    drift = (0.05 - 0.5 * 0.2**2) / steps
    while True:
        level.fill(0)
        total.fill(0)
        for _ in range(steps):
            rng.standard_normal(out=step)
            step *= sd
            step += drift
            level += step
            total += np.exp(level, out=step)
        total *= exp(-0.05) * 100 / steps
        total -= exp(-0.05) * 100
        yield np.maximum(total, 0, out=total)


def bridge(rng, size=8192):
    links = np.empty((5, size))
    x1, x2, x3, x4, x5 = links
    left, right = np.empty((2, size))
    while True:
        rng.random(out=links)
        x2 *= 2
        x3 *= 3
        x5 *= 2
        np.minimum(np.add(x3, x5, out=left), x4, out=left)
        np.minimum(np.add(x3, x4, out=right), x5, out=right)
        left += x1
        right += x2
        yield np.minimum(left, right, out=left)


def nile(rng, units, count=10_000):
    """The bootstrap filter, resampling systematically when the effective size is under half."""
    flows = np.loadtxt(Path(__file__).with_name("nile.txt"))
    # Levels are in units that make the log likelihood minus a square, which saves a pass.
    unit = sqrt(2 * 15099)
    flows /= unit
    exact = -640.380540820731 + len(flows) * log(unit * sqrt(pi))
    level, spare, logs, work = np.empty((4, count))
    ends, ancestors = np.empty((2, count), dtype=np.intp)

    def log_likelihood():
        nonlocal level, spare, logs, work
        offset, total, size, top = 0.0, count, count, 0.0
        level.fill(1000 / unit)
        logs.fill(0)
        for t, flow in enumerate(flows):
            if size < count / 2:
                # In linear time: count the particles whose copies end at each place, and sum the counts.
                np.cumsum(work, out=work)
                work *= count / total
                np.add(work, rng.random(), out=ends, casting="unsafe")
                np.cumsum(np.bincount(ends[:-1], minlength=count)[:count], out=ancestors)
                level, spare = np.take(level, ancestors, out=spare, mode="clip"), level
                offset += top + log(total / count)
                logs.fill(0)
            rng.standard_normal(out=work)
            work *= (sqrt(1469.1) if t else 1000) / unit
            level += work
            logs -= np.square(np.subtract(level, flow, out=work), out=work)
            top = logs.max()
            total = np.exp(np.subtract(logs, top, out=work), out=work).sum()
            size = total * total / (work @ work)
        return offset + top + log(total / count)

    runs = -(-units // (count * len(flows)))
    start = perf_counter()
    ratios = np.exp([log_likelihood() - exact for _ in range(runs)])
    return perf_counter() - start, runs * count * len(flows), runs, ratios.mean(), ratios.std()


WORKLOADS = {
    "nile": nile,
    "uniform": fill(lambda rng, block: rng.random(out=block)),
    "normal": fill(lambda rng, block: rng.standard_normal(out=block)),
    "exponential": fill(lambda rng, block: rng.standard_exponential(out=block)),
    "gamma": fill(lambda rng, block: rng.standard_gamma(2.5, out=block)),
    "gamma-small": fill(lambda rng, block: rng.standard_gamma(0.5, out=block)),
    # beta has no `out`, so its time includes one allocation and copy for each block.
    "beta": fill(lambda rng, block: np.copyto(block, rng.beta(2, 5, BLOCK))),
    "asian": estimate(asian),
    "bridge": estimate(bridge),
    "poisson-small": counts(lambda rng: rng.poisson(4, BLOCK)),
    "poisson-large": counts(lambda rng: rng.poisson(1e6, BLOCK)),
    "binomial-small": counts(lambda rng: rng.binomial(20, 0.3, BLOCK)),
    "binomial-large": counts(lambda rng: rng.binomial(1000000, 0.4, BLOCK)),
    **{name: estimate(model) for name, model in numpy_everyday.MODELS.items()},
    "study": numpy_study.study,
}


def seeded(workload: Callable[[np.random.Generator, int], Answer]) -> Run:
    return lambda units, seed: workload(np.random.Generator(np.random.SFC64(seed)), units)


serve(f"NumPy {np.__version__}", {(name, "SFC64"): seeded(workload) for name, workload in WORKLOADS.items()})
