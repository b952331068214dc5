"""Quantities of a fit. Each asks for its inputs, so that printed ones can take their place."""

import math

import numpy as np

from lifeaudit.base.wording import greek
from lifeaudit.families import Distribution
from lifeaudit.formulas.calculator import Calculator, Uncomputable
from lifeaudit.formulas.syntax import Name, names
from lifeaudit.inference import (
    expected_information,
    log_likelihood,
    observed_information,
    pearson,
    statistics,
)
from lifeaudit.inference.criteria import PENALTIES
from lifeaudit.judging.quantities import of_regression
from lifeaudit.judging.quantities.confidence import confidence_limit
from lifeaudit.judging.quantities.context import Context
from lifeaudit.judging.quantities.subjects import FitName
from lifeaudit.paper.vocabulary import Quantity


def estimate(context: Context, subject: FitName, symbol: str) -> float:
    """The estimate of one of the paper's symbols."""
    spec = context.study.paper.fits[subject.name]
    formula = context.study.notation(subject.name).formulas[symbol]
    if set(names(formula)) <= set(spec.fixed):
        return float(Calculator(spec.fixed).number(formula))
    data = context.study.data.get(spec.data)
    counted = data is None or not ("L" in data.state or "I" in data.state or data.entry.any())
    if (
        names(formula) == ["zero_mass"]
        and counted
        and spec.estimator.maximises_likelihood
        and not spec.bounds
    ):
        # A share of the units, so printed counts settle it even without the times.
        share = 1 - context.ask(spec.data, "positives") / context.ask(spec.data, "n")
        return float(Calculator({"zero_mass": share}).number(formula))
    fit = context.fit(subject.name)
    params = of_regression.from_given_line(context, subject) or fit.params
    if "unidentified" in fit.flags and any((fit.se or {}).get(n) is None for n in names(formula)):
        raise Uncomputable(
            f"the data cannot identify {greek(symbol)}: other values fit equally well",
            "no-settings",
        )
    return float(Calculator(params).number(formula))


def _distribution(context: Context, subject: FitName) -> Distribution:
    fitted = context.law(subject)
    return fitted.notation.family(**fitted.params)


def _data_name(context: Context, subject: FitName) -> str:
    return context.study.paper.fits[subject.name].data


def _free(context: Context, subject: FitName) -> list[str]:
    fixed = context.study.paper.fits[subject.name].fixed
    return [n for n in context.study.notation(subject.name).family.names if n not in fixed]


def _loglik(context: Context, subject: FitName) -> float:
    fitted = context.law(subject)
    data = context.life_data(_data_name(context, subject))
    return log_likelihood(data, fitted.notation.family, fitted.values)


def _penalised(context: Context, subject: FitName, criterion: str) -> float:
    data, n = _data_name(context, subject), math.nan
    if criterion != "aic":
        known = context.study.data.get(data)
        size = context.choose("n") if known and known.suspensions else "n"
        n = context.ask(data, size)
    k = len(_free(context, subject))
    return float(-2 * context.ask(subject.name, "loglik") + PENALTIES[criterion](k, n))


def _criterion(criterion: str, words: str) -> Quantity:
    return Quantity(words, lambda context, subject: _penalised(context, subject, criterion))


def _statistic(name: str, words: str) -> Quantity:
    def compute(context: Context, subject: FitName) -> float:
        data = context.life_data(_data_name(context, subject))
        distribution = _distribution(context, subject)
        modifiable = name != "ks" and data.is_complete and not data.zeros
        if modifiable and (modified := context.choose("statistic")):
            times = np.repeat(data.time, data.count.astype(int))
            return float(modified(name, np.sort(distribution.cdf(times))))
        return statistics(data, distribution)[name]

    return Quantity(words, compute)


def _ks_p(context: Context, subject: FitName) -> float:
    distance = context.ask(subject.name, "ks")
    n = context.ask(_data_name(context, subject), "n")
    return float(context.choose("K-S p-value")(distance, n))


def _pearson(field: str, words: str) -> Quantity:
    def compute(context: Context, subject: FitName, *edges: float) -> float:
        data = context.life_data(_data_name(context, subject))
        estimated = len(_free(context, subject))
        test = pearson(data, _distribution(context, subject), estimated, list(edges) or None)
        return float(getattr(test, field))

    return Quantity(words, compute, optional=100)


def standard_error(context: Context, subject: FitName, symbol: str) -> float:
    spec = context.study.paper.fits[subject.name]
    if not spec.estimator.maximises_likelihood:
        raise Uncomputable(f"{spec.estimator.words} gives no standard errors")
    kind = spec.information or context.choose("information")
    fitted = context.law(subject)
    family, free = fitted.notation.family, _free(context, subject)
    kept = [family.names.index(name) for name in free]
    refitted = context.study.fits.get(subject.name)
    if (
        refitted
        and not context.study.is_synthetic(spec.data)
        and not context.estimates_given(subject)
    ):
        formula = fitted.notation.formulas.get(symbol, Name(symbol))
        if any(
            (refitted.se or {}).get(name, 0.0) is None for name in set(names(formula)) & set(free)
        ):
            raise Uncomputable(f"{greek(symbol)} has no standard error at this fit")
    if kind == "expected":
        known = context.study.data.get(spec.data)
        if known is not None and not known.is_complete:
            raise Uncomputable("the expected information is computed for complete data only")
        information = context.ask(spec.data, "n") * expected_information(family, fitted.values)
        covariance = np.linalg.inv(information[np.ix_(kept, kept)])
    elif context.estimates_given(subject):
        information = observed_information(context.life_data(spec.data), family, fitted.values)
        covariance = np.linalg.inv(information[np.ix_(kept, kept)])
    else:
        covariance = np.asarray(context.fit(subject.name).covariance, float)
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
    "caic": Quantity("CAIC", lambda e, m: _penalised(e, m, e.choose("CAIC"))),
    "bic": _criterion("bic", "BIC"),
    "hqic": _criterion("hqic", "HQIC"),
    "ks": _statistic("ks", "Kolmogorov-Smirnov statistic"),
    "ad": _statistic("ad", "Anderson-Darling statistic"),
    "cvm": _statistic("cvm", "Cramér-von Mises statistic"),
    "ks_p": Quantity("Kolmogorov-Smirnov p-value", _ks_p),
    "pearson": _pearson("statistic", "Pearson statistic"),
    "pearson_p": _pearson("p_value", "p-value of Pearson's test"),
} | of_regression.QUANTITIES
