"""The sum of an infinite series that converges too slowly to be added up."""

from collections.abc import Sequence
from typing import Any

import numpy as np

_TOLERANCE = 1e-7


def extrapolated(terms: Sequence[Any]) -> Any | None:
    """The limit from the first terms, or None if they diverge or two estimates disagree."""
    values = np.array(np.broadcast_arrays(*terms), float)
    values = values[
        : np.argmin(np.r_[np.isfinite(values).reshape(len(values), -1).all(axis=1), False])
    ]
    if len(values) < 40:
        return None
    middle, last = values[len(values) // 2], values[-1]
    alternating = last * values[-2] < 0
    # Terms of one sign must fall faster than 1/n, or the method would sum a divergent series too.
    if not np.all(np.abs(last) < np.abs(middle) * np.where(alternating, 0.99, 0.49)):
        return None
    fine, coarse = (_limit(values, count) for count in (9, 8))
    return fine if np.all(np.abs(fine - coarse) <= _TOLERANCE * np.abs(fine)) else None


def _limit(terms: Any, count: int) -> Any:
    """Levin's model, remainder = n * term * polynomial(1/n), at geometrically spaced n."""
    n = np.unique(np.geomspace(len(terms) / 12, len(terms), count).round().astype(int))
    shape = (-1,) + (1,) * (terms.ndim - 1)
    weights = 1 / (n.reshape(shape) * terms[n - 1])
    table, x = np.array([terms.cumsum(axis=0)[n - 1] * weights, weights]), 1 / n
    for order in range(1, len(n)):
        table = np.diff(table, axis=1) / (x[order:] - x[:-order]).reshape(shape)
    return table[0, 0] / table[1, 0]
