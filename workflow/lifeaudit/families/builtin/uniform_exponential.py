"""F = (1 - exp(-theta G)) / (1 - exp(-theta)), with G the exponential CDF and theta real."""

import math
from collections.abc import Sequence

from numpy.typing import ArrayLike

from lifeaudit.families.builtin import tilt
from lifeaudit.families.builtin.exponential import Exponential
from lifeaudit.families.calculus.functions import log
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.family import Parameter, Tail, Values
from lifeaudit.families.smooth import WrittenFamily
from lifeaudit.families.starts import matching_rates

_EXPONENTIAL = Exponential()


class UniformExponential(WrittenFamily):
    name = "uniform_exponential"
    label = "uniform-exponential"
    parameters = (Parameter("theta", -math.inf), Parameter("rate"))

    def log_pdf(self, x: Expr, theta: Expr, rate: Expr) -> Expr:
        return log(rate) - rate * x + tilt.log_density_ratio(-rate * x, -theta)

    def log_cdf(self, x: Expr, theta: Expr, rate: Expr) -> Expr:
        return tilt.log_cdf(_EXPONENTIAL.log_cdf(x, rate), theta)

    def log_sf(self, x: Expr, theta: Expr, rate: Expr) -> Expr:
        return tilt.log_cdf(-rate * x, -theta)

    def invert(self, log_cdf: Values, log_sf: Values, theta: Values, rate: Values) -> Values:
        return _EXPONENTIAL.invert(*tilt.base_logs(log_cdf, log_sf, theta), rate)

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        return matching_rates(self, (*tilt.TRIAL_VALUES[:-1], -1e3, -1e6), times, probabilities)[:6]

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        return params[0], params[1] / factor

    def tail(self, theta: float, rate: float) -> Tail:
        return Tail(rate=rate)

    def mode(self, theta: float, rate: float) -> float:
        return math.log(-theta) / rate if theta < -1 else 0.0
