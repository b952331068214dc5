"""Profile likelihoods: the highest likelihood with a parameter, or a reliability, held."""

from collections.abc import Callable

import numpy as np

from lifeaudit.inference import starts
from lifeaudit.inference.likelihood import Derivatives
from lifeaudit.inference.problem import Problem
from lifeaudit.inference.result import FitResult
from lifeaudit.inference.sample import Array, Members, Rows, Sample
from lifeaudit.inference.search import is_single_peaked, search
from lifeaudit.inference.solver import Effort, Ends, climb
from lifeaudit.inference.spec import Spec
from lifeaudit.inference.supremum import highest_limit

_EFFORT = Effort(step=1e-3, gain=1e-6, iterations=60)
_SKETCH = Effort(step=5e-2, gain=2e-3, iterations=12, near=2e-3)
_ROUNDS = 4


class Profiler:
    """Follows a fit's ridges outwards. Each solution starts from the nearest one already known.

    A `thorough` call also looks for higher ridges elsewhere.
    """

    def __init__(self, fit: FitResult) -> None:
        self.spec = fit.spec
        self.sample = Sample.of(fit.data, fit.model.has_zero_mass).merged()
        has_end = self.spec.seeks_location or bool(self.spec.support)
        self.spike = fit.status == "local" and "unbounded" in fit.flags and has_end
        self.problem = Problem(self.sample, self.spec, self.spike)
        self.peaks = np.array([list(peak.params.values()) for peak in fit.peaks[:3]]).T
        self.ceiling = fit.best.loglik + 0.05 if fit.best else np.inf
        self.is_simple = is_single_peaked(self.problem)
        self.known: dict[float, Array] = {}
        # Whether the latest solution was held back by the range of floating-point numbers.
        self.cut_short = False

    def _guesses(self, key: float) -> Array:
        nearest = sorted(self.known, key=lambda other: abs(other - key))[:2]
        return np.concatenate([*(self.known[other] for other in nearest), self.peaks], axis=1)

    def _best(self, problem: Problem, ends: Ends) -> int:
        """The highest end, but beside a spike the highest that kept clear of it."""
        value = ends.value
        if self.spike:
            clear = ~problem.beside_stop(ends.point)
            if (clear & ends.peak).any():
                value = np.where(clear, value, -np.inf)
        return int(np.argmax(value))

    def _keep(self, key: float, problem: Problem, point: Array) -> None:
        self.cut_short = problem.at_float_limit(point)
        params = problem.parameters(point[:, None])
        if np.isfinite(params).all():
            self.known[key] = params

    def parameter(self, name: str, value: float, thorough: bool = False) -> float:
        problem = Problem(self.sample, self.spec.fixing(name, value), self.spike)
        ends = problem.climb(problem.point(self._guesses(value)), _EFFORT)
        is_stuck = not ends.peak.any() if self.is_simple else ends.value.max() == -np.inf
        if problem.axes and (is_stuck or (thorough and not self.is_simple)):
            found = search(problem)
            ends = ends.join(found.peaks).join(
                highest_limit(problem, found.rest, found.start, found.spare, -np.inf)
            )
        best = self._best(problem, ends)
        if np.isfinite(ends.value[best]):
            self._keep(value, problem, ends.point[:, best])
        return float(problem.loglik(ends.value[best])[0])

    def sketch(self, name: str, values: Array) -> Array:
        """Heights good enough to draw, at rising values: all are climbed to at once.

        Each round starts every value again from its neighbours' ends, carried on in a straight
        line. A height is nan if it has not settled. One above the fit's best is rounding noise.
        """
        row = self.spec.free.index(name)
        # A bound, even an idle one, keeps the parameter in the data's own unit.
        spec = Spec(self.spec.model, self.spec.fixed, {name: (-np.inf, np.inf), **self.spec.bounds})
        problem, count = Problem(self.sample, spec), len(values)
        pinned = (np.arange(len(problem.axes)) == row)[:, None]
        held = problem.axes[row].coordinate(values)
        start = np.repeat(problem.point(self.peaks), count, axis=1)
        point, height = start[:, :count].copy(), np.full(count, -np.inf)
        settled, rank = np.zeros(count, bool), np.arange(count)
        for _ in range(_ROUNDS):
            start[row] = np.resize(held, start.shape[1])
            ends = problem.climb(start, _SKETCH, pinned, np.zeros(start.shape[1], np.intp))
            real = (problem.loglik(ends.value) < self.ceiling) & ~problem.on_needle(ends.point)
            reached = np.where(real, ends.value, -np.inf)
            best = reached.reshape(-1, count).argmax(axis=0) * count + rank
            gain = reached[best] - height
            point = np.where(gain >= 0, ends.point[:, best], point)
            settled = np.where(gain >= -1e-3, ends.peak[best] | (gain < 0.01), settled)
            height = np.fmax(reached[best], height)
            if not (gain > 0.02).any():
                break
            blocks = [point]
            for side in (-1, 1):
                near, far = (np.clip(rank + side * apart, 0, count - 1) for apart in (1, 2))
                share = np.nan_to_num(
                    (held - held[near]) / (held[near] - held[far]), posinf=0, neginf=0
                )
                blocks.append(point[:, near] + share * (point[:, near] - point[:, far]))
            start = np.concatenate(blocks, axis=1)
        # Beyond a value that was still being raised, the ridge has not arrived.
        middle, rising = int(np.argmax(height)), np.flatnonzero(gain > 0.5)
        settled &= rank <= rising[rising > middle].min(initial=count)
        settled &= rank >= rising[rising < middle].max(initial=0)
        return np.where(settled & np.isfinite(height), problem.loglik(height), np.nan)

    def _reliability_starts(self, time: float, key: float, thorough: bool) -> Array:
        problem, row = self.problem, self.problem.location
        point = np.clip(problem.point(self._guesses(key)), problem.low, problem.high)
        if thorough:
            gap = 0.0 if row is None else 0.2 * problem.spread / problem.unit
            point = np.c_[point, starts.family_starts(problem, gap)]
        if row is not None:
            # Before the location there is no hazard to adjust.
            axis, before = problem.axes[row], time - 0.05 * problem.spread / problem.unit
            early = axis.parameter(point[row])[0] >= time
            point[row] = np.where(early, axis.coordinate(before), point[row])
        return point

    def reliability(
        self, time: float, log_hazard: float, key: float, thorough: bool, goal: float
    ) -> float:
        """With the log cumulative hazard at `time` held, by an augmented Lagrangian.

        The result is the more exact the nearer it is to the log-likelihood `goal`.
        """
        problem = self.problem
        probe = Sample({"right": Rows(np.full((1, 1), time), np.ones((1, 1)))})
        probe = probe.measured(problem.origin, problem.unit)
        point = self._reliability_starts(probe.rows["right"].time[0, 0], key, thorough)
        # A stiffer penalty needs fewer rounds, but makes a curved valley slow to follow.
        weight = (1e3 if self.is_simple else 20) * (1 + float(problem.sample.failures()[0]))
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
            level = held(ends.point)[0]
            miss = np.nan_to_num(level - log_hazard)
            # The likelihood here, and its first-order change over the distance still missed.
            value = ends.value + weight * (level - aim) * ((level - aim) / 2 - miss)
            best = self._best(problem, ends._replace(value=np.nan_to_num(value, nan=-np.inf)))
            point, height, missed = ends.point[:, [best]], value[best], abs(miss[best])
            if missed < 1e-2 and weight * missed**2 < 1e-6 + 0.03 * abs(
                problem.loglik(height)[0] - goal
            ):
                break
            if problem.loglik(ends.value[best])[0] < goal - 20:
                return goal - 20  # already far too low, with the constraint still slack
            aim = log_hazard + (aim - level)[[best]] / 4
            weight *= 4
        if not np.isfinite(height) or missed > 1e-2:
            return -np.inf
        self._keep(key, problem, point[:, 0])
        return float(problem.loglik(height)[0])


def crossing(
    drop: Callable[[float, bool], float],
    centre: float,
    step: float,
    end: float,
    cut: float,
    has_one_ridge: bool,
) -> float:
    """Where the root of twice the drop in likelihood first reaches `cut`, or else `end`.

    `drop(at, thorough)` follows one ridge. If a thorough look at the crossing finds a higher
    ridge, the walk goes on, and is thorough from there.
    """
    from scipy.optimize import brentq

    seen, thorough = {centre: -cut}, False

    def excess(at: float) -> float:
        if at not in seen:
            miss = min(np.sqrt(max(2 * drop(at, thorough), 0.0)), 10 * cut) - cut
            seen[at] = miss if abs(miss) > 1e-6 else 0.0
        return seen[at]

    inner, stride = centre, np.copysign(step, end - centre)
    while inner != end:
        outer = inner + stride if abs(stride) < abs(end - inner) else end
        if excess(outer) >= 0:
            outer = float(brentq(excess, inner, outer, xtol=1e-6 * step, maxiter=16, disp=False))
            if thorough or has_one_ridge:
                return outer
            seen, thorough = {}, True
            if excess(outer) > -1e-3:
                return outer
        inner, stride = outer, 1.6 * stride
    return end
