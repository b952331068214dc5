"""Starting points for a fit, from rough empirical quantiles."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from lifeaudit.families.family import Family


def matching_rates(
    family: Family, shapes: Iterable[float], times: ArrayLike, probabilities: ArrayLike
) -> list[tuple[float, ...]]:
    """For a family of (shape, rate): each shape with its best rate, the closest first."""
    shape = np.array(list(shapes), dtype=float)
    with np.errstate(all="ignore"):
        gaps = np.log(family.quantile(probabilities, shape[:, None], 1.0)) - np.log(times)
        order = np.argsort(np.round(gaps.std(axis=1), 9), kind="stable")
        return [(float(shape[i]), float(np.exp(gaps[i].mean()))) for i in order]


def closest_first(
    family: Family, points: list[tuple[float, ...]], times: ArrayLike, probabilities: ArrayLike
) -> list[tuple[float, ...]]:
    with np.errstate(all="ignore"):
        gaps = np.log(family.quantile(probabilities, *np.array(points).T[..., None]) / times)
        return [points[i] for i in np.argsort(np.round((gaps**2).mean(axis=1), 9), kind="stable")]
