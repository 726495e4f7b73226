"""Writes family_tails.csv with mpmath, from series and closed forms where the library integrates or takes strides."""
from pathlib import Path
from mpmath import *

mp.dps = 130
half = mpf(1) / 2


def series(term):
    total, n, small = mpf(0), 0, 0
    while small < 4:
        part = term(n)
        total += part
        small = small + 1 if n > 20 and abs(part) < abs(total) * eps else 0
        n += 1
    return total


def lower_gamma(a, x): return gammainc(a, 0, x, regularized=True)
def lower_beta(a, b, x): return betainc(a, b, 0, x, regularized=True)
def poisson(n, mean): return exp(-mean) * mean**n / factorial(n)


def skew_normal(x, location, scale, shape):
    z = (x - location) / scale
    def density(t): return 2 * npdf(t) * ncdf(shape * t)
    with workdps(32):
        step = sign(z) / (1 + abs(z)) / (1 + shape**2 if shape * z < 0 else 1)
        tail = density(z) * abs(quad(lambda t: density(z + t) / density(z), [k * step for k in (0, 2, 6, 15, 35, 80)], method="gauss-legendre"))
    return tail if z < 0 else 1 - tail


def noncentral_t(x, df, delta):
    def term(n):
        weight = (sign(x) * delta / sqrt(2))**n / gamma(half * n + 1)
        return weight * lower_beta(half * (n + 1), df / 2, x * x / (x * x + df))
    return ncdf(-delta) + sign(x) * exp(-delta**2 / 2) * series(term) / 2


def tweedie(x, mean, dispersion, power):
    count, shape = mean**(2 - power) / dispersion / (2 - power), (2 - power) / (power - 1)
    return exp(-count) + series(lambda n: poisson(n + 1, count) * lower_gamma((n + 1) * shape, x * count * shape / mean))


def stable(x, alpha, beta, location, scale):
    z = (x - location) / scale
    if alpha == 1:  # Inversion of the characteristic function.
        z -= 2 / pi * beta * log(scale)
        with workdps(25):
            return half + quad(lambda t: exp(-t) * sin(t * z + 2 / pi * beta * t * log(t)) / t, [0, 1, 4, 10, 20, 32, 50]) / pi
    if z < 0:
        return 1 - stable(-z, alpha, -beta, 0, 1)
    skew = beta * tan(pi * alpha / 2)
    rho, z = half + atan(skew) / (pi * alpha), z / hypot(1, skew)**(1 / alpha)
    if alpha > 1 and z < 100:  # The series of Bergström and Feller; the second is asymptotic above an alpha of 1.
        return 1 - rho + series(lambda n: (-1)**n * gamma((n + 1) / alpha + 1) * sinpi((n + 1) * rho) * z**(n + 1) / (n + 1) / factorial(n + 1)) / pi
    return 1 - series(lambda n: (-1)**n * gamma((n + 1) * alpha) * sinpi((n + 1) * alpha * rho) * z**(-(n + 1) * alpha) / factorial(n + 1)) / pi


cdfs = {
    "burr": lambda x, c, k, s: 1 - (1 + (x / s)**c)**-k,
    "frechet": lambda x, a, s: exp(-(x / s)**-a),
    "johnsonSU": lambda x, g, d, m, s: ncdf(g + d * asinh((x - m) / s)),
    "generalizedGamma": lambda x, a, p, s: lower_gamma(a, (x / s)**p),
    "betaPrime": lambda x, a, b: lower_beta(a, b, x / (1 + x)),
    "halfStudentT": lambda x, df, s: lower_beta(half, df / 2, x * x / (x * x + df * s * s)),
    "noncentralChiSquared": lambda x, df, c: series(lambda n: poisson(n, c / 2) * lower_gamma(df / 2 + n, x / 2)),
    "skewNormal": skew_normal, "noncentralT": noncentral_t, "tweedie": tweedie, "stable": stable,
}

cases = [
    ("burr", [2.5, 0.7, 3], [1e-20, 2, 1e20]), ("frechet", [2.5, 3], [0.5, 4, 1e20]),
    ("johnsonSU", [1, 2, 3, 4], [-1000, 2, 200]), ("generalizedGamma", [2.5, 0.7, 3], [1e-20, 9, 3000]),
    ("betaPrime", [2.5, 0.7], [1e-20, 2, 1e20]), ("halfStudentT", [0.7, 3], [1e-80, 2, 1e20]),
    ("skewNormal", [1, 2, 4], [-5, 0.9, 1.5, 21]), ("skewNormal", [0, 1, -0.3], [-9, 0.1, 9]),
    ("noncentralChiSquared", [3, 2], [1e-20, 4, 300]), ("noncentralChiSquared", [0.5, 600], [200, 610, 1200]),
    ("noncentralT", [5, 2], [-1e4, -1, 2.1, 1e4]), ("noncentralT", [0.5, -8], [-300, -7, 3]), ("noncentralT", [200, 6], [-2, 20]),
    ("tweedie", [2, 1, 1.5], [1e-9, 2, 200]), ("tweedie", [5, 1, 1.02], [0.5, 4.5, 40]), ("tweedie", [1, 0.02, 1.8], [0.3, 2]),
    ("stable", [1.5, 0.5, 1, 2], [-1e9, -3, 1.001, 9, 1e9]), ("stable", [1.3, 1, 0, 1], [-6, 1]),
    ("stable", [1.99, 0.2, 0, 1], [0.5, 8, 1e4]), ("stable", [0.6, -0.4, 0, 1], [-1e30, -1, 0.2]),
    ("stable", [0.7, 1, 0, 1], [0.4, 5]), ("stable", [1, 0.6, 1, 2], [-3, 4]), ("stable", [1, -1, 0, 1], [-2, 1]),
]

with open(Path(__file__).with_suffix(".csv"), "w", buffering=1) as out:
    print("distribution,parameters,x,logcdf,logsf,logpdf", file=out)
    for name, parameters, points in cases:
        for point in points:
            cdf, x = lambda t: cdfs[name](t, *map(mpf, parameters)), mpf(point)
            step = abs(x) * mpf("1e-8" if name == "stable" and parameters[0] == 1 else "1e-12")
            below, above = cdf(x - step), cdf(x + step)
            middle = (below + above) / 2
            values = [log(middle), log(1 - middle), log((above - below) / (2 * step))]
            print(name, " ".join(map(str, parameters)), point, *(nstr(v, 17) for v in values), sep=",", file=out)
