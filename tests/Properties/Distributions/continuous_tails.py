"""Prints continuous_tails.csv: log tails and log densities at random arguments, in 60-digit arithmetic.

Usage: python3 continuous_tails.py [rows for each distribution] > continuous_tails.csv
"""

import random
import sys

from mpmath import besseli, betainc, cos, exp, expm1, gammainc, inf, log, log1p, loggamma, mp, mpf, ncdf, pi, quad, sqrt

mp.dps = 60
random.seed(1)


def size(least, most):
    return float(f"{10 ** random.uniform(least, most):.3g}")


def score():
    return random.gauss(0, 1) * random.choice([1, 3, 10])


def log_beta(a, b):
    return loggamma(a) + loggamma(b) - loggamma(a + b)


def by_quadrature(log_density, x, centre, sd, lower, upper):
    """Both tails of a nearly normal distribution, from the one that leads away from the centre."""
    step = sd / max(1, abs(x - centre) / sd) * (1 if x > centre else -1)
    points = sorted({min(max(x + k * step, lower), upper) for k in (0, 2, 5, 10, 20, 40, 90, 200, 500, 2000)})
    height = log_density(x)
    tail = quad(lambda t: exp(log_density(t) - height), points, method="gauss-legendre", maxdegree=4) * exp(height)
    return (1 - tail, tail) if x > centre else (tail, 1 - tail)


def gamma(a, _, x):
    def log_density(t):
        return (a - 1) * log(t) - t - loggamma(a)

    if a > 3000:
        return *by_quadrature(log_density, x, a, sqrt(a), 0, inf), log_density(x)
    return gammainc(a, 0, x, regularized=True), gammainc(a, x, regularized=True), log_density(x)


def beta(a, b, x):
    normaliser = log_beta(a, b)

    def log_density(t):
        return (a - 1) * log(t) + (b - 1) * log1p(-t) - normaliser

    if min(a, b) > 3000:
        return *by_quadrature(log_density, x, a / (a + b), sqrt(a * b / (a + b) ** 3), 0, 1), log_density(x)
    with mp.workdps(200):
        if x < a / (a + b):
            lower = betainc(a, b, 0, x, regularized=True)
            return lower, 1 - lower, log_density(x)
        upper = betainc(b, a, 0, 1 - x, regularized=True)
        return 1 - upper, upper, log_density(x)


def student(df, _, t):
    lower, _, _ = beta(df / 2, mpf(0.5), df / (df + t * t))
    return 1 - lower / 2, lower / 2, -(df + 1) / 2 * log1p(t * t / df) - log(df) / 2 - log_beta(df / 2, 0.5)


def fisher(m, n, x):
    lower, upper, log_density = beta(m / 2, n / 2, m * x / (m * x + n))
    return lower, upper, log_density + log(m * n / (m * x + n) ** 2)


def normal(_, __, z):
    return ncdf(z), ncdf(-z), -z * z / 2 - log(2 * pi) / 2


def inverse_gaussian(mean, shape, x):
    z = sqrt(shape / x) * (x / mean - 1)
    rest = exp(2 * shape / mean) * ncdf(-sqrt(shape / x) * (x / mean + 1))
    return ncdf(z) + rest, ncdf(-z) - rest, log(shape / (2 * pi * x**3)) / 2 - z * z / 2


def von_mises(_, kappa, x):
    normaliser = log(2 * pi * besseli(0, kappa))

    def log_density(t):
        return kappa * cos(t) - normaliser

    return *by_quadrature(log_density, x, 0, 1 / sqrt(kappa), -pi, pi), log_density(x)


def weibull(shape, scale, x):
    hazard = (x / scale) ** shape
    return -expm1(-hazard), exp(-hazard), log(shape / x * hazard) - hazard


def gamma_case():
    a = random.choice([size(-12, 0), size(-1, 3), size(2, 12)])
    return a, 1, size(-12, 2.5) if a < 1 else a * exp(score() / sqrt(a))


def beta_case():
    a, b = random.choice([(size(-8, 1), size(-8, 3)), (size(-1, 3), size(-1, 3)), (size(3.5, 8), size(3.5, 8))])
    log_odds = log(a / b) + score() * min(1, sqrt(1 / a + 1 / b))
    return a, b, 1 / (1 + exp(min(30, max(-30, -log_odds))))


CASES = {
    normal: lambda: (0, 1, score()),
    gamma: gamma_case,
    beta: beta_case,
    student: lambda: (size(-3, 3.5), 0, size(-3, random.choice([1, 20]))),
    fisher: lambda: (size(-2, 3), size(-2, 3), exp(score())),
    inverse_gaussian: lambda: (1, size(-8, 3), size(-4, 6)),
    von_mises: lambda: (0, size(-3, 3), random.uniform(0, 3)),
    weibull: lambda: (size(-2, 1), size(-1, 1), size(-3, 1)),
}

print("distribution,first,second,x,logcdf,logsf,logpdf")
for distribution, case in CASES.items():
    for _ in range(int(sys.argv[1]) if len(sys.argv) > 1 else 40):
        arguments = [float(value) for value in case()]
        lower, upper, log_density = distribution(*map(mpf, arguments))
        logs = (log(lower), log1p(-lower)) if lower < upper else (log1p(-upper), log(upper))
        print(distribution.__name__, *arguments, *(float(value) for value in (*logs, log_density)), sep=",")
