"""Quantities of a data set, each under its usual conventions."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeaudit.data import LifeData
from lifeaudit.formulas.calculator import Uncomputable
from lifeaudit.inference import plotting_positions
from lifeaudit.judging.quantities.context import Context
from lifeaudit.judging.quantities.subjects import DataName
from lifeaudit.paper.vocabulary import Quantity


def point(values: NDArray[Any], i: float) -> float:
    """The i-th value, counting from 1."""
    if i != round(i) or not 1 <= i <= len(values):
        raise Uncomputable(f"there is no point {i:g} among the {len(values)} of the data")
    return float(values[round(i) - 1])


def _recorded(context: Context, subject: DataName) -> tuple[NDArray[Any], NDArray[Any]]:
    """Sorted times and their counts. With suspensions, papers summarise either set of times."""
    data = context.life_data(subject.name)
    if np.isin(data.state, ("L", "I")).any():
        raise Uncomputable("data with left- or interval-censored times have no such summary")
    kept = np.ones(len(data.time), bool)
    if data.suspensions and data.failures and not context.choose("suspensions"):
        kept = data.state == "F"
    order = np.argsort(data.time[kept], kind="stable")
    return data.time[kept][order], data.count[kept][order]


def _quantile(context: Context, subject: DataName, p: float) -> float:
    if not 0 <= p <= 1:
        raise Uncomputable(f"a quantile needs a probability, not {p:g}")
    times, counts = _recorded(context, subject)
    rule = (lambda n, _: (n + 1) / 2) if p == 0.5 else context.choose("quantile")
    position = np.clip(rule(counts.sum(), p), 1, counts.sum())
    low, high = times[np.searchsorted(counts.cumsum(), [np.floor(position), np.ceil(position)])]
    return float(low + (position % 1) * (high - low))


def _central(context: Context, subject: DataName, order: int) -> tuple[float, float]:
    """A central moment, and the number of times."""
    times, counts = _recorded(context, subject)
    deviations = times - np.average(times, weights=counts)
    return np.average(deviations**order, weights=counts), counts.sum()


def _variance(context: Context, subject: DataName) -> float:
    if context.is_given(subject.name, "sd"):
        return float(context.ask(subject.name, "sd") ** 2)
    second, n = _central(context, subject, 2)
    return float(context.choose("variance")(second, n))


def _shape(order: int, topic: str) -> Quantity:
    def compute(context: Context, subject: DataName) -> float:
        second, n = _central(context, subject, 2)
        standardised = _central(context, subject, order)[0] / second ** (order / 2)
        return float(context.choose(topic)(standardised, n))

    return Quantity(topic, compute)


def _position(context: Context, subject: DataName, i: float) -> float:
    data = context.life_data(subject.name)
    points = plotting_positions(data)
    shift = context.choose("plotting positions")
    if shift is None:
        return point(points.probability, i)
    return (point(points.rank, i) - shift) / (data.n + 1 - 2 * shift)


def _counted(words: str, count: Callable[[LifeData], float]) -> Quantity:
    return Quantity(words, lambda context, d: float(count(context.life_data(d.name))))


def _of_point(words: str, field: str) -> Quantity:
    def compute(context: Context, subject: DataName, i: float) -> float:
        return point(getattr(plotting_positions(context.life_data(subject.name)), field), i)

    return Quantity(words, compute, 1)


def _difference(words: str, larger: str, smaller: str) -> Quantity:
    return Quantity(words, lambda e, d: e.ask(d.name, larger) - e.ask(d.name, smaller))


def _mean(context: Context, subject: DataName) -> float:
    times, counts = _recorded(context, subject)
    return float(np.average(times, weights=counts))


QUANTITIES = {
    "n": _counted("number of units", lambda data: data.n),
    "failures": _counted("number of failures", lambda data: data.failures),
    "suspensions": _difference("number of suspensions", "n", "failures"),
    "zeros": _counted("number of zeros", lambda data: data.zeros),
    "positives": _difference("number of positive times", "n", "zeros"),
    "points": _counted("number of failure rows", lambda data: len(plotting_positions(data).time)),
    "total": Quantity("total time", lambda e, d: float(np.dot(*_recorded(e, d)))),
    "mean": Quantity("mean", _mean),
    "min": Quantity("minimum", lambda e, d: float(_recorded(e, d)[0][0])),
    "max": Quantity("maximum", lambda e, d: float(_recorded(e, d)[0][-1])),
    "range": _difference("range", "max", "min"),
    "quantile": Quantity("quantile", _quantile, 1),
    "median": Quantity("median", lambda e, d: e.ask(d.name, "quantile", 0.5)),
    "q1": Quantity("first quartile", lambda e, d: e.ask(d.name, "quantile", 0.25)),
    "q3": Quantity("third quartile", lambda e, d: e.ask(d.name, "quantile", 0.75)),
    "iqr": _difference("interquartile range", "q3", "q1"),
    "variance": Quantity("variance", _variance),
    "sd": Quantity("standard deviation", lambda e, d: float(np.sqrt(e.ask(d.name, "variance")))),
    "skewness": _shape(3, "skewness"),
    "kurtosis": _shape(4, "kurtosis"),
    "time": _of_point("time", "time"),
    "count": _of_point("count", "count"),
    "rank": _of_point("rank", "rank"),
    "position": Quantity("plotting position", _position, 1),
}
