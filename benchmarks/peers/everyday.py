"""The parameters of the everyday models, for the Python contenders. Contenders/Formulas.cs has the models in full."""

from math import log, sqrt

import numpy as np

# schedule: the lower limit, mode and upper limit of two triangular laws, then a lognormal and a uniform law.
DESIGN = (4.0, 6.0, 12.0)
BUILD = (8.0, 10.0, 20.0)
DELIVERY_MU, DELIVERY_SIGMA = 2.3, 0.3
TEST_LOWER, TEST_WIDTH = 2.0, 4.0

# cost: each item is PERT, which is a beta law moved and stretched.
_lower, _mode, _upper = np.array([(10 + i, 14 + 2 * i, 30 + 3 * i) for i in range(8)], dtype=float).T
LEAST_COST = float(_lower.sum())
WIDTHS = _upper - _lower
ALPHAS = 1 + 4 * (_mode - _lower) / WIDTHS
BETAS = 1 + 4 * (_upper - _mode) / WIDTHS

# claims: a Poisson number of standard lognormal sizes.
CLAIM_RATE = 3.0

# The three calls are at the money, run for a year and are not discounted.
SPOT = STRIKE = 100.0

# heston and local-vol take Euler steps.
STEPS = 100
DT = 1 / STEPS
RATE = 0.03

# heston: the variance starts at its long-run level, and is fully truncated.
KAPPA, THETA, XI, RHO = 1.5, 0.04, 0.5, -0.7
RHO_COMPLEMENT = sqrt(1 - RHO**2)

# local-vol: a step is price * GROWTH + SPREAD * sqrt(price) * z.
GROWTH = 1 + RATE * DT
SPREAD = 2 * sqrt(DT)

# barrier: the log return is a random walk, and the call is lost on the first day that it ends below LOG_BARRIER.
DAYS = 252
DAILY_DRIFT = (0.05 - 0.5 * 0.2**2) / DAYS
DAILY_SD = 0.2 / sqrt(DAYS)
LOG_BARRIER = log(85 / SPOT)

# credit: a name defaults when 0.5 * factor + sqrt(0.75) * z < -2, that is when z < THRESHOLD - LOADING * factor.
EXPOSURES = 1 + 0.01 * np.arange(100)
THRESHOLD = -2 / sqrt(0.75)
LOADING = 0.5 / sqrt(0.75)
