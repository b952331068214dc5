"""An expression's value under each usual definition of the statistics in it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, product
from typing import Any

import numpy as np

from lifeaudit.base.errors import InputError
from lifeaudit.base.wording import listed
from lifeaudit.formulas.calculator import Uncomputable
from lifeaudit.formulas.syntax import Node
from lifeaudit.judging.conventions import CONVENTIONS, Convention
from lifeaudit.judging.quantities.evaluator import Evaluator
from lifeaudit.judging.quantities.subjects import Dependencies
from lifeaudit.judging.study import Study

_MOST_COMBINATIONS = 48
# One claim that cannot be computed must not lose the others.
FAILURES = (Uncomputable, InputError, ArithmeticError, ValueError, TypeError, np.linalg.LinAlgError)


@dataclass(frozen=True)
class Value:
    """`number` is an array for a simulation, and nan where `failure` says why there is none."""

    number: Any
    conventions: dict[str, Convention]
    trace: Dependencies
    failure: Uncomputable | None = None

    @property
    def method(self) -> str:
        """Such as ", with the divisor n", or nothing where there was no choice."""
        used = [self.conventions.get(topic, CONVENTIONS[topic][0]) for topic in self.trace.choices]
        chosen = [convention.words for convention in used if not convention.tacit]
        return f", with {listed(chosen)}" if chosen else ""


def as_uncomputable(error: Exception) -> Uncomputable:
    if isinstance(error, Uncomputable):
        return error
    if isinstance(error, InputError):
        return Uncomputable(" ".join(str(error).split()))
    return Uncomputable(f"its computation breaks down ({error})")


def evaluate(
    study: Study,
    node: Node,
    conventions: Mapping[str, Convention] | None = None,
    given: Mapping[Node, float] | None = None,
    stand_ins: bool = False,
) -> Value:
    evaluator = Evaluator(study, given=given, conventions=conventions, stand_ins=stand_ins)
    chosen = dict(conventions or {})
    try:
        number = evaluator.number(node)
        if np.isnan(number).all():
            raise Uncomputable("its value is undefined")
    except FAILURES as error:
        return Value(np.nan, chosen, evaluator.trace, as_uncomputable(error))
    return Value(number if np.ndim(number) else float(number), chosen, evaluator.trace)


def under_each_convention(
    study: Study, node: Node, given: Mapping[Node, float] | None = None
) -> Iterator[Value]:
    """The value under our own conventions comes first, even if it is a failure."""
    first = evaluate(study, node, given=given)
    yield first
    yield from under_other_conventions(study, node, first, given)


def under_other_conventions(
    study: Study, node: Node, first: Value, given: Mapping[Node, float] | None = None
) -> Iterator[Value]:
    topics = {topic: CONVENTIONS[topic] for topic in first.trace.choices}
    for options in islice(product(*topics.values()), 1, _MOST_COMBINATIONS):
        value = evaluate(study, node, dict(zip(topics, options, strict=True)), given)
        if not value.failure:
            yield value
