"""Probability papers: axes on which a family's CDF is a straight line."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class ProbabilityPaper:
    """`params(intercept, slope)` are the base family's parameters for y = intercept + slope*x."""

    x: Callable[[Any], Any]
    y: Callable[[Any], Any]
    y_inverse: Callable[[Any], Any]
    params: Callable[[float, float], tuple[float, ...]]

    def start(self, times: Any, probabilities: Any) -> tuple[float, ...]:
        """The parameters of a rising line through rough quantiles, even through a single one."""
        x, y = self.x(np.asarray(times, float)), self.y(np.asarray(probabilities, float))
        slope = y.std() / x.std() if x.std() > 1e-12 and y.std() > 0 else 1.0
        with np.errstate(all="ignore"):
            return tuple(map(float, self.params(y.mean() - slope * x.mean(), slope)))
