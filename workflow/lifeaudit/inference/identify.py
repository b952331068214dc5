"""What a model's own form implies: parameters that cannot be told apart, and infinite spikes."""

import numpy as np

from lifeaudit.inference.problem import Problem, Spec
from lifeaudit.inference.sample import Array, Mask, Rows, Sample
from lifeaudit.inference.solver import ROUGH
from lifeaudit.inference.starts import family_starts, scatter


def redundancy(problem: Problem, centres: Array) -> tuple[Mask, Mask]:
    """The coordinates that act only in combination, and those to pin so that the rest are unique.

    A parameter is redundant when its effect on the CDF is a combination of the others' effects
    at every point tried.
    """
    k = len(centres)
    involved, spare = np.zeros(k, bool), np.zeros(k, bool)
    if problem.base.formula is None or not centres.size:
        return involved, spare
    probabilities = np.linspace(0.02, 0.98, 12 + 2 * k)
    points = np.concatenate([centres[:, :4], scatter(problem, centres, 8, 0.7)], axis=1)
    effects = []
    for point in points.T:
        params = problem.working(point[:, None])[0][: len(problem.law.names), 0]
        times = problem.law.quantile(probabilities, *params)
        each = Sample({"left": Rows(times[:, None], np.ones((1, 1)))})
        effect = problem.derivatives(each, np.repeat(point[:, None], len(times), axis=1))[1]
        if np.isfinite(effect).all():
            size = np.linalg.norm(effect, axis=1, keepdims=True)
            effects.append(np.where(size > 1e-12, effect / size, 0.0))
            if np.linalg.matrix_rank(effects[-1], tol=1e-9) == k:
                return involved, spare
    if not effects:
        return involved, spare

    def rank(dropped: Mask) -> int:
        return int(np.linalg.matrix_rank(np.array(effects) * ~dropped[:, None], tol=1e-9).max())

    full = rank(spare)
    for i in reversed(range(k)):
        alone = np.arange(k) == i
        involved[i] = rank(alone) == full
        spare[i] = rank(spare | alone) == full
    return involved, spare


def has_spike(sample: Sample, spec: Spec) -> bool:
    """Whether the likelihood is unbounded as the location nears an exact first failure.

    With many observations that can begin nearer than a float can express, as for the lognormal,
    so the model is tried on five.
    """
    if not spec.seeks_location:
        return False
    first = sample.earliest("exact")[0]
    if first >= sample.earliest("left", "interval")[0] or spec.range("location")[1] < first:
        return False
    spread = Problem(sample, spec).spread
    heights = []
    for gap in (1e-7, 1e-12):
        times = spread * np.array([[gap, 0.3, 0.7, 1.2, 2.3]])
        probe = Problem(
            Sample({"exact": Rows(times, np.ones_like(times))}),
            spec.without_mass().fixing("location", 0.0),
        )
        heights.append(probe.climb(family_starts(probe), ROUGH).value.max(initial=-np.inf))
    return bool(heights[1] > heights[0] + 1)
