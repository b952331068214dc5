"""Quantities of a fit. Each asks for its inputs, so that printed ones can take their place."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import special

from lifeaudit.auditing.quantities import of_regression
from lifeaudit.auditing.quantities.calculator import Calculator, Uncomputable
from lifeaudit.auditing.quantities.confidence import confidence_limit
from lifeaudit.auditing.quantities.subjects import FitName, Law, Quantity, Tacit
from lifeaudit.auditing.symbols import greek
from lifeaudit.base.syntax import Name, names
from lifeaudit.families import Distribution
from lifeaudit.inference import (
    expected_information,
    log_likelihood,
    observed_information,
    pearson,
    statistics,
)

if TYPE_CHECKING:
    from lifeaudit.auditing.quantities.evaluator import Evaluator

_INFORMATION = {"the observed information": "observed", "the expected information": "expected"}


def estimate(evaluator: "Evaluator", subject: FitName, symbol: str) -> float:
    """The estimate of one of the paper's symbols."""
    spec = evaluator.study.paper.fits[subject.name]
    formula = evaluator.study.notation(subject.name).formulas[symbol]
    if set(names(formula)) <= set(spec.fixed):
        return float(Calculator(spec.fixed).number(formula))
    data = evaluator.study.data.get(spec.data)
    counted = data is None or not ("L" in data.state or "I" in data.state or data.entry.any())
    if names(formula) == ["zero_mass"] and counted and spec.method == "mle" and not spec.bounds:
        # A share of the units, so printed counts settle it even without the times.
        share = 1 - evaluator.ask(spec.data, "positives") / evaluator.ask(spec.data, "n")
        return float(Calculator({"zero_mass": share}).number(formula))
    fit = evaluator.fit(subject.name)
    params = of_regression.from_given_line(evaluator, subject) or fit.params
    if "unidentified" in fit.flags and any((fit.se or {}).get(n) is None for n in names(formula)):
        raise Uncomputable(
            f"the data cannot identify {greek(symbol)}: other values fit equally well",
            "no-settings",
        )
    return float(Calculator(params).number(formula))


def law(evaluator: "Evaluator", subject: FitName) -> Law:
    notation = evaluator.study.notation(subject.name)
    if _any_given(evaluator, subject):
        values = {symbol: evaluator.ask(subject.name, symbol) for symbol in notation.symbols}
        return Law(notation, notation.solve(values))
    return Law(notation, dict(evaluator.fit(subject.name).params or {}))


def _any_given(evaluator: "Evaluator", subject: FitName) -> bool:
    symbols = evaluator.study.notation(subject.name).symbols
    return any(evaluator.is_given(subject.name, symbol) for symbol in symbols)


def _distribution(evaluator: "Evaluator", subject: FitName) -> Distribution:
    fitted = law(evaluator, subject)
    return fitted.notation.family(**fitted.params)


def _data_name(evaluator: "Evaluator", subject: FitName) -> str:
    return evaluator.study.paper.fits[subject.name].data


def _free(evaluator: "Evaluator", subject: FitName) -> list[str]:
    fixed = evaluator.study.paper.fits[subject.name].fixed
    return [n for n in evaluator.study.notation(subject.name).family.names if n not in fixed]


def _loglik(evaluator: "Evaluator", subject: FitName) -> float:
    fitted = law(evaluator, subject)
    data = evaluator.life_data(_data_name(evaluator, subject))
    return log_likelihood(data, fitted.notation.family, fitted.values)


def penalty(criterion: str, k: int, n: Any) -> Any:
    """What an information criterion adds to minus twice the log-likelihood."""
    match criterion:
        case "bic":
            return k * np.log(n)
        case "caic":
            return k * (np.log(n) + 1)
        case "hqic":
            return 2 * k * np.log(np.log(n))
        case "aicc":
            return 2 * k + 2 * k * (k + 1) / np.maximum(n - k - 1, 0.0)
    return 2 * k


def _penalised(evaluator: "Evaluator", subject: FitName, criterion: str) -> float:
    data, n = _data_name(evaluator, subject), math.nan
    if criterion != "aic":
        known = evaluator.study.data.get(data)
        sizes = {"n as the number of units": "n", "n as the number of failures": "failures"}
        size = sizes[evaluator.choose("n", sizes)] if known and known.suspensions else "n"
        n = evaluator.ask(data, size)
    k = len(_free(evaluator, subject))
    return float(-2 * evaluator.ask(subject.name, "loglik") + penalty(criterion, k, n))


def _criterion(criterion: str, words: str) -> Quantity:
    return Quantity(words, lambda evaluator, subject: _penalised(evaluator, subject, criterion))


def _caic(evaluator: "Evaluator", subject: FitName) -> float:
    """Papers give this name to two criteria."""
    forms = {"Bozdogan's consistent AIC": "caic", "the corrected AIC": "aicc"}
    return _penalised(evaluator, subject, forms[evaluator.choose("CAIC", forms)])


def _statistic(name: str, words: str) -> Quantity:
    def compute(evaluator: "Evaluator", subject: FitName) -> float:
        data = evaluator.life_data(_data_name(evaluator, subject))
        distribution = _distribution(evaluator, subject)
        forms = [Tacit("the plain statistic"), "Chen and Balakrishnan's modified statistic"]
        plain = name == "ks" or not data.is_complete or data.zeros > 0
        if plain or evaluator.choose("statistic", forms) == forms[0]:
            return statistics(data, distribution)[name]
        times = np.repeat(data.time, data.count.astype(int))
        return _modified(name, np.sort(distribution.cdf(times)))

    return Quantity(words, compute)


def _modified(name: str, probabilities: Any) -> float:
    """A* or W*: the statistic of the standardised normal scores, with a small-sample factor."""
    scores = special.ndtri(probabilities)
    n, u = len(scores), special.ndtr((scores - scores.mean()) / scores.std(ddof=1))
    odd = 2 * np.arange(n) + 1
    if name == "cvm":
        return float((np.sum((u - odd / (2 * n)) ** 2) + 1 / (12 * n)) * (1 + 0.5 / n))
    plain = -n - np.mean(odd * (np.log(u) + np.log1p(-u[::-1])))
    return float(plain * (1 + 0.75 / n + 2.25 / n**2))


def _ks_p(evaluator: "Evaluator", subject: FitName) -> float:
    from scipy.stats import kstwo

    distance = evaluator.ask(subject.name, "ks")
    n = evaluator.ask(_data_name(evaluator, subject), "n")
    laws = ["the exact distribution", "the large-sample distribution"]
    if evaluator.choose("K-S p-value", laws) == laws[0]:
        return float(kstwo.sf(distance, round(n)))
    return float(special.kolmogorov(distance * math.sqrt(n)))


def _pearson(field: str, words: str) -> Quantity:
    def compute(evaluator: "Evaluator", subject: FitName, *edges: float) -> float:
        data = evaluator.life_data(_data_name(evaluator, subject))
        estimated = len(_free(evaluator, subject))
        test = pearson(data, _distribution(evaluator, subject), estimated, list(edges) or None)
        return float(getattr(test, field))

    return Quantity(words, compute, optional=100)


def standard_error(evaluator: "Evaluator", subject: FitName, symbol: str) -> float:
    spec = evaluator.study.paper.fits[subject.name]
    if spec.method != "mle":
        raise Uncomputable("a rank regression gives no standard errors")
    kind = spec.information or _INFORMATION[evaluator.choose("information", _INFORMATION)]
    fitted = law(evaluator, subject)
    family, free = fitted.notation.family, _free(evaluator, subject)
    kept = [family.names.index(name) for name in free]
    refitted = evaluator.study.fits.get(subject.name)
    if (
        refitted
        and not evaluator.study.is_synthetic(spec.data)
        and not _any_given(evaluator, subject)
    ):
        formula = fitted.notation.formulas.get(symbol, Name(symbol))
        if any(
            (refitted.se or {}).get(name, 0.0) is None for name in set(names(formula)) & set(free)
        ):
            raise Uncomputable(f"{greek(symbol)} has no standard error at this fit")
    if kind == "expected":
        known = evaluator.study.data.get(spec.data)
        if known is not None and not known.is_complete:
            raise Uncomputable("the expected information is computed for complete data only")
        information = evaluator.ask(spec.data, "n") * expected_information(family, fitted.values)
        covariance = np.linalg.inv(information[np.ix_(kept, kept)])
    elif _any_given(evaluator, subject):
        information = observed_information(evaluator.life_data(spec.data), family, fitted.values)
        covariance = np.linalg.inv(information[np.ix_(kept, kept)])
    else:
        covariance = np.asarray(evaluator.fit(subject.name).covariance, float)
    if symbol in fitted.notation.symbols:
        row = fitted.notation.symbols.index(symbol)
        gradient = fitted.notation.jacobian(fitted.params)[row, kept]
    else:
        gradient = np.array([float(name == symbol) for name in free])
    used = np.flatnonzero(gradient)
    variance = gradient[used] @ covariance[np.ix_(used, used)] @ gradient[used] if len(used) else 0
    if not variance > 0:
        raise Uncomputable(f"{greek(symbol)} has no standard error at this fit")
    return math.sqrt(variance)


BY_PARAMETER = {
    "se": Quantity("standard error", standard_error),
    "lower": confidence_limit(-1, "lower confidence limit"),
    "upper": confidence_limit(+1, "upper confidence limit"),
}
QUANTITIES = {
    "n": Quantity("number of units", lambda e, m: e.ask(_data_name(e, m), "n")),
    "loglik": Quantity("log-likelihood", _loglik),
    "aic": _criterion("aic", "AIC"),
    "aicc": _criterion("aicc", "corrected AIC"),
    "caic": Quantity("CAIC", _caic),
    "bic": _criterion("bic", "BIC"),
    "hqic": _criterion("hqic", "HQIC"),
    "ks": _statistic("ks", "Kolmogorov-Smirnov statistic"),
    "ad": _statistic("ad", "Anderson-Darling statistic"),
    "cvm": _statistic("cvm", "Cramér-von Mises statistic"),
    "ks_p": Quantity("Kolmogorov-Smirnov p-value", _ks_p),
    "pearson": _pearson("statistic", "Pearson statistic"),
    "pearson_p": _pearson("p_value", "p-value of Pearson's test"),
} | of_regression.QUANTITIES
