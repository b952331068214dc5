"""Quantities of a data set, each under its usual definitions."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from lifeaudit.auditing.quantities.calculator import Uncomputable
from lifeaudit.auditing.quantities.subjects import DataName, Quantity
from lifeaudit.data import LifeData
from lifeaudit.inference import plotting_positions

if TYPE_CHECKING:
    from lifeaudit.auditing.quantities.evaluator import Evaluator

MEDIAN_RANKS = {"exact median ranks": "exact", "Benard's median ranks": "benard"}
# The constant a in (rank − a) / (n + 1 − 2a).
_POSITIONS = {
    "exact median ranks": None,
    "Benard's median ranks": 0.3,
    "mean ranks, i/(n + 1)": 0.0,
    "Hazen's positions, (i − 0.5)/n": 0.5,
    "Blom's positions": 0.375,
}
# The position of the p-quantile among n ordered values, counting from 1.
_QUANTILES: dict[str, Callable[[float, float], float]] = {
    "linear interpolation at 1 + (n − 1)p": lambda n, p: 1 + (n - 1) * p,
    "linear interpolation at (n + 1)p": lambda n, p: (n + 1) * p,
    "linear interpolation at np + 0.5": lambda n, p: n * p + 0.5,
    "the empirical CDF, averaged at its steps": lambda n, p: (
        (np.ceil(n * p - 1e-9) + np.floor(n * p + 1 + 1e-9)) / 2
    ),
    "the inverse of the empirical CDF": lambda n, p: np.ceil(n * p - 1e-9),
    "Tukey's hinges": lambda n, p: (
        1 + (n - 1) * p
        if p not in (0.25, 0.75)
        else (n + 1) * (p > 0.5) + np.sign(0.5 - p) * ((n + 1) // 2 + 1) / 2
    ),
}
_SKEWNESS: dict[str, Callable[[float, float], float]] = {
    "the bias-corrected skewness": lambda g, n: g * np.sqrt(n * (n - 1)) / (n - 2),
    "the plain moment skewness": lambda g, n: g,
    "the skewness with n − 1 in the variance": lambda g, n: g * ((n - 1) / n) ** 1.5,
}
_KURTOSIS: dict[str, Callable[[float, float], float]] = {
    "the bias-corrected excess kurtosis": lambda b, n: (
        ((n + 1) * (b - 3) + 6) * (n - 1) / ((n - 2) * (n - 3))
    ),
    "the plain excess kurtosis": lambda b, n: b - 3,
    "the plain kurtosis": lambda b, n: b,
    "the bias-corrected kurtosis": lambda b, n: (
        ((n + 1) * (b - 3) + 6) * (n - 1) / ((n - 2) * (n - 3)) + 3
    ),
    "the excess kurtosis with n − 1 in the variance": lambda b, n: b * ((n - 1) / n) ** 2 - 3,
    "the kurtosis with n − 1 in the variance": lambda b, n: b * ((n - 1) / n) ** 2,
}


def point(values: NDArray[Any], i: float) -> float:
    """The i-th value, counting from 1."""
    if i != round(i) or not 1 <= i <= len(values):
        raise Uncomputable(f"there is no point {i:g} among the {len(values)} of the data")
    return float(values[round(i) - 1])


def _recorded(evaluator: "Evaluator", subject: DataName) -> tuple[NDArray[Any], NDArray[Any]]:
    """Sorted times and their counts. With suspensions, papers summarise either set of times."""
    data = evaluator.life_data(subject.name)
    if np.isin(data.state, ("L", "I")).any():
        raise Uncomputable("data with left- or interval-censored times have no such summary")
    kept = np.ones(len(data.time), bool)
    if data.suspensions and data.failures:
        times = evaluator.choose("suspensions", ["all recorded times", "the failure times alone"])
        kept = kept if times.startswith("all") else data.state == "F"
    order = np.argsort(data.time[kept], kind="stable")
    return data.time[kept][order], data.count[kept][order]


def _quantile(evaluator: "Evaluator", subject: DataName, p: float) -> float:
    if not 0 <= p <= 1:
        raise Uncomputable(f"a quantile needs a probability, not {p:g}")
    times, counts = _recorded(evaluator, subject)
    rule = next(iter(_QUANTILES)) if p == 0.5 else evaluator.choose("quantile", _QUANTILES)
    position = np.clip(_QUANTILES[rule](counts.sum(), p), 1, counts.sum())
    low, high = times[np.searchsorted(counts.cumsum(), [np.floor(position), np.ceil(position)])]
    return float(low + (position % 1) * (high - low))


def _central(evaluator: "Evaluator", subject: DataName, order: int) -> tuple[float, float]:
    """A central moment, and the number of times."""
    times, counts = _recorded(evaluator, subject)
    deviations = times - np.average(times, weights=counts)
    return np.average(deviations**order, weights=counts), counts.sum()


def _variance(evaluator: "Evaluator", subject: DataName) -> float:
    if evaluator.is_given(subject.name, "sd"):
        return float(evaluator.ask(subject.name, "sd") ** 2)
    second, n = _central(evaluator, subject, 2)
    divisor = evaluator.choose("variance", ["the divisor n − 1", "the divisor n"])
    return float(second if divisor.endswith("n") else second * n / (n - 1))


def _shape(order: int, topic: str, rules: dict[str, Callable[[float, float], float]]) -> Quantity:
    def compute(evaluator: "Evaluator", subject: DataName) -> float:
        second, n = _central(evaluator, subject, 2)
        standardised = _central(evaluator, subject, order)[0] / second ** (order / 2)
        return float(rules[evaluator.choose(topic, rules)](standardised, n))

    return Quantity(topic, compute)


def _position(evaluator: "Evaluator", subject: DataName, i: float) -> float:
    data = evaluator.life_data(subject.name)
    points = plotting_positions(data)
    shift = _POSITIONS[evaluator.choose("plotting positions", _POSITIONS)]
    if shift is None:
        return point(points.probability, i)
    return (point(points.rank, i) - shift) / (data.n + 1 - 2 * shift)


def _counted(words: str, count: Callable[[LifeData], float]) -> Quantity:
    return Quantity(words, lambda evaluator, d: float(count(evaluator.life_data(d.name))))


def _of_point(words: str, field: str) -> Quantity:
    def compute(evaluator: "Evaluator", subject: DataName, i: float) -> float:
        return point(getattr(plotting_positions(evaluator.life_data(subject.name)), field), i)

    return Quantity(words, compute, 1)


def _difference(words: str, larger: str, smaller: str) -> Quantity:
    return Quantity(words, lambda e, d: e.ask(d.name, larger) - e.ask(d.name, smaller))


def _mean(evaluator: "Evaluator", subject: DataName) -> float:
    times, counts = _recorded(evaluator, subject)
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
    "skewness": _shape(3, "skewness", _SKEWNESS),
    "kurtosis": _shape(4, "kurtosis", _KURTOSIS),
    "time": _of_point("time", "time"),
    "count": _of_point("count", "count"),
    "rank": _of_point("rank", "rank"),
    "position": Quantity("plotting position", _position, 1),
}
