"""The Python contenders' side of the protocol, which driver/contenders.py describes."""

import sys
from collections.abc import Callable, Iterable, Mapping
from math import sqrt
from time import perf_counter

# The seconds and the units done, then the count, mean and standard deviation of the values.
type Answer = tuple[float, int, int, float, float]
# Takes the units to do and a seed.
type Run = Callable[[int, int], Answer]
# The count, the sum and the sum of squares of a block of values.
type Sums = tuple[int, float, float]


def time_estimate(blocks: Iterable[Sums], units: int) -> Answer:
    """Times an estimate of a mean and its error, from as many blocks as make up the units."""
    count, total, squares = 0, 0.0, 0.0
    start = perf_counter()
    for size, block_total, block_squares in blocks:
        count += size
        total += block_total
        squares += block_squares
        if count >= units:
            break
    seconds = perf_counter() - start
    return seconds, count, count, total / count, sqrt(squares / count - (total / count) ** 2)


def serve(name: str, entries: Mapping[tuple[str, str], Run]) -> None:
    """Announces the entries, each under its workload and variant, and answers requests until the input ends."""
    print(name, *map("\t".join, entries), "", sep="\n", flush=True)
    for request in sys.stdin:
        workload, variant, units, seed = request.split("\t")
        seconds, done, *moments = entries[workload, variant](int(units), int(seed))
        print(seconds, done, "nan", *moments, sep="\t", flush=True)
