"""Root errors, each with the claims that it accounts for, the most consequential first."""

import math

from lifeaudit.base.wording import listed, show
from lifeaudit.judging.numbers.causes import BY_NAME
from lifeaudit.judging.outcome import Claim, Finding
from lifeaudit.judging.study import Study
from lifeaudit.paper.printed import read_printed

_DEFINING = ("cdf", "sf", "pdf")
_OF_LIKELIHOOD = ("likelihood", "loglik", "profile_loglik", "score", "hessian", "estimator")
_FIT_CAUSES = ("estimates ", "loglik ")


def findings(study: Study, claims: list[Claim]) -> list[Finding]:
    differing = [claim for claim in claims if claim.verdict == "differs"]
    by_id = {claim.id: claim for claim in differing}
    groups: dict[tuple[str, str], list[Claim]] = {}
    heirs_of: dict[str, list[str]] = {}
    for claim in differing:
        if claim.inherited:
            heirs_of.setdefault(_first_root(claim, by_id), []).append(claim.id)
        else:
            groups.setdefault(_key(claim), []).append(claim)
    ranked = []
    for group in groups.values():
        heirs = [heir for claim in group for heir in heirs_of.get(claim.id, [])]
        summary = _summary(study, group)
        if heirs:
            verb = "value inherits" if len(heirs) == 1 else "values inherit"
            summary += f" {len(heirs)} more {verb} this."
        ids = [claim.id for claim in group]
        finding = Finding(where=_places(group), summary=summary, claims=ids, inherited=heirs)
        ranked.append((max(map(_weight, group)) + 2 * math.log(len(ids + heirs)), finding))
    return [finding for _, finding in sorted(ranked, key=lambda pair: -pair[0])]


def _first_root(claim: Claim, by_id: dict[str, Claim]) -> str:
    while claim.inherited:
        claim = by_id[next(cause for cause in claim.causes if cause.sources).sources[0]]
    return claim.id


def _key(claim: Claim) -> tuple[str, str]:
    first = claim.causes[0]
    if claim.equation and claim.equation.kind in _OF_LIKELIHOOD:
        return "equation", "likelihood"
    if first.shared.startswith(_FIT_CAUSES):
        return "fit", first.shared.partition(" ")[2]
    if first.shared:
        return claim.kind, first.shared
    if first.name in ("unexplained", "digit-slip") and claim.sampling is None:
        return first.name, claim.where
    return "alone", claim.id


def _weight(claim: Claim) -> float:
    if claim.kind == "conclusion":
        return 100
    if claim.equation:
        no_distribution = claim.equation.kind in _DEFINING and claim.causes[0].shared
        return 70 if no_distribution else 58 if "information" in claim.equation.kind else 40
    if claim.kind == "statement":
        return 55 if claim.computed is not None else 38
    weight = BY_NAME[claim.causes[0].name].weight
    trifling = claim.relative is not None and abs(claim.relative) < 0.01
    return weight / 2 if trifling else weight + 25 * (claim.sampling is not None)


def _places(group: list[Claim]) -> str:
    places = list(dict.fromkeys(claim.where for claim in group))
    stems = {place.rpartition(" ")[0] for place in places}
    if len(places) > 1 and len(stems) == 1 and all(p[-1].isdigit() for p in places):
        stem = stems.pop()
        if stem.isalpha():
            return f"{stem}s {listed([place.rpartition(' ')[2] for place in places])}"
    return listed(places) if len(places) <= 3 else f"{places[0]} and elsewhere"


def _summary(study: Study, group: list[Claim]) -> str:
    first = group[0]
    cause = first.causes[0]
    if first.kind in ("conclusion", "statement"):
        return f"“{first.published.rstrip('.')}” does not hold. {cause.sentence}"
    if first.kind == "equation":
        return _equations(group)
    if cause.shared.startswith(_FIT_CAUSES):
        return _fit(study, group)
    if len(group) == 1 and (first.sampling or cause.name == "contradiction"):
        return f"{_label(first)} is printed as {_printed(first)}. {first.explanation}"
    if len(group) == 1:
        return f"{_against(first)}." + f" {cause.sentence}" * (cause.name != "unexplained")
    if cause.name == "other-reading":
        most = max(abs(claim.relative or 0) for claim in group)
        reading = cause.sentence.removeprefix("It is")
        return f"{len(group)} values differ, by up to {show(100 * most, 2)}%. All are{reading}"
    if cause.name == "implied-n":
        return f"{cause.sentence} {len(group)} criteria share this."
    examples = ". ".join(map(_against, group[:2]))
    if cause.name in ("contradiction", "other-cell"):
        return f"{examples}. {group[-1].causes[0].sentence}"
    fault = (
        "have a slip in one digit" if cause.name == "digit-slip" else "differ, for no cause found"
    )
    return f"{len(group)} values {fault}{'; here are two' * (len(group) > 2)}. {examples}."


def _label(claim: Claim) -> str:
    return claim.label.removesuffix(f" ({claim.where})")


def _printed(claim: Claim) -> str:
    return read_printed(claim.published).shown


def _against(claim: Claim) -> str:
    instead = f", not {claim.shown}" if claim.shown else ""
    return f"{_label(claim)} is printed as {_printed(claim)}{instead}"


def _equations(group: list[Claim]) -> str:
    first = group[0]
    sentence = first.causes[0].sentence
    if len(group) > 1 and first.equation and first.equation.kind in _OF_LIKELIHOOD:
        return f"{len(group)} equations for the likelihood or its derivatives are wrong as printed."
    if len(group) > 1:
        return first.causes[0].shared.replace("It ", "Each ", 1)
    if sentence.startswith("It is not the "):
        rest = sentence.partition(". ")[2] or first.explanation.partition(". ")[2]
        return f"{first.label}: wrong as printed. {rest}"
    return f"{first.label}: {sentence[0].lower()}{sentence[1:]}"


def _fit(study: Study, group: list[Claim]) -> str:
    causes = {cause.name: (claim, cause) for claim in reversed(group) for cause in claim.causes}
    sentences = []
    if "outside-support" in causes:
        claim, cause = causes["outside-support"]
        sentences.append(f"The printed {_printed(claim)} cannot be an estimate. {cause.sentence}")
    elif "not-at-maximum" in causes:
        sentences.append(causes["not-at-maximum"][1].sentence)
    if "above-maximum" in causes:
        claim, cause = causes["above-maximum"]
        rest = cause.sentence.removeprefix("The log-likelihood")
        sentences.append(f"The printed log-likelihood, {_printed(claim)},{rest}")
    text = " ".join(sentences)
    return f"{study.fit_label(str(group[0].fit))}: {text[0].lower()}{text[1:]}"
