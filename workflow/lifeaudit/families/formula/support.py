"""The times between which a formula is a CDF."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from lifeaudit.base.errors import InputError, did_you_mean, excerpt
from lifeaudit.families.functions import Values
from lifeaudit.formulas.calculator import CONSTANTS, Calculator
from lifeaudit.formulas.syntax import Name, Node, Number, names, parse


@dataclass(frozen=True)
class Support:
    """`start` and `stop` are expressions in the parameters, outside which the formula is unused."""

    start: Node | None = None
    stop: Node | None = None
    runs_out: bool = False  # the formula leaves [0, 1], which also ends the support

    @property
    def has_ends(self) -> bool:
        return bool(self.start or self.stop)

    def ends(self, params: Mapping[str, Values]) -> tuple[Values, Values]:
        calculator = Calculator(params)
        first = calculator.number(self.start) if self.start else 0.0
        return first, calculator.number(self.stop) if self.stop else math.inf


def usual_supports(parameters: Sequence[str]) -> Iterator[Support]:
    """Those of a unit, a truncated and a shifted family, then those with both ends."""
    ends: list[Node] = [Number(1.0), *map(Name, parameters)]
    yield from (Support(None, end) for end in ends)
    yield from (Support(end, None) for end in ends)
    yield from (Support(start, stop) for start in ends for stop in ends if start != stop)


def declared_support(ends: Sequence[float | str], parameters: Sequence[str]) -> Support:
    if isinstance(ends, str) or not isinstance(ends, Sequence) or len(ends) != 2:
        raise InputError(f"a support is [first time, last time], not {excerpt(ends)}")
    start, stop = (parse(str(end)) for end in ends)
    for name in (*names(start), *names(stop)):
        if name not in (*parameters, *CONSTANTS):
            hint = did_you_mean(name, parameters)
            raise InputError(f"its support uses '{name}', which is not a parameter{hint}")
    support = Support(
        None if start == Number(0.0) else start, None if stop == Name("inf") else stop
    )
    first, last = support.ends(dict.fromkeys(parameters, math.nan))
    if first < 0 or first >= last:
        raise InputError("its support must start at 0 or later, and end after it starts")
    return support
