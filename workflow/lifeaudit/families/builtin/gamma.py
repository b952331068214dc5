"""F = P(shape, rate x), the regularised incomplete gamma function."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from lifeaudit.families.calculus.functions import (
    log,
    log_gamma,
)
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.calculus.incomplete import log_gamma_lower, log_gamma_upper
from lifeaudit.families.family import Parameter, Tail, Values, mend
from lifeaudit.families.smooth import WrittenFamily
from lifeaudit.families.starts import matching_rates


class Gamma(WrittenFamily):
    name = "gamma"
    label = "gamma"
    parameters = (Parameter("shape"), Parameter("rate"))

    def log_pdf(self, x: Expr, shape: Expr, rate: Expr) -> Expr:
        return log(rate) - log_gamma(shape) + (shape - 1) * (log(x) + log(rate)) - rate * x

    def log_cdf(self, x: Expr, shape: Expr, rate: Expr) -> Expr:
        return log_gamma_lower(shape, log(x) + log(rate))

    def log_sf(self, x: Expr, shape: Expr, rate: Expr) -> Expr:
        return log_gamma_upper(shape, log(x) + log(rate))

    def invert(self, log_cdf: Values, log_sf: Values, shape: Values, rate: Values) -> Values:
        if np.size(log_sf) > 5000 and np.size(shape) == 1:  # a table beats scipy's inverse
            return super().invert(log_cdf, log_sf, shape, np.float64(1)) / rate
        time = special.gammaincinv(shape, np.exp(log_cdf))
        if np.any(upper := log_sf < -3):
            time = mend([time], upper, _upper_inverse, shape, log_sf)[0]
        if np.any(far := np.minimum(log_cdf, log_sf) < -700):
            solve = super().invert
            time = mend([time], far, lambda *v: [solve(*v, np.float64(1))], log_cdf, log_sf, shape)[
                0
            ]
        return time / rate

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        # Thom's approximation to the estimate from a complete sample, beside a coarse grid.
        spread = max(np.log(np.asarray(times).mean()) - np.mean(np.log(times)), 0.0)
        shape = (1 + math.sqrt(1 + 4 * spread / 3)) / (4 * spread) if spread > 1e-14 else 1.0
        return matching_rates(self, shape * 2.0 ** np.arange(0, -8, -1), times, probabilities)[:2]

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        return params[0], params[1] / factor

    def tail(self, shape: float, rate: float) -> Tail:
        return Tail(rate=rate)

    def raw_moment(self, order: float, shape: float, rate: float) -> float:
        return special.poch(shape, order) * np.power(rate, -order) if order > -shape else math.inf

    def mode(self, shape: float, rate: float) -> float:
        return max(shape - 1, 0.0) / rate


def _upper_inverse(shape: Values, log_sf: Values) -> list[Values]:
    return [special.gammainccinv(shape, np.exp(log_sf))]
