"""Prints the mean, standard deviation and kurtosis of each everyday model, which workloads.py quotes.

Run it with the peers' Python; it takes about half a minute. It shares no code with any contender. The answers are those
of the models as written, with their time steps, and not of the limits in continuous time.
"""

from collections.abc import Callable
from math import comb, exp, log, sqrt

import numpy as np
from numpy.typing import NDArray
from scipy import special, stats

type Array = NDArray[np.float64]
# The density of the next state, given the present one.
type Transition = Callable[[Array, Array], Array]

# Moments and cumulants are arrays of the first four.
ORDERS = np.arange(1, 5)


def cumulants(moments: Array) -> Array:
    a, b, c, d = moments
    return np.array([a, b - a**2, c - 3 * a * b + 2 * a**3, d - 4 * a * c - 3 * b**2 + 12 * a**2 * b - 6 * a**4])


def cumulants_of(values: Array, probabilities: Array) -> Array:
    return cumulants(values ** ORDERS[:, None] @ probabilities)


def rule(*edges: float, panels: int = 50) -> tuple[Array, Array]:
    """Composite Gauss-Legendre nodes and weights. No panel spans an edge, so the integrand may have kinks there."""
    cuts = np.unique([np.linspace(lower, upper, panels + 1) for lower, upper in zip(edges, edges[1:])])
    nodes, weights = special.roots_sh_legendre(16)
    widths = np.diff(cuts)[:, None]
    return (cuts[:-1, None] + widths * nodes).ravel(), (widths * weights).ravel()


def propagate(start: float, steps: int, density: Transition, nodes: Array, weights: Array) -> Array:
    """The probabilities at the nodes after the steps of a Markov chain. Whatever leaves the nodes' range is lost."""
    transition = weights[:, None] * density(nodes[:, None], nodes)
    probabilities = weights * density(nodes, np.array(start))
    for _ in range(steps - 1):
        probabilities = transition @ probabilities
    return probabilities


def schedule() -> Array:
    """Quadrature. The cumulants of independent terms add, and the cdf of a maximum is a product."""
    x, weights = rule(2, 4, 6, 8, 10, 12, 20, 200)
    design, build = stats.triang(2 / 8, 4, 8), stats.triang(2 / 12, 8, 12)
    delivery, test = stats.lognorm(0.3, scale=exp(2.3)), stats.uniform(2, 4)
    later = build.pdf(x) * delivery.cdf(x) + build.cdf(x) * delivery.pdf(x)
    return sum(cumulants_of(x, weights * density) for density in (design.pdf(x), later, test.pdf(x)))


def cost() -> Array:
    """The closed form, from the moments of the beta laws."""
    total = np.zeros(4)
    for lower, mode, upper in ((10 + i, 14 + 2 * i, 30 + 3 * i) for i in range(8)):
        width = upper - lower
        item = stats.beta(1 + 4 * (mode - lower) / width, 1 + 4 * (upper - mode) / width, lower, width)
        total += cumulants(np.array([item.moment(order) for order in ORDERS]))
    return total


def claims() -> Array:
    """The closed form: a compound Poisson sum's cumulants are the rate times the moments of one claim."""
    return 3 * np.exp(ORDERS**2 / 2)


def local_vol() -> Array:
    """A recursion on the density of the price, which leaves the range with a probability below 1e-12."""
    prices, weights = rule(4, 100, 400)
    probabilities = propagate(100, 100, lambda to, s: stats.norm.pdf(to, 1.0003 * s, 0.2 * np.sqrt(s)), prices, weights)
    return cumulants_of(np.maximum(prices - 100, 0), probabilities)


def barrier() -> Array:
    """A recursion on the density of the log return, cut off at the barrier each day."""
    returns, weights = rule(log(0.85), 0, 2)
    drift, sd = 0.03 / 252, 0.2 / sqrt(252)
    probabilities = propagate(0, 252, lambda to, x: stats.norm.pdf(to, x + drift, sd), returns, weights)
    return cumulants_of(np.maximum(100 * np.exp(returns) - 100, 0), probabilities)


def credit() -> Array:
    """Quadrature over the factor. Given that, the names are independent and the loss in hundredths is a convolution."""
    factors, weights = rule(-10, 10)
    chances = special.ndtr((-2 - 0.5 * factors) / sqrt(0.75))
    exposures = range(100, 200)
    given = np.zeros((sum(exposures) + 1, len(factors)))
    given[0], most = 1, 0
    for exposure in exposures:
        defaults = given[: most + 1] * chances
        given[: most + 1] -= defaults
        given[exposure : exposure + most + 1] += defaults
        most += exposure
    return cumulants_of(np.arange(len(given)) / 100, given @ (weights * stats.norm.pdf(factors)))


def heston(batches: int = 1000, paths: int = 16384) -> tuple[Array, float]:
    """A simulation of the variance alone, and the standard error of its mean.

    Given the variance's shocks the price is lognormal, so the call's moments have closed forms. The conditional mean of
    the price, whose expectation is 100 exp(0.03), is a control variate.
    """
    rng = np.random.default_rng(1)
    moments, controls = np.empty((batches, 4)), np.empty(batches)
    for batch in range(batches):
        variance, integral, noise = np.full(paths, 0.04), np.zeros(paths), np.zeros(paths)
        for _ in range(100):
            area = 0.01 * np.maximum(variance, 0)
            shock = np.sqrt(area) * rng.standard_normal(paths)
            variance += 1.5 * (0.01 * 0.04 - area) + 0.5 * shock
            integral += area
            noise += shock
        mu, sd = 0.03 - 0.5 * integral - 0.7 * noise, np.sqrt(0.51 * integral)
        partial = [(np.exp(k * mu + (k * sd) ** 2 / 2) * special.ndtr(mu / sd + k * sd)).mean() for k in range(5)]
        moments[batch] = [100**n * sum(comb(n, k) * (-1) ** (n - k) * partial[k] for k in range(n + 1)) for n in ORDERS]
        controls[batch] = np.exp(mu + sd**2 / 2).mean() - exp(0.03)
    moments -= np.outer(controls, np.polyfit(controls, moments, 1)[0])
    return cumulants(moments.mean(0)), moments[:, 0].std(ddof=2) / sqrt(batches)


def show(name: str, answer: Array, error: float = 0) -> None:
    mean, variance, _, fourth = answer
    figures = f"mean {mean:.9g}, sd {sqrt(variance):.6g}, kurtosis {3 + fourth / variance**2:.4g}"
    print(f"{name}: {figures}" + (f", standard error of the mean {error:.2g}" if error else ""), flush=True)


if __name__ == "__main__":
    for method in (schedule, cost, claims, local_vol, barrier, credit):
        show(method.__name__.replace("_", "-"), method())
    show("heston", *heston())
