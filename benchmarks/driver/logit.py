"""The data of the logit workload, and its posterior by quadrature.

5,000 rows: an intercept and two N(0, 0.01) covariates, with coefficients (1, -5.5, 1) and N(0, 100) priors.
"""

import itertools

import numpy as np

ROWS = 5000
PRIOR_VARIANCE = 100


def _simulate():
    # The legacy generator's stream is the same in every version of NumPy.
    rng = np.random.RandomState(1)
    x = np.column_stack([np.ones(ROWS), rng.normal(0, 0.1, (ROWS, 2))])
    return x, rng.random_sample(ROWS) < 1 / (1 + np.exp(-x @ [1, -5.5, 1]))


def data():
    x, y = _simulate()
    return {"N": ROWS, "x": x[:, 1:], "y": y.astype(int)}


def moments():
    """Each coefficient's mean, standard deviation and zero error, by a Gauss-Hermite rule fitted at the mode."""
    x, y = _simulate()
    mode = np.zeros(3)
    for _ in range(10):
        p = 1 / (1 + np.exp(-x @ mode))
        covariance = np.linalg.inv((x.T * p * (1 - p)) @ x + np.eye(3) / PRIOR_VARIANCE)
        mode += covariance @ (x.T @ (y - p) - mode / PRIOR_VARIANCE)

    nodes, weights = (np.array(list(itertools.product(a, repeat=3))) for a in np.polynomial.hermite_e.hermegauss(5))
    points = mode + nodes @ np.linalg.cholesky(covariance).T
    logits = points @ x.T
    logs = (y * logits - np.logaddexp(0, logits)).sum(1) + (nodes**2 - points**2 / PRIOR_VARIANCE).sum(1) / 2
    shares = weights.prod(1) * np.exp(logs - logs.max())
    mean = np.average(points, axis=0, weights=shares)
    return [(m, s, 0.0) for m, s in zip(mean, np.sqrt(np.average((points - mean) ** 2, axis=0, weights=shares)))]
