"""Synthetic data of every kind, and a likelihood written without the inference layer."""

from pathlib import Path

import numpy as np

from lifeaudit import LifeData, read

KINDS = ("complete", "suspended", "inspected", "current status", "truncated", "mixed")


def published(pattern):
    (path,) = (Path(__file__).parents[2] / "data").glob(pattern)
    return read(path)


def observe(distribution, n, kind, seed=1):
    """`n` lives, seen in one way. Failures at time 0 are always seen exactly."""
    rng = np.random.default_rng(seed)
    life, other = distribution.sample(2 * n, rng).reshape(2, n)
    other = np.where(other > 0, other, float(distribution.quantile(0.7)))
    state, time = np.full(n, "F"), life.copy()
    end, entry = np.full(n, np.nan), np.zeros(n)
    way = np.full(n, kind) if kind != "mixed" else np.resize(KINDS[:-1], n)
    way = np.where(life > 0, way, "complete")

    stopped = (way == "suspended") & (1.5 * other < life)
    state[stopped], time[stopped] = "S", 1.5 * other[stopped]

    once = way == "current status"
    state[once], time[once] = np.where(life < other, "L", "S")[once], other[once]

    cuts = np.r_[0, distribution.quantile([0.25, 0.4, 0.55, 0.7, 0.85, 0.95]), np.inf]
    seen, cell = way == "inspected", np.searchsorted(cuts, life)
    state[seen] = np.where(cell == len(cuts) - 1, "S", "I")[seen]
    time[seen] = cuts[cell - 1][seen]
    end[state == "I"] = cuts[cell][state == "I"]

    late = (way == "truncated") & (np.arange(n) % 2 == 0)
    entry[late] = 0.7 * other[late]
    time[late] = distribution.quantile(1 - distribution.sf(entry) * rng.random(n))[late]
    return LifeData.from_arrays(time, state, 1, end, entry)


def rescaled(data, factor):
    time, end, entry = (factor * each for each in (data.time, data.time_end, data.entry))
    return LifeData.from_arrays(time, data.state, data.count, end, entry)


def plain_loglik(data, model, values):
    """The textbook likelihood, from differences of plain CDFs."""

    def cdf(time):
        return np.exp(model.logcdf(time, *values))

    is_late, state = data.entry > 0, data.state
    with np.errstate(all="ignore"):
        before_entry = np.where(is_late, cdf(data.entry), 0)
        terms = np.select(
            [state == "F", state == "S", state == "L"],
            [
                model.logpdf(data.time, *values),
                model.logsf(data.time, *values),
                np.log(cdf(data.time) - before_entry),
            ],
            np.log(cdf(np.where(state == "I", data.time_end, data.time)) - cdf(data.time)),
        )
        return float(data.count @ (terms - np.log1p(-before_entry)))


def numerical_derivatives(function, values, steps):
    """Central differences, in units of `steps`."""
    shifts = np.diag(steps)
    gradient = np.array([function(values + s) - function(values - s) for s in shifts]) / 2
    hessian = [
        [
            function(values + s + t)
            - function(values + s - t)
            - function(values - s + t)
            + function(values - s - t)
            for t in shifts
        ]
        for s in shifts
    ]
    return gradient, np.array(hessian) / 4
