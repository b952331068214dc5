"""The transform F = (1 - exp(-lam G)) / (1 - exp(-lam)) of a CDF G, for any real lam.

Written with exprel(u) = (exp(u) - 1) / u it is G exprel(-lam G) / exprel(-lam), which is smooth
through lam = 0. The reliability is the same transform of 1 - G, with lam negated.
For a negative lam, exprel(u) = exp(u) exprel(-u) takes out two terms of its size, which cancel.
"""

import numpy as np

from lifeaudit.families.calculus import special
from lifeaudit.families.calculus.functions import exp, expm1, less, log_exprel, where
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.family import Values, mend

# Starting values: the likelihood can have a peak on each side of 0, and one far out.
TRIAL_VALUES = (0.5, -2.0, 3.0, -6.0, 8.0, -40.0, 40.0, 400.0)


def log_density_ratio(log_base_cdf: Expr, lam: Expr) -> Expr:
    damping = where(less(lam, 0), lam, -lam)
    share = where(less(lam, 0), -expm1(log_base_cdf), exp(log_base_cdf))
    return damping * share - log_exprel(damping)


def log_cdf(log_base_cdf: Expr, lam: Expr) -> Expr:
    damping = where(less(lam, 0), lam, -lam)
    rest = where(less(lam, 0), -lam, 0) * expm1(log_base_cdf)
    return log_base_cdf + rest + (log_exprel(damping * exp(log_base_cdf)) - log_exprel(damping))


def base_logs(log_p: Values, log_q: Values, lam: Values) -> tuple[Values, Values]:
    """log G and log(1 - G) from log F and log(1 - F)."""
    lower = np.log1p(np.exp(log_p) * np.expm1(-lam)) / -lam
    upper = np.log1p(np.exp(log_q) * np.expm1(lam)) / lam
    smaller = np.minimum(lower, upper)
    results = [lower < upper, np.log(smaller), np.log1p(-smaller)]
    extreme = ~((np.abs(lam) < 12) & (np.abs(lam) > 1e-100) & (log_p + log_q > -400))
    if extreme.any():
        results = mend(results, extreme, _in_logs, log_p, log_q, lam)
    is_lower, log_smaller, log_larger = results
    return np.where(is_lower, log_smaller, log_larger), np.where(is_lower, log_larger, log_smaller)


def _in_logs(log_p: Values, log_q: Values, lam: Values) -> list[Values]:
    lower, upper = _log_base(log_p, log_q, lam), _log_base(log_q, log_p, -lam)
    smaller = np.minimum(lower, upper)
    return [lower < upper, smaller, np.log1p(-np.exp(smaller))]


def _log_base(log_p: Values, log_q: Values, lam: Values) -> Values:
    first_order = log_p + special.log_exprel(-lam)
    log_size = np.log(np.abs(lam))
    small = first_order + log_size  # log |F expm1(-lam)|
    scaled = np.where(
        small < special.LOG_HALF,
        np.log1p(-np.sign(lam) * np.exp(small)),
        np.logaddexp(log_q, log_p - lam),
    )
    return np.where(small < special.NEGLIGIBLE, first_order, np.log(np.abs(scaled)) - log_size)
