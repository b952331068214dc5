"""Families made by the transform F = (1 - exp(-lam G)) / (1 - exp(-lam)) of a CDF G.

Written with exprel(u) = (exp(u) - 1) / u it is G exprel(-lam G) / exprel(-lam), which is smooth
through lam = 0. The reliability is the same transform of 1 - G, with lam negated.
For a negative lam, exprel(u) = exp(u) exprel(-u) takes out two terms of its size, which cancel.
"""

import math

import numpy as np

from lifeaudit.families.builtin.baselines import EXPONENTIAL, GUMBEL2
from lifeaudit.families.builtin.entry import BuiltIn, matching_rates
from lifeaudit.families.functions import Parameter, Tail, Values, mend
from lifeaudit.formulas.calculus import special
from lifeaudit.formulas.calculus.graph import Expr
from lifeaudit.formulas.calculus.primitives import exp, expm1, less, log_exprel, where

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


def _tessg2_guesses(family: BuiltIn, times: Values, p: Values) -> list[tuple[float, ...]]:
    base_cdfs = {lam: np.exp(base_logs(np.log(p), np.log1p(-p), lam)[0]) for lam in TRIAL_VALUES}
    points = [(*GUMBEL2.starts(times, cdf)[0], lam) for lam, cdf in base_cdfs.items()]
    gaps = np.log(family.quantile(p, *np.array(points).T[..., None]) / times)
    return [points[i] for i in np.argsort(np.round((gaps**2).mean(axis=1), 9), kind="stable")]


TESSG2 = BuiltIn(
    "tessg2",
    "TESSG II",
    (*GUMBEL2.parameters, Parameter("lam", -np.inf)),
    log_pdf=lambda x, k, eta, lam: (
        GUMBEL2.log_pdf(x, k, eta) + log_density_ratio(GUMBEL2.log_cdf(x, k, eta), lam)
    ),
    log_cdf=lambda x, k, eta, lam: log_cdf(GUMBEL2.log_cdf(x, k, eta), lam),
    log_sf=lambda x, k, eta, lam: log_cdf(GUMBEL2.log_sf(x, k, eta), -lam),
    inverse=lambda p, q, k, eta, lam: GUMBEL2.invert(*base_logs(p, q, lam), k, eta),
    in_unit=lambda factor, k, eta, lam: (*GUMBEL2.in_unit(factor, k, eta), lam),
    tail_weight=lambda k, eta, lam: Tail(index=k),
    guesses=_tessg2_guesses,
)
UNIFORM_EXPONENTIAL = BuiltIn(
    "uniform_exponential",
    "uniform-exponential",
    (Parameter("theta", -np.inf), Parameter("rate")),
    log_pdf=lambda x, theta, r: EXPONENTIAL.log_pdf(x, r) + log_density_ratio(-r * x, -theta),
    log_cdf=lambda x, theta, r: log_cdf(EXPONENTIAL.log_cdf(x, r), theta),
    log_sf=lambda x, theta, r: log_cdf(-r * x, -theta),
    inverse=lambda p, q, theta, r: EXPONENTIAL.invert(*base_logs(p, q, theta), r),
    in_unit=lambda factor, theta, r: (theta, r / factor),
    tail_weight=lambda theta, r: Tail(rate=r),
    peak=lambda theta, r: math.log(-theta) / r if theta < -1 else 0.0,
    guesses=lambda family, *q: matching_rates(family, (*TRIAL_VALUES[:-1], -1e3, -1e6), *q)[:6],
)
