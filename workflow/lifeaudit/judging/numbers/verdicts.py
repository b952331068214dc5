"""The verdict on a printed number."""

import math

import numpy as np

from lifeaudit.base.wording import show
from lifeaudit.formulas.calculator import Nonexistent, Uncomputable
from lifeaudit.formulas.rewriting import expand, unparse
from lifeaudit.judging.numbers.causes import BY_NAME, causes_of, other_values
from lifeaudit.judging.numbers.causes.likelihood import beats_our_maximum, outside_support
from lifeaudit.judging.numbers.differences import (
    differs,
    measured,
    missing_setting,
    noise_of,
    size_of,
)
from lifeaudit.judging.numbers.inputs import derivations
from lifeaudit.judging.numbers.recomputing import Value, evaluate
from lifeaudit.judging.numbers.reported import Reported, ReportedNumbers
from lifeaudit.judging.numbers.simulated import spread_of
from lifeaudit.judging.numbers.without_refit import judge_unrecomputed
from lifeaudit.judging.outcome import Cause, Claim
from lifeaudit.judging.verdicts import ILLEGIBLE, Fields, consistent, fails, holds, unverifiable

_MANY_SIMULATED = 10
_NEAR_MAXIMUM = 0.1  # standard errors


def judge_number(numbers: ReportedNumbers, reported: Reported) -> Claim:
    entry = reported.entry
    compute = unparse(expand(entry.compute, entry.meanings, fold=False))
    return Claim(
        id=entry.id,
        where=entry.where,
        kind="number",
        label=reported.label,
        published=entry.published or "",
        compute=compute if len(compute) <= 200 else entry.compute,
        note=entry.recipe.note,
        table=entry.table,
        fit=next(iter(reported.own.trace.fits), None),
        **_verdict(numbers, reported),
    )


def _verdict(numbers: ReportedNumbers, reported: Reported) -> Fields:
    if reported.entry.recipe.illegible:
        return _illegible(reported)
    if isinstance(reported.own.failure, Nonexistent):
        return fails(f"It does not exist, because {reported.own.failure}.")
    if reported.own.failure and not reported.values:
        return judge_unrecomputed(numbers, reported, reported.own.failure)
    if np.ndim(reported.own.number):
        return _simulated(numbers, reported)
    if reported.entry.recipe.missing:
        fields = measured(reported, reported.values[0].number) | missing_setting(reported)
        fields["explanation"] += f" With our own choice it is {fields['shown']}."
        return fields
    return _recomputed(numbers, reported)


def _illegible(reported: Reported) -> Fields:
    fields = unverifiable(ILLEGIBLE)
    if not reported.own.failure and not np.ndim(reported.own.number):
        number = reported.own.number
        fields |= {
            "computed": number,
            "shown": show(number, 5),
            "noise": noise_of(reported, number),
        }
    return fields


def _recomputed(numbers: ReportedNumbers, reported: Reported) -> Fields:
    printed = reported.printed
    quick = [reported.own] if printed.matches(reported.own.number) else reported.values
    for value in quick:
        if printed.matches(value.number):
            relation = "satisfies the bound" if printed.bound else "rounds to the printed one"
            sentence = f"The recomputed value {relation}{value.method}."
            return measured(reported, value.number) | holds(sentence)
    for value in reported.values:
        if printed.truncates(value.number):
            sentence = f"It is the recomputed value with its later digits cut off{value.method}."
            return _consistent(reported, value, Cause(name="truncated", sentence=sentence))
    first = reported.values[0]
    if reported.standard_error and not printed.bound:
        distance = (
            max(0, abs(printed.value - first.number) - printed.unit / 2) / reported.standard_error
        )
        if distance <= _NEAR_MAXIMUM and not outside_support(numbers, reported):
            sentence = (
                "It is within a tenth of a standard error of the maximum-likelihood estimate."
            )
            return _consistent(reported, first, Cause(name="near-maximum", sentence=sentence))
    for found in derivations(numbers, reported):
        if not found.faulty and found.gives(printed):
            sentence = (
                f"It follows from {found.inputs}, within their rounding{found.centre.method}."
            )
            if len(found.sources) == 1:
                sentence = sentence.replace("their rounding", "its rounding")
            exact = next((v for v in reported.values if v.method == found.centre.method), first)
            return _consistent(reported, exact, Cause(name="printed-inputs", sentence=sentence))
    if (higher := beats_our_maximum(numbers, reported)) is not None:
        reason = (
            f"the printed estimates have a higher log-likelihood, {show(higher, 7)}, than the "
            "maximum that we refitted, so they are not at that maximum and it is no measure of them"
        )
        return measured(reported, first.number) | unverifiable(Uncomputable(reason))
    return _differing(numbers, reported)


def _consistent(reported: Reported, value: Value, cause: Cause) -> Fields:
    return measured(reported, value.number) | consistent(cause)


def _differing(numbers: ReportedNumbers, reported: Reported) -> Fields:
    causes = causes_of(numbers, reported)
    value, remarks = reported.values[0], []
    if len({reported.shown(each.number) for each in reported.values}) > 1 and not causes:
        nearest = min(reported.values, key=lambda each: abs(each.number - reported.printed.value))
        if math.isclose(nearest.number, reported.printed.value, rel_tol=0.1):
            value = nearest
            remarks.append(f"No usual definition gives it; this is the nearest{value.method}.")
        else:
            remarks.append("No usual definition comes near it.")
    if not any(BY_NAME[cause.name].settles for cause in causes):
        for label, node in reported.entry.readings():
            other = evaluate(numbers.study, node)
            if not other.failure and not np.ndim(other.number):
                remarks.append(
                    f"With {label.rstrip('.')}, it would be {reported.shown(other.number)}."
                )
    if math.isinf(value.number) and not causes:
        causes = [Cause(name="contradiction", sentence="No finite number can be right.")]
    fields = measured(reported, value.number)
    sized = any(cause.name == "above-maximum" for cause in causes)
    return fields | differs(causes, "" if sized else size_of(reported, fields), remarks)


def _simulated(numbers: ReportedNumbers, reported: Reported) -> Fields:
    spread, printed = spread_of(numbers.study, reported.own), reported.printed
    fields: Fields = measured(reported, spread.centre) | {"noise": spread.noise}
    ours = f" Our own simulation gives {fields['shown']}, from {spread.basis}."
    sampling = spread.sampling(printed.value)
    if reported.entry.recipe.missing or sampling is None:
        reason = Uncomputable("the paper does not give its number of replicates", "no-settings")
        if spread.draws is not None:
            reason = Uncomputable("the simulated values are not all finite")
        fields |= (
            missing_setting(reported) if reported.entry.recipe.missing else unverifiable(reason)
        )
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
    if (count := numbers.simulated) >= _MANY_SIMULATED and tail > 0.025 / count:
        outside += f" Among {count} simulated results, chance alone can put one this far out."
    return fields | differs(
        list(filter(None, [other_values.other_cell(numbers, reported)])), outside, []
    )
