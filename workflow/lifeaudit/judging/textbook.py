"""Statistics as the textbooks define them, for the conventions that papers follow."""

from typing import Any

import numpy as np
from scipy import special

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


def ks_distribution(n: float) -> Any:
    from scipy.stats import kstwo

    return kstwo(round(n))


def modified_statistic(name: str, probabilities: Any) -> float:
    """A* or W*: the statistic of the standardised normal scores, with a small-sample factor."""
    scores = special.ndtri(probabilities)
    n, u = len(scores), special.ndtr((scores - scores.mean()) / scores.std(ddof=1))
    odd = 2 * np.arange(n) + 1
    if name == "cvm":
        return float((np.sum((u - odd / (2 * n)) ** 2) + 1 / (12 * n)) * (1 + 0.5 / n))
    plain = -n - np.mean(odd * (np.log(u) + np.log1p(-u[::-1])))
    return float(plain * (1 + 0.75 / n + 2.25 / n**2))
