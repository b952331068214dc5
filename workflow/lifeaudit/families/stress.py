"""The probability that a strength exceeds an independent stress."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from lifeaudit.families.family import Family
from lifeaudit.families.functions import Values, floats
from lifeaudit.families.quadrature import EDGES, integrate, log_weight, time_at
from lifeaudit.families.smooth import SmoothFamily

_CHUNK = 1000  # rows whose arrays fit in the processor's cache


@dataclass(frozen=True)
class _Laws:
    """The continuous parts of many distributions of one family, a row each."""

    base: SmoothFamily
    table: Values  # the base family's parameters, then the location

    def __getitem__(self, rows: Values) -> "_Laws":
        return _Laws(self.base, self.table[:, rows])

    def columns(self) -> list[Values]:
        return list(self.table[:-1, :, None])


@np.errstate(all="ignore")
def stress_strength(
    strength: Family,
    strength_params: Sequence[ArrayLike],
    stress: Family,
    stress_params: Sequence[ArrayLike],
) -> Values:
    """P(stress < strength): to 1e-9 for numbers, or to 1e-6 for each row of arrays."""
    arrays = np.broadcast_arrays(*map(floats, (*strength_params, *stress_params)), 0.0)
    shape = arrays[0].shape
    table = np.reshape(arrays, (len(arrays), -1))
    strong, strong_mass = _split(strength, table[: len(strength_params)])
    load, load_mass = _split(stress, table[len(strength_params) : -1])
    result = np.full(table.shape[1], np.nan)
    valid = np.isfinite(table).all(axis=0)
    # Integrating over the law that starts later leaves no corner inside the range.
    swap = load.table[-1] > strong.table[-1]
    for swapped in (False, True):
        rows = np.flatnonzero(valid & (swap == swapped))
        outer, inner = (load, strong) if swapped else (strong, load)
        for start in range(0, rows.size, _CHUNK):
            chunk = rows[start : start + _CHUNK]
            if shape:
                outlasts = _trapezoid(outer[chunk], inner[chunk])
                result[chunk] = outlasts if swapped else 1 - outlasts
            else:
                result[chunk] = _adaptive(outer[0], inner[0], swapped)
    if strength.has_zero_mass or stress.has_zero_mass:
        strong_positive = np.exp(strong.base.logsf(-strong.table[-1], *strong.table[:-1]))
        load_negative = np.exp(load.base.logcdf(-load.table[-1], *load.table[:-1]))
        result = (1 - strong_mass) * ((1 - load_mass) * result + load_mass * strong_positive)
        result += strong_mass * (1 - load_mass) * load_negative
    result = np.clip(result, 0, 1)
    return result.reshape(shape) if shape else float(result[0])


def _split(family: Family, table: Values) -> tuple[_Laws, Values]:
    if len(table) != len(family.parameters):
        raise TypeError(f"{family.name} takes the parameters {', '.join(family.names)}")
    base, size = family.base, len(family.base.parameters)
    assert isinstance(base, SmoothFamily)
    location = table[size] if family.has_location else np.zeros(table.shape[1])
    mass = table[-1] if family.has_zero_mass else 0.0
    return _Laws(base, np.vstack([table[:size], location])), mass


def _adaptive(outer: _Laws, inner: _Laws, outlasts: bool) -> float:
    """For one pair, the chance that the inner law outlasts the outer, or else fails first."""
    own, other, gap = outer.table[:-1], inner.table[:-1], outer.table[-1] - inner.table[-1]
    log_chance = inner.base.logsf if outlasts else inner.base.logcdf
    # A narrow inner law is a step, so its quantiles are edges too.
    steps = time_at(inner.base, other, EDGES[np.abs(EDGES) < 60]) - gap
    odds = outer.base.logcdf(steps, *own) - outer.base.logsf(steps, *own)

    def integrand(log_odds: Values) -> Values:
        times = time_at(outer.base, own, log_odds) + gap
        return np.exp(log_chance(times, *other) + log_weight(log_odds))

    return integrate(integrand, np.union1d(EDGES, odds[np.abs(odds) < EDGES[-1]]))


def _trapezoid(outer: _Laws, inner: _Laws) -> Values:
    """The chance that the inner law outlasts the outer, by halving a step in the normal score."""

    def heights(rows: Values, scores: Values) -> Values:
        own, other = outer[rows], inner[rows]
        times = own.base.invert(special.log_ndtr(scores), special.log_ndtr(-scores), *own.columns())
        times = times + (own.table[-1] - other.table[-1])[:, None]
        return np.exp(other.base.evaluate("logsf", "value", times, other.columns())[0])

    # On a smooth integrand halving the step squares the error; a formula may have a corner.
    tolerance = 5e-7 if outer.base.formula or inner.base.formula else 3e-5
    rows = np.arange(outer.table.shape[1])
    result = np.empty(rows.size)
    scores = np.linspace(-5, 5, 21)
    values = heights(rows, scores)
    while True:
        weights = np.exp(-(scores**2) / 2)
        result[rows] = values @ weights / weights.sum()
        coarse = values[:, ::2] @ weights[::2] / weights[::2].sum()
        jumps = (values[:, :-1] - values[:, 1:]).max(axis=1)
        unsettled = (np.abs(result[rows] - coarse) > tolerance) | (jumps > 0.4)
        rows, values = rows[unsettled], values[unsettled]
        if not rows.size or scores.size > 1000:
            break
        scores = np.linspace(-5, 5, 2 * scores.size - 1)
        finer = np.empty((rows.size, scores.size))
        finer[:, ::2], finer[:, 1::2] = values, heights(rows, scores[1::2])
        values = finer
    for row in rows:
        result[row] = _adaptive(outer[row], inner[row], outlasts=True)
    return result
