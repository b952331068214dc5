"""The verdict on a printed number."""

import math

import numpy as np

from lifeaudit.auditing.claiming import ILLEGIBLE, Fields, consistent, fails, holds, unverifiable
from lifeaudit.auditing.expressions import expand, unparse
from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.numbers.causes import borrowed, causes_of
from lifeaudit.auditing.numbers.causes.likelihood import beats_our_maximum, outside_support
from lifeaudit.auditing.numbers.differences import (
    differs,
    measured,
    missing_setting,
    noise_of,
    size_of,
)
from lifeaudit.auditing.numbers.inputs import derivations
from lifeaudit.auditing.numbers.recomputing import Value, evaluate
from lifeaudit.auditing.numbers.simulated import spread_of
from lifeaudit.auditing.numbers.unrecomputed import judge_unrecomputed
from lifeaudit.auditing.outcome import Cause, Claim
from lifeaudit.auditing.printed import show
from lifeaudit.auditing.quantities.calculator import Nonexistent, Uncomputable

_SETTLING = ("other-reading", "digit-slip", "decimal-shift", "sign", "other-cell")
_MANY_SIMULATED = 10
_NEAR_MAXIMUM = 0.1  # standard errors


def judge_number(docket: Docket, case: Case) -> Claim:
    entry = case.entry
    compute = unparse(expand(entry.compute, entry.meanings, fold=False))
    return Claim(
        id=entry.id,
        where=entry.where,
        kind="number",
        label=case.label,
        published=entry.published or "",
        compute=compute if len(compute) <= 200 else entry.compute,
        note=entry.recipe.note,
        table=entry.table,
        fit=next(iter(case.own.trace.fits), None),
        **_verdict(docket, case),
    )


def _verdict(docket: Docket, case: Case) -> Fields:
    if case.entry.recipe.illegible:
        return _illegible(case)
    if isinstance(case.own.failure, Nonexistent):
        return fails(f"It does not exist, because {case.own.failure}.")
    if case.own.failure and not case.values:
        return judge_unrecomputed(docket, case, case.own.failure)
    if np.ndim(case.own.number):
        return _simulated(docket, case)
    if case.entry.recipe.missing:
        fields = measured(case, case.values[0].number) | missing_setting(case)
        fields["explanation"] += f" With our own choice it is {fields['shown']}."
        return fields
    return _recomputed(docket, case)


def _illegible(case: Case) -> Fields:
    fields = unverifiable(ILLEGIBLE)
    if not case.own.failure and not np.ndim(case.own.number):
        number = case.own.number
        fields |= {"computed": number, "shown": show(number, 5), "noise": noise_of(case, number)}
    return fields


def _recomputed(docket: Docket, case: Case) -> Fields:
    printed = case.printed
    quick = [case.own] if printed.matches(case.own.number) else case.values
    for value in quick:
        if printed.matches(value.number):
            relation = "satisfies the bound" if printed.bound else "rounds to the printed one"
            sentence = f"The recomputed value {relation}{value.method}."
            return measured(case, value.number) | holds(sentence)
    for value in case.values:
        if printed.truncates(value.number):
            sentence = f"It is the recomputed value with its later digits cut off{value.method}."
            return _consistent(case, value, Cause(name="truncated", sentence=sentence))
    first = case.values[0]
    if case.standard_error and not printed.bound:
        distance = (
            max(0, abs(printed.value - first.number) - printed.unit / 2) / case.standard_error
        )
        if distance <= _NEAR_MAXIMUM and not outside_support(docket, case):
            sentence = (
                "It is within a tenth of a standard error of the maximum-likelihood estimate."
            )
            return _consistent(case, first, Cause(name="near-maximum", sentence=sentence))
    for found in derivations(docket, case):
        if not found.faulty and found.gives(printed):
            sentence = (
                f"It follows from {found.inputs}, within their rounding{found.centre.method}."
            )
            if len(found.sources) == 1:
                sentence = sentence.replace("their rounding", "its rounding")
            exact = next((v for v in case.values if v.method == found.centre.method), first)
            return _consistent(case, exact, Cause(name="printed-inputs", sentence=sentence))
    if (higher := beats_our_maximum(docket, case)) is not None:
        reason = (
            f"the printed estimates have a higher log-likelihood, {show(higher, 7)}, than the "
            "maximum that we refitted, so they are not at that maximum and it is no measure of them"
        )
        return measured(case, first.number) | unverifiable(Uncomputable(reason))
    return _differing(docket, case)


def _consistent(case: Case, value: Value, cause: Cause) -> Fields:
    return measured(case, value.number) | consistent(cause)


def _differing(docket: Docket, case: Case) -> Fields:
    causes = causes_of(docket, case)
    value, remarks = case.values[0], []
    if len({case.shown(each.number) for each in case.values}) > 1 and not causes:
        nearest = min(case.values, key=lambda each: abs(each.number - case.printed.value))
        if math.isclose(nearest.number, case.printed.value, rel_tol=0.1):
            value = nearest
            remarks.append(f"No usual definition gives it; this is the nearest{value.method}.")
        else:
            remarks.append("No usual definition comes near it.")
    if not any(cause.name in _SETTLING for cause in causes):
        for label, node in case.entry.readings():
            other = evaluate(docket.study, node)
            if not other.failure and not np.ndim(other.number):
                remarks.append(f"With {label.rstrip('.')}, it would be {case.shown(other.number)}.")
    if math.isinf(value.number) and not causes:
        causes = [Cause(name="contradiction", sentence="No finite number can be right.")]
    fields = measured(case, value.number)
    sized = any(cause.name == "above-maximum" for cause in causes)
    return fields | differs(causes, "" if sized else size_of(case, fields), remarks)


def _simulated(docket: Docket, case: Case) -> Fields:
    spread, printed = spread_of(docket.study, case.own), case.printed
    fields: Fields = measured(case, spread.centre) | {"noise": spread.noise}
    ours = f" Our own simulation gives {fields['shown']}, from {spread.basis}."
    sampling = spread.sampling(printed.value)
    if case.entry.recipe.missing or sampling is None:
        reason = Uncomputable("the paper does not give its number of replicates", "no-settings")
        if spread.draws is not None:
            reason = Uncomputable("the simulated values are not all finite")
        fields |= missing_setting(case) if case.entry.recipe.missing else unverifiable(reason)
        return fields | {"explanation": fields["explanation"] + ours}
    tail, side = spread.tail(printed.value)
    share = f"{show(100 * tail, 2)}% are" if tail else "none is"
    span = f"the central 99% of {spread.basis}, {show(sampling.low)} to {show(sampling.high)}"
    fields["sampling"] = sampling
    if printed.overlaps(sampling.low, sampling.high):
        cause = Cause(name="sampling", sentence=f"It lies within {span}; {share} as {side}.")
        return fields | consistent(cause)
    outside = f"It lies outside {span}; {share} as {side}."
    if spread.wild * (printed.value - spread.centre) > 0:
        why = "a few extreme replicates rule this summary, so its tail cannot be simulated well"
        return fields | unverifiable(Uncomputable(why), outside)
    if (count := docket.simulated) >= _MANY_SIMULATED and tail > 0.025 / count:
        outside += f" Among {count} simulated results, chance alone can put one this far out."
    return fields | differs(list(filter(None, [borrowed.other_cell(docket, case)])), outside, [])
