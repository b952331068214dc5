"""F = (1 - exp(-rate x))^shape."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from lifeaudit.families.calculus import special as logs
from lifeaudit.families.calculus.functions import (
    less,
    log,
    log_exponential_cdf,
    log_one_minus_exp,
    where,
)
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.calculus.special import log_minus_log
from lifeaudit.families.family import Parameter, Tail, Values
from lifeaudit.families.smooth import WrittenFamily
from lifeaudit.families.starts import matching_rates


class ExponentiatedExponential(WrittenFamily):
    name = "exponentiated_exponential"
    label = "exponentiated exponential"
    parameters = (Parameter("shape"), Parameter("rate"))

    def log_pdf(self, x: Expr, shape: Expr, rate: Expr) -> Expr:
        return log(shape) + log(rate) - rate * x + (shape - 1) * log_one_minus_exp(rate * x)

    def log_cdf(self, x: Expr, shape: Expr, rate: Expr) -> Expr:
        return shape * log_one_minus_exp(rate * x)

    def log_sf(self, x: Expr, shape: Expr, rate: Expr) -> Expr:
        u = rate * x
        log_minus_log_cdf = where(less(u, -logs.NEGLIGIBLE), log(-log_one_minus_exp(u)), -u)
        return log_exponential_cdf(log(shape) + log_minus_log_cdf)

    def invert(self, log_cdf: Values, log_sf: Values, shape: Values, rate: Values) -> Values:
        return (
            np.abs(logs.log_exponential_cdf(log_minus_log(log_cdf, log_sf) - np.log(shape))) / rate
        )

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        shapes = np.exp(
            [*sorted(np.arange(-4, 4.1, 0.5), key=abs), 5, 6, 8, 10, 13, 16, 20, 30, 50, 100, 300]
        )
        return matching_rates(self, shapes, times, probabilities)[:2]

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        return params[0], params[1] / factor

    def tail(self, shape: float, rate: float) -> Tail:
        return Tail(rate=rate)

    def mode(self, shape: float, rate: float) -> float:
        return max(math.log(shape), 0.0) / rate
