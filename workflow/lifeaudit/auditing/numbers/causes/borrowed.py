"""A number that is right for something else: other inputs, another reading, another cell."""

from bisect import bisect

import numpy as np

from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.numbers.inputs import Derivation, derivations
from lifeaudit.auditing.numbers.recomputing import under_each_definition
from lifeaudit.auditing.outcome import Cause
from lifeaudit.auditing.printed import listed

_CHANCE = 0.025  # the most that we allow of an unrelated number matching some cell
_MOST_REPEATS = 20


def inherited(docket: Docket, case: Case) -> Cause | None:
    for derivation in derivations(docket, case):
        if derivation.faulty and derivation.gives_if_cut(case.printed):
            return inheritance(case, derivation)
    return None


def inheritance(case: Case, derivation: Derivation) -> Cause:
    faulty = derivation.faulty
    verb = "differs" if len(faulty) == 1 else "differ"
    which = "which"
    if len(faulty) < len(derivation.sources):
        which = f"of which {listed([source.printed.shown for source in faulty])}"
    cut = "" if derivation.gives(case.printed) else ", with its later digits cut off"
    return Cause(
        name="inherited",
        sentence=f"It follows from {derivation.inputs}, {which} {verb}{cut}.",
        sources=[source.entry.id for source in faulty],
    )


def other_reading(docket: Docket, case: Case) -> Cause | None:
    printed = case.printed
    for label, node in case.entry.readings():
        for value in under_each_definition(docket.study, node):
            plain = not value.failure and not np.ndim(value.number)
            if plain and (printed.matches(value.number) or printed.truncates(value.number)):
                sentence = f"It is reproduced with {label.rstrip('.')}."
                return Cause(name="other-reading", sentence=sentence, shared=sentence)
    return None


def other_cell(docket: Docket, case: Case) -> Cause | None:
    printed = case.printed
    if printed.bound or case.own.failure:
        return None
    # Any cell within this distance could have matched an unrelated error of this size.
    error = abs(printed.value - float(np.nanmedian(case.own.number)))
    reach = min(2 * error, abs(printed.value))
    near = _others(docket, case, printed.value - reach, printed.value + reach)
    candidates = max(1, len({other.own.number for other in near}))
    if not candidates * printed.unit <= _CHANCE * 2 * reach:
        return None
    if matching := [other for other in near if printed.matches(other.own.number)]:
        nearest = min(matching, key=lambda other: other.entry.where != case.entry.where)
        return _cell(f"It is the right value for {_name(nearest, case)}.")
    for other in docket.by_digits[str(printed.number)][:_MOST_REPEATS]:
        usable = other.core != case.core and not docket.is_open(other)
        if usable and docket.claim(other).verdict in ("reproduced", "consistent"):
            return _cell(f"It repeats the value printed for {_name(other, case)}.")
    return None


def _others(docket: Docket, case: Case, low: float, high: float) -> list[Case]:
    """Other quantities whose recomputed values lie in a range."""
    first, last = (bisect(docket.by_value, end, key=lambda c: c.own.number) for end in (low, high))
    return [other for other in docket.by_value[first:last] if other.core != case.core]


def _cell(sentence: str) -> Cause:
    return Cause(name="other-cell", sentence=sentence)


def _name(other: Case, case: Case) -> str:
    where = other.entry.where
    place = "" if where == case.entry.where or where in other.label else f" in {where}"
    return f"“{other.label}”{place}"
