"""In what way an equation is wrong."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from lifeaudit.base.wording import greek, listed, show
from lifeaudit.formulas.syntax import Node
from lifeaudit.judging.assertions.mending import mend
from lifeaudit.judging.assertions.spread import Spread
from lifeaudit.judging.assertions.trials import TOLERANCE, Trial
from lifeaudit.judging.assertions.validity import flaw
from lifeaudit.judging.numbers.recomputing import FAILURES
from lifeaudit.judging.study import Study

_RATIOS = {"twice": 2.0, "half": 0.5, "π times": math.pi, "1/π times": 1 / math.pi}


@dataclass(frozen=True)
class Diagnosis:
    """Equations with the same `shared` text are wrong in the same way."""

    sentence: str
    evidence: str = ""
    cause: str = "contradiction"
    shared: str = ""
    mended: Node | None = None


def diagnose(
    study: Study,
    scope: Spread,
    kind: str,
    words: str,
    node: Node,
    trials: list[Trial],
    holds: Callable[[Node], bool] | None,
) -> Diagnosis:
    """With `holds`, the test of a right equation, a small edit that mends it is looked for."""
    values = [trial.attempt(study, node) for trial in trials]

    truths = np.array([trial.truth for trial in trials])

    def equals(expected: Iterable[float]) -> bool:
        return all(map(Trial.accepts, trials, values, expected))

    evidence = counter_example(words, trials, values)
    mended = mend(node, scope.symbols, holds) if holds else None
    edit = f" It holds with {mended[1]}." if mended else ""
    sentence, cause, general = f"It is not the {words}.", "contradiction", True
    if all(map(math.isnan, values)):
        sentence = "It is undefined at every point tried."
    elif (np.isfinite(values) & ~np.isfinite(truths)).any():
        sentence = f"It gives a value where the {words} does not exist."
    elif equals(-truths):
        sentence, cause = f"It is minus the {words}.", "sign"
    elif kind in ("cdf", "sf", "pdf") and (found := _flaw(study, scope, kind, node)):
        sentence, evidence = found[0], found[1] or evidence
    elif ratio := next((w for w, r in _RATIOS.items() if equals(r * truths)), None):
        sentence = f"It is {ratio} the {words}."
    elif kind == "estimator" and (
        others := [s for s in scope.symbols if equals(t.point.values[s] for t in trials)]
    ):
        sentence = f"It is the estimator of {greek(others[0])}, not the {words}."
        edit, mended = "", None
    else:
        general = False
    shared = sentence if general else ""
    return Diagnosis(sentence + edit, evidence, cause, shared, mended[0] if mended else None)


def counter_example(words: str, trials: list[Trial], values: list[float]) -> str:
    def badness(pair: tuple[Trial, float]) -> tuple[bool, bool]:
        trial, value = pair
        clear = not math.isclose(value, trial.truth, rel_tol=0.02)
        return not trial.accepts(value), clear

    trial, value = max(zip(trials, values, strict=True), key=badness)
    digits = next((d for d in range(4, 12) if show(value, d) != show(trial.truth, d)), 12)
    place = f"At {trial.place}, it" if trial.place else "It"
    gives = "is undefined" if math.isnan(value) else f"gives {show(value, digits)}"
    return f"{place} {gives}; the {words} is {show(trial.truth, digits)}."


def diagnose_matrix(symbols: list[str], trials: list[Trial], values: np.ndarray) -> str:
    """Which entries are wrong, and how. `values` has a matrix for each trial."""
    truths = np.array([trial.truth for trial in trials])
    slack = TOLERANCE * np.maximum(np.abs(truths), [trial.scale for trial in trials])
    wrong = ~(np.abs(values - truths) <= slack).all(axis=0)
    names, faults = list(map(greek, symbols)), []
    for i, j in combinations(range(len(symbols)), 2):
        here, there = (slice(None), [i, j], [i, j]), (slice(None), [j, i], [j, i])
        if wrong[i, i] and (np.abs(values[here] - truths[there]) <= slack[there]).all():
            faults.append(f"the diagonal entries for {names[i]} and {names[j]} are swapped")
            wrong[i, i] = wrong[j, j] = False
    flipped = wrong & (np.abs(values + truths) <= slack).all(axis=0)
    for found, fault in ((flipped, "the wrong sign"), (wrong & ~flipped, "the wrong value")):
        places = [f"({names[i]}, {names[j]})" for i, j in np.argwhere(found)]
        if places:
            noun, verb = ("entry", "has") if len(places) == 1 else ("entries", "have")
            faults.append(f"the {noun} {listed(places)} {verb} {fault}")
    sentence = ", and ".join(faults)
    return f"{sentence[:1].upper()}{sentence[1:]}."


def _flaw(study: Study, scope: Spread, kind: str, node: Node) -> tuple[str, str] | None:
    if scope.notation and scope.notation.family.has_zero_mass:
        return None  # such a CDF starts above 0, and its density has less than 1 to give
    try:
        return flaw(study, scope, kind, node)
    except FAILURES:
        return None
