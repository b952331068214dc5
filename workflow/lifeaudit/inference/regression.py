"""Rank regression: a least-squares line through the points of a probability plot."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lifeaudit.base.errors import InputError
from lifeaudit.data import LifeData
from lifeaudit.families import FAMILIES
from lifeaudit.inference.estimate import Estimate, Peak
from lifeaudit.inference.likelihood import log_likelihood
from lifeaudit.inference.nonparametric import plotting_positions
from lifeaudit.inference.problem import FARTHEST_LOCATION
from lifeaudit.inference.sample import Array, Sample
from lifeaudit.inference.spec import Spec

Slope = Callable[[Array, Array], float]  # of y against x, from their deviations


@np.errstate(all="ignore")
def regress(
    axis: str, slope_of: Slope, data: LifeData, _: Sample, spec: Spec, ranks: str
) -> Estimate:
    model, paper = spec.model, spec.model.base.probability_paper
    if paper is None:
        known = ", ".join(name for name, family in FAMILIES.items() if family.probability_paper)
        raise InputError(
            f"rank regression needs a probability paper, and {model.name} has none; "
            f"use maximum likelihood, or one of {known}"
        )
    if spec.bounds or set(spec.fixed) - {"location"}:
        raise InputError("rank regression takes no bounds, and can fix only the location")
    points = plotting_positions(_without_zeros(data) if model.has_zero_mass else data, ranks)
    time, y = points.time, paper.y(points.probability)
    linear = model.base is FAMILIES["exponential"]
    needed = len(spec.without_mass().free)
    if len(np.unique(time)) < needed:
        times = "one failure" if needed == 1 else f"failures at {needed} different times"
        return Estimate("none").remark(None, f"This rank regression needs {times} at least.")

    location = spec.fixed.get("location", 0.0)
    if spec.seeks_location and not linear:
        location = _straightest(time, y)
        if np.isnan(location):
            return Estimate("none").remark(
                None, "No location makes the plot straightest: it improves to the end of the range."
            )
    x = paper.x(time - location)
    through_origin = linear and not spec.seeks_location
    x_mean, y_mean = (0.0, 0.0) if through_origin else (x.mean(), y.mean())
    slope = slope_of(x - x_mean, y - y_mean)
    intercept = y_mean - slope * x_mean
    if linear and spec.seeks_location:
        location = -intercept / slope
    values = [*paper.params(intercept, slope), *[location] * model.has_location]
    values += [data.zeros / data.n] * model.has_zero_mass
    if not np.isfinite(values).all():
        return Estimate("none").remark(None, "The line has no finite parameters in this unit.")

    params = dict(zip(model.names, map(float, values), strict=True))
    result = Estimate("regression", [Peak(params, log_likelihood(data, model, values))])
    result.remark(
        None,
        f"Rank regression on {axis} with "
        f"{'exact' if ranks == 'exact' else 'Benard’s'} median ranks gives no standard errors.",
    )
    if location > time[0]:
        result.remark(None, "The location is after the first failure, so the likelihood is zero.")
    return result


def _without_zeros(data: LifeData) -> LifeData:
    """Units that fail at time 0 leave the plot, as suspensions at time 0 would."""
    kept = (data.time > 0) | (data.state != "F")
    columns = ("time", "state", "count", "time_end", "entry")
    return replace(data, group=None, **{name: getattr(data, name)[kept] for name in columns})


def _straightest(time: Array, y: Array) -> float:
    """The location that gives log paper its highest correlation; nan if no finite one does."""
    from scipy.optimize import brentq

    age, dy = time - time[0], y - y.mean()

    def fit_and_trend(log_gap: float) -> tuple[float, float]:
        """The log of the correlation, up to a constant, and its derivative."""
        gap = np.exp(log_gap)
        x, moved = np.log1p(age / gap), -age / (age + gap)
        dx = x - x.mean()
        return np.log(dx @ dy) - np.log(dx @ dx) / 2, moved @ dy / (dx @ dy) - moved @ dx / (
            dx @ dx
        )

    grid = np.linspace(np.log(1e-9 * age[age > 0][0]), np.log(FARTHEST_LOCATION * age[-1]), 120)
    trend = np.array([fit_and_trend(log_gap)[1] for log_gap in grid])
    tops = [
        brentq(lambda log_gap: fit_and_trend(log_gap)[1], grid[i], grid[i + 1], xtol=1e-13)
        for i in np.flatnonzero((trend[:-1] > 0) & (trend[1:] <= 0))
    ]
    if not tops:
        return np.nan
    return float(time[0] - np.exp(max(tops, key=lambda log_gap: fit_and_trend(log_gap)[0])))
