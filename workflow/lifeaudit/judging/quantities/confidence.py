"""Confidence limits for a parameter, by each usual method."""

from functools import lru_cache
from typing import Any

import numpy as np
from scipy import special

from lifeaudit.base.wording import greek
from lifeaudit.formulas.calculator import Calculator, Uncomputable
from lifeaudit.formulas.syntax import Attribute, Name, Node, names
from lifeaudit.inference import Fit
from lifeaudit.judging.quantities.context import Context
from lifeaudit.judging.quantities.subjects import FitName
from lifeaudit.paper.vocabulary import Quantity

_QUICK_PROFILE = 2  # parameters; with more, a profile is computed only if the paper file asks


def confidence_limit(side: int, words: str) -> Quantity:
    def compute(context: Context, subject: FitName, symbol: str, level: float = 0.95) -> Any:
        if not 0 < level < 1:
            raise Uncomputable(f"a confidence level lies between 0 and 1, not at {level:g}")
        stated = context.study.paper.fits[subject.name].intervals
        method = stated or context.choose("interval")
        formula = context.study.notation(subject.name).formulas.get(symbol, Name(symbol))
        if method in ("profile", "chi-squared"):
            fit = context.fit(subject.name)
            if method == "profile" and not stated and len(fit.free) > _QUICK_PROFILE:
                raise Uncomputable("a profile interval was not asked for")
            name = _only_parameter(formula, symbol)
            ends = (_profile if method == "profile" else _chi_squared)(fit, name, level)
            return _expressed(formula, name, ends)[side > 0]
        centre = context.ask(subject.name, symbol)
        se = context.value(Attribute(Attribute(Name(subject.name), "se"), symbol))
        if method == "t":
            return centre + side * se * _t_point(context, subject, level)
        decimals = context.choose("normal point")
        margin = side * se * round(float(special.ndtri((1 + level) / 2)), decimals)
        if method == "log-wald":
            return centre * np.exp(margin / abs(centre))
        if method in ("clipped", "logit-wald"):
            name = _only_parameter(formula, symbol)
            family = context.study.notation(subject.name).family
            parameter = family.parameters[family.names.index(name)]
            low, high = _expressed(formula, name, (parameter.low, parameter.high))
            if method == "clipped":
                return min(max(centre + margin, low), high)
            if not np.isfinite(high - low):
                raise Uncomputable(f"{greek(symbol)} is no share, so it has no logit")
            share, width = (centre - low) / (high - low), high - low
            logit = special.logit(share) + margin / width / (share * (1 - share))
            return low + width * special.expit(logit)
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
    """For an exponential, however it is written, from a complete or Type II censored test."""
    law, failures = fit.distribution, fit.data.failures
    times = law.quantile([0.01, 0.5, 0.99])
    rates = law.hazard(times)
    plain = np.allclose(rates * times, -np.log1p(-np.array([0.01, 0.5, 0.99])), rtol=1e-8, atol=0)
    if not plain or fit.free != (name,):
        raise Uncomputable("only an exponential's parameter has a χ² interval")
    factors = special.gammaincinv(failures, [(1 - level) / 2, (1 + level) / 2]) / failures
    ends = [fit.model.rescaled(list(law.params.values()), 1 / factor) for factor in factors]
    low, high = (end[fit.model.names.index(name)] if end else np.nan for end in ends)
    return low, high


def _t_point(context: Context, subject: FitName, level: float) -> float:
    """Student's point, with the factor that puts n − 1 into the variance."""
    n = context.ask(subject.name, "n")
    return float(special.stdtrit(n - 1, (1 + level) / 2) * np.sqrt(n / (n - 1)))
