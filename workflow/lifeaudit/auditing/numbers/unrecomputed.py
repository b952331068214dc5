"""The verdict on a number that cannot be recomputed, for want of data or of an estimate."""

from lifeaudit.auditing.claiming import Fields, unverifiable
from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.numbers.causes import borrowed
from lifeaudit.auditing.numbers.differences import differs, measured, missing_setting
from lifeaudit.auditing.numbers.inputs import derivations, other_derivations
from lifeaudit.auditing.numbers.recomputing import evaluate
from lifeaudit.auditing.outcome import Cause
from lifeaudit.auditing.quantities.calculator import Uncomputable


def judge_unrecomputed(docket: Docket, case: Case, failure: Uncomputable) -> Fields:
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
            missing = missing_setting(case)["causes"][0]
            fields["causes"].append(missing)
            fields["explanation"] += f" Nor does the paper give {case.entry.recipe.missing}."
        return fields
    first = sound[0]
    others = {each.reading: case.shown(each.centre.number) for each in reversed(sound)}
    remarks = [f"With {label}, they give {value}." for label, value in others.items() if label]
    lack = "The data are not published" if failure.cause == "no-data" else "It cannot be refitted"
    opening = (
        f"{lack}, but {first.inputs} "
        f"{'gives' if len(first.sources) == 1 else 'give'} {case.shown(first.centre.number)}."
    )
    cause = borrowed.inherited(docket, case) or Cause(
        name="contradiction", sentence=_contradiction(docket, case), shared=_interval_of(case)
    )
    fields |= measured(case, first.centre.number)
    return fields | differs([cause], " ".join([opening, *remarks]), [])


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
