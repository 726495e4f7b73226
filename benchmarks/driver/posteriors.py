"""The posteriors on which NUTS is compared with Stan: each one's Stan program, data and known moments.

Five are from posteriordb (Magnusson, Bürkner and Vehtari). Their data and reference draws are read from
../shared/reference/posteriors, or from the folder that MONTECARLO_POSTERIORS names. The others are simulated here, with
NumPy's legacy generator, whose stream is the same in every version.
"""

import csv
import json
import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import logit
import numpy as np

CHECKOUT = Path(__file__).resolve().parents[2]
REFERENCE = Path(os.environ.get("MONTECARLO_POSTERIORS") or CHECKOUT.parent / "shared" / "reference" / "posteriors")
DATA = CHECKOUT / "artifacts" / "compare" / "posteriors"

type Data = dict[str, Any]
# For each of the leading parameters: its mean, its standard deviation and the standard error of that mean.
type Moments = list[tuple[float, float, float]]


@dataclass(frozen=True)
class Posterior:
    program: str
    data: Callable[[], Data]
    moments: Callable[[], Moments]
    # A folder without which it is skipped.
    needs: Path | None = None


def _published(folder: str, program: str, names: list[str], shape: Callable[[Data], Data] = dict) -> Posterior:
    def moments() -> Moments:
        rows = {row["parameter"]: row for row in csv.DictReader((path / "reference.csv").read_text().splitlines())}
        return [tuple(float(rows[name][column]) for column in ("mean", "sd", "mcse_mean")) for name in names]

    path = REFERENCE / folder
    return Posterior(program, lambda: shape(json.loads((path / "data.json").read_text())), moments, path)


def _linear(x: Any, y: Any, prior_sd: float) -> Data:
    return {"N": len(y), "K": len(x[0]), "x": x, "y": y, "prior_sd": prior_sd}


def _kidiq(data: Data) -> Data:
    return _linear([[iq] for iq in data["mom_iq"]], data["kid_score"], 0)


def _autoregression(data: Data) -> Data:
    y, order = data["y"], data["K"]
    return _linear([y[t - order : t][::-1] for t in range(order, len(y))], y[order:], 10)


def _regression(rows: int, correlation: float, centre: float) -> Data:
    """Five predictors, with this mean and this correlation between any two."""
    rng = np.random.RandomState(1)
    shared, own = rng.normal(size=(rows, 1)), rng.normal(size=(rows, 5))
    x = centre + np.sqrt(correlation) * shared + np.sqrt(1 - correlation) * own
    return _linear(x, 1 + x @ [1, -0.5, 0.25, 2, 0] + rng.normal(size=rows), 10)


def _regression_moments(data: Data) -> Moments:
    """Given sigma the coefficients are normal, which leaves a quadrature in log sigma."""
    x, y = np.column_stack([np.ones(data["N"]), data["x"]]), data["y"]
    logs, means, variances = [], [], []
    for sigma in np.geomspace(0.5, 2, 401):
        precision = x.T @ x / sigma**2 + np.eye(x.shape[1]) / data["prior_sd"] ** 2
        mean = np.linalg.solve(precision, x.T @ y / sigma**2)
        misfit = y @ (y - x @ mean) / sigma**2 + np.linalg.slogdet(precision)[1]
        logs.append(-misfit / 2 - (len(y) - 1) * np.log(sigma) - np.log1p((sigma / 2.5) ** 2))
        means.append([*mean, sigma])
        variances.append([*np.diag(np.linalg.inv(precision)), 0])
    weights = np.exp(np.array(logs) - max(logs))
    mean = np.average(means, axis=0, weights=weights)
    sd = np.sqrt(np.average(variances + (means - mean) ** 2, axis=0, weights=weights))
    return [(m, s, 0.0) for m, s in zip(mean, sd)]


def _simulated_regression(rows: int, correlation: float, centre: float) -> Posterior:
    data = partial(_regression, rows, correlation, centre)
    return Posterior("linear", data, lambda: _regression_moments(data()))


HMM_MEANS, HMM_STAY = (3, 9), (0.7, 0.9)


def _hmm() -> Data:
    rng, state, y = np.random.RandomState(1), 0, []
    for _ in range(200):
        y.append(rng.normal(HMM_MEANS[state]))
        state = state if rng.random_sample() < HMM_STAY[state] else 1 - state
    return {"N": len(y), "y": y}


def _hmm_moments() -> Moments:
    """By importance sampling from the uniform distribution on a box that holds all but a negligible part."""
    points = np.random.RandomState(2).uniform([2, 8.4, 0.3, 0.7], [4, 9.6, 1, 1], (300_000, 4))
    mu, stay = points.T[:2], points.T[2:]
    logs, predicted = -((mu - [[3], [10]]) ** 2).sum(0) / 2, np.full_like(mu, 0.5)
    for y in _hmm()["y"]:
        joint = predicted * np.exp(-((y - mu) ** 2) / 2)
        total = joint.sum(0)
        logs += np.log(total)
        predicted = (joint * stay + (joint * (1 - stay))[::-1]) / total
    weights = np.exp(logs - logs.max())
    weights /= weights.sum()
    mean = weights @ points
    squares = (points - mean) ** 2
    return list(zip(mean, np.sqrt(weights @ squares), np.sqrt(weights**2 @ squares)))


BETAS = [f"beta[{k}]" for k in range(1, 6)]
# Rubin (1981). The moments of mu and tau are by quadrature.
SCHOOLS = {"y": [28, 8, -3, 7, -1, 1, 18, 12], "sigma": [15, 10, 16, 11, 9, 11, 10, 18]}

POSTERIORS = {
    "logit": Posterior("logit", logit.data, logit.moments),
    "schools": Posterior("schools", lambda: SCHOOLS, lambda: [(4.39682, 3.3177, 0.0), (3.59771, 3.22, 0.0)]),
    "kidiq": _published("kidiq_momiq", "linear", [*BETAS[:2], "sigma"], _kidiq),
    "ark": _published("arK", "linear", ["alpha", *BETAS, "sigma"], _autoregression),
    "garch": _published("garch11", "garch", ["mu", "alpha0", "alpha1", "beta1"]),
    "mixture": _published("low_dim_gauss_mix", "mixture", ["mu[1]", "mu[2]", "sigma[1]", "sigma[2]", "theta"]),
    "gp": _published("gp_pois_regr", "gp", ["rho", "alpha"]),
    "regression": _simulated_regression(1000, correlation=0, centre=0),
    "correlated": _simulated_regression(200, correlation=0.95, centre=3),
    "hmm": Posterior("hmm", _hmm, _hmm_moments),
}


def is_available(name: str) -> bool:
    """Whether a workload has the outside data that it needs, if any."""
    needs = POSTERIORS[name].needs if name in POSTERIORS else None
    return needs is None or needs.is_dir()


def data_file(name: str) -> Path:
    return DATA / f"{name}.json"


def write(name: str) -> None:
    """Writes the data in CmdStan's JSON, which both sides read."""
    DATA.mkdir(parents=True, exist_ok=True)
    data_file(name).write_text(json.dumps(POSTERIORS[name].data(), default=np.ndarray.tolist))
