"""A number that is right for something else: other inputs, another reading, another cell."""

import math

import numpy as np

from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.numbers.inputs import Derivation, derivations
from lifeaudit.auditing.numbers.recomputing import under_each_definition
from lifeaudit.auditing.outcome import Cause
from lifeaudit.auditing.printed import listed

_CHANCE = 0.025  # the most that we allow of an unrelated number matching some cell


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
    if printed.bound:
        return None
    others = [other for other in docket.legible if other.core != case.core]
    values = {other.own.number for other in others if other.is_plain}
    # As many cells as lie within this distance could have matched an unrelated error of this size.
    reach = 2 * abs(printed.value - float(np.nanmedian(case.own.number)))
    reach = min(reach, abs(printed.value))
    near = sum(abs(value - printed.value) <= reach for value in values)
    if not reach or max(near, 1) * printed.unit / (2 * reach) > _CHANCE:
        return None
    others.sort(key=lambda other: other.entry.where != case.entry.where)
    for other in others:
        if other.is_plain and math.isfinite(other.own.number) and printed.matches(other.own.number):
            return _cell(f"It is the right value for {_name(other, case)}.")
    for other in others:
        repeated = other.printed.number.as_tuple() == printed.number.as_tuple()
        if repeated and not docket.is_open(other) and not docket.differs(other):
            return _cell(f"It repeats the value printed for {_name(other, case)}.")
    return None


def _cell(sentence: str) -> Cause:
    return Cause(name="other-cell", sentence=sentence)


def _name(other: Case, case: Case) -> str:
    where = other.entry.where
    place = "" if where == case.entry.where or where in other.label else f" in {where}"
    return f"“{other.label}”{place}"
