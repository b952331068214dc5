"""Whether one model contains another, found by fitting it to the other's exact probabilities."""

from collections.abc import Mapping

import numpy as np

from lifeaudit.families import Family
from lifeaudit.inference.problem import Problem
from lifeaudit.inference.sample import Rows, Sample
from lifeaudit.inference.solver import Effort
from lifeaudit.inference.spec import Spec
from lifeaudit.inference.starts import family_starts

_CLASSES = 40
_DIVERGENCE = 1e-11  # a flexible family that is no parent still leaves about 1e-8 or more


@np.errstate(all="ignore")
def contains(
    larger: Family, its_fixed: Mapping[str, float], smaller: Family, fixed: Mapping[str, float]
) -> bool:
    """False where it cannot be shown."""
    if larger.base is smaller.base and its_fixed.items() <= fixed.items():
        return set(smaller.names) <= set(larger.names)
    if smaller.base is not smaller or larger.base is not larger:
        return False
    shares = np.arange(1, _CLASSES) / _CLASSES
    guess = smaller.starts(0.4 * (-np.log1p(-shares)) ** 0.6, shares)[0]
    # Away from the guess, which may be a simpler law still.
    values = [
        fixed.get(p.name, v * 1.3 if p.low < v * 1.3 < p.high else v)
        for p, v in zip(smaller.parameters, guess, strict=True)
    ]
    cuts = np.asarray(smaller.quantile(shares, *values))[None]
    if not (np.diff(cuts) > 0).all():
        return False
    one = np.ones((1, 1))
    sample = Sample(
        {
            "left": Rows(cuts[:, :1], one),
            "interval": Rows(cuts[:, :-1], np.ones((1, _CLASSES - 2)), cuts[:, 1:]),
            "right": Rows(cuts[:, -1:], one),
        }
    )
    problem = Problem(sample, Spec(larger, its_fixed, {}))
    ends = problem.climb(family_starts(problem)[:, :4], Effort(1e-8, 1e-12, 40))
    return bool((np.abs(np.log(_CLASSES) + ends.value / _CLASSES) < _DIVERGENCE).any())
