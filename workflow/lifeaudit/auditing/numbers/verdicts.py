"""The verdict on a printed number."""

import math

import numpy as np

from lifeaudit.auditing.claiming import ILLEGIBLE, Fields, consistent, holds, unverifiable
from lifeaudit.auditing.expressions import expand, unparse
from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.numbers.causes import borrowed, causes_of
from lifeaudit.auditing.numbers.causes.likelihood import beats_our_maximum, outside_support
from lifeaudit.auditing.numbers.inputs import derivations, other_derivations
from lifeaudit.auditing.numbers.recomputing import Value, evaluate
from lifeaudit.auditing.numbers.simulated import spread_of
from lifeaudit.auditing.outcome import Cause, Claim
from lifeaudit.auditing.printed import show
from lifeaudit.auditing.quantities.calculator import Uncomputable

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
    if case.own.failure and case.own.failure.cause == "no-data":
        return _without_data(docket, case, case.own.failure)
    if case.own.failure and not case.values:
        return unverifiable(case.own.failure)
    if np.ndim(case.own.number):
        return _simulated(docket, case)
    if case.entry.recipe.missing:
        fields = _measured(case, case.values[0].number) | _missing(case)
        fields["explanation"] += f" With our own choice it is {fields['shown']}."
        return fields
    return _recomputed(docket, case)


def _illegible(case: Case) -> Fields:
    fields = unverifiable(ILLEGIBLE)
    if not case.own.failure and not np.ndim(case.own.number):
        number = case.own.number
        fields |= {"computed": number, "shown": show(number, 5), "noise": _noise(case, number)}
    return fields


def _missing(case: Case) -> Fields:
    missing = (case.entry.recipe.missing or "").rstrip(".")
    return unverifiable(Uncomputable(f"the paper does not give {missing}", "no-settings"))


def _recomputed(docket: Docket, case: Case) -> Fields:
    printed = case.printed
    quick = [case.own] if printed.matches(case.own.number) else case.values
    for value in quick:
        if printed.matches(value.number):
            relation = "satisfies the bound" if printed.bound else "rounds to the printed one"
            sentence = f"The recomputed value {relation}{value.method}."
            return _measured(case, value.number) | holds(sentence)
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
        return _measured(case, first.number) | unverifiable(Uncomputable(reason))
    return _differing(docket, case)


def _consistent(case: Case, value: Value, cause: Cause) -> Fields:
    return _measured(case, value.number) | consistent(cause)


def _differing(docket: Docket, case: Case) -> Fields:
    causes = causes_of(docket, case)
    value, remarks = case.values[0], []
    if len({case.shown(each.number) for each in case.values}) > 1 and not causes:
        value = min(case.values, key=lambda each: abs(each.number - case.printed.value))
        remarks.append(f"No usual definition gives it; this is the nearest{value.method}.")
    if not any(cause.name == "other-reading" for cause in causes):
        for label, node in case.entry.readings():
            other = evaluate(docket.study, node)
            if not other.failure and not np.ndim(other.number):
                remarks.append(f"With {label.rstrip('.')} it would be {case.shown(other.number)}.")
    fields = _measured(case, value.number)
    return fields | _differs(causes, _size(fields), remarks)


def _differs(causes: list[Cause], opening: str, remarks: list[str]) -> Fields:
    causes = causes or [Cause(name="unexplained", sentence="No cause was found.")]
    sentences = [opening, *remarks, *(cause.sentence for cause in causes)]
    if causes[0].name != "unexplained":
        sentences = [opening, *(cause.sentence for cause in causes), *remarks]
    return {"verdict": "differs", "causes": causes, "explanation": " ".join(sentences).strip()}


def _size(fields: Fields) -> str:
    """Such as "The printed value is 12% above the recomputed 0.57 (0.6 standard errors)."."""
    relative, errors = fields["relative"], fields["standard_errors"]
    if relative is None:
        return f"The recomputed value is {fields['shown']}."
    ratio = 1 + relative * math.copysign(1, fields["computed"])
    if ratio >= 3:
        size = f"{show(ratio, 3)} times"
    elif 0 < ratio <= 1 / 3:
        size = f"1/{show(1 / ratio, 3)} of"
    else:
        size = f"{show(100 * abs(relative), 2)}% {'above' if relative > 0 else 'below'}"
    more = "" if errors is None else f", {show(abs(errors), 2)} standard errors away"
    return f"The printed value is {size} the recomputed {fields['shown']}{more}."


def _measured(case: Case, number: float) -> Fields:
    """The computed value, and the size of the difference."""
    gap, se = case.printed.value - number, case.standard_error
    sized = math.isfinite(number) and not case.printed.bound
    return {
        "computed": number,
        "shown": case.shown(number),
        "relative": gap / abs(number) if sized and number else None,
        "standard_errors": gap / se if sized and se else None,
        "noise": _noise(case, number),
    }


def _noise(case: Case, number: float) -> float:
    """How far another CPU or library may move the value: optimisers stop at different points."""
    if not math.isfinite(number):
        return 0.0
    fits = [case.study.fits[name] for name in case.own.trace.fits if name in case.study.fits]
    stationary = case.member[1] in ("loglik", "aic", "aicc", "bic", "hqic")
    relative = 1e-7 if stationary or not fits else 1e-5
    if not stationary and any("flat" in fit.flags for fit in fits):
        relative = 1e-2
    return max(relative * abs(number), 1e-5 * (case.standard_error or 0), 1e-12)


def _simulated(docket: Docket, case: Case) -> Fields:
    spread, printed = spread_of(docket.study, case.own), case.printed
    fields: Fields = _measured(case, spread.centre) | {"noise": spread.noise}
    ours = f" Our own simulation gives {fields['shown']}, from {spread.basis}."
    sampling = spread.sampling(printed.value)
    if case.entry.recipe.missing or sampling is None:
        reason = Uncomputable("the paper does not give its number of replicates", "no-settings")
        if spread.draws is not None:
            reason = Uncomputable("the simulated values are not all finite")
        fields |= _missing(case) if case.entry.recipe.missing else unverifiable(reason)
        return fields | {"explanation": fields["explanation"] + ours}
    tail, side = spread.tail(printed.value)
    share = f"{show(100 * tail, 2)}% are" if tail else "none is"
    span = f"the central 99% of {spread.basis}, {show(sampling.low)} to {show(sampling.high)}"
    fields["sampling"] = sampling
    if printed.overlaps(sampling.low, sampling.high):
        cause = Cause(name="sampling", sentence=f"It lies within {span}; {share} as {side}.")
        return fields | consistent(cause)
    causes = list(filter(None, [borrowed.other_cell(docket, case)]))
    return fields | _differs(causes, f"It lies outside {span}; {share} as {side}.", [])


def _without_data(docket: Docket, case: Case, failure: Uncomputable) -> Fields:
    """The paper's own numbers can still rule a value out. A stand-in never counts either way."""
    stand_in = evaluate(docket.study, case.node, stand_ins=True)
    fields: Fields = {} if stand_in.failure else {"stand_in": case.shown(stand_in.number)}
    found = [*derivations(docket, case), *other_derivations(docket, case)]
    sound = [each for each in found if not each.faulty]
    agreeing = next((each for each in sound if each.gives(case.printed)), None)
    if agreeing or not sound or case.entry.recipe.missing:
        fields |= unverifiable(failure)
        if agreeing:
            reading = f", with {agreeing.reading}" if agreeing.reading else ""
            fields["explanation"] += f" It agrees with {agreeing.inputs}{reading}."
        if case.entry.recipe.missing:
            missing = _missing(case)["causes"][0]
            fields["causes"].append(missing)
            fields["explanation"] += f" Nor does the paper give {case.entry.recipe.missing}."
        return fields
    first = sound[0]
    others = {each.reading: case.shown(each.centre.number) for each in reversed(sound)}
    remarks = [f"With {label} they give {value}." for label, value in others.items() if label]
    opening = (
        f"The data are not published, but {first.inputs} "
        f"{'gives' if len(first.sources) == 1 else 'give'} {case.shown(first.centre.number)}."
    )
    cause = borrowed.inherited(docket, case) or Cause(
        name="contradiction", sentence=_contradiction(docket, case), shared=_interval_of(case)
    )
    fields |= _measured(case, first.centre.number)
    return fields | _differs([cause], " ".join([opening, *remarks]), [])


def _interval_of(case: Case) -> str:
    limit = case.confidence_limit
    return f"interval {limit[0]} {limit[2]}" if limit else ""


def _contradiction(docket: Docket, case: Case) -> str:
    if limit := case.confidence_limit:
        name, side, symbol = limit
        estimate = docket.printing(name, symbol)
        beyond = estimate and (case.given - estimate.given) * (1 if side == "lower" else -1) > 0
        if estimate and beyond:
            return f"The interval excludes its own estimate, {estimate.printed.shown}."
        ends = [other for other in docket.legible if _interval_of(other) == _interval_of(case)]
        if estimate and len(ends) == 2 and docket.study.paper.fits[name].intervals == "wald":
            off_centre = abs((ends[0].given + ends[1].given) / 2 - estimate.given)
            if off_centre > (ends[0].rounding + ends[1].rounding) / 2 + estimate.rounding:
                return f"The interval is not centred on its estimate, {estimate.printed.shown}."
    return "The paper’s own numbers rule it out."
