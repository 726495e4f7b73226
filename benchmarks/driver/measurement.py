"""Times every entry of a workload in interleaved rounds, and checks the answers."""

import itertools
import time
from dataclasses import replace
from math import hypot, inf, isnan, sqrt
from statistics import median

# In seconds. A managed runtime compiles in tiers and touches its heap for the first time, so it is given longer.
WARM_UP_CALL = 0.005
NATIVE_PATIENCE = 0.05
MANAGED_PATIENCE = 0.5
MAX_WARM_UP = 5
# Five standard errors: a false alarm about once in a million checks.
TOLERANCE = 5


class Entry:
    """One way in which one contender runs one workload."""

    def __init__(self, contender, workload, variant):
        self.contender = contender
        self.workload = workload
        self.variant = variant
        self.units = 1024
        self.samples = []
        self._seeds = itertools.count(1)

    def _run(self, units):
        return self.contender.run(self.workload.name, self.variant, units, next(self._seeds))

    def warm_up(self):
        """Makes short calls until they stop getting faster, and sizes the timed samples by the best of them."""
        if self.workload.moments and not self.contender.ours:
            # Stan starts a new process for every chain.
            return
        best = inf
        start = improved = time.monotonic()
        patience = NATIVE_PATIENCE
        while time.monotonic() < min(improved + patience, start + MAX_WARM_UP):
            sample = self._run(max(1, round(WARM_UP_CALL * 1e9 / best)) if best < inf else 1024)
            if sample.nanoseconds < 0.9 * best:
                improved = time.monotonic()
            if not isnan(sample.allocated):
                patience = MANAGED_PATIENCE
            best = min(best, sample.nanoseconds)
        self.units = max(1, round(self.workload.seconds * 1e9 / best))

    def measure(self):
        self.samples.append(self._run(self.units))

    @property
    def nanoseconds(self):
        return median(sample.nanoseconds for sample in self.samples)

    @property
    def bytes_per_unit(self):
        return median(sample.allocated / sample.units for sample in self.samples)

    def ratios(self, reference):
        """How many times faster than the reference this entry was in each round."""
        return [theirs.nanoseconds / own.nanoseconds for own, theirs in zip(self.samples, reference.samples)]

    def wrong_answer(self):
        """What is wrong with the values pooled over the rounds, or None."""
        if self.workload.moments is None:
            exact = replace(self.workload, sd=None) if self.variant in self.workload.averaged else self.workload
            return _fault([(sample.count, sample.mean, sample.sd) for sample in self.samples], exact)
        rounds = [((sample.count, sample.mean, sample.sd), *sample.others) for sample in self.samples]
        for index, (mean, sd, error) in enumerate(self.workload.moments()):
            exact = replace(self.workload, mean=mean, sd=sd, mean_error=error)
            if fault := _fault([parameters[index] for parameters in rounds], exact):
                return f"parameter {index + 1}: {fault}"
        return None


def _fault(rounds, exact):
    """What is wrong with values whose count, mean and standard deviation are given for each round, or None."""
    count = sum(n for n, _, _ in rounds)
    mean = sum(n * m for n, m, _ in rounds) / count
    sd = sqrt(sum(n * (s**2 + (m - mean) ** 2) for n, m, s in rounds) / count)
    if not abs(mean - exact.mean) <= TOLERANCE * hypot((exact.sd or sd) / sqrt(count), exact.mean_error):
        return f"mean {mean:.6g}, expected {exact.mean:.6g}"
    if not exact.sd:
        return None
    # The delta method gives the error of a standard deviation; the expected ones are known to three digits, or from
    # as many draws as their mean.
    sampling = 1 / count + (exact.mean_error / exact.sd) ** 2 * (exact.moments is not None)
    if not abs(sd / exact.sd - 1) <= TOLERANCE * sqrt((exact.kurtosis - 1) * sampling / 4) + 0.002:
        return f"standard deviation {sd:.4g}, expected {exact.sd:.4g}"
    return None


def measure(workload, contenders, rounds):
    entries = [
        Entry(contender, workload, variant)
        for contender in contenders
        for name, variant in contender.entries
        if name == workload.name
    ]
    for entry in entries:
        entry.warm_up()
    for index in range(rounds):
        # Alternating the order cancels any drift in the machine's speed.
        for entry in entries if index % 2 == 0 else reversed(entries):
            entry.measure()
    return entries
