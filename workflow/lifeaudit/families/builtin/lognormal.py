"""F = Φ((ln x - mu) / sigma)."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from lifeaudit.families.calculus.functions import (
    LOG_ROOT_TWO_PI,
    log,
    log_normal_cdf,
)
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.family import Parameter, Tail, Values
from lifeaudit.families.paper import ProbabilityPaper
from lifeaudit.families.smooth import WrittenFamily


class Lognormal(WrittenFamily):
    name = "lognormal"
    label = "lognormal"
    parameters = (Parameter("mu", -math.inf), Parameter("sigma"))
    paper: ProbabilityPaper = ProbabilityPaper(
        x=np.log,
        y=special.ndtri,
        y_inverse=special.ndtr,
        params=lambda intercept, slope: (-intercept / slope, 1 / slope),
    )

    def log_pdf(self, x: Expr, mu: Expr, sigma: Expr) -> Expr:
        gap = log(x) - mu
        return -(log(sigma) + LOG_ROOT_TWO_PI) - log(x) - 0.5 / (sigma * sigma) * (gap * gap)

    def log_cdf(self, x: Expr, mu: Expr, sigma: Expr) -> Expr:
        return log_normal_cdf((log(x) - mu) / sigma)

    def log_sf(self, x: Expr, mu: Expr, sigma: Expr) -> Expr:
        return log_normal_cdf((mu - log(x)) / sigma)

    def invert(self, log_cdf: Values, log_sf: Values, mu: Values, sigma: Values) -> Values:
        score = special.ndtri_exp(np.minimum(log_cdf, log_sf))
        return np.exp(mu + sigma * np.where(log_cdf < log_sf, score, -score))

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        return [self.paper.start(times, probabilities)]

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        return params[0] + math.log(factor), params[1]

    def tail(self, mu: float, sigma: float) -> Tail:
        return Tail()

    def raw_moment(self, order: float, mu: float, sigma: float) -> float:
        return np.exp(order * mu + np.square(order * sigma) / 2)

    def mode(self, mu: float, sigma: float) -> float:
        return np.exp(mu - sigma * sigma)
