"""The classical families. In the entries, k is a shape, s a scale and r a rate."""

import math

import numpy as np
from scipy import special

from lifeaudit.families.builtin.entry import BuiltIn, matching_rates
from lifeaudit.families.functions import Parameter, Tail, Values, mend
from lifeaudit.families.probability_paper import ProbabilityPaper
from lifeaudit.families.smooth import SmoothFamily
from lifeaudit.formulas.calculus import primitives as fn
from lifeaudit.formulas.calculus import special as logs
from lifeaudit.formulas.calculus.graph import Expr
from lifeaudit.formulas.calculus.incomplete import log_gamma_lower, log_gamma_upper
from lifeaudit.formulas.calculus.primitives import exp, log, log_exponential_cdf, softplus

_SHAPE, _SCALE, _RATE = map(Parameter, ("shape", "scale", "rate"))
_TRIAL_SHAPES = np.exp(
    [*sorted(np.arange(-4, 4.1, 0.5), key=abs), 5, 6, 8, 10, 13, 16, 20, 30, 50, 100, 300]
)


def _shape_and_scale(intercept: float, slope: float) -> tuple[float, ...]:
    return slope, float(np.exp(-intercept / slope))


def _log_ratio(x: Expr, scale: Expr) -> Expr:
    return log(x) - log(scale)


def _gamma_inverse(log_cdf: Values, log_sf: Values, shape: Values, rate: Values) -> Values:
    def solved(*given: Values) -> list[Values]:
        return [SmoothFamily.invert(GAMMA, *given, np.float64(1))]

    if np.size(log_sf) > 5000 and np.size(shape) == 1:  # a table beats scipy's inverse
        return solved(log_cdf, log_sf, shape)[0] / rate
    time = [special.gammaincinv(shape, np.exp(log_cdf))]
    if np.any(upper := log_sf < -3):
        time = mend(time, upper, lambda k, q: [special.gammainccinv(k, np.exp(q))], shape, log_sf)
    if np.any(far := np.minimum(log_cdf, log_sf) < -700):
        time = mend(time, far, solved, log_cdf, log_sf, shape)
    return time[0] / rate


def _gamma_guesses(family: BuiltIn, times: Values, chances: Values) -> list[tuple[float, ...]]:
    # Thom's approximation to the estimate from a complete sample, beside a coarse grid.
    spread = max(np.log(times.mean()) - np.mean(np.log(times)), 0.0)
    shape = (1 + math.sqrt(1 + 4 * spread / 3)) / (4 * spread) if spread > 1e-14 else 1.0
    return matching_rates(family, shape * 2.0 ** np.arange(0, -8, -1), times, chances)[:2]


def _lognormal_log_pdf(x: Expr, mu: Expr, sigma: Expr) -> Expr:
    gap = log(x) - mu
    return -(log(sigma) + fn.LOG_ROOT_TWO_PI) - log(x) - 0.5 / (sigma * sigma) * (gap * gap)


def _exponentiated_log_sf(x: Expr, shape: Expr, rate: Expr) -> Expr:
    u = rate * x
    log_minus_log_cdf = fn.where(fn.less(u, -logs.NEGLIGIBLE), log(-fn.log_one_minus_exp(u)), -u)
    return log_exponential_cdf(log(shape) + log_minus_log_cdf)


EXPONENTIAL = BuiltIn(
    "exponential",
    "exponential",
    (_RATE,),
    log_pdf=lambda x, r: log(r) - r * x,
    log_cdf=lambda x, r: log_exponential_cdf(log(r) + log(x)),
    log_sf=lambda x, r: -r * x,
    inverse=lambda p, q, r: np.abs(q) / r,
    in_unit=lambda factor, r: (r / factor,),
    tail_weight=lambda r: Tail(rate=r),
    peak=lambda r: 0.0,
    probability_paper=ProbabilityPaper(
        x=lambda t: np.asarray(t, float),
        y=lambda p: np.log1p(-np.asarray(p, float)),
        y_inverse=lambda y: -np.expm1(y),
        params=lambda intercept, slope: (-slope,),
    ),
    guesses=lambda _, times, p: [(float(-np.log1p(-p).sum() / np.sum(times)),)],
)
WEIBULL = BuiltIn(
    "weibull",
    "Weibull",
    (_SHAPE, _SCALE),
    log_pdf=lambda x, k, s: log(k) - log(s) + (k - 1) * (z := _log_ratio(x, s)) - exp(k * z),
    log_cdf=lambda x, k, s: log_exponential_cdf(k * _log_ratio(x, s)),
    log_sf=lambda x, k, s: -exp(k * _log_ratio(x, s)),
    inverse=lambda p, q, k, s: s * np.abs(q) ** (1 / k),
    in_unit=lambda factor, k, s: (k, s * factor),
    tail_weight=lambda k, s: Tail(rate=math.inf if k > 1 else 1 / s if k == 1 else 0.0),
    moment=lambda n, k, s: np.exp(n * np.log(s) + special.gammaln(1 + n / k)) if n > -k else np.inf,
    peak=lambda k, s: s * (1 - 1 / k) ** (1 / k) if k > 1 else 0.0,
    probability_paper=ProbabilityPaper(
        x=np.log,
        y=lambda p: np.log(-np.log1p(-np.asarray(p, float))),
        y_inverse=lambda y: -np.expm1(-np.exp(y)),
        params=_shape_and_scale,
    ),
)
GAMMA = BuiltIn(
    "gamma",
    "gamma",
    (_SHAPE, _RATE),
    log_pdf=lambda x, k, r: log(r) - fn.log_gamma(k) + (k - 1) * (log(x) + log(r)) - r * x,
    log_cdf=lambda x, k, r: log_gamma_lower(k, log(x) + log(r)),
    log_sf=lambda x, k, r: log_gamma_upper(k, log(x) + log(r)),
    inverse=_gamma_inverse,
    in_unit=lambda factor, k, r: (k, r / factor),
    tail_weight=lambda k, r: Tail(rate=r),
    moment=lambda n, k, r: special.poch(k, n) * np.power(r, -n) if n > -k else math.inf,
    peak=lambda k, r: max(k - 1, 0.0) / r,
    guesses=_gamma_guesses,
)
LOGNORMAL = BuiltIn(
    "lognormal",
    "lognormal",
    (Parameter("mu", -math.inf), Parameter("sigma")),
    log_pdf=_lognormal_log_pdf,
    log_cdf=lambda x, mu, sigma: fn.log_normal_cdf((log(x) - mu) / sigma),
    log_sf=lambda x, mu, sigma: fn.log_normal_cdf((mu - log(x)) / sigma),
    inverse=lambda p, q, mu, sigma: np.exp(
        mu + sigma * (np.where(p < q, 1, -1) * special.ndtri_exp(np.minimum(p, q)))
    ),
    in_unit=lambda factor, mu, sigma: (mu + math.log(factor), sigma),
    tail_weight=lambda mu, sigma: Tail(),
    moment=lambda n, mu, sigma: np.exp(n * mu + np.square(n * sigma) / 2),
    peak=lambda mu, sigma: np.exp(mu - sigma * sigma),
    probability_paper=ProbabilityPaper(
        np.log,
        special.ndtri,
        special.ndtr,
        lambda intercept, slope: (-intercept / slope, 1 / slope),
    ),
)
LOGLOGISTIC = BuiltIn(
    "loglogistic",
    "log-logistic",
    (_SHAPE, _SCALE),
    log_pdf=lambda x, k, s: (
        log(k) - log(s) + (k - 1) * _log_ratio(x, s) - 2 * softplus(k * _log_ratio(x, s))
    ),
    log_cdf=lambda x, k, s: -softplus(k * _log_ratio(s, x)),
    log_sf=lambda x, k, s: -softplus(k * _log_ratio(x, s)),
    inverse=lambda p, q, k, s: s * np.exp((p - q) / k),
    in_unit=WEIBULL.in_unit,
    tail_weight=lambda k, s: Tail(index=k),
    moment=lambda n, k, s: np.power(s, n) / np.sinc(n / k) if n > -k else math.inf,
    peak=lambda k, s: s * ((k - 1) / (k + 1)) ** (1 / k) if k > 1 else 0.0,
    probability_paper=ProbabilityPaper(np.log, special.logit, special.expit, _shape_and_scale),
)
EXPONENTIATED_EXPONENTIAL = BuiltIn(
    "exponentiated_exponential",
    "exponentiated exponential",
    (_SHAPE, _RATE),
    log_pdf=lambda x, k, r: log(k) + log(r) - r * x + (k - 1) * fn.log_one_minus_exp(r * x),
    log_cdf=lambda x, k, r: k * fn.log_one_minus_exp(r * x),
    log_sf=_exponentiated_log_sf,
    inverse=lambda p, q, k, r: (
        np.abs(logs.log_exponential_cdf(logs.log_minus_log(p, q) - np.log(k))) / r
    ),
    in_unit=GAMMA.in_unit,
    tail_weight=GAMMA.tail_weight,
    peak=lambda k, r: max(math.log(k), 0.0) / r,
    guesses=lambda family, *quantiles: matching_rates(family, _TRIAL_SHAPES, *quantiles)[:2],
)
GUMBEL2 = BuiltIn(
    "gumbel2",
    "Gumbel II",
    (Parameter("alpha"), Parameter("eta")),
    log_pdf=lambda x, k, eta: log(k) + log(eta) - (k + 1) * log(x) + -exp(log(eta) - k * log(x)),
    log_cdf=lambda x, k, eta: -exp(log(eta) - k * log(x)),
    log_sf=lambda x, k, eta: log_exponential_cdf(log(eta) - k * log(x)),
    inverse=lambda p, q, k, eta: np.exp((np.log(eta) - logs.log_minus_log(p, q)) / k),
    in_unit=lambda factor, k, eta: (k, np.exp(np.log(eta) + k * np.log(factor))),
    tail_weight=lambda k, eta: Tail(index=k),
    moment=lambda n, k, eta: np.exp(n / k * np.log(eta) + special.gammaln(1 - n / k)),
    peak=lambda k, eta: np.power(eta * k / (k + 1), 1 / k),
    probability_paper=ProbabilityPaper(
        x=np.log,
        y=lambda p: -np.log(-np.log(p)),
        y_inverse=lambda y: np.exp(-np.exp(-np.asarray(y, float))),
        params=lambda intercept, slope: (slope, float(np.exp(-intercept))),
    ),
)
