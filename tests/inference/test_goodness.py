"""Test statistics, resampling and likelihood ratios."""

import numpy as np
import pytest
from scipy import integrate, stats

from families.catalogue import FORMULAS, NAMED
from inference.reference import observe, published
from lifeaudit import InputError, LifeData, fit
from lifeaudit.families import get_family
from lifeaudit.inference import (
    bootstrap_block,
    bootstrap_p_value,
    likelihood_ratio,
    pearson,
    simulate_block,
    statistics,
)
from lifeaudit.inference.censoring import design_of
from lifeaudit.inference.designs import LifeTest

WEIBULL, EXPONENTIAL = get_family("weibull"), get_family("exponential")
TRUTH, PEER = WEIBULL(shape=1.5, scale=10), stats.weibull_min(1.5, scale=10)
BEARINGS = published("*bearing*.csv")


def test_complete_statistics_match_scipy_with_ties():
    times = np.ceil(observe(TRUTH, 40, "complete").time)
    chances, ranks = PEER.cdf(np.sort(times)), np.arange(1, 41)
    expected = {
        "ks": stats.kstest(times, PEER.cdf).statistic,
        "ad": -40 - np.mean((2 * ranks - 1) * np.log(chances * (1 - chances[::-1]))),
        "cvm": stats.cramervonmises(times, PEER.cdf).statistic,
    }
    assert statistics(LifeData.from_arrays(times), TRUTH) == pytest.approx(expected)


def test_censored_statistics_are_integrals_of_the_kaplan_meier_gap():
    time, failed = np.array([1, 3, 4, 7, 8, 12, 15.0]), np.array([1, 0, 1, 1, 0, 1, 0], bool)
    steps = stats.ecdf(stats.CensoredData.right_censored(time, ~failed)).cdf
    knots = np.r_[0, PEER.cdf(time)]

    def gap(u):
        return steps.evaluate(PEER.ppf(u)) - u

    def integral(weight):
        return integrate.quad(lambda u: gap(u) ** 2 * weight(u), 0, knots[-1], points=knots)[0]

    expected = {
        "ks": np.abs(gap(np.r_[knots[1:] - 1e-12, knots[:-1] + 1e-12])).max(),
        "ad": 7 * integral(lambda u: 1 / (u * (1 - u))),
        "cvm": 7 * integral(lambda u: 1),
    }
    data = LifeData.from_arrays(time, np.where(failed, "F", "S"))
    assert statistics(data, TRUTH) == pytest.approx(expected)


@pytest.mark.parametrize(("family", "critical"), [("weibull", 0.757), ("lognormal", 0.752)])
def test_the_bootstrap_allows_for_estimation(family, critical):
    """Stephens' 5% points of A² with both parameters estimated; with none it is 2.492."""
    result = fit(observe(TRUTH, 100, "complete"), family)
    values = bootstrap_block(result, np.random.default_rng(1), 4000)["ad"]
    assert np.quantile(values, 0.95) == pytest.approx(critical, rel=0.06)


@pytest.mark.parametrize("kind", ["complete", "suspended", "inspected", "current status"])
def test_a_wrong_family_is_rejected_and_the_right_one_is_not(kind):
    data = observe(WEIBULL(shape=4, scale=10), 200, kind)
    if kind == "current status":
        data = LifeData.from_arrays(np.ceil(data.time), data.state)
    wrong, right = (fit(data, name).goodness_of_fit(99) for name in ("exponential", "weibull"))
    assert max(wrong.p_values.values()) == 0.01
    assert min(right.p_values.values()) > 0.01


def test_the_seed_alone_decides_the_p_values():
    result = fit(BEARINGS, "gamma")
    assert result.goodness_of_fit(99, seed=4) == result.goodness_of_fit(99, seed=4)
    assert result.goodness_of_fit(99, seed=4) != result.goodness_of_fit(99, seed=5)


def test_replicates_that_fail_are_counted():
    data = LifeData.from_arrays([3, 10], ["F", "S"], [1, 9])
    result = fit(data, EXPONENTIAL)
    test = result.goodness_of_fit(4000)
    no_failure = float(result.distribution.sf(10)) ** 10
    assert test.failed / 4000 == pytest.approx(no_failure, abs=0.025)
    low, high = test.p_ranges["ks"]
    assert low < test.p_values["ks"] < high
    assert high - low == pytest.approx(test.failed / 4001)


def test_a_p_value_counts_the_data_and_ties():
    assert bootstrap_p_value(2.0, np.array([1, 2, 3, np.nan, 0])) == 3 / 5


@pytest.mark.parametrize("family", ["exponential", "uniform_exponential"])
def test_a_location_at_the_first_failure_leaves_anderson_darling_usable(family):
    result = fit(BEARINGS, family, location=True)
    values = bootstrap_block(result, np.random.default_rng(1), 200)["ad"]
    assert (values > 0).all()
    assert np.isfinite(values).all()


def test_pearson_on_inspections_matches_scipy():
    data = observe(TRUTH, 200, "inspected")
    result = fit(data, WEIBULL)
    edges = np.r_[np.unique(data.time), np.inf]
    counts = np.histogram(data.time, edges)[0]
    law = stats.weibull_min(result.params["shape"], scale=result.params["scale"])
    expected = stats.chisquare(counts, 200 * np.diff(law.cdf(edges)), ddof=2)
    test = pearson(data, result.distribution, 2)
    assert (test.statistic, test.p_value) == pytest.approx(tuple(expected))
    resampled = result.goodness_of_fit(1999)
    assert resampled.statistics == pytest.approx({"pearson": expected.statistic})
    assert resampled.p_values["pearson"] == pytest.approx(expected.pvalue, abs=0.05)


def test_data_that_allow_no_test_are_refused():
    with pytest.raises(InputError, match="without truncation"):
        fit(observe(TRUTH, 30, "truncated"), WEIBULL).goodness_of_fit()
    with pytest.raises(InputError, match="cannot be resampled"):
        fit(observe(TRUTH, 30, "mixed"), WEIBULL).goodness_of_fit()


BATCHES = [
    *((law, "complete", {}) for law in [*NAMED, *FORMULAS[:3]]),
    *((law, "suspended", {}) for law in NAMED[1:7:2]),
    (NAMED[1], "truncated", {}),
    (NAMED[1], "complete", {"location": True}),
    (NAMED[3], "complete", {"fixed": {"shape": 2}}),
    (NAMED[12], "complete", {"location": True}),
]


@pytest.mark.parametrize(("law", "kind", "options"), BATCHES, ids=str)
def test_a_batch_gives_each_replicate_its_own_full_fit(law, kind, options):
    data = observe(law.distribution, 60, kind, seed=2)
    result = fit(data, law.family, **options)
    batch = bootstrap_block(result, np.random.default_rng(1), 40)["params"]
    drawn = design_of(data, False).draw(result.distribution, np.random.default_rng(1), 40).sample
    for member in (0, 36, 39):
        rows = drawn.take(slice(member, member + 1)).rows
        parts = [
            (rows[name].time[rows[name].weight > 0], state)
            for name, state in (("exact", "F"), ("right", "S"))
            if name in rows
        ]
        time = np.concatenate([times for times, _ in parts])
        state = np.concatenate([np.full(len(times), state) for times, state in parts])
        order = np.argsort(time)
        # The likelihood does not depend on which entry belongs to which unit.
        sample = LifeData.from_arrays(time[order], state[order], entry=np.sort(data.entry))
        alone = fit(sample, law.family, **options)
        if alone.params is None:
            assert np.isnan(batch[member]).all()
            continue
        refitted = result.model(**dict(zip(result.model.names, batch[member], strict=True)))
        assert refitted.cdf(time) == pytest.approx(alone.distribution.cdf(time), abs=2e-4)


@pytest.mark.parametrize("failures", [None, 5])
def test_simulated_exponential_rates_have_their_exact_distribution(failures):
    rng = np.random.default_rng(1)
    rates = simulate_block(
        EXPONENTIAL(rate=2), LifeTest(12, stop_after=failures), EXPONENTIAL, rng, 3000
    )
    count = failures or 12
    assert stats.kstest(2 * count / rates[:, 0], stats.gamma(count).cdf).pvalue > 0.01


def test_simulated_masses_at_zero_are_binomial():
    model = get_family("weibull", zero_inflated=True)
    truth = model(shape=2, scale=5, zero_mass=0.3)
    masses = simulate_block(truth, LifeTest(50), model, np.random.default_rng(1), 3000)[:, 2]
    assert (masses.mean(), masses.var()) == pytest.approx((0.3, 0.21 / 50), rel=0.07)


def test_likelihood_ratio_of_an_exponential_in_a_weibull():
    times = BEARINGS.time
    smaller = stats.expon.logpdf(times, scale=times.mean()).sum()
    larger = stats.weibull_min.logpdf(times, *stats.weibull_min.fit(times, floc=0)).sum()
    statistic = 2 * (larger - smaller)
    test = likelihood_ratio(fit(times, EXPONENTIAL), fit(times, WEIBULL))
    assert test == pytest.approx((statistic, 1, stats.chi2.sf(statistic, 1)), rel=1e-5)


def test_a_likelihood_ratio_needs_nested_fits_of_the_same_data():
    weibull = fit(BEARINGS, WEIBULL)
    with pytest.raises(InputError, match="more free parameters"):
        likelihood_ratio(weibull, fit(BEARINGS, "gamma"))
    with pytest.raises(InputError, match="same data"):
        likelihood_ratio(fit(2 * BEARINGS.time, EXPONENTIAL), weibull)
    with pytest.raises(InputError, match="does not contain"):
        likelihood_ratio(fit(BEARINGS, "gamma", fixed={"shape": 4}), fit(BEARINGS, "gumbel2"))
