import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special

from lifeaudit.families import FAMILIES, formula_family, get_family, stress_strength

pytestmark = pytest.mark.filterwarnings("error")


def test_lognormal_pairs_of_any_spread():
    rng, family = np.random.default_rng(2), FAMILIES["lognormal"]
    mu, sigma = rng.normal(size=(2, 1500)), np.exp(1.5 * rng.normal(size=(2, 1500)))
    exact = special.ndtr((mu[0] - mu[1]) / np.hypot(*sigma))
    assert_allclose(
        stress_strength(family, (mu[0], sigma[0]), family, (mu[1], sigma[1])),
        exact,
        atol=1e-6,
        rtol=0,
    )
    for i in range(30):
        one = stress_strength(family, (mu[0, i], sigma[0, i]), family, (mu[1, i], sigma[1, i]))
        assert one == pytest.approx(exact[i], abs=1e-10)


def test_a_tiny_probability_keeps_its_digits():
    family = FAMILIES["weibull"]
    assert stress_strength(family, (3, 1), family, (3, 1e10)) == pytest.approx(
        1e-30, rel=1e-8, abs=0
    )


def test_uniform_exponentials_of_one_rate():
    """Both are truncated exponentials in G, for which the integral is elementary."""
    a, b = np.random.default_rng(3).normal(0, 6, (2, 200))
    exact = (1 - special.exprel(-a - b) / special.exprel(-a)) / -np.expm1(-b)
    family = FAMILIES["uniform_exponential"]
    assert_allclose(stress_strength(family, (a, 2.0), family, (b, 2.0)), exact, atol=1e-6, rtol=0)


def test_locations_and_masses():
    family = get_family("exponential", location=True, zero_inflated=True)
    later = 1 - math.exp(-2 * 0.5) * 3 / (2 + 3)  # rate 3 from 1.5 outlasts rate 2 from 1
    first, second = (3, 1.5, 0.1), (2, 1, 0.2)
    assert stress_strength(family, first, family, second) == pytest.approx(
        0.9 * (0.2 + 0.8 * later)
    )
    both = np.array([first, second]).T
    expected = [0.9 * (0.2 + 0.8 * later), 0.8 * (0.1 + 0.9 * (1 - later))]
    assert_allclose(stress_strength(family, both, family, both[:, ::-1]), expected, atol=1e-6)


def test_a_formula_whose_support_ends():
    power, b = formula_family("(x/b)^a"), np.array([0.3, 0.9, 1.0])
    exact = 1 - b**2 * 3 / 5
    assert_allclose(stress_strength(power, (1, 2), power, (b, 3)), exact, atol=1e-6, rtol=0)


def test_a_failed_fit_stays_missing():
    family = FAMILIES["exponential"]
    assert_allclose(
        stress_strength(family, ([1, np.nan],), family, (3,)), [0.75, np.nan], atol=1e-6
    )
