"""Statistical functions: critical values, median ranks, stress-strength, means over replicates."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import special

from lifeaudit.auditing.quantities.calculator import Uncomputable
from lifeaudit.auditing.quantities.subjects import Averaged, Quantity
from lifeaudit.base.seeds import stream
from lifeaudit.families import stress_strength

if TYPE_CHECKING:
    from lifeaudit.auditing.quantities.evaluator import Evaluator

BATCHES = 50
_RESAMPLES = 2000
# Marsaglia and Marsaglia (2004), J. Stat. Software 9(2): n times the error of the large-sample
# distribution function of A², as a polynomial in its value where that is above 0.8.
_AD_CORRECTION = (255.7844, -1116.360, 1950.646, -1705.091, 745.2337, -130.2137)


def _check_level(level: float) -> None:
    if not 1e-6 <= level <= 0.5:
        raise Uncomputable(f"a significance level lies between 0 and 0.5, not at {level:g}")


def _ks_critical(evaluator: "Evaluator", n: float, level: float) -> float:
    _check_level(level)
    forms = [
        "the large-sample formula",
        "the two-decimal constant of the usual tables",
        "the exact distribution",
    ]
    form = evaluator.choose("K-S critical value", forms)
    if form == forms[2]:
        from scipy.stats import kstwo

        return float(kstwo.isf(level, round(n)))
    constant = float(special.kolmogi(level))
    return (constant if form == forms[0] else round(constant, 2)) / math.sqrt(n)


def anderson_darling_tail(z: float) -> float:
    """P(A² > z) in large samples with known parameters, by Smirnov's formula."""
    k = np.arange(1, 80, 2)[:, None]
    low, high = k * (k + 1), (k + 1) * (k + 2)
    # Chebyshev nodes absorb the inverse square roots at both ends of each gap between eigenvalues.
    angles = (np.arange(40) + 0.5) * np.pi / 40
    u = (low + high) / 2 + (high - low) / 2 * np.cos(angles)
    determinant = np.abs(np.cos(np.pi / 2 * np.sqrt(1 + 4 * u)) / (np.pi * u))
    terms = np.exp(-z * u / 2) / u * np.sqrt((u - low) * (high - u) / determinant)
    return float(np.sum((-1.0) ** (k[:, 0] // 2) * terms.mean(axis=1)))


def _ad_critical(evaluator: "Evaluator", n: float, level: float) -> float:
    from scipy.optimize import brentq

    _check_level(level)
    forms = ["the distribution for this sample size", "the large-sample distribution"]
    corrected = 0.005 <= level < 0.2 and evaluator.choose("A² critical value", forms) == forms[0]

    def excess(z: float) -> float:
        tail = anderson_darling_tail(z)
        correction = np.polyval(_AD_CORRECTION, 1 - tail) / n if corrected and tail < 0.25 else 0
        return float(tail - level - correction)

    return float(brentq(excess, 0.5, 20))


def _median_rank(_: "Evaluator", rank: float, n: float) -> float:
    return float(special.betaincinv(rank, n - rank + 1, 0.5))


def _stress_strength(evaluator: "Evaluator", strength: Any, stress: Any) -> Any:
    first, second = evaluator.law(strength), evaluator.law(stress)
    values = np.broadcast_arrays(*first.values, *second.values)
    if not values[0].ndim:
        for law in (first, second):
            law.notation.family(**law.params)  # refuses parameters outside their range
        return stress_strength(
            first.notation.family, first.values, second.notation.family, second.values
        )
    if first.params.keys() == second.params.keys() and all(
        np.shares_memory(a, b) for a, b in zip(first.values, second.values, strict=True)
    ):
        raise Uncomputable("stress and strength need separate simulations, to be independent")
    fitted = np.isfinite(values).all(axis=0)
    kept, split = [value[fitted] for value in values], len(first.values)
    result = np.full(fitted.shape, np.nan)
    result[fitted] = stress_strength(
        first.notation.family, tuple(kept[:split]), second.notation.family, tuple(kept[split:])
    )
    return result


def _over_replicates(words: str, summary: Callable[..., Any], arguments: int = 1) -> Quantity:
    def compute(evaluator: "Evaluator", values: Any, *truth: float) -> Averaged:
        if type(values) is not np.ndarray or not evaluator.trace.simulations:
            raise Uncomputable(f"the {words} needs a value for each replicate of a simulation")
        kept = np.asarray(values, float)[~np.isnan(values)]
        if len(kept) < 2 * BATCHES:
            raise Uncomputable("too few replicates could be fitted")
        found = np.array([summary(part, *truth) for part in [kept, *np.array_split(kept, BATCHES)]])
        if repeats := evaluator.study.repeats(evaluator.trace.simulations):
            # Resamples of this size spread as the gap between the paper's summary and ours does.
            size = max(2, round(1 / (1 / repeats + 1 / len(kept))))
            drawn = min(size, _RESAMPLES)
            rows = stream(0, "resamples").integers(len(kept), size=(_RESAMPLES, drawn))
            gaps = summary(kept[rows], *truth) - found[0]
            found = np.r_[found, found[0] + gaps * math.sqrt(drawn / size)]
        return found.view(Averaged)

    return Quantity(words, compute, arguments)


STATISTICAL = {
    "ks_critical": Quantity("critical value of the K-S test", _ks_critical, 2),
    "ad_critical": Quantity("critical value of the Anderson-Darling test", _ad_critical, 2),
    "median_rank": Quantity("median rank", _median_rank, 2),
    "normal_quantile": Quantity("normal quantile", lambda _, p: special.ndtri(p), 1),
    "stress_strength": Quantity("stress-strength probability", _stress_strength, 2),
    "mean": _over_replicates("mean", lambda v: v.mean(-1)),
    "sd": _over_replicates("standard deviation", lambda v: v.std(-1, ddof=1)),
    "bias": _over_replicates("bias", lambda v, truth: v.mean(-1) - truth, 2),
    "mse": _over_replicates("MSE", lambda v, truth: ((v - truth) ** 2).mean(-1), 2),
}
