"""The JAX contender's gradients by 100 parameters. Contenders/PricingEntries.cs has the same models.

JAX differentiates the mean of a block, and the errors come from the spread between blocks. That is its cheapest way,
since a gradient for each path would cost more.
"""

from collections.abc import Callable
from math import exp, sqrt
from time import perf_counter

import jax
import jax.numpy as jnp
import numpy as np
from jax import Array, lax, random

from protocol import Answer, Run

RATE, STRIKE, CORRELATION = 0.03, 100.0, 0.3
ASSETS, STEPS = 50, 100

type Payoff = Callable[[Array, Array, int], Array]


def basket(parameters: Array, key: Array, size: int) -> Array:
    volatilities, spots = parameters[:ASSETS, None], parameters[ASSETS:, None]
    z = random.normal(key, (ASSETS + 1, size))
    shocks = sqrt(CORRELATION) * z[0] + sqrt(1 - CORRELATION) * z[1:]
    prices = spots * jnp.exp(RATE - 0.5 * volatilities**2 + volatilities * shocks)
    return exp(-RATE) * jnp.maximum(prices.mean(axis=0) - STRIKE, 0)


def asian(volatilities: Array, key: Array, size: int) -> Array:
    def step(state: tuple[Array, Array], inputs: tuple[Array, Array]) -> tuple[tuple[Array, Array], None]:
        (returns, total), (volatility, z) = state, inputs
        returns += (RATE - 0.5 * volatility**2) / STEPS + volatility / sqrt(STEPS) * z
        return (returns, total + jnp.exp(returns)), None

    (_, total), _ = lax.scan(step, (jnp.zeros(size), jnp.zeros(size)), (volatilities, random.normal(key, (STEPS, size))))
    return exp(-RATE) * jnp.maximum(100 * total / STEPS - STRIKE, 0)


def gradient(payoff: Payoff, parameters: np.ndarray, size: int, generator: str) -> Run:
    """The values that it reports are the blocks' derivatives by the first parameter."""

    @jax.jit
    def moments(parameters: Array, key: Array, blocks: int) -> Array:
        def add(index: Array, sums: Array) -> Array:
            own = random.fold_in(key, index)
            value, slopes = jax.value_and_grad(lambda point: payoff(point, own, size).mean())(parameters)
            row = jnp.append(slopes, value)
            return sums + jnp.stack([row, row**2])

        return lax.fori_loop(0, blocks, add, jnp.zeros((2, len(parameters) + 1)))

    def run(units: int, seed: int) -> Answer:
        key, blocks = random.key(seed, impl=generator), max(2, -(-units // size))
        # An empty run compiles the model before the clock starts.
        moments(parameters, key, 0).block_until_ready()
        start = perf_counter()
        mean, square = np.asarray(moments(parameters, key, blocks))[:, 0] / blocks
        return perf_counter() - start, blocks * size, blocks, mean, sqrt(max(square - mean**2, 0))

    return run


MODELS = {
    "gradient-basket": (basket, np.concatenate([0.15 + 0.004 * np.arange(ASSETS), 90 + 0.4 * np.arange(ASSETS)])),
    "gradient-asian": (asian, 0.15 + 0.001 * np.arange(STEPS)),
}


def entries(generators: tuple[str, ...]) -> dict[tuple[str, str], Run]:
    return {
        (name, f"{generator}, blocks of {size}"): gradient(payoff, parameters, size, generator)
        for name, (payoff, parameters) in MODELS.items()
        for generator in generators
        for size in (256, 1024)
    }
