"""Prints vector_math.csv: exp, log and the normal quantile at exact doubles, from mpmath, rounded once."""
import random
from mpmath import mp, mpf, exp, log, ncdf, findroot, sqrt

mp.dps = 60
random.seed(1)


def quantile(p):
    tail = min(p, 1 - p)
    root = findroot(lambda z: log(ncdf(z) / tail), -sqrt(-2 * log(2 * tail)))
    return root if p < 0.5 else -root


def spread(count, low, high):
    return [random.uniform(low, high) for _ in range(count)]


def powers(count, low, high):
    return [10**e for e in spread(count, low, high)]


cases = [
    ("exp", exp, spread(60, -745, 709) + spread(60, -2, 2) + [1e-300, 700.0, -700.0, 709.78, -708.5, -740.0, -745.1]),
    ("log", log, powers(50, -323, 308) + spread(70, 0.5, 2) + [5e-324, 2**-1022, 1 - 2**-53, 1 + 2**-52, 1.79e308]),
    ("quantile", quantile, spread(100, 0, 1) + powers(40, -17, -1) + powers(30, -323, -17)
     + [1 - p for p in powers(20, -15, -1)] + [5e-324, 1 / 32, 31 / 32, 0.5 + 2**-53, 2**-53, 1 - 2**-53]),
]
print("function,x,value")
for name, function, points in cases:
    for x in points:
        print(f"{name},{x!r},{float(function(mpf(x)))!r}")
