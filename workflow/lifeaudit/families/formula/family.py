"""The family that a formula defines."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.families.coordinates import from_coordinates
from lifeaudit.families.family import Family
from lifeaudit.families.formula.checks import check_cdf
from lifeaudit.families.formula.declaration import Range, check_syntax, parameters_of
from lifeaudit.families.formula.dimensions import Dimensions
from lifeaudit.families.formula.starts import QuantileMatching
from lifeaudit.families.formula.support import Support, declared_support
from lifeaudit.families.functions import Parameter, Tail, Values, floats, mend
from lifeaudit.families.inversion import solve
from lifeaudit.families.smooth import BELOW_AND_ABOVE, Extent, SmoothFamily, extended
from lifeaudit.formulas.calculator import Calculator
from lifeaudit.formulas.calculus.jets import JetProgram
from lifeaudit.formulas.calculus.program import Kind, Program
from lifeaudit.formulas.calculus.special import LOG_HALF
from lifeaudit.formulas.fast_cdf import FastCdf
from lifeaudit.formulas.syntax import names, parse
from lifeaudit.formulas.tail_arithmetic import LOWER, UPPER
from lifeaudit.formulas.tail_safe_cdf import TailSafeCdf

_LEAST_KEPT = 1e-5  # fast arithmetic is trusted while it keeps eleven digits
_DEPTH = 20.0  # minus the log CDF down to which a formula that cancels is trusted
_DIGITS = (40, 160, 640)
_CHUNK = 2048  # points a run of the tail-safe program, whose many arrays then stay small


def formula_family(
    cdf: str,
    parameters: Mapping[str, Range] | None = None,
    name: str = "formula",
    support: Sequence[float | str] | None = None,
) -> Family:
    """The family with this CDF in x. Parameters are positive unless declared otherwise.

    `support` is the first and the last possible time, each a number or an expression in the
    parameters. The usual ones are found without it.
    """
    if not isinstance(cdf, str):
        raise InputError(f"a CDF must be a formula in x, not {excerpt(cdf)}")
    tree = parse(cdf)
    try:
        check_syntax(tree)
        found = parameters_of(tree, parameters or {})
        declared = None if support is None else declared_support(support, [p.name for p in found])
        family = _built(cdf, found, name, declared)
    except InputError as error:
        raise InputError(f"{excerpt(cdf)} is not a CDF: {error}") from None
    if not family.parameters:
        raise InputError(f"{excerpt(cdf)} has no parameter to estimate")
    return family


@lru_cache(maxsize=64)
def _built(
    cdf: str, parameters: tuple[Parameter, ...], name: str, declared: Support | None
) -> "FormulaFamily":
    return FormulaFamily(cdf, parameters, name, declared)


class FormulaFamily(SmoothFamily):
    """Fast arithmetic serves each point, and tail-safe those where it overflows or loses digits."""

    def __init__(
        self, cdf: str, parameters: tuple[Parameter, ...], name: str, declared: Support | None
    ) -> None:
        self.formula, self._declared = cdf, declared
        self.name = self.label = name
        self.parameters = parameters
        self._tree = parse(cdf)
        # Values with no relation between them, so that nothing cancels by chance.
        self._typical = from_coordinates(
            parameters, 0.4 + 0.3 * np.sin(np.arange(1.0, len(parameters) + 1))
        )
        self._signs = {p.name: (p.low >= 0) - (p.high <= 0) for p in parameters}
        self._far = TailSafeCdf(self._tree, self._signs, self._typical, in_log_time=True)
        self._support = check_cdf(self._far, parameters, declared)
        self._fast = FastCdf(self._tree, self._signs)
        self._programs: dict[tuple[str, ...], Callable[..., list[Values]]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return _built, (self.formula, self.parameters, self.name, self._declared)

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        with np.errstate(all="ignore"):
            ends = self._support.start, self._support.stop
            fixed_unit = any(end and not names(end) for end in ends)
            matched = QuantileMatching(self, times, probabilities, fixed_unit).best()
            plain = self.rescaled(self._typical, float(np.median(floats(times)))) or self._typical
            covers = np.isfinite(self.logpdf(times, *plain)).all()
        return [*matched, tuple(map(float, plain))] if covers else matched

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Values:
        if not self._support.has_ends:
            return super().invert(log_cdf, log_sf, *params)
        first, last = self._ends(params)
        # A search for a time that floats cannot tell from an end would be slow, and futile.
        at_first = log_cdf <= (
            self.logcdf(first * (1 + 1e-15), *params) if self._support.start else -np.inf
        )
        at_last = log_sf <= (
            self.logsf(last * (1 - 1e-15), *params) if self._support.stop else -np.inf
        )
        log_cdf, log_sf = (np.where(at_first | at_last, LOG_HALF, g) for g in (log_cdf, log_sf))
        if self._support.stop:
            odds = solve(self._by_odds, log_cdf, log_sf, params)
            time = first + (last - first) / (1 + 1 / odds)
        else:
            time = super().invert(log_cdf, log_sf, *params)
        return np.where(at_first, first, np.where(at_last, last, time))

    def _by_odds(self, kind: Kind, odds: Values, params: Sequence[Values]) -> list[Values]:
        """Against the odds of its place between the ends, a tail is nearly straight in logs."""
        first, last = self._ends(params)
        time = first + (last - first) / (1 + 1 / odds)
        value, slope = self.evaluate(kind, "slope", time, params)
        slope = slope * (time - first) * (last - time) / (last - first)
        # Near an end the floats are far apart, and the tangent bridges them.
        bridge = slope * np.log(odds * (last - time) / (time - first))
        return [value + np.where(np.isfinite(bridge), bridge, 0.0), slope / odds]

    def _ends(self, params: Sequence[Values]) -> tuple[Values, Values]:
        return self._support.ends(dict(zip(self.names, params, strict=True)))

    @cached_property
    def _dimensions(self) -> Dimensions:
        return Dimensions(self._tree, self.parameters, self._typical)

    def rescaled(self, params: Sequence[float], factor: float) -> tuple[float, ...] | None:
        return self._dimensions.rescaled(params, factor) if self._dimensions.exist else None

    def confirms(self, kind: Kind, x: float, params: Sequence[float], tolerance: float) -> bool:
        from lifeaudit.formulas.precise import precise_log

        first, last = self.quantile([0, 1], *params) if self._support.runs_out else (0, np.inf)
        if not first * (1 + 1e-9) < x < last * (1 - 1e-9):
            return True  # the formula is not what gives the value there
        value = self.evaluate(kind, "value", x, params)[0]
        named = dict(zip(self.names, params, strict=True))
        # Too few digits give noise, which would not agree by chance.
        return any(
            abs(precise_log(self._tree, kind, x, named, digits) - value) <= tolerance
            for digits in _DIGITS
        )

    def holds_at(self, times: Values, params: Sequence[float]) -> bool:
        values = dict(zip(self.names, params, strict=True)) | {"x": times}
        return bool(np.isfinite(Calculator(values).number(self._tree)).all())

    @cached_property
    def support_parameters(self) -> tuple[str | None, str | None]:
        first, last = (
            next(
                (
                    n
                    for n, v in zip(self.names, self._typical, strict=True)
                    if abs(v - end) < 1e-12 * v
                ),
                None,
            )
            for end in self.quantile([0, 1], *self._typical)
        )
        return first, last

    def tail(self, *params: float) -> Tail:
        tail = self._upper_tail(*params) if self._support.stop is None else Tail(rate=math.inf)
        return replace(tail, depth=_DEPTH) if self._far.cancels[LOWER] else tail

    @np.errstate(all="ignore")
    def _upper_tail(self, *params: float) -> Tail:
        if self._far.cancels[UPPER]:
            return self._near_tail(*params)
        log_times = np.array([300.0, 600.0, 1e13, 2e13, 1e15, 2e15])
        (log_sf,) = self._far_program(log_times, *map(floats, params))
        log_sf = np.broadcast_to(log_sf, log_times.shape)
        if not log_sf[1] <= log_sf[0]:
            return self._near_tail(*params)
        rate = _far_value(-log_sf[:2] / np.exp(log_times[:2]))
        if rate > 0:
            return Tail(rate=rate)
        if not (log_sf[1:] <= log_sf[:-1]).all():
            return self._near_tail(*params)
        # Secants, since a derivative this far out is a difference of two huge logs.
        slopes = (log_sf[2::2] - log_sf[3::2]) / log_times[2::2]
        return Tail(index=_far_value(np.where(np.isfinite(log_sf[3::2]), slopes, np.inf)))

    def _near_tail(self, *params: float) -> Tail:
        """What can be said when the reliability is accurate only to about 1e-10."""
        times = self.isf_log(np.array([-16.0, -22.0]), *params)
        nearer, further = times * self.hazard(times, *params)
        if abs(further / nearer - 1) < 1e-2:
            return Tail(index=further - 2 * abs(further - nearer) - 1e-5 * further, reach=22)
        return Tail(rate=math.nan, reach=22)

    def _limit(self, kind: Kind, x: Values, *params: Values) -> list[Values]:
        """If tiny times are lost to cancellation, the CDF's order at 0 is read further out."""
        (limit,) = super()._limit(kind, x, *params)
        if kind != "logpdf" or not self._far.cancels[LOWER]:
            return [limit]
        near = self.quantile(math.exp(-_DEPTH), *params)
        order = near * self.evaluate("logcdf", "slope", near, params)[1]
        clear = (x == 0) & (np.abs(order - 1) > 0.01)
        return [np.where(clear, np.where(order > 1, -np.inf, np.inf), limit)]

    @cached_property
    def _tail_safe(self) -> TailSafeCdf:
        return TailSafeCdf(self._tree, self._signs, self._typical)

    @cached_property
    def _far_program(self) -> Program:
        return Program([self._far.log_function("logsf")], 1 + len(self.parameters))

    def _run(self, kind: Kind, extent: Extent, x: Values, *params: Values) -> list[Values]:
        if not self._support.has_ends:
            return self._run_formula(kind, extent, x, *params)
        first, last = self._ends(params)
        before, beyond = (x < first, x > last) if kind == "logpdf" else (x <= first, x >= last)
        if not np.any(before | beyond):
            return self._run_formula(kind, extent, x, *params)
        # At nan the formula is not tried again in the slower arithmetic.
        results = self._run_formula(kind, extent, np.where(before | beyond, np.nan, x), *params)
        below, above = BELOW_AND_ABOVE[kind]
        value = np.where(beyond, above, np.where(before, below, results[0]))
        return [value, *(np.where(before | beyond, 0.0, each) for each in results[1:])]

    def _run_formula(self, kind: Kind, extent: Extent, x: Values, *params: Values) -> list[Values]:
        program = self._programs.get((kind, extent))
        if program is None:
            value, kept = self._fast.log_function(kind)
            outputs = [kept, *extended(value, extent, len(params))]
            if kind == "logpdf" and self._support.runs_out:
                outputs[0] = kept * self._fast.inside()
            program = self._programs[kind, extent] = Program(outputs, 1 + len(params))
        kept, *results = program(x, *params)
        doubtful = ~(kept > _LEAST_KEPT)
        if kind != "logpdf":
            doubtful = doubtful | (results[0] > 0)
        for result in results:
            if not math.isfinite(result.sum()):
                doubtful = doubtful | ~np.isfinite(result)
        if doubtful.any():
            doubtful = doubtful & (x > 0) & (x < np.inf)
            if kind == "logpdf" and not np.all(x):
                results[0] = np.where(x == 0, np.nan, results[0])  # its limit is taken instead
        shape = np.broadcast_shapes(np.shape(x), *map(np.shape, params))
        if np.shape(results[0]) != shape:
            results[0] = np.broadcast_to(results[0], shape)
        if not doubtful.any():
            return results
        return mend(results, doubtful, partial(self._run_tail_safe, kind, extent), x, *params)

    def _run_tail_safe(self, kind: Kind, extent: Extent, *inputs: Values) -> list[Values]:
        program = self._programs.get((kind, extent, "tail_safe"))
        if program is None:
            value = self._tail_safe.log_function(kind)
            if extent in ("value", "slope"):
                program = Program(extended(value, extent, len(self.parameters)), len(inputs))
            else:
                program = JetProgram(value, [*range(1, len(inputs)), *[0] * (extent == "all")])
            self._programs[kind, extent, "tail_safe"] = program
        columns = np.broadcast_arrays(*map(np.atleast_1d, inputs))
        chunks = [
            np.broadcast_arrays(chunk[0], *program(*chunk))[1:]
            for start in range(0, columns[0].size, _CHUNK)
            for chunk in [[column[start : start + _CHUNK] for column in columns]]
        ]
        results = np.concatenate(chunks, axis=1)
        results[1:, np.isinf(results[0])] = 0.0
        return list(results)


def _far_value(pair: Values) -> float:
    """The limit of a positive quantity, from its values at two very distant times."""
    earlier, later = map(float, pair)
    if later == math.inf or later > earlier * (1 + 1e-9):
        return math.inf
    return 0.0 if later < earlier * (1 - 1e-9) else later
