"""The JAX contender. driver/contenders.py has the protocol.

Each model gives a block of values, and one compiled loop sums all the blocks of an estimate. Shapes are fixed at
compile time, so the barrier cannot drop the paths that are knocked out.
"""

import os
from collections.abc import Callable

import jax
import jax.numpy as jnp
from jax import Array, lax, random

import everyday as model
import jax_gradients
from protocol import Answer, Run, Sums, serve, time_estimate

type Pair = tuple[Array, Array]


def triangular(u: Array, law: tuple[float, float, float]) -> Array:
    lower, mode, upper = law
    width = upper - lower
    rising = u < (mode - lower) / width
    root = jnp.sqrt(width * jnp.where(rising, u * (mode - lower), (1 - u) * (upper - mode)))
    return jnp.where(rising, lower + root, upper - root)


def call(prices: Array) -> Array:
    return jnp.maximum(prices - model.STRIKE, 0)


def walk[S](key: Array, steps: int, shape: tuple[int, ...], step: Callable[[S, Array], S], start: S) -> S:
    """The last state, where each step is given new normals of the given shape."""
    keys = random.split(key, steps)
    return lax.scan(lambda state, own: (step(state, random.normal(own, shape)), None), start, keys)[0]


def schedule(key: Array, size: int) -> Array:
    first, second = random.split(key)
    design, build, test = random.uniform(first, (3, size))
    delivery = jnp.exp(model.DELIVERY_MU + model.DELIVERY_SIGMA * random.normal(second, (size,)))
    ready = triangular(design, model.DESIGN) + jnp.maximum(triangular(build, model.BUILD), delivery)
    return ready + model.TEST_LOWER + model.TEST_WIDTH * test


def cost(key: Array, size: int) -> Array:
    return model.LEAST_COST + random.beta(key, model.ALPHAS, model.BETAS, (size, len(model.WIDTHS))) @ model.WIDTHS


def claims(key: Array, size: int) -> Array:
    first, second = random.split(key)
    counts = random.poisson(first, model.CLAIM_RATE, (size,))

    def add(index: Array, totals: Array) -> Array:
        return totals + jnp.where(index < counts, jnp.exp(random.normal(random.fold_in(second, index), (size,))), 0)

    return lax.fori_loop(0, counts.max(), add, jnp.zeros(size))


def heston(key: Array, size: int) -> Array:
    def step(state: Pair, z: Array) -> Pair:
        returns, variance = state
        positive = jnp.maximum(variance, 0)
        root = jnp.sqrt(positive * model.DT)
        shock = model.RHO * z[0] + model.RHO_COMPLEMENT * z[1]
        return (
            returns + (model.RATE - 0.5 * positive) * model.DT + root * z[0],
            variance + model.KAPPA * model.DT * (model.THETA - positive) + model.XI * root * shock,
        )

    returns, _ = walk(key, model.STEPS, (2, size), step, (jnp.zeros(size), jnp.full(size, model.THETA)))
    return call(model.SPOT * jnp.exp(returns))


def local_vol(key: Array, size: int) -> Array:
    def step(prices: Array, z: Array) -> Array:
        return model.GROWTH * prices + model.SPREAD * jnp.sqrt(jnp.maximum(prices, 0)) * z

    return call(walk(key, model.STEPS, (size,), step, jnp.full(size, model.SPOT)))


def barrier(key: Array, size: int) -> Array:
    def step(returns: Array, z: Array) -> Array:
        # A path that is knocked out stays at a price of zero.
        returns += model.DAILY_DRIFT + model.DAILY_SD * z
        return jnp.where(returns < model.LOG_BARRIER, -jnp.inf, returns)

    return call(model.SPOT * jnp.exp(walk(key, model.DAYS, (size,), step, jnp.zeros(size))))


def credit(key: Array, size: int) -> Array:
    first, second = random.split(key)
    thresholds = model.THRESHOLD - model.LOADING * random.normal(first, (size,))
    return model.EXPOSURES @ (random.normal(second, (len(model.EXPOSURES), size)) < thresholds)


def estimate(draw: Callable[[Array, int], Array], size: int, generator: str) -> Run:
    """A workload that makes one compiled call for the whole estimate."""

    @jax.jit
    def moments(key: Array, blocks: int) -> Array:
        def add(index: Array, sums: Array) -> Array:
            values = draw(random.fold_in(key, index), size)
            return sums + jnp.stack([values.sum(), values @ values])

        return lax.fori_loop(0, blocks, add, jnp.zeros(2))

    def sums(key: Array, blocks: int) -> Sums:
        return blocks * size, *moments(key, blocks).tolist()

    def run(units: int, seed: int) -> Answer:
        key = random.key(seed, impl=generator)
        # An empty run compiles the model before the clock starts.
        sums(key, 0)
        return time_estimate(map(sums, [key], [-(-units // size)]), units)

    return run


# Which generator is fastest depends on the model. JAX's Poisson sampler takes only the default, Threefry.
THREEFRY = ("threefry2x32",)
GENERATORS = (*THREEFRY, "philox2x32", "philox4x32")

# Each model with the length of its blocks and its generators.
MODELS = {
    "schedule": (schedule, 16384, GENERATORS),
    "cost": (cost, 512, GENERATORS),
    "claims": (claims, 4096, THREEFRY),
    "heston": (heston, 8192, GENERATORS),
    "local-vol": (local_vol, 8192, GENERATORS),
    "barrier": (barrier, 8192, GENERATORS),
    "credit": (credit, 512, GENERATORS),
}

if __name__ == "__main__":
    # XLA sizes its thread pool, at the first computation, by the cores that the process may use.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    jax.config.update("jax_platforms", "cpu")
    jax.config.update("jax_enable_x64", True)
    jax.config.update("jax_cpu_enable_async_dispatch", False)
    entries = {
        (name, generator): estimate(draw, size, generator)
        for name, (draw, size, generators) in MODELS.items()
        for generator in generators
    }
    serve(f"JAX {jax.__version__}", entries | jax_gradients.entries(GENERATORS))
