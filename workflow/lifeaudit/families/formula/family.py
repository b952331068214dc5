"""The family that a formula defines."""

import math
from collections.abc import Callable, Mapping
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
from lifeaudit.families.formula.starts import QuantileMatching
from lifeaudit.families.functions import Parameter, Tail, Values, floats, mend
from lifeaudit.families.smooth import Extent, SmoothFamily, extended
from lifeaudit.formulas.calculus.jets import JetProgram
from lifeaudit.formulas.calculus.program import Kind, Program
from lifeaudit.formulas.fast_cdf import FastCdf
from lifeaudit.formulas.syntax import parse
from lifeaudit.formulas.tail_arithmetic import LOWER, UPPER
from lifeaudit.formulas.tail_safe_cdf import TailSafeCdf

_LEAST_KEPT = 1e-5  # fast arithmetic is trusted while it keeps eleven digits
_DEPTH = 20.0  # minus the log CDF down to which a formula that cancels is trusted
_CHUNK = 2048  # points a run of the tail-safe program, whose many arrays then stay small


def formula_family(
    cdf: str, parameters: Mapping[str, Range] | None = None, name: str = "formula"
) -> Family:
    """The family with this CDF in x. Parameters are positive unless declared otherwise."""
    if not isinstance(cdf, str):
        raise InputError(f"a CDF must be a formula in x, not {excerpt(cdf)}")
    tree = parse(cdf)
    try:
        check_syntax(tree)
        family = _built(cdf, parameters_of(tree, parameters or {}), name)
    except InputError as error:
        raise InputError(f"{excerpt(cdf)} is not a CDF: {error}") from None
    if not family.parameters:
        raise InputError(f"{excerpt(cdf)} has no parameter to estimate")
    return family


@lru_cache(maxsize=64)
def _built(cdf: str, parameters: tuple[Parameter, ...], name: str) -> "FormulaFamily":
    return FormulaFamily(cdf, parameters, name)


class FormulaFamily(SmoothFamily):
    """Fast arithmetic serves each point, and tail-safe those where it overflows or loses digits."""

    def __init__(self, cdf: str, parameters: tuple[Parameter, ...], name: str) -> None:
        self.formula = cdf
        self.name = self.label = name
        self.parameters = parameters
        self._tree = parse(cdf)
        # Values with no relation between them, so that nothing cancels by chance.
        self._typical = from_coordinates(
            parameters, 0.4 + 0.3 * np.sin(np.arange(1.0, len(parameters) + 1))
        )
        self._signs = {p.name: (p.low >= 0) - (p.high <= 0) for p in parameters}
        self._far = TailSafeCdf(self._tree, self._signs, self._typical, in_log_time=True)
        self._support = check_cdf(self._far, parameters)
        self._fast = FastCdf(self._tree, self._signs)
        self._programs: dict[tuple[str, ...], Callable[..., list[Values]]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return _built, (self.formula, self.parameters, self.name)

    def starts(self, times: ArrayLike, probabilities: ArrayLike) -> list[tuple[float, ...]]:
        with np.errstate(all="ignore"):
            return QuantileMatching(self, times, probabilities).best()

    def invert(self, log_cdf: Values, log_sf: Values, *params: Values) -> Values:
        time = super().invert(log_cdf, log_sf, *params)
        if self._support.stop is None:
            return time
        return np.where(log_sf == -np.inf, self._support.last_time(params), time)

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
        results = self._run_formula(kind, extent, x, *params)
        if self._support.stop is None:
            return results
        last = self._support.last_time(params)
        beyond = x > last if kind == "logpdf" else x >= last
        value = np.where(beyond, 0.0 if kind == "logcdf" else -np.inf, results[0])
        return [value, *(np.where(beyond, 0.0, each) for each in results[1:])]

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
