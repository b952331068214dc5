"""The names that an equation or a statement can use, and a spread of values for them."""

import math
from dataclasses import dataclass
from itertools import product
from typing import Any

from lifeaudit.auditing.expressions import expand
from lifeaudit.auditing.notation import Catalogue, Notation
from lifeaudit.auditing.paper.claims import EquationSpec, StatementSpec
from lifeaudit.auditing.paper.model import Paper
from lifeaudit.auditing.quantities.calculator import CONSTANTS, Uncomputable
from lifeaudit.auditing.quantities.subjects import Law
from lifeaudit.base.errors import InputError
from lifeaudit.base.seeds import stream
from lifeaudit.base.syntax import Node, names
from lifeaudit.families import Distribution, Parameter

POINTS, WIDE_POINTS = 12, 100
TIME = ("x", "t")
_SAMPLE = ("x", "n", "n0", "r", "x_r")
ARGUMENTS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(["cdf", "sf", "pdf", "hazard", "mean_residual_life"], TIME),
    "quantile": ("p", "u"),
    "reliable_life": ("R",),
    "conditional_reliability": ("t", "T"),
    "moment": ("r",),
    "mgf": ("t",),
    **dict.fromkeys(
        ["likelihood", "loglik", "profile_loglik", "score", "hessian", "estimator"], _SAMPLE
    ),
    **dict.fromkeys(["information", "inverse_information", "information_determinant"], ("n",)),
    "identity": TIME,
}
_POSITIVE, _WIDE = (0.4, 3.0), (0.1, 12.0)
_NEAR_ENDS = (0.03, 0.97)  # a range often ends where its statement stops being true
_MOST_CORNERS = 16


@dataclass(frozen=True)
class Point:
    """Values for the symbols and the other variables, and the distribution that they give."""

    values: dict[str, float]
    law: Law | None

    @property
    def distribution(self) -> Distribution:
        assert self.law is not None
        return self.law.notation.family(**self.law.params)


@dataclass(frozen=True)
class Scope:
    of: str | None
    notation: Notation | None
    symbols: tuple[str, ...]
    arguments: tuple[str, ...]
    over: dict[str, Any]
    meanings: dict[str, str]
    wide: bool = False  # more points, over wider default ranges
    corners: bool = False  # also points near the ends of all the ranges at once

    @property
    def variables(self) -> list[str]:
        return [*self.symbols, *self.over, *self.arguments]

    @property
    def families(self) -> dict[str, Notation]:
        return {self.of: self.notation} if self.of and self.notation else {}

    def node(self, text: str) -> Node:
        return expand(text, self.meanings, fold=False)

    def bind(self, point: Point) -> dict[str, Any]:
        return {**point.values, **({self.of: point.law} if self.of else {})}

    def at(self, values: dict[str, float]) -> Point:
        if not self.notation:
            return Point(values, None)
        return Point(values, Law(self.notation, self.notation.distribution(values).params))

    def points(self) -> list[Point]:
        """A Latin hypercube of round values, the same in every run."""
        free = [n for n in dict.fromkeys([*self.symbols, *self.over]) if n not in self.arguments]
        varies = any(not isinstance(self.over.get(name), float) for name in free)
        count = (WIDE_POINTS if self.wide else POINTS) if varies else 1
        columns = {name: _shares(name, count) for name in free}
        rows = [{name: columns[name][row] for name in free} for row in range(count)]
        if self.corners and varies and 2 ** len(free) <= _MOST_CORNERS:
            rows += [dict(zip(free, c, strict=True)) for c in product(_NEAR_ENDS, repeat=len(free))]
        found, refusal = {}, ""
        for shares in rows:
            values = self._typical(shares)
            values |= {n: _within(self.over[n], shares[n]) for n in free if n in self.over}
            try:
                point = self.at(values)
                if not point.law or math.isfinite(point.distribution.median()):
                    found[tuple(values.values())] = point
            except InputError as error:
                refusal = f": {error}"
        if not found:
            raise Uncomputable(f"its ranges allow no distribution{refusal}")
        return list(found.values())

    def _typical(self, shares: dict[str, float]) -> dict[str, float]:
        positive = _WIDE if self.wide else _POSITIVE
        if not self.notation:
            return {symbol: _within(positive, shares[symbol]) for symbol in self.symbols}
        parameters = {parameter.name: parameter for parameter in self.notation.family.parameters}
        settled = {self.notation.parameter(symbol): shares[symbol] for symbol in self.symbols}
        params = {
            name: _within(_usual(parameters[name], positive), s) for name, s in settled.items()
        }
        return {s: rounded(float(value), 2) for s, value in self.notation.express(params).items()}


def scope_of(paper: Paper, catalogue: Catalogue, spec: EquationSpec | StatementSpec) -> Scope:
    notation = catalogue.get(spec.of) if spec.of else None
    arguments = ARGUMENTS.get(spec.kind, ()) if isinstance(spec, EquationSpec) else TIME
    symbols = notation.symbols if notation else ()
    standing_alone = isinstance(spec, EquationSpec) and spec.kind != "identity"
    if not notation and not standing_alone:
        arguments = ()
    if not notation and standing_alone:
        assert isinstance(spec, EquationSpec)
        texts = spec.formulas()
        used = [name for text in texts for name in names(expand(text, paper.define | spec.set))]
        symbols = tuple(n for n in dict.fromkeys(used) if n not in (*TIME, *CONSTANTS))
    taken = {*symbols, *spec.over, *arguments}
    meanings = {name: text for name, text in paper.define.items() if name not in taken} | spec.set
    # A symbol such as p hides the argument of that name; so does a range, bar a lone density's.
    hidden = {*symbols, *(spec.over if notation else ())}
    arguments = tuple(name for name in arguments if name not in hidden)
    return Scope(spec.of, notation, symbols, arguments, dict(spec.over), meanings)


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def _shares(name: str, count: int) -> list[float]:
    rng = stream(0, "spread", name)
    return ((rng.permutation(count) + rng.uniform(0.2, 0.8, count)) / count).tolist()


def _usual(parameter: Parameter, positive: tuple[float, float]) -> tuple[float, float]:
    low, high, (near, far) = parameter.low, parameter.high, positive
    if parameter.name == "location":
        return 0.2, 2.0
    if math.isfinite(low) and math.isfinite(high):
        return low + 0.1 * (high - low), high - 0.1 * (high - low)
    if math.isfinite(low):
        return low + near, low + far
    return (high - far, high - near) if math.isfinite(high) else (-far, far)


def _within(ends: tuple[float, float] | float, share: float) -> float:
    """A round value inside a range. Formulas degenerate at 1, and errors in powers hide there."""
    if not isinstance(ends, tuple):
        return ends
    low, high = ends
    value = low * (high / low) ** share if low > 0 else low + (high - low) * share
    candidates = (rounded(value, digits) for digits in range(2, 16))
    close = (c for c in candidates if abs(c - value) < (high - low) / 40)
    return next((c for c in close if low < c < high and c != 1), value)
