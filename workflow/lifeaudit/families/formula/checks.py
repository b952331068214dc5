"""Is a formula the CDF of a lifetime? It is tried over the whole time axis at many parameters."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from lifeaudit.base.errors import InputError
from lifeaudit.families.coordinates import from_coordinates, scattered
from lifeaudit.families.functions import Parameter, Values
from lifeaudit.formulas.calculus.primitives import exp
from lifeaudit.formulas.calculus.program import Program
from lifeaudit.formulas.tail_safe_cdf import TailSafeCdf

_OUTWARD = np.array([*np.arange(0.03, 6, 0.06), *np.geomspace(6, 690, 40), 1e4, 1e6, 1e9, 1e12])
_LOG_TIMES = np.concatenate([-_OUTWARD[::-1], _OUTWARD])
_SLACK = 1e-7
_JUMP = 0.2


@dataclass(frozen=True)
class Support:
    runs_out: bool = False  # the formula leaves [0, 1], which ends the support
    # Where it reaches 1 and then does what no CDF does: x = 1, or a parameter's position.
    stop: Literal["one"] | int | None = None

    def last_time(self, params: Sequence[Values]) -> Values:
        if self.stop is None:
            return np.inf
        return 1.0 if self.stop == "one" else params[self.stop]


@np.errstate(all="ignore")
def check_cdf(tail_safe: TailSafeCdf, parameters: Sequence[Parameter]) -> Support:
    """How the support ends, or an InputError with a counter-example.

    `tail_safe` is in the log time.
    """
    coordinates = 1.5 * scattered(24, len(parameters))
    coordinates = np.concatenate([np.round(coordinates[:12], 1), coordinates[12:] * 1.4])
    coordinates[coordinates == 0] = 0.05
    values = from_coordinates(parameters, coordinates[:, None, :])
    # From the logs: a constant such as 1 - Phi(12) keeps its digits only there.
    tails = [tail.sign * exp(tail.log) for tail in (tail_safe.cdf, tail_safe.sf)]
    program = Program(tails, 1 + len(parameters))
    shape = (len(coordinates), _LOG_TIMES.size)
    cdf, sf = (np.broadcast_to(each, shape) for each in program(_LOG_TIMES, *values))
    faults = [_fault(*pair) for pair in zip(cdf, sf, strict=True)]
    faults = faults if any(faults) else _jumps(program, cdf, values)
    support = _stopped(program, values) if any(faults) else None
    if support:
        beyond = np.log(support.last_time(values)) < _LOG_TIMES
        cdf, sf = np.where(beyond, 1.0, cdf), np.where(beyond, 0.0, sf)
        faults = [_fault(*pair) for pair in zip(cdf, sf, strict=True)]
        if not any(faults):
            # The last rise, to the stop itself, is known to arrive.
            faults = _jumps(program, np.where(beyond, np.nan, cdf), values)
    for row, fault in enumerate(faults):
        if fault:
            named = (f"{p.name} = {v[row, 0]:.4g}" for p, v in zip(parameters, values, strict=True))
            setting = f"with {', '.join(named)}, " if parameters else ""
            advice = ". It passes at other values, so declare the range in which it is a CDF"
            raise InputError(f"{setting}{fault}{'' if all(faults) else advice}")
    return support or Support(bool((cdf < -_SLACK).any() or (sf < -_SLACK).any()))


def _stopped(program: Program, values: list[Values]) -> Support | None:
    """A truncated or a unit family is exactly 1 at a time that it names, and not before."""
    for support in (Support(True, "one"), *(Support(True, i) for i in range(len(values)))):
        log_times = np.log(support.last_time(values)) + np.array([-0.1, 0.0])
        before, at = np.broadcast_arrays(program(log_times, *values)[1], log_times)[0].T
        if (np.abs(at) < 1e-12).all() and np.median(before) > _SLACK:
            return support
    return None


def _fault(cdf: Values, sf: Values) -> str | None:
    defined = ~np.isnan(cdf)
    # At absurd times an overflow can make a sound formula indeterminate.
    gaps = np.flatnonzero(~defined & (np.abs(_LOG_TIMES) < 1))
    if gaps.size:
        return f"it has no value at x = {np.exp(_LOG_TIMES[gaps[0]]):.4g}"
    log_times, cdf, sf = _LOG_TIMES[defined], cdf[defined], sf[defined]
    clipped = np.clip(cdf, 0, 1)
    falls = clipped[:-1] - clipped[1:]
    if clipped[0] > 1 - _SLACK and clipped[-1] < _SLACK and (falls > -_SLACK).all():
        return f"{_fall(log_times, cdf, falls)}. It is a survival function; write 1 - (...)"
    if (np.maximum.accumulate(clipped) - clipped).max() > _SLACK:
        return _fall(log_times, cdf, falls)
    if _short_of_zero(sf[::-1]):
        return f"it tends to {cdf[-1]:.6g} as x grows, and never reaches 1"
    if _short_of_zero(cdf):
        return f"it tends to {cdf[0]:.6g} as x nears 0, where a lifetime's CDF is 0"
    # A formula may run off past 1, which ends its support, but not level out there or come back.
    if cdf.max() > 1 + _SLACK and cdf[-1] < 1 + _SLACK:
        top = cdf.argmax()
        return f"it exceeds 1: F({_time(log_times[top])}) = {cdf[top]:.8g}"
    if cdf[-1] > 1 + _SLACK and abs(cdf[-1] - cdf[-2]) < _SLACK * cdf[-1] < np.inf:
        return f"it tends to {cdf[-1]:.6g} as x grows, not to 1"
    if cdf.min() < -_SLACK and cdf[0] > -_SLACK:
        bottom = cdf.argmin()
        return f"it is negative: F({_time(log_times[bottom])}) = {cdf[bottom]:.4g}"
    return None


def _jumps(program: Program, cdf: Values, values: list[Values]) -> list[str | None]:
    """Zoom in on the steepest rise of each row, to see whether it stays."""
    rows = np.arange(len(cdf))
    log_times = np.broadcast_to(_LOG_TIMES, cdf.shape)
    for _ in range(6):
        rises = np.nan_to_num(np.diff(np.clip(cdf, 0, 1)))
        if rises.max() < _JUMP:
            return [None] * rows.size
        cell = rises.argmax(axis=1)
        log_times = np.linspace(log_times[rows, cell], log_times[rows, cell + 1], 129, axis=1)
        cdf = program(log_times, *values)[0]
    return [
        f"it jumps at x = {_time(at)}, so it has no density" if rise >= _JUMP else None
        for at, rise in zip(log_times[:, 0], rises.max(axis=1), strict=True)
    ]


def _short_of_zero(outermost_first: Values) -> bool:
    """A tail as slow as a power of log x is allowed while it is still clearly falling."""
    last, before = outermost_first[:2]
    return bool(last > _SLACK and last > 0.7 * before)


def _fall(log_times: Values, cdf: Values, falls: Values) -> str:
    near = np.where(np.abs(log_times[1:]) < 6, falls, 0)
    i = int(np.argmax(near if near.max() > 1e-4 else falls))
    digits = int(np.clip(2 - np.log10(falls[i]), 4, 12))
    first, second = (f"F({_time(log_times[j])}) = {cdf[j]:.{digits}g}" for j in (i, i + 1))
    return f"it decreases: {first} but {second}"


def _time(log_time: float) -> str:
    return f"{np.exp(log_time):.4g}" if abs(log_time) < 700 else f"exp({log_time:g})"
