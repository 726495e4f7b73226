"""Talks to the contenders.

A contender is a process that lives for the whole comparison, so that start-up and compilation are never timed.
Its lines are fields separated by tabs:

    it starts with    its name and version, then one "workload, variant" line an entry, then an empty line
    it is asked       workload, variant, units, seed
    it answers        seconds, units done, bytes allocated (nan if unknown), count, mean, standard deviation

The last three describe the values it made: every replication of an estimate, or the last block of a bulk fill.
For a posterior, the units are the least bulk effective sample size of any parameter, and the values are the first
parameter's draws, counted by their effective size. The same three fields follow for each further parameter.
"""

import subprocess
from dataclasses import dataclass
from itertools import batched


@dataclass(frozen=True)
class Sample:
    seconds: float
    units: float
    allocated: float
    count: float
    mean: float
    sd: float
    # The count, mean and standard deviation of each further parameter of a posterior.
    others: tuple[tuple[float, float, float], ...] = ()

    @property
    def nanoseconds(self):
        return 1e9 * self.seconds / self.units


class Contender:
    def __init__(self, command, environment, ours=False):
        self.ours = ours
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment
        )
        self.name = self._read()
        self.entries = [tuple(line.split("\t")) for line in iter(self._read, "")]

    def _read(self):
        line = self.process.stdout.readline()
        if not line:
            raise SystemExit(f"{' '.join(map(str, self.process.args))} ended with code {self.process.wait()}")
        return line.rstrip("\n")

    def run(self, workload, variant, units, seed):
        print(workload, variant, units, seed, sep="\t", file=self.process.stdin, flush=True)
        fields = [float(field) for field in self._read().split("\t")]
        return Sample(*fields[:6], tuple(batched(fields[6:], 3)))

    def close(self):
        self.process.stdin.close()
        self.process.wait()
