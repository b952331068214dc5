"""What a number would be, had it been computed from the paper's other printed numbers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from lifeaudit.auditing.expressions import core_of
from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.numbers.recomputing import Value, evaluate, under_each_definition
from lifeaudit.auditing.printed import Printed, listed
from lifeaudit.base.syntax import Node

_LEVELS = 3  # how far back a paper's chain of rounded steps is followed
_ALL_CORNERS = 4  # inputs; with more, only the two extreme corners are tried


@dataclass(frozen=True)
class Derivation:
    """The value at the printed inputs, and its range over their rounding."""

    sources: list[Case]
    centre: Value
    low: float
    high: float
    faulty: list[Case]
    reading: str = ""

    def gives(self, printed: Printed) -> bool:
        return printed.overlaps(self.low, self.high) or printed.truncates(self.centre.number)

    def gives_if_cut(self, printed: Printed) -> bool:
        return self.gives(printed) or any(map(printed.truncates, (self.low, self.high)))

    @property
    def inputs(self) -> str:
        """Such as "the printed 0.5731 and 0.0054"."""
        if len(self.sources) > 4:
            return f"the {len(self.sources)} printed numbers that go into it"
        return "the printed " + listed([case.printed.shown for case in self.sources])


# Each cause asks in turn, with only the judging of this number's inputs in between.
@lru_cache(maxsize=16)
def derivations(docket: Docket, case: Case) -> list[Derivation]:
    """First from inputs that do not differ, then from any; the nearest inputs first."""
    seen: set[frozenset[str]] = set()
    found: list[Derivation] = []
    for sound in (True, False):
        for inputs in _cuts(docket, case.node, _available(docket, case), sound):
            key = frozenset(source.entry.id for source in inputs.values())
            if key not in seen:
                seen.add(key)
                found += _derive(docket, case.node, inputs)
    return found


def other_derivations(docket: Docket, case: Case) -> Iterator[Derivation]:
    """The same, with one input taken in another of its declared readings."""
    available = _available(docket, case)
    for core, printings in available.items():
        for label, node in printings[0].entry.readings():
            other, factor = core_of(node)
            if other == core or factor != printings[0].factor:
                continue
            changed = {key: cases for key, cases in available.items() if key != core}
            for inputs in _cuts(docket, case.node, changed | {other: printings}, True):
                if other in inputs:
                    yield from _derive(docket, case.node, inputs, label)


def from_printed(docket: Docket, node: Node) -> Derivation | None:
    """Any expression, from the printed numbers that do not differ."""
    cuts = _cuts(docket, node, docket.around(node), True)
    return next((found for inputs in cuts for found in _derive(docket, node, inputs)), None)


def _available(docket: Docket, case: Case) -> dict[Node, list[Case]]:
    available: dict[Node, list[Case]] = {}
    for core, printings in docket.around(case.node).items():
        # A multiple such as −2 log L follows from the quantity; a second printing does not.
        usable = [
            other
            for other in printings
            if not docket.is_open(other) and (core != case.core or other.factor == 1 != case.factor)
        ]
        if usable:
            available[core] = usable
    return available


def _cuts(
    docket: Docket, node: Node, available: dict[Node, list[Case]], sound: bool
) -> Iterator[dict[Node, Case]]:
    """Sets of printed numbers from which `node` can be computed, each a step further back."""
    available, level = dict(available), 0
    while available and level < _LEVELS:
        given = {core: printings[0].given for core, printings in available.items()}
        used = evaluate(docket.study, node, given=given).trace.given
        if not used:
            return
        if sound:
            kept = {core: [c for c in available[core] if not docket.differs(c)] for core in used}
            if any(kept[core] != available[core] for core in used):
                available = {core: cases for core, cases in (available | kept).items() if cases}
                continue
        else:
            for core in used:
                available[core] = sorted(available[core], key=lambda c: not docket.differs(c))
        yield {core: available.pop(core)[0] for core in used}
        level += 1


def _derive(
    docket: Docket, node: Node, inputs: dict[Node, Case], reading: str = ""
) -> Iterator[Derivation]:
    given = {core: source.given for core, source in inputs.items()}
    for centre in under_each_definition(docket.study, node, given):
        if not centre.failure and not np.ndim(centre.number):
            sources = [s for c, s in inputs.items() if _matters(docket, node, centre, given, c)]
            sources = sources or list(inputs.values())
            faulty = [source for source in sources if docket.differs(source)]
            reached = _over_rounding(docket, node, centre, inputs)
            yield Derivation(sources, centre, min(reached), max(reached), faulty, reading)


def _matters(
    docket: Docket, node: Node, centre: Value, given: dict[Node, float], core: Node
) -> bool:
    """A quantity may ask for all of a fit's estimates, and depend on only some."""
    moved = given | {core: 0.9 * given[core] or 0.1}
    value = evaluate(docket.study, node, centre.definitions, moved).number
    return not np.isclose(value, centre.number, rtol=1e-9, atol=0)


def _over_rounding(
    docket: Docket, node: Node, centre: Value, inputs: Mapping[Node, Case]
) -> list[float]:
    rounded = [core for core, source in inputs.items() if source.rounding]

    def at(signs: Mapping[Node, float]) -> float:
        given = {c: s.given + signs.get(c, 0) * s.rounding for c, s in inputs.items()}
        return float(evaluate(docket.study, node, centre.definitions, given).number)

    if len(rounded) <= _ALL_CORNERS:
        corners = list(product((-1.0, 1.0), repeat=len(rounded)))
    else:
        rising = [1.0 if at({core: 1}) >= centre.number else -1.0 for core in rounded]
        corners = [tuple(rising), tuple(-sign for sign in rising)]
    reached = [centre.number, *(at(dict(zip(rounded, c, strict=True))) for c in corners)]
    if all(s.is_plain and s.printed.matches(s.own.number) for s in inputs.values()):
        # The exact inputs lie within the rounding too, and a log-likelihood peaks there.
        reached.append(evaluate(docket.study, node, centre.definitions).number)
    return [value for value in reached if not np.isnan(value)]
