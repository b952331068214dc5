"""Profile likelihoods: the highest likelihood with a parameter, or a reliability, held."""

from collections.abc import Callable

import numpy as np

from lifeaudit.inference import starts
from lifeaudit.inference.likelihood import Derivatives
from lifeaudit.inference.problem import Problem
from lifeaudit.inference.result import Fit
from lifeaudit.inference.sample import Array, Members, Rows, Sample
from lifeaudit.inference.search import is_single_peaked
from lifeaudit.inference.solver import Effort, Ends, climb

_EFFORT = Effort(step=1e-5, gain=1e-8, iterations=100)


class Profiler:
    """Follows a fit's ridges outwards. Each solution starts from the nearest one already known."""

    def __init__(self, fit: Fit) -> None:
        self.spec = fit._spec
        self.sample = Sample.of(fit.data, fit.model.has_zero_mass).merged()
        self.spike = fit.status == "local" and "unbounded" in fit.flags and fit.model.has_location
        self.problem = Problem(self.sample, self.spec, self.spike)
        self.peaks = np.array([list(peak.params.values()) for peak in fit.peaks[:3]]).T
        self.known: dict[float, Array] = {}

    def _guesses(self, key: float) -> Array:
        if not self.known:
            return self.peaks
        nearest = self.known[min(self.known, key=lambda other: abs(other - key))]
        return np.c_[nearest, self.peaks]

    def _best(self, problem: Problem, ends: Ends) -> int:
        """The highest end, but beside a spike the highest that kept clear of it."""
        value = ends.value
        if self.spike and problem.location is not None:
            clear = ends.point[problem.location] > problem.low[problem.location] + 1
            if (clear & ends.peak).any():
                value = np.where(clear, value, -np.inf)
        return int(np.argmax(value))

    def parameter(self, name: str, value: float) -> float:
        problem = Problem(self.sample, self.spec.fixing(name, value), self.spike)
        begin = problem.point(self._guesses(value))
        ends = problem.climb(begin, _EFFORT)
        if not (is_single_peaked(problem) and ends.peak.any()):
            gap = 0.0 if problem.location is None else 0.2 * problem.spread / problem.unit
            ends = ends.join(problem.climb(starts.family_starts(problem, gap)[:, :4], _EFFORT))
        best = self._best(problem, ends)
        params = problem.parameters(ends.point[:, [best]])
        if np.isfinite(ends.value[best]) and np.isfinite(params).all():
            self.known[value] = params
        return float(problem.loglik(ends.value[best])[0])

    def reliability(self, time: float, log_hazard: float, key: float) -> float:
        """With the log cumulative hazard at `time` held, by an augmented Lagrangian."""
        problem = self.problem
        probe = Sample({"right": Rows(np.full((1, 1), time), np.ones((1, 1)))})
        probe = probe.measured(problem.origin, problem.unit)
        point = np.clip(problem.point(self._guesses(key)), problem.low, problem.high)
        if problem.location is not None:
            # Before the location there is no hazard to adjust.
            axis, row = problem.axes[problem.location], problem.location
            before = probe.rows["right"].time[0, 0] - 0.05 * problem.spread / problem.unit
            early = axis.parameter(point[row])[0] >= probe.rows["right"].time[0, 0]
            point[row] = np.where(early, axis.coordinate(before), point[row])
        weight = 1e3 * (1 + float(problem.sample.failures()[0]))
        aim = np.full(point.shape[1], log_hazard)

        def held(at: Array) -> Derivatives:
            log_sf, slope, bend = problem.derivatives(probe, at)
            slope = slope / log_sf
            return np.log(-log_sf), slope, bend / log_sf - slope * slope[:, None]

        def objective(at: Array, members: Members) -> Derivatives:
            value, gradient, hessian = problem.derivatives(problem.sample, at)
            level, slope, bend = held(at)
            miss = level - aim[members]
            return (
                value - weight * miss**2 / 2,
                gradient - weight * miss * slope,
                hessian - weight * (slope * slope[:, None] + miss * bend),
            )

        for _ in range(6):
            ends = climb(objective, point, problem.low, problem.high, _EFFORT)
            point, level = ends.point, held(ends.point)[0]
            miss = np.nan_to_num(level - log_hazard)
            # The likelihood here, and its first-order change over the distance still missed.
            value = ends.value + weight * (level - aim) * ((level - aim) / 2 - miss)
            best = self._best(problem, ends._replace(value=np.nan_to_num(value, nan=-np.inf)))
            if abs(miss[best]) < 1e-3:
                break
            aim = aim - miss
        if not np.isfinite(value[best]) or abs(miss[best]) > 1e-2:
            return -np.inf
        params = problem.parameters(point[:, [best]])
        if np.isfinite(params).all():
            self.known[key] = params
        return float(problem.loglik(value[best])[0])


def crossing(
    drop: Callable[[float], float], centre: float, step: float, end: float, cut: float
) -> float:
    """Where the root of twice the drop in likelihood first reaches `cut`, or else `end`."""
    from scipy.optimize import brentq

    seen = {centre: -cut}

    def excess(at: float) -> float:
        if at not in seen:
            seen[at] = min(np.sqrt(max(2 * drop(at), 0.0)), 10 * cut) - cut
        return seen[at]

    inner, stride = centre, np.copysign(step, end - centre)
    while inner != end:
        outer = inner + stride if abs(stride) < abs(end - inner) else end
        if excess(outer) >= 0:
            return float(brentq(excess, inner, outer, xtol=1e-7 * step))
        inner, stride = outer, 1.6 * stride
    return end
