"""F = exp(-eta x^-alpha), the Gumbel type II or inverse Weibull."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from lifeaudit.families.calculus.functions import (
    exp,
    log,
    log_exponential_cdf,
)
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.calculus.special import log_minus_log
from lifeaudit.families.family import Parameter, Tail, Values
from lifeaudit.families.paper import ProbabilityPaper
from lifeaudit.families.smooth import WrittenFamily


class Gumbel2(WrittenFamily):
    name = "gumbel2"
    label = "Gumbel II"
    parameters = (Parameter("alpha"), Parameter("eta"))
    paper: ProbabilityPaper = ProbabilityPaper(
        x=np.log,
        y=lambda p: -np.log(-np.log(p)),
        y_inverse=lambda y: np.exp(-np.exp(-np.asarray(y, float))),
        params=lambda intercept, slope: (slope, float(np.exp(-intercept))),
    )

    def log_pdf(self, x: Expr, alpha: Expr, eta: Expr) -> Expr:
        return log(alpha) + log(eta) - (alpha + 1) * log(x) + self.log_cdf(x, alpha, eta)

    def log_cdf(self, x: Expr, alpha: Expr, eta: Expr) -> Expr:
        return -exp(log(eta) - alpha * log(x))

    def log_sf(self, x: Expr, alpha: Expr, eta: Expr) -> Expr:
        return log_exponential_cdf(log(eta) - alpha * log(x))

    def invert(self, log_cdf: Values, log_sf: Values, alpha: Values, eta: Values) -> Values:
        return np.exp((np.log(eta) - log_minus_log(log_cdf, log_sf)) / alpha)

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        return [self.paper.start(times, probabilities)]

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        with np.errstate(all="ignore"):
            return params[0], np.exp(np.log(params[1]) + params[0] * np.log(factor))

    def tail(self, alpha: float, eta: float) -> Tail:
        return Tail(index=alpha)

    def raw_moment(self, order: float, alpha: float, eta: float) -> float:
        return np.exp(order / alpha * np.log(eta) + special.gammaln(1 - order / alpha))

    def mode(self, alpha: float, eta: float) -> float:
        return np.power(eta * alpha / (alpha + 1), 1 / alpha)
