"""The verdict on a printed result of a simulation, held to one error rate for the whole paper."""

from lifeaudit.base.wording import show
from lifeaudit.formulas.calculator import Uncomputable
from lifeaudit.judging.numbers.causes import other_values
from lifeaudit.judging.numbers.differences import differs, measured, missing_setting
from lifeaudit.judging.numbers.reported import Reported, ReportedNumbers
from lifeaudit.judging.numbers.sampling import spread_of
from lifeaudit.judging.numbers.self_checks import against_the_bias
from lifeaudit.judging.outcome import Cause
from lifeaudit.judging.verdicts import Fields, consistent, unverifiable

_FOR_A_PAPER = 0.035  # of 5%; the rest allows for the error in our estimates of far tails
_FOR_A_CELL = 0.01


def judge_simulated(numbers: ReportedNumbers, reported: Reported) -> Fields:
    fields = _by_sampling(numbers, reported)
    if fields["verdict"] != "differs" and (ruled_out := against_the_bias(numbers, reported)):
        return fields | ruled_out
    return fields


def _by_sampling(numbers: ReportedNumbers, reported: Reported) -> Fields:
    printed, chance = reported.printed, min(_FOR_A_CELL, _FOR_A_PAPER / max(numbers.simulated, 1))
    spreads = [spread_of(numbers.study, value) for value in reported.values]
    ranges = [spread.sampling(printed.value, chance) for spread in spreads]
    inside = [
        i
        for i, each in enumerate(ranges)
        if each and printed.origins[0] <= each.high and each.low <= printed.origins[1]
    ]
    chosen = inside[0] if inside else 0
    spread, sampling = spreads[chosen], ranges[chosen]
    fields: Fields = measured(reported, spread.centre) | {"noise": spread.noise}
    edge = ""
    if share := reported.own.trace.edge_share:
        edge = f" {show(100 * share, 2)}% of our replicates end on an edge, or on the way to one"
        means = [
            f"{reported.shown(each.centre)}{value.method}"
            for each, value in zip(spreads, reported.values, strict=True)
        ]
        edge += f": the result is {', and '.join(means)}."
    ours = edge or f" Our own simulation gives {fields['shown']}."
    if reported.entry.recipe.missing:
        fields |= missing_setting(reported)
        return fields | {"explanation": fields["explanation"] + ours}
    if sampling is None:
        return fields | unverifiable(
            Uncomputable("the simulated values are not all finite"), ours.strip()
        )
    ends = f"{show(sampling.low)} to {show(sampling.high)}"
    span = f"the range that chance allows {spread.basis}, {ends}"
    fields["sampling"] = sampling
    if inside and spread.assumed:
        reason = Uncomputable("the paper does not give its number of replicates", "no-settings")
        return fields | unverifiable(reason, f"It lies within {span}.{ours}")
    tail, side = spread.tail(printed.value)
    rarity = f"{show(100 * tail, 2)}% are as {side}" if tail else f"none is as {side}"
    if inside:
        return fields | consistent(
            Cause(name="sampling", sentence=f"It lies within {span}; {rarity}.{edge}")
        )
    outside, centres = f"It lies outside {span}; {rarity}.{edge}", [each.centre for each in spreads]
    if min(centres) < printed.value < max(centres):
        why = "it depends on how far an optimiser follows the replicates that run to an edge"
        return fields | unverifiable(Uncomputable(why), outside)
    if spread.wild * (printed.value - spread.centre) > 0:
        why = "a few extreme replicates rule this summary, so its tail cannot be simulated well"
        return fields | unverifiable(Uncomputable(why), outside)
    return fields | differs(
        list(filter(None, [other_values.other_cell(numbers, reported)])), outside, []
    )
