"""Statistics as the textbooks define them, for the conventions that papers follow."""

from typing import Any

import numpy as np
from scipy import special

from lifeaudit.data import LifeData
from lifeaudit.families import Distribution
from lifeaudit.formulas.calculator import Uncomputable
from lifeaudit.inference import plotting_positions

# Marsaglia and Marsaglia (2004), J. Stat. Software 9(2): n times the error of the large-sample
# distribution function of A², as a polynomial in its value where that is above 0.8.
AD_CORRECTION = (255.7844, -1116.360, 1950.646, -1705.091, 745.2337, -130.2137)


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


def ks_distribution() -> Any:
    from scipy.stats import kstwo

    return kstwo


def sum_of_logs(data: LifeData) -> float:
    """The Jacobian that turns the density of the failure times into that of their logs."""
    failed = (data.state == "F") & (data.time > 0)
    return float(data.count[failed] @ np.log(data.time[failed]))


def modified_statistic(name: str, ddof: int, data: LifeData, law: Distribution) -> float:
    """A* or W*: the statistic of the standardised normal scores, with a small-sample factor."""
    if not data.is_complete or data.zeros:
        raise Uncomputable("the modified statistics need a complete sample")
    times = np.sort(np.repeat(data.time, data.count.astype(int)))
    below, above = law.logcdf(times), law.logsf(times)
    scores = np.where(below < above, special.ndtri_exp(below), -special.ndtri_exp(above))
    n, z = len(scores), (scores - scores.mean()) / scores.std(ddof=ddof)
    odd = 2 * np.arange(n) + 1
    if name == "cvm":
        plain = np.sum((special.ndtr(z) - odd / (2 * n)) ** 2) + 1 / (12 * n)
        return float(plain * (1 + 0.5 / n))
    plain = -n - np.mean(odd * (special.log_ndtr(z) + special.log_ndtr(-z[::-1])))
    return float(plain * (1 + 0.75 / n + 2.25 / n**2))


def adjusted_ad(data: LifeData, law: Distribution) -> float:
    """The failures times the integral of (Fn − z)²/(z(1 − z)) to 1 − 1e-12; Fn is Benard's."""
    points = plotting_positions(data, "benard")
    z = np.r_[law.cdf(points.time), 1 - 1e-12]
    level = np.r_[0.0, points.probability]
    rises = np.diff(np.log(np.r_[z[0], z])), np.diff(np.log1p(-np.r_[0.0, z]))
    return float(data.failures * (level**2 @ rises[0] - (1 - level) ** 2 @ rises[1] - z[-1]))
