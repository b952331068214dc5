"""F = 1 - exp(-rate x)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from lifeaudit.families.calculus.functions import (
    log,
    log_exponential_cdf,
)
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.family import Parameter, Tail, Values
from lifeaudit.families.paper import ProbabilityPaper
from lifeaudit.families.smooth import WrittenFamily


class Exponential(WrittenFamily):
    name = "exponential"
    label = "exponential"
    parameters = (Parameter("rate"),)
    paper = ProbabilityPaper(
        x=lambda t: np.asarray(t, float),
        y=lambda p: np.log1p(-np.asarray(p, float)),
        y_inverse=lambda y: -np.expm1(y),
        params=lambda intercept, slope: (-slope,),
    )

    def log_pdf(self, x: Expr, rate: Expr) -> Expr:
        return log(rate) - rate * x

    def log_cdf(self, x: Expr, rate: Expr) -> Expr:
        return log_exponential_cdf(log(rate) + log(x))

    def log_sf(self, x: Expr, rate: Expr) -> Expr:
        return -rate * x

    def invert(self, log_cdf: Values, log_sf: Values, rate: Values) -> Values:
        return np.abs(log_sf) / rate

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        return [(float(-np.log1p(-np.asarray(probabilities)).sum() / np.sum(times)),)]

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        return (params[0] / factor,)

    def tail(self, rate: float) -> Tail:
        return Tail(rate=rate)

    def mode(self, rate: float) -> float:
        return 0.0
