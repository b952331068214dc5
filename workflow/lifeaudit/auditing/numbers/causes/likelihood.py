"""What the likelihood says of a printed estimate or log-likelihood."""

import math
from itertools import product

from lifeaudit.auditing.notation import Notation
from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.outcome import Cause
from lifeaudit.auditing.printed import show
from lifeaudit.auditing.symbols import greek
from lifeaudit.base.errors import InputError
from lifeaudit.inference import Fit, log_likelihood

_MOST_CORNERS = 5  # parameters


def _printed_estimates(docket: Docket, name: str) -> dict[str, Case]:
    found = {s: docket.printing(name, s) for s in docket.study.notation(name).symbols}
    return {symbol: case for symbol, case in found.items() if case}


def _loglik(docket: Docket, name: str, values: dict[str, float]) -> float:
    """At these values of some symbols, with the others at our estimates."""
    fit, notation = docket.study.fits[name], docket.study.notation(name)
    try:
        params = notation.solve(notation.express(fit.params or {}) | values)
    except InputError:
        return -math.inf
    return log_likelihood(fit.data, fit.model, list(params.values()))


def printed_loglik(docket: Docket, name: str) -> float | None:
    """The log-likelihood at the printed estimates, if all are printed."""
    fit, notation = docket.study.fits[name], docket.study.notation(name)
    printed = _printed_estimates(docket, name)
    if any(notation.parameter(s) in fit.free and s not in printed for s in notation.symbols):
        return None
    return _loglik(docket, name, {symbol: case.given for symbol, case in printed.items()})


def beats_our_maximum(docket: Docket, case: Case) -> float | None:
    """The printed point's log-likelihood, where it shows that ours is not the highest."""
    fit, name = case.fit, case.member[0]
    if not fit or fit.loglik is None or fit.bounds or fit.fixed:
        return None
    printed = printed_loglik(docket, name)
    return printed if printed is not None and printed > fit.loglik + 1e-3 else None


def outside_support(docket: Docket, case: Case) -> Cause | None:
    if not (case.fit and case.is_estimate):
        return None
    (name, symbol), fit = case.member, case.fit
    ends = [case.given + side * case.rounding for side in (-1, 0, 1)]
    if any(_loglik(docket, name, {symbol: end}) > -math.inf for end in ends):
        return None
    notation = docket.study.notation(name)
    parameter = fit.model.parameters[fit.model.names.index(notation.parameter(symbol))]
    first = fit.data.time[(fit.data.state == "F") & (fit.data.time > 0)].min(initial=math.inf)
    if parameter.name == "location" and notation.renames(symbol) and case.given > first:
        why = f"The location lies above the first failure, {show(first, 6)}"
    elif not _allowed(fit, notation, {symbol: case.given}):
        why = f"The model does not allow this value of {greek(symbol)}"
    elif parameter.name in ("location", *fit.model.base.support_parameters):
        why = f"With this {greek(symbol)} some of the data are impossible"
    else:
        return None  # the likelihood is only too small for a float
    return Cause(
        name="outside-support",
        sentence=f"{why}, so the likelihood there is zero.",
        shared=f"estimates {name}",
    )


def _allowed(fit: Fit, notation: Notation, values: dict[str, float]) -> bool:
    try:
        notation.distribution(notation.express(fit.distribution.params) | values)
    except InputError:
        return False
    return True


def not_at_maximum(docket: Docket, case: Case) -> Cause | None:
    fit, name = case.fit, case.member[0]
    if not (fit and case.is_estimate and fit.loglik is not None):
        return None
    reached, best = printed_loglik(docket, name), f"{_peak(fit)} is {_level(fit.loglik)}"
    if reached is None or _printed_estimates(docket, name).get(case.member[1]) is not case:
        reached = _profile(case, fit)
        sentence = f"With this value the log-likelihood reaches {_level(reached)}, while {best}."
    elif reached == -math.inf:
        if outside_support(docket, case) or _possible_within_rounding(docket, name):
            return None
        sentence = f"The likelihood is zero at the printed estimates; {best} on the log scale."
    elif _on_lower_peak(docket, name, fit, reached):
        sentence = f"The printed estimates are on a lower peak, at {_level(reached)}, while {best}."
    else:
        sentence = f"The printed estimates have log-likelihood {_level(reached)}, while {best}."
    if not reached < fit.loglik:
        return None
    if fit.loglik - reached < 0.005:
        sentence = (
            f"The log-likelihood there is {show(fit.loglik - reached, 2)} below {_peak(fit)}."
        )
    return Cause(name="not-at-maximum", sentence=sentence, shared=f"estimates {name}")


def above_maximum(docket: Docket, case: Case) -> Cause | None:
    fit, name = case.fit, case.member[0]
    if not fit or case.member[1] != "loglik" or fit.loglik is None or case.printed.bound:
        return None
    excess = case.given - fit.loglik
    if excess <= case.rounding:
        return None
    consequence = "" if fit.status == "local" else ", so no estimates can give it"
    return Cause(
        name="above-maximum",
        sentence=f"The log-likelihood is {show(excess, 3)} above {_peak(fit)}{consequence}.",
        shared=f"loglik {name}",
    )


def _peak(fit: Fit) -> str:
    return "the interior maximum" if fit.status == "local" else "the maximum"


def _level(loglik: float) -> str:
    return f"{loglik:.3f}".replace("-", "−") if abs(loglik) < 1e6 else show(loglik)


def _profile(case: Case, fit: Fit) -> float:
    notation, symbol = case.study.notation(case.member[0]), case.member[1]
    if not notation.renames(symbol) or notation.parameter(symbol) not in fit.free:
        return math.nan
    try:
        value = float(fit.profile(notation.parameter(symbol), [case.given])[1][0])
    except InputError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def _possible_within_rounding(docket: Docket, name: str) -> bool:
    printed = _printed_estimates(docket, name)
    if len(printed) > _MOST_CORNERS:
        return False
    ends = [(case.given - case.rounding, case.given + case.rounding) for case in printed.values()]
    corners = (dict(zip(printed, corner, strict=True)) for corner in product(*ends))
    return any(_loglik(docket, name, corner) > -math.inf for corner in corners)


def _on_lower_peak(docket: Docket, name: str, fit: Fit, reached: float) -> bool:
    printed, notation = _printed_estimates(docket, name), docket.study.notation(name)
    return any(
        abs(peak.loglik - reached) < 0.01
        and all(
            math.isclose(case.given, notation.express(peak.params)[symbol], rel_tol=0.05)
            for symbol, case in printed.items()
        )
        for peak in fit.peaks[1:]
    )
