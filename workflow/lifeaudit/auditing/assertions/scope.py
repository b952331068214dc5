"""The names that an equation or a statement can use, and a spread of values for them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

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

POINTS = 12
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
_POSITIVE = (0.4, 3.0)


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
        free = [name for name in [*self.symbols, *self.over] if name not in self.arguments]
        varies = any(not isinstance(self.over.get(name), float) for name in free)
        found = []
        for row in range(POINTS if varies else 1):
            shares = {name: _share(name, row) for name in free}
            values = self._typical(shares)
            values |= {n: _within(self.over[n], shares[n]) for n in free if n in self.over}
            try:
                found.append(self.at(values))
            except InputError as error:
                refusal = error
        if not found:
            raise Uncomputable(f"its ranges allow no distribution: {refusal}")
        return found

    def _typical(self, shares: dict[str, float]) -> dict[str, float]:
        if not self.notation:
            return {symbol: _within(_POSITIVE, shares[symbol]) for symbol in self.symbols}
        parameters = {parameter.name: parameter for parameter in self.notation.family.parameters}
        settled = {self.notation.parameter(symbol): shares[symbol] for symbol in self.symbols}
        params = {name: _within(_usual(parameters[name]), s) for name, s in settled.items()}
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


def _share(name: str, row: int) -> float:
    rng = stream(0, "spread", name)
    return float((rng.permutation(POINTS) + rng.uniform(0.2, 0.8, POINTS))[row] / POINTS)


def _usual(parameter: Parameter) -> tuple[float, float]:
    low, high = parameter.low, parameter.high
    if parameter.name == "location":
        return 0.2, 2.0
    if math.isfinite(low) and math.isfinite(high):
        return low + 0.1 * (high - low), high - 0.1 * (high - low)
    if math.isfinite(low):
        return low + _POSITIVE[0], low + _POSITIVE[1]
    return (high - _POSITIVE[1], high - _POSITIVE[0]) if math.isfinite(high) else (-3.0, 3.0)


def _within(ends: tuple[float, float] | float, share: float) -> float:
    if not isinstance(ends, tuple):
        return ends
    low, high = ends
    value = low * (high / low) ** share if low > 0 else low + (high - low) * share
    digits = next(
        (d for d in range(2, 16) if abs(rounded(value, d) - value) < (high - low) / 40), 16
    )
    return float(np.clip(rounded(value, digits), low, high))
