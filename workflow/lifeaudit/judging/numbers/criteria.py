"""A fit's information criteria as so many statements of one log-likelihood."""

from functools import lru_cache
from typing import Any

import numpy as np

from lifeaudit.inference.criteria import PENALTIES
from lifeaudit.judging.numbers.reported import Reported, ReportedNumbers

# The earlier is the plainer, and is believed where two disagree.
CRITERIA = ("loglik", "aic", "aicc", "caic", "bic", "hqic")
_SIZES = np.unique(np.r_[np.arange(2, 5000), np.geomspace(5000, 1e7, 40_000).round()])


def implied_logliks(reported: Reported, n: Any) -> list[tuple[Any, Any]]:
    """The range of the log-likelihood that gives this criterion, under each of its definitions."""
    fit, name = reported.member
    if name not in CRITERIA or fit not in reported.study.paper.fits or reported.printed.bound:
        return []
    low, high = sorted(end / reported.factor for end in reported.printed.origins)
    if name == "loglik":
        return [(low + 0 * n, high + 0 * n)]
    k = len(reported.study.free(fit))
    penalties = [
        PENALTIES[each](k, n) + 0 * n for each in {name, "aicc" if name == "caic" else name}
    ]
    return [((penalty - high) / 2, (penalty - low) / 2) for penalty in penalties]


def criteria_of(numbers: ReportedNumbers, fit: str) -> list[Reported]:
    found = [
        each for each in numbers.legible if each.member[0] == fit and each.member[1] in CRITERIA
    ]
    return sorted(found, key=lambda each: CRITERIA.index(each.member[1]))


def agreeing(criteria: list[Reported], n: Any) -> tuple[Any, Any]:
    """For each n: which criteria share the log-likelihood that most do, and that value."""
    sizes = np.atleast_1d(np.asarray(n, float))
    ranges = [implied_logliks(each, sizes) for each in criteria]
    # Ranges that share a point share the lower end of one of them.
    levels = np.array([low + 1e-12 * np.abs(low) for each in ranges for low, _ in each])
    inside = np.array(
        [
            np.any([(low <= levels) & (levels <= high) for low, high in each], axis=0)
            for each in ranges
        ]
    )
    weights = 1 + 0.01 / 2.0 ** np.arange(len(criteria))
    chosen, columns = np.tensordot(weights, inside, 1).argmax(axis=0), np.arange(len(sizes))
    return inside[:, chosen, columns], levels[chosen, columns]


@lru_cache(maxsize=16)
def sample_size(numbers: ReportedNumbers, data: str) -> tuple[int, bool]:
    """The size of unpublished data that suits most criteria, and whether the paper prints it."""
    printed = [found.given for name in ("n", "failures") if (found := numbers.printing(data, name))]
    sizes = np.array(printed) if numbers.printing(data, "n") else _SIZES
    fits = [name for name, spec in numbers.study.paper.fits.items() if spec.data == data]
    rows = [criteria for name in fits if (criteria := criteria_of(numbers, name))]
    suited = sum((agreeing(row, sizes)[0].sum(axis=0) for row in rows), np.zeros(len(sizes)))
    return round(sizes[suited.argmax()]), sizes is not _SIZES
