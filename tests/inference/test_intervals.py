"""Intervals, against closed forms and against profiles taken with scipy."""

import numpy as np
import pytest
from scipy import optimize, stats

from families.catalogue import NAMED
from inference.reference import observe, plain_loglik, published, rescaled
from lifeaudit import InputError, LifeData, fit, formula_family
from lifeaudit.families import get_family
from lifeaudit.inference import expected_information

WEIBULL = get_family("weibull")
BEARINGS = published("*bearing*.csv")
DROP = stats.chi2.ppf(0.95, 1) / 2


def highest(data, params):
    """The highest Weibull likelihood along a curve: the best of a grid, then refined."""

    def depth(log_value):
        height = plain_loglik(data, WEIBULL, params(np.exp(log_value)))
        return -height if np.isfinite(height) else np.inf

    best = min(np.arange(-1.5, 4, 0.1), key=depth)
    return -optimize.minimize_scalar(depth, bounds=(best - 0.1, best + 0.1)).fun


def test_exponential_intervals_have_closed_forms():
    result, n = fit(BEARINGS, "exponential"), BEARINGS.n
    rate = 1 / BEARINGS.time.mean()
    wald = rate * np.exp(stats.norm.ppf([0.05, 0.95]) / np.sqrt(n))
    assert result.interval("rate", 0.9, "wald") == pytest.approx(wald)
    assert result.interval(("sf", 50), 0.9, "wald") == pytest.approx(np.exp(-50 * wald[::-1]))
    ratios = np.array(result.interval("rate")) / rate
    assert n * (ratios - 1 - np.log(ratios)) == pytest.approx([DROP, DROP], rel=1e-5)
    resampled = rate * n / stats.gamma.ppf([0.975, 0.025], n)
    assert result.interval("rate", method="bootstrap", replicates=20_000) == pytest.approx(
        resampled, rel=0.015
    )


@pytest.mark.parametrize("kind", ["complete", "suspended", "inspected", "truncated"])
def test_weibull_profile_intervals_end_where_the_likelihood_has_fallen(kind):
    data = observe(WEIBULL(shape=1.5, scale=10), 25, kind)
    result = fit(data, WEIBULL)

    def through(time, reliability):
        return highest(data, lambda shape: (shape, time / (-np.log(reliability)) ** (1 / shape)))

    heights = [
        *(highest(data, lambda scale, end=end: (end, scale)) for end in result.interval("shape")),
        *(through(life, 0.9) for life in result.interval(("quantile", 0.1))),
        *(through(4, reliability) for reliability in result.interval(("sf", 4))),
    ]
    assert result.loglik - np.array(heights) == pytest.approx(DROP, abs=1e-4)


@pytest.mark.parametrize("law", NAMED[1:10:2], ids=str)
def test_the_three_methods_agree_on_a_large_sample(law):
    result = fit(observe(law.distribution, 400, "complete"), law.family)
    for target in (("quantile", 0.3), ("sf", float(law.distribution.median()))):
        low, high = result.interval(target)
        for method in ("wald", "bootstrap"):
            other = result.interval(target, method=method, replicates=299)
            assert other == pytest.approx((low, high), abs=0.15 * (high - low))


@pytest.mark.parametrize("method", ["wald", "profile", "bootstrap"])
def test_intervals_stay_in_range_on_a_tiny_sample(method):
    result = fit([0, 2, 3, 30, 31, 80, 90], WEIBULL, zero_inflated=True)
    ranges = {"shape": np.inf, "zero_mass": 1, ("sf", 200): 1, ("quantile", 0.3): np.inf}
    for target, top in ranges.items():
        low, high = result.interval(target, 0.99, method, replicates=99)
        assert 0 <= low < high <= top


def test_a_profile_that_never_falls_has_no_end():
    assert fit(published("*air*.csv"), "tessg2").interval("lam")[1] == np.inf
    result = fit(BEARINGS, "uniform_exponential", location=True)
    assert result.interval("location") == (-np.inf, 17.88)


def test_a_profile_moves_to_a_higher_ridge():
    data = observe(get_family("tessg2")(alpha=2.5, eta=11, lam=0.01), 10, "complete", seed=3)
    result = fit(data, "tessg2")
    # A second ridge leads to the Weibull as eta and lam grow.
    assert result.loglik - fit(data, WEIBULL).loglik < DROP
    assert result.interval("eta")[1] == np.inf


def test_the_location_of_an_exponential():
    result, n = fit(BEARINGS, "exponential", location=True), BEARINGS.n
    low = 17.88 - (BEARINGS.time.mean() - 17.88) * np.expm1(DROP / n)
    assert result.interval("location") == pytest.approx((low, 17.88))
    with pytest.raises(InputError, match="no standard error"):
        result.interval("location", method="wald")


def test_the_upper_end_of_a_uniform_distribution():
    result = fit(BEARINGS, formula_family("(x/b)^a"), fixed={"a": 1})
    assert result.interval("b") == pytest.approx((173.4, 173.4 * np.exp(DROP / BEARINGS.n)))


def test_reliability_before_the_estimated_location_need_not_be_one():
    result = fit(BEARINGS, "exponential", location=True)
    low, high = result.interval(("sf", 16))
    assert high == 1
    assert 0.9 < low < 0.99
    assert result.interval(("quantile", 1 - low))[0] == pytest.approx(16, rel=1e-4)


def test_the_mass_at_zero_has_a_binomial_profile():
    data = LifeData.from_arrays([0, 1, 2, 5, 6], count=[3, 2, 4, 2, 1])
    ends = fit(data, WEIBULL, zero_inflated=True).interval("zero_mass")
    assert stats.binom.logpmf(3, 12, 0.25) - stats.binom.logpmf(3, 12, ends) == pytest.approx(
        DROP, rel=1e-5
    )


@pytest.mark.parametrize("factor", [1e-12, 1e9])
def test_a_life_inside_the_mass_at_zero_scales_with_the_unit(factor):
    data = LifeData.from_arrays([0, 1, 2, 5, 6], count=[3, 2, 4, 2, 1])
    plain, moved = (
        fit(each, WEIBULL, zero_inflated=True).interval(("quantile", 0.2))
        for each in (data, rescaled(data, factor))
    )
    assert plain[0] == 0 < plain[1]
    assert np.divide(moved, factor) == pytest.approx(plain, rel=1e-4)


def test_replicates_without_an_estimate_are_reported():
    data = LifeData.from_arrays([3, 10], ["F", "S"], [1, 9])
    with pytest.warns(RuntimeWarning, match=r"\d+ of 200 replicates had no estimate"):
        fit(data, "exponential").interval("rate", method="bootstrap", replicates=200)


def test_a_profile_curve_is_the_fit_with_that_value_fixed():
    result = fit(BEARINGS, "gamma")
    shapes, heights = result.profile("shape")
    rates = shapes / BEARINGS.time.mean()
    expected = stats.gamma.logpdf(BEARINGS.time[:, None], shapes, scale=1 / rates).sum(axis=0)
    assert heights == pytest.approx(expected, abs=1e-6)


def test_expected_information_of_the_weibull():
    shape, scale, cross = 1.7, 3.0, 1 - np.euler_gamma
    known = [
        [(np.pi**2 / 6 + cross**2) / shape**2, -cross / scale],
        [-cross / scale, (shape / scale) ** 2],
    ]
    assert expected_information(WEIBULL, (shape, scale)) == pytest.approx(np.array(known))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["shap"], "did you mean"),
        ([("quantile", 10)], "probability between 0 and 1"),
        (["shape", 95], "between 0 and 1"),
        (["shape", 0.9, "jackknife"], "unknown method"),
        (["shape", 0.9, "bootstrap", 0], "whole number"),
    ],
)
def test_bad_requests_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        fit(BEARINGS, WEIBULL).interval(*arguments)
