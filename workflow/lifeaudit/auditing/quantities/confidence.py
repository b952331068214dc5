"""Confidence limits for a parameter, by each usual method."""

from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import special

from lifeaudit.auditing.quantities.calculator import Calculator, Uncomputable
from lifeaudit.auditing.quantities.subjects import FitName, Quantity, Tacit
from lifeaudit.auditing.symbols import greek
from lifeaudit.base.syntax import Attribute, Name, Node, names
from lifeaudit.inference import Fit

if TYPE_CHECKING:
    from lifeaudit.auditing.quantities.evaluator import Evaluator

_METHODS = {
    "a Wald interval": "wald",
    "a Wald interval on the log scale": "log-wald",
    "a Wald interval cut off at the parameter's range": "clipped",
    "a t interval": "t",
    "the exact χ² interval": "chi-squared",
    "a profile-likelihood interval": "profile",
}
_NORMAL_POINTS = {
    Tacit("the exact normal point"): 15,
    "the normal point to two decimals": 2,
    "the normal point to three decimals": 3,
}
_QUICK_PROFILE = 2  # parameters; with more, a profile is computed only if the paper file asks


def confidence_limit(side: int, words: str) -> Quantity:
    def compute(evaluator: "Evaluator", subject: FitName, symbol: str, level: float = 0.95) -> Any:
        if not 0 < level < 1:
            raise Uncomputable(f"a confidence level lies between 0 and 1, not at {level:g}")
        stated = evaluator.study.paper.fits[subject.name].intervals
        method = stated or _METHODS[evaluator.choose("interval", _METHODS)]
        formula = evaluator.study.notation(subject.name).formulas.get(symbol, Name(symbol))
        if method in ("profile", "chi-squared"):
            fit = evaluator.fit(subject.name)
            if method == "profile" and not stated and len(fit.free) > _QUICK_PROFILE:
                raise Uncomputable("a profile interval was not asked for")
            name = _only_parameter(formula, symbol)
            ends = (_profile if method == "profile" else _chi_squared)(fit, name, level)
            return _expressed(formula, name, ends)[side > 0]
        centre = evaluator.ask(subject.name, symbol)
        se = evaluator.value(Attribute(Attribute(Name(subject.name), "se"), symbol))
        if method == "t":
            return centre + side * se * _t_point(evaluator, subject, level)
        decimals = _NORMAL_POINTS[evaluator.choose("normal point", _NORMAL_POINTS)]
        margin = side * se * round(float(special.ndtri((1 + level) / 2)), decimals)
        if method == "log-wald":
            return centre * np.exp(margin / abs(centre))
        if method == "clipped":
            name, family = _only_parameter(formula, symbol), evaluator.fit(subject.name).model
            parameter = family.parameters[family.names.index(name)]
            low, high = _expressed(formula, name, (parameter.low, parameter.high))
            return min(max(centre + margin, low), high)
        return centre + margin

    return Quantity(words, compute, optional=1)


def _only_parameter(formula: Node, symbol: str) -> str:
    name, *others = names(formula)
    if others:
        raise Uncomputable(f"{greek(symbol)} mixes parameters, so it has no such interval here")
    return name


def _expressed(formula: Node, name: str, ends: tuple[float, float]) -> list[float]:
    return sorted(Calculator({name: end}).number(formula) for end in ends)


@lru_cache(maxsize=64)
def _profile(fit: Fit, name: str, level: float) -> tuple[float, float]:
    return fit.interval(name, level)


def _chi_squared(fit: Fit, name: str, level: float) -> tuple[float, float]:
    """For an exponential's rate, from a complete or Type II censored test."""
    if fit.model.names != ("rate",) or fit.params is None:
        raise Uncomputable("only an exponential's rate has a χ² interval")
    failures = fit.data.failures
    low, high = special.gammaincinv(failures, [(1 - level) / 2, (1 + level) / 2]) / failures
    return fit.params[name] * low, fit.params[name] * high


def _t_point(evaluator: "Evaluator", subject: FitName, level: float) -> float:
    """Student's point, with the factor that puts n − 1 into the variance."""
    n = evaluator.ask(subject.name, "n")
    return float(special.stdtrit(n - 1, (1 + level) / 2) * np.sqrt(n / (n - 1)))
