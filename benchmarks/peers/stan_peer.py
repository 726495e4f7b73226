"""The contender from CmdStan: stan_peer.py VERSION, then a workload, its executable and its data for each posterior.

Whatever the units asked for, an answer is four chains with the default settings, one after another. Its time is Stan's
own for warm-up and sampling, which leaves out starting the program and reading the data.
"""

import re
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from protocol import serve
from scipy.special import ndtri
from scipy.stats import rankdata

CHAINS = 4


def bulk_ess(chains: np.ndarray) -> float:
    """The bulk effective sample size of Vehtari et al. (2021), from a row for each chain."""
    halves = chains.reshape(2 * len(chains), -1)
    z = ndtri((rankdata(halves).reshape(halves.shape) - 0.375) / (halves.size + 0.25))
    n = z.shape[1]
    spectrum = np.fft.rfft(z - z.mean(1, keepdims=True), 2 * n)
    covariances = np.fft.irfft(abs(spectrum) ** 2)[:, :n].mean(0) / n
    rho = 1 - (covariances[0] * n / (n - 1) - covariances) / (covariances[0] + z.mean(1).var(ddof=1))
    rho[0] = 1
    # Geyer's initial monotone sequence.
    pairs = rho[0::2] + rho[1::2]
    end = next((k for k, pair in enumerate(pairs) if pair <= 0), len(pairs) - 1)
    time = 2 * np.minimum.accumulate(pairs[:end]).sum() - 1 + max(rho[2 * end], 0)
    return z.size / max(time, 1 / np.log10(z.size))


def _chain(executable: str, data: str, seed: int, chain: int) -> tuple[float, np.ndarray]:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "draws.csv"
        settings = ["sample", f"id={chain}", "random", f"seed={seed}", "data", f"file={data}"]
        command = [executable, *settings, "output", f"file={output}", "refresh=0"]
        subprocess.run(command, check=True, capture_output=True)
        text = output.read_text()
    header, *rows = (line for line in text.splitlines() if line and not line.startswith("#"))
    parameters = [k for k, name in enumerate(header.split(",")) if not name.endswith("__")]
    return float(re.search(r"(\S+) seconds \(Total\)", text)[1]), np.loadtxt(rows, delimiter=",", usecols=parameters)


def _sample(executable: str, data: str, _units: int, seed: int) -> tuple[float, ...]:
    seconds, draws = zip(*(_chain(executable, data, seed, chain + 1) for chain in range(CHAINS)))
    moments = [(bulk_ess(chains), chains.mean(), chains.std()) for chains in np.transpose(draws, (2, 0, 1))]
    return sum(seconds), min(size for size, _, _ in moments), *np.ravel(moments)


if __name__ == "__main__":
    version, *rest = sys.argv[1:]
    entries = {(name, "NUTS"): partial(_sample, *files) for name, *files in zip(rest[0::3], rest[1::3], rest[2::3])}
    serve(f"Stan through CmdStan {version}", entries)
