"""F = 1 / (1 + (x / scale)^-shape)."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from lifeaudit.families.calculus.functions import (
    log,
    softplus,
)
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.family import Parameter, Tail, Values
from lifeaudit.families.paper import ProbabilityPaper
from lifeaudit.families.smooth import WrittenFamily


class Loglogistic(WrittenFamily):
    name = "loglogistic"
    label = "log-logistic"
    parameters = (Parameter("shape"), Parameter("scale"))
    paper: ProbabilityPaper = ProbabilityPaper(
        x=np.log,
        y=special.logit,
        y_inverse=special.expit,
        params=lambda intercept, slope: (slope, float(np.exp(-intercept / slope))),
    )

    def log_pdf(self, x: Expr, shape: Expr, scale: Expr) -> Expr:
        log_ratio = log(x) - log(scale)
        return log(shape) - log(scale) + (shape - 1) * log_ratio - 2 * softplus(shape * log_ratio)

    def log_cdf(self, x: Expr, shape: Expr, scale: Expr) -> Expr:
        return -softplus(shape * (log(scale) - log(x)))

    def log_sf(self, x: Expr, shape: Expr, scale: Expr) -> Expr:
        return -softplus(shape * (log(x) - log(scale)))

    def invert(self, log_cdf: Values, log_sf: Values, shape: Values, scale: Values) -> Values:
        return scale * np.exp((log_cdf - log_sf) / shape)

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        return [self.paper.start(times, probabilities)]

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        return params[0], params[1] * factor

    def tail(self, shape: float, scale: float) -> Tail:
        return Tail(index=shape)

    def raw_moment(self, order: float, shape: float, scale: float) -> float:
        return np.power(scale, order) / np.sinc(order / shape) if order > -shape else math.inf

    def mode(self, shape: float, scale: float) -> float:
        return scale * ((shape - 1) / (shape + 1)) ** (1 / shape) if shape > 1 else 0.0
