"""An information criterion that was computed with another sample size or number of parameters."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass

from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.outcome import Cause
from lifeaudit.auditing.printed import listed
from lifeaudit.auditing.quantities.of_fit import QUANTITIES, penalty

_CRITERIA = ("bic", "hqic", "aicc")
_LARGEST = 1_000_000


@dataclass(frozen=True)
class _Implied:
    """The whole numbers from `low` to `high` give the printed criterion."""

    case: Case
    base: str
    low: int
    high: int
    centre: int

    def meets(self, other: "_Implied") -> bool:
        return self.low <= other.high and other.low <= self.high


def _implied(docket: Docket, case: Case) -> _Implied | None:
    fit, (name, criterion) = case.fit, case.member
    if not fit or criterion not in _CRITERIA or fit.loglik is None or case.printed.bound:
        return None
    k = len(fit.free)
    if loglik := docket.printing(name, "loglik"):
        deviance, slack, base = -2 * loglik.given, 2 * loglik.rounding, "and log-likelihood imply"
    elif aic := docket.printing(name, "aic"):
        deviance, slack, base = aic.given - 2 * k, aic.rounding, "and AIC imply"
    else:
        deviance, slack, base = -2 * fit.loglik, 0.0, "implies"
    sizes, way = range(k + 2, _LARGEST), -1 if criterion == "aicc" else 1
    wanted, slack = way * (case.given - deviance), slack + case.rounding

    def signed(n: int) -> float:
        return float(way * penalty(criterion, k, n))

    fitting = sizes[bisect_left(sizes, wanted - slack, key=signed) :]
    fitting = fitting[: bisect_right(fitting, wanted + slack, key=signed)]
    if not fitting or fitting[-1] == sizes[-1]:
        return None
    above = bisect_left(fitting, wanted, key=signed)
    centre = min(fitting[max(0, above - 1) : above + 1], key=lambda n: abs(signed(n) - wanted))
    return _Implied(case, base, fitting[0], fitting[-1], centre)


def _cause(found: _Implied, n: int, more: str = "") -> Cause:
    case = found.case
    size = f"n = {found.low:,}" if found.low == found.high else f"n ≈ {found.centre:,}"
    sentence = (
        f"The printed {QUANTITIES[case.member[1]].words} {found.base} {size}{more}; "
        f"the data have {n:,}."
    )
    data = case.study.paper.fits[case.member[0]].data
    return Cause(name="implied-n", sentence=sentence, shared=f"n {data}")


def _wrong_size(docket: Docket, case: Case) -> tuple[_Implied, int, list[_Implied]] | None:
    """What this criterion implies, the true n, and what the others on these data imply."""
    found = _implied(docket, case)
    if not found or not case.fit or found.low <= case.fit.n <= found.high:
        return None
    others = [
        _implied(docket, other)
        for other in docket.legible
        if other.core != case.core and other.fit and other.fit.data is case.fit.data
    ]
    return found, case.fit.n, [other for other in others if other]


def implied_n(docket: Docket, case: Case) -> Cause | None:
    """Another criterion implies the same n, or it is a size that occurs in the paper."""
    if not (wrong := _wrong_size(docket, case)):
        return None
    found, n, others = wrong
    if any(found.meets(other) and not other.low <= n <= other.high for other in others):
        return _cause(found, n)
    study = docket.study
    sizes = [
        f"the number of {what} in {study.data_label(name)}"
        for name, data in study.data.items()
        for what, size in (("units", data.n), ("rows", len(data.time)))
        if found.low <= size <= found.high < 1.05 * found.low
    ]
    return _cause(found, n, f", {listed(sizes[:1])}") if sizes else None


def implied_n_alone(docket: Docket, case: Case) -> Cause | None:
    """Any error implies some n, so a lone criterion must imply a believable one."""
    if not (wrong := _wrong_size(docket, case)):
        return None
    found, n, others = wrong
    same_fit = [other for other in others if other.case.member[0] == case.member[0]]
    believable = abs(math.log(found.centre / n)) < math.log(25) and found.high < 1.5 * found.low
    return _cause(found, n) if believable and not same_fit else None


def miscounted_parameters(docket: Docket, case: Case) -> Cause | None:
    """An AIC that is out by exactly 2 would otherwise pass for a slip in one digit."""
    fit, (name, criterion) = case.fit, case.member
    if not fit or fit.loglik is None or criterion not in ("aic", *_CRITERIA) or case.printed.bound:
        return None
    loglik = docket.printing(name, "loglik")
    slack = case.rounding + (2 * loglik.rounding if loglik else 0)
    charged, k = case.given + 2 * (loglik.given if loglik else fit.loglik), len(fit.free)
    for counted in (k - 1, k + 1):
        if slack < 0.05 and abs(penalty(criterion, counted, fit.n) - charged) <= slack:
            parameters = f"{counted} parameter{'s' * (counted != 1)}"
            sentence = f"It is what {parameters} would give; the model has {k}."
            return Cause(name="contradiction", sentence=sentence)
    return None
