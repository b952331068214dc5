"""The figures that we add, so that a reader can see a verdict."""

import math
from collections.abc import Sequence
from typing import Any

from lifeaudit.base.errors import InputError
from lifeaudit.base.wording import greek
from lifeaudit.families import Distribution
from lifeaudit.formulas.calculator import Calculator
from lifeaudit.formulas.syntax import names
from lifeaudit.inference import Fit
from lifeaudit.judging.outcome import Claim, Review
from lifeaudit.paper.setup.notation import Notation
from lifeaudit.report.charts.axes import linear_axis
from lifeaudit.report.charts.chart import DASHED, PALE, VERMILION, Chart, Mark
from lifeaudit.report.charts.functions import function_chart
from lifeaudit.report.charts.probability import probability_chart
from lifeaudit.report.charts.profile import ProfiledParameter, has_spike, profile_chart
from lifeaudit.report.charts.samples import Trace
from lifeaudit.report.typography import capital, prose

MOST_PROFILES = 2
MOST_SAMPLINGS = 6
_ROLES = ("shape", "scale", "rate", "location")


def fit_evidence(fit: Fit, review: Review, notation: Notation) -> tuple[list[Chart], str]:
    """The charts for one fit, and their caption."""
    refitted = None if fit.status == "none" else fit.distribution
    published = _published(fit, review)
    data_label = "Synthetic stand-in" if review.synthetic else "Data"
    traces = [Trace("Refitted", refitted, fit.data, data_label, review.synthetic)]
    if published:
        traces.append(Trace("Published", published))
    charts = [
        function_chart("cdf", traces, unit=fit.data.unit),
        probability_chart(traces, unit=fit.data.unit, ranks=fit.ranks),
    ]
    curves = {
        (True, True): "The refitted and the published distribution over the data",
        (True, False): "The refitted distribution over the data",
        (False, True): "There is no estimate to draw. The published distribution over the data",
        (False, False): "There is no estimate to draw. The data",
    }[bool(refitted), bool(published)]
    caption = f"{curves}, as the fraction failed and on probability paper."
    profiled = _worth_profiling(fit, review)
    charts += [profile_chart(fit, _parameter(review, notation, name)) for name in profiled]
    if profiled:
        caption += (
            " A profile gives the highest log-likelihood that each value of one parameter allows."
        )
    if review.synthetic:
        caption += " The data are synthetic: they show the method and are no evidence on the paper."
    return charts, caption


def sampling_evidence(claims: Sequence[Claim]) -> tuple[list[Chart], str]:
    """One chart for each simulated result at a place; of many, those that differ come first."""
    chosen = sorted(claims, key=lambda claim: claim.verdict != "differs")[:MOST_SAMPLINGS]
    caption = (
        "Each published result within the spread of the same result over our own simulated "
        "samples. The band is what chance allows, given how many results the paper has."
    )
    if len(chosen) < len(claims):
        caption += f" {len(chosen)} of the {len(claims)} results are drawn."
    return [_sampling(claim) for claim in claims if claim in chosen], caption


def _sampling(claim: Claim) -> Chart:
    found = claim.sampling
    assert found is not None
    low = min(found.edges[0], found.low, found.published)
    high = max(found.edges[-1], found.high, found.published)
    margin = (high - low) / 25
    marks = [
        Mark("bars", found.edges, found.heights, "Our simulation", "#9fb4c7"),
        Mark("band", [found.low, found.high], (), "Allowed by chance", PALE + "80"),
        Mark("rule", [found.published], (), f"Published: {claim.published}", VERMILION, DASHED),
    ]
    across = linear_axis(claim.label, low - margin, high + margin)
    upward = linear_axis("Density", 0, 1.08 * max(found.heights))
    return Chart("", across, upward, marks, synthetic=True)


def _published(fit: Fit, review: Review) -> Distribution | None:
    if not review.published or review.synthetic:
        return None
    try:
        return fit.model(**review.published)
    except InputError:
        return None


def _worth_profiling(fit: Fit, review: Review) -> list[str]:
    """The parameters whose profiles say most: where peaks part, an edge, a published value."""
    if fit.params is None or not fit.by_likelihood or review.synthetic:
        return []
    if has_spike(fit):
        # The spike makes any other parameter's profile infinite in places.
        return ["location"] * ("location" in fit.free)
    params, published = fit.params, review.published or {}

    def interest(name: str) -> float:
        if name == "location" and fit.model.has_location:
            return math.inf
        apart = max((_apart(peak.params[name], params[name]) for peak in fit.peaks), default=0)
        if apart > 1e-3:
            return 1e6 * (1 + apart)
        if name not in published:
            return 0.0
        se = (fit.se or {}).get(name) or abs(params[name]) or 1.0
        return 1 + min(abs(published[name] - params[name]) / se, 1e5)

    ranked = sorted((name for name in fit.free if interest(name)), key=interest, reverse=True)
    return [name for name in fit.free if name in ranked[:MOST_PROFILES]]


def _apart(one: float, other: float) -> float:
    return abs(one - other) / (max(abs(one), abs(other)) or 1.0)


def _parameter(review: Review, notation: Notation, name: str) -> ProfiledParameter:
    """In the paper's symbol, where that depends on this parameter alone."""
    published = (review.published or {}).get(name)
    own = set(notation.family.names)
    alone = [each for each in notation.formulas.items() if set(names(each[1])) & own == {name}]
    if not alone:
        return ProfiledParameter(name, capital(greek(name)), lambda values: values, published)
    symbol, formula = alone[0]
    label = greek(symbol)
    printed = next((each.published for each in review.estimates if each.symbol == label), None)
    if notation.renames(symbol) and symbol != name and name in _ROLES:
        label = f"{name}, {label}"

    def written(values: Any) -> Any:
        return Calculator({name: values}).number(formula)

    return ProfiledParameter(name, capital(label), written, published, prose(printed or ""))
