"""Expectations as integrals over the probability, which has no unit of time."""

from collections.abc import Callable, Sequence

import numpy as np

from lifeaudit.families.functions import FamilyFunctions, Values

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
# Panels in the log odds of failure: the probability beyond the last is exp(-700).
_HALF = np.array([1.5, 3, 5, 8, 12, 18, 26, 38, 55, 80, 120, 180, 270, 400, 550, 700])
EDGES = np.concatenate([-_HALF[::-1], [0.0], _HALF])


def tail_logs(log_odds: Values) -> tuple[Values, Values]:
    """The log CDF and the log reliability at these log odds of failure."""
    return -np.logaddexp(0, -log_odds), -np.logaddexp(0, log_odds)


def time_at(family: FamilyFunctions, params: Sequence[Values], log_odds: Values) -> Values:
    with np.errstate(all="ignore"):
        return family.invert(*tail_logs(log_odds), *map(np.float64, params))


def log_weight(log_odds: Values) -> Values:
    """The log of the probability per unit of log odds."""
    return sum(tail_logs(log_odds))


def integrate(
    function: Callable[[Values], Values], edges: Values, tolerance: float = 1e-12
) -> float:
    """Adaptive Gauss-Legendre with one call of the function a round; nan if it does not settle."""

    def panels(low: Values, high: Values) -> Values:
        half = (high - low) / 2
        points = (low + half)[:, None] + half[:, None] * _NODES
        return half * (function(points.ravel()).reshape(points.shape) @ _WEIGHTS)

    low, high = edges[:-1], edges[1:]
    total = size = 0.0
    with np.errstate(all="ignore"):
        whole = panels(low, high)
        for _ in range(50):
            middle = (low + high) / 2
            low, high = np.concatenate([low, middle]), np.concatenate([middle, high])
            halves = panels(low, high)
            if not np.isfinite(halves).all():
                return float(halves.sum())
            error = np.abs(halves.reshape(2, -1).sum(axis=0) - whole)
            scale = size + np.abs(halves).sum()
            unsettled = np.tile(error > tolerance * scale, 2)
            if not unsettled.any() or unsettled.sum() > 2000:
                break
            total += halves[~unsettled].sum()
            size += np.abs(halves[~unsettled]).sum()
            low, high, whole = low[unsettled], high[unsettled], halves[unsettled]
        else:
            halves = np.where(unsettled, halves, 0.0)
    # Rounding in the integrand can keep a panel from settling without harming the sum.
    return float(total + halves.sum()) if error.sum() <= 1e-7 * scale else np.nan
