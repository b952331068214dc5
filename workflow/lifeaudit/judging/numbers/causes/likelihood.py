"""What the likelihood says of a printed estimate or log-likelihood."""

import math
from itertools import product

from lifeaudit.base.errors import InputError
from lifeaudit.base.wording import greek, show
from lifeaudit.inference import Fit, log_likelihood
from lifeaudit.judging.numbers.reported import Reported, ReportedNumbers
from lifeaudit.judging.outcome import Cause
from lifeaudit.paper.setup.notation import Notation

_MOST_CORNERS = 5  # parameters


def _printed_estimates(numbers: ReportedNumbers, name: str) -> dict[str, Reported]:
    found = {s: numbers.printing(name, s) for s in numbers.study.notation(name).symbols}
    return {symbol: reported for symbol, reported in found.items() if reported}


def _loglik(numbers: ReportedNumbers, name: str, values: dict[str, float]) -> float:
    """At these values of some symbols, with the others at our estimates."""
    fit, notation = numbers.study.fits[name], numbers.study.notation(name)
    try:
        params = notation.solve(notation.express(fit.params or {}) | values)
    except InputError:
        return -math.inf
    return log_likelihood(fit.data, fit.model, list(params.values()))


def printed_loglik(numbers: ReportedNumbers, name: str) -> float | None:
    """The log-likelihood at the printed estimates, if all are printed."""
    fit, notation = numbers.study.fits[name], numbers.study.notation(name)
    printed = _printed_estimates(numbers, name)
    if any(notation.parameter(s) in fit.free and s not in printed for s in notation.symbols):
        return None
    return _loglik(numbers, name, {symbol: reported.given for symbol, reported in printed.items()})


def beats_our_maximum(numbers: ReportedNumbers, reported: Reported) -> float | None:
    """The printed point's log-likelihood, where it shows that ours is not the highest."""
    fit, name = reported.fit, reported.member[0]
    if not fit or fit.loglik is None or fit.bounds or fit.fixed:
        return None
    printed = printed_loglik(numbers, name)
    return printed if printed is not None and printed > fit.loglik + 1e-3 else None


def outside_support(numbers: ReportedNumbers, reported: Reported) -> Cause | None:
    if not (reported.fit and reported.is_estimate):
        return None
    (name, symbol), fit = reported.member, reported.fit
    ends = [reported.given + side * reported.rounding for side in (-1, 0, 1)]
    if any(_loglik(numbers, name, {symbol: end}) > -math.inf for end in ends):
        return None
    notation = numbers.study.notation(name)
    parameter = fit.model.parameters[fit.model.names.index(notation.parameter(symbol))]
    first = fit.data.time[(fit.data.state == "F") & (fit.data.time > 0)].min(initial=math.inf)
    if parameter.name == "location" and notation.renames(symbol) and reported.given > first:
        why = f"The location lies above the first failure, {show(first, 6)}"
    elif not _allowed(fit, notation, {symbol: reported.given}):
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


def not_at_maximum(numbers: ReportedNumbers, reported: Reported) -> Cause | None:
    fit, name = reported.fit, reported.member[0]
    if not (fit and reported.is_estimate and fit.loglik is not None):
        return None
    reached, best = printed_loglik(numbers, name), f"{_peak(fit)} is {_level(fit.loglik)}"
    if reached is None or _printed_estimates(numbers, name).get(reported.member[1]) is not reported:
        reached = _profile(reported, fit)
        sentence = f"With this value the log-likelihood reaches {_level(reached)}, while {best}."
    elif reached == -math.inf:
        if outside_support(numbers, reported) or _possible_within_rounding(numbers, name):
            return None
        sentence = f"The likelihood is zero at the printed estimates; {best} on the log scale."
    elif _on_lower_peak(numbers, name, fit, reached):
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


def above_maximum(numbers: ReportedNumbers, reported: Reported) -> Cause | None:
    fit, name = reported.fit, reported.member[0]
    if not fit or reported.member[1] != "loglik" or fit.loglik is None or reported.printed.bound:
        return None
    excess = reported.given - fit.loglik
    if excess <= reported.rounding:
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


def _profile(reported: Reported, fit: Fit) -> float:
    notation, symbol = reported.study.notation(reported.member[0]), reported.member[1]
    if not notation.renames(symbol) or notation.parameter(symbol) not in fit.free:
        return math.nan
    try:
        value = float(fit.profile(notation.parameter(symbol), [reported.given])[1][0])
    except InputError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def _possible_within_rounding(numbers: ReportedNumbers, name: str) -> bool:
    printed = _printed_estimates(numbers, name)
    if len(printed) > _MOST_CORNERS:
        return False
    ends = [
        (reported.given - reported.rounding, reported.given + reported.rounding)
        for reported in printed.values()
    ]
    corners = (dict(zip(printed, corner, strict=True)) for corner in product(*ends))
    return any(_loglik(numbers, name, corner) > -math.inf for corner in corners)


def _on_lower_peak(numbers: ReportedNumbers, name: str, fit: Fit, reached: float) -> bool:
    printed, notation = _printed_estimates(numbers, name), numbers.study.notation(name)
    return any(
        abs(peak.loglik - reached) < 0.01
        and all(
            math.isclose(reported.given, notation.express(peak.params)[symbol], rel_tol=0.05)
            for symbol, reported in printed.items()
        )
        for peak in fit.peaks[1:]
    )
