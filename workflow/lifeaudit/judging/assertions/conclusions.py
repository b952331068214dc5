"""The verdict on a paper's conclusion, from the recomputed results alone."""

import math

from lifeaudit.base.wording import listed, show
from lifeaudit.formulas.calculator import Uncomputable
from lifeaudit.formulas.rewriting import expand
from lifeaudit.inference import likelihood_ratio
from lifeaudit.inference.goodness import TEST_NAMES
from lifeaudit.judging.assertions.comparisons import judge_comparison
from lifeaudit.judging.numbers.recomputing import FAILURES, as_uncomputable
from lifeaudit.judging.numbers.reported import ReportedNumbers
from lifeaudit.judging.outcome import Claim
from lifeaudit.judging.quantities.evaluator import Evaluator
from lifeaudit.judging.quantities.of_fit import QUANTITIES
from lifeaudit.judging.reviews import goodness_tests, ranking
from lifeaudit.judging.study import Study
from lifeaudit.judging.verdicts import ILLEGIBLE, Fields, fails, holds, unverifiable
from lifeaudit.paper.claims import ConclusionSpec

_CLEAR = 2.0  # the usual least difference in AIC that is taken to favour a model


def judge_conclusion(numbers: ReportedNumbers, spec: ConclusionSpec) -> Claim:
    return Claim(
        id=spec.id,
        where=spec.where,
        kind="conclusion",
        label=spec.says,
        published=spec.says,
        compute=spec.check or "",
        note=spec.note,
        fit=next(iter(spec.subjects()), None),
        **_verdict(numbers, spec),
    )


def _verdict(numbers: ReportedNumbers, spec: ConclusionSpec) -> Fields:
    study = numbers.study
    if spec.illegible:
        return unverifiable(ILLEGIBLE)
    test = _fits if spec.fits else _best if spec.best else _suffices
    try:
        if spec.check:
            return judge_comparison(numbers, expand(spec.check, study.paper.define | spec.set))
        return test(Evaluator(study), spec)
    except FAILURES as error:
        reason = as_uncomputable(error)
    if reason.cause != "no-data":
        return unverifiable(reason)
    try:
        shown = test(Evaluator(study, stand_ins=True), spec)["shown"]
    except FAILURES:
        return unverifiable(reason)
    return unverifiable(reason) | {"stand_in": shown}


def _p(value: float) -> str:
    return f"p = {show(value, 2)}"


def _fits(evaluator: Evaluator, spec: ConclusionSpec) -> Fields:
    name, study = str(spec.fits), evaluator.study
    evaluator.fit(name)
    tests = {test.name: test for test in goodness_tests(study, name)}
    test = tests.pop(TEST_NAMES[spec.test], None)
    if test is None and "test" not in spec.model_fields_set and tests:
        test = tests.pop(next(iter(tests)))
    if test:
        p, error = test.p_value, math.sqrt(test.p_value * (1 - test.p_value) / test.replicates)
        words = f"Allowing for the estimated parameters, the {test.name} test"
        # A rejection must not rest on the luck of our own draws, nor on replicates that failed.
        margin = 2.6 * math.sqrt(spec.level * (1 - spec.level) / test.replicates)
        highest = (p * (test.replicates - test.failed) + test.failed) / test.replicates + margin
    elif spec.test == "pearson":
        p = highest = evaluator.ask(name, "pearson_p")
        words, error = "Pearson’s test, on equally likely classes,", 1e-5
    else:
        raise Uncomputable("this fit or these data allow no such bootstrap test")
    level = f"at the {show(100 * spec.level)}% level"
    measured = {"computed": p, "shown": _p(p), "noise": 5 * error + 1e-4}
    remark = _better_rival(study, name)
    if highest < spec.level:
        return measured | fails(f"{words} rejects the model {level} ({_p(p)}).", remark)
    outcome = "does not reject the model" if p >= spec.level else "is too close to call"
    against = [f"{t.name} ({_p(t.p_value)})" for t in tests.values() if t.p_value < spec.level]
    if against:
        remark = f"But it is rejected by {listed(against)}. {remark}"
    sentence = f"{words} {outcome} {level} ({_p(p)}). {remark}".strip()
    if p >= spec.level:
        return measured | holds(sentence)
    reason = Uncomputable("the p-value is within its Monte Carlo error of the level")
    return measured | unverifiable(reason, sentence)


def _better_rival(study: Study, name: str) -> str:
    """A sentence on the standard models that do clearly better, if any do."""
    rivals = ranking(study, study.paper.fits[name].data)
    own = next((rival.aic for rival in rivals if rival.fit == name), None)
    better = [
        rival
        for rival in rivals
        if own is not None and rival.aic is not None and rival.aic <= own - _CLEAR and not rival.fit
    ]
    if not better or own is None:
        return ""
    margins = [f"{rival.label} by {own - (rival.aic or 0):.1f}" for rival in better]
    return f"In AIC it is beaten by standard models: {listed(margins)}."


def _best(evaluator: Evaluator, spec: ConclusionSpec) -> Fields:
    name, study = str(spec.best), evaluator.study
    leads, unknown = [], None
    for criterion in spec.by:
        sign, weight = (-1, 1) if criterion == "loglik" else (1, 2)
        own, margins = evaluator.ask(name, criterion), []
        for other in spec.than:
            try:
                lead = sign * (evaluator.ask(other, criterion) - own)
                behind = study.fits[other if lead > 0 else name].supremum
                if behind and abs(lead) < 2 * weight * behind.still_to_gain:
                    raise Uncomputable("the lead is within what a supremum may still gain")
                margins.append((lead, QUANTITIES[criterion].words, study.model_label(other)))
            except Uncomputable as reason:
                unknown = reason
        leads += sorted(margins)[:1]
    # One rival that does better settles the matter, whatever the others do.
    if unknown and not any(lead <= 0 for lead, _, _ in leads):
        raise unknown
    least, words, rival = min(leads)
    measured = {"computed": least, "shown": f"a lead of {show(least, 3)}", "noise": 1e-4}
    remark = _better_rival(study, name)
    if not least > 0:
        return measured | fails(f"{rival} has the better {words}, by {show(-least, 3)}.", remark)
    over = "its nearest rival" if len(spec.than) > 1 else rival
    sizes = listed([f"{show(lead, 3)} in {criterion}" for lead, criterion, _ in leads])
    sentence = f"It leads {over} by {sizes}"
    if least < _CLEAR:
        sentence += f": under {_CLEAR:g}, which is too little to prefer it"
    if spec.clearly and least < _CLEAR:
        return measured | fails(f"{sentence}.", remark)
    return measured | holds(f"{sentence}. {remark}".strip())


def _suffices(evaluator: Evaluator, spec: ConclusionSpec) -> Fields:
    test = likelihood_ratio(
        *(evaluator.fit(str(name), False) for name in (spec.suffices, spec.within))
    )
    measured = {"computed": test.p_value, "shown": _p(test.p_value), "noise": 1e-4}
    outcome = "does not reject" if test.p_value >= spec.level else "rejects"
    sentence = (
        f"The likelihood-ratio test {outcome} the smaller model at the {show(100 * spec.level)}% "
        f"level ({_p(test.p_value)})."
    )
    return measured | (holds(sentence) if test.p_value >= spec.level else fails(sentence))
