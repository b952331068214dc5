"""Where a printed result of a simulation lies in its sampling distribution."""

import math
from dataclasses import dataclass

import numpy as np

from lifeaudit.judging.numbers.recomputing import Value
from lifeaudit.judging.outcome import Sampling
from lifeaudit.judging.quantities.statistical import BATCHES
from lifeaudit.judging.quantities.subjects import Averaged
from lifeaudit.judging.study import Study

_TAIL = 0.005
_WILD = 0.5  # skewness
_NOISE = 5  # Monte Carlo standard errors


@dataclass(frozen=True)
class SamplingDistribution:
    """`draws` is None for a mean over an unknown number of replicates."""

    centre: float
    noise: float
    draws: np.ndarray | None
    basis: str
    wild: int = 0  # the side, if any, on which a few extreme replicates rule a summary

    def sampling(self, published: float) -> Sampling | None:
        if self.draws is None:
            return None
        outer_low, low, high, outer_high = np.quantile(
            self.draws, [0.0005, _TAIL, 1 - _TAIL, 0.9995], method="inverted_cdf"
        )
        if not math.isfinite(outer_high - outer_low):
            return None
        counts, edges = np.histogram(self.draws, 40, (outer_low, outer_high))
        heights = counts / len(self.draws) / np.diff(edges)
        return Sampling(
            edges=edges.tolist(), heights=heights.tolist(), low=low, high=high, published=published
        )

    def tail(self, published: float) -> tuple[float, str]:
        """The share of draws at least as far out as the printed value, and on which side."""
        assert self.draws is not None
        above, below = np.mean(self.draws >= published), np.mean(self.draws <= published)
        return (float(above), "high") if above < below else (float(below), "low")


def spread_of(study: Study, value: Value) -> SamplingDistribution:
    replicates = study.plan.settings.simulation_replicates
    if isinstance(value.number, Averaged):
        (centre,), batches, draws = np.split(np.asarray(value.number), [1, 1 + BATCHES])
        noise = _NOISE * float(np.std(batches, ddof=1)) / math.sqrt(BATCHES)
        if not draws.size:
            return SamplingDistribution(
                float(centre), noise, None, f"{replicates:,} simulated samples"
            )
        basis = f"its values over {study.repeats(value.trace.simulations):,} samples"
        skewness = float(np.mean((draws - draws.mean()) ** 3) / draws.std() ** 3)
        wild = int(np.sign(skewness)) if abs(skewness) > _WILD else 0
        return SamplingDistribution(float(centre), noise, draws, basis, wild)
    draws = value.number[~np.isnan(value.number)]
    step = min(0.5, _NOISE * 0.5 / math.sqrt(len(draws)))
    low, centre, high = np.quantile(draws, [0.5 - step, 0.5, 0.5 + step], method="inverted_cdf")
    failed = len(value.number) - len(draws)
    basis = f"{len(draws):,} simulated samples" + f" ({failed:,} more had no estimate)" * bool(
        failed
    )
    return SamplingDistribution(float(centre), float(high - low) / 2, draws, basis)
