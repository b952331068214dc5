"""F = 1 - exp(-(x / scale)^shape)."""

import math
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
from lifeaudit.families.family import Parameter, Tail, Values
from lifeaudit.families.paper import ProbabilityPaper
from lifeaudit.families.smooth import WrittenFamily


class Weibull(WrittenFamily):
    name = "weibull"
    label = "Weibull"
    parameters = (Parameter("shape"), Parameter("scale"))
    paper: ProbabilityPaper = ProbabilityPaper(
        x=np.log,
        y=lambda p: np.log(-np.log1p(-np.asarray(p, float))),
        y_inverse=lambda y: -np.expm1(-np.exp(y)),
        params=lambda intercept, slope: (slope, float(np.exp(-intercept / slope))),
    )

    def log_pdf(self, x: Expr, shape: Expr, scale: Expr) -> Expr:
        log_ratio = log(x) - log(scale)
        return log(shape) - log(scale) + (shape - 1) * log_ratio - exp(shape * log_ratio)

    def log_cdf(self, x: Expr, shape: Expr, scale: Expr) -> Expr:
        return log_exponential_cdf(shape * (log(x) - log(scale)))

    def log_sf(self, x: Expr, shape: Expr, scale: Expr) -> Expr:
        return -exp(shape * (log(x) - log(scale)))

    def invert(self, log_cdf: Values, log_sf: Values, shape: Values, scale: Values) -> Values:
        return scale * np.abs(log_sf) ** (1 / shape)

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        return [self.paper.start(times, probabilities)]

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        return params[0], params[1] * factor

    def tail(self, shape: float, scale: float) -> Tail:
        return Tail(rate=math.inf if shape > 1 else 1 / scale if shape == 1 else 0.0)

    def raw_moment(self, order: float, shape: float, scale: float) -> float:
        if order <= -shape:
            return math.inf
        return np.exp(order * np.log(scale) + special.gammaln(1 + order / shape))

    def mode(self, shape: float, scale: float) -> float:
        return scale * (1 - 1 / shape) ** (1 / shape) if shape > 1 else 0.0
