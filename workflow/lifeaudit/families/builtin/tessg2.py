"""F = (1 - exp(-lam G)) / (1 - exp(-lam)), with G the Gumbel II CDF and lam real."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from lifeaudit.families.builtin import tilt
from lifeaudit.families.builtin.gumbel2 import Gumbel2
from lifeaudit.families.calculus.graph import Expr
from lifeaudit.families.family import Parameter, Tail, Values
from lifeaudit.families.smooth import WrittenFamily
from lifeaudit.families.starts import closest_first

_GUMBEL = Gumbel2()


class Tessg2(WrittenFamily):
    name = "tessg2"
    label = "TESSG II"
    parameters = (Parameter("alpha"), Parameter("eta"), Parameter("lam", -math.inf))

    def log_pdf(self, x: Expr, alpha: Expr, eta: Expr, lam: Expr) -> Expr:
        ratio = tilt.log_density_ratio(_GUMBEL.log_cdf(x, alpha, eta), lam)
        return _GUMBEL.log_pdf(x, alpha, eta) + ratio

    def log_cdf(self, x: Expr, alpha: Expr, eta: Expr, lam: Expr) -> Expr:
        return tilt.log_cdf(_GUMBEL.log_cdf(x, alpha, eta), lam)

    def log_sf(self, x: Expr, alpha: Expr, eta: Expr, lam: Expr) -> Expr:
        return tilt.log_cdf(_GUMBEL.log_sf(x, alpha, eta), -lam)

    def invert(
        self, log_cdf: Values, log_sf: Values, alpha: Values, eta: Values, lam: Values
    ) -> Values:
        return _GUMBEL.invert(*tilt.base_logs(log_cdf, log_sf, lam), alpha, eta)

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        p = np.asarray(probabilities, float)
        points = []
        with np.errstate(all="ignore"):
            for lam in tilt.TRIAL_VALUES:
                base_cdf = np.exp(tilt.base_logs(np.log(p), np.log1p(-p), lam)[0])
                points.append((*_GUMBEL.paper.start(times, base_cdf), lam))
        return closest_first(self, points, times, probabilities)

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...]:
        return *_GUMBEL.rescaled(params[:2], factor), params[2]

    def tail(self, alpha: float, eta: float, lam: float) -> Tail:
        return Tail(index=alpha)
