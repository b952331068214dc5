"""What holds for the fit of every family, with every wrapper and kind of observation."""

from functools import cache

import numpy as np
import pytest
from scipy import stats

from families.catalogue import FORMULAS, LAWS, NAMED
from inference.reference import KINDS, numerical_derivatives, observe, plain_loglik, rescaled
from lifeaudit import LifeData, fit
from lifeaudit.families import get_family
from lifeaudit.inference import log_likelihood, observed_information

WRAPPERS = ("plain", "location", "zero mass", "both")
BY_NAME = {str(law): law for law in LAWS}
WITHOUT_A_SCALE = ("chen", "lindley")


def truth_of(law, wrapper):
    located, inflated = wrapper in ("location", "both"), wrapper in ("zero mass", "both")
    params = dict(law.params)
    if located:
        params["location"] = float(law.distribution.median())
    if inflated:
        params["zero_mass"] = 0.15
    return get_family(law.family, location=located, zero_inflated=inflated)(**params)


def values_of(distribution):
    return np.array([distribution.params[name] for name in distribution.family.names], float)


@cache
def fitted(name, wrapper, kind):
    truth = truth_of(BY_NAME[name], wrapper)
    data = observe(truth, 100, kind)
    return truth, data, fit(data, truth.family)


def rotating(laws, wrappers, kinds):
    """Each law with each wrapper, the kinds taken in turn."""
    return [
        (str(law), wrapper, kinds[(i + j) % len(kinds)])
        for i, law in enumerate(laws)
        for j, wrapper in enumerate(wrappers)
    ]


ONE_OF_EACH = list({law.name: law for law in reversed(NAMED)}.values())
INVARIANT = [
    *rotating(ONE_OF_EACH, WRAPPERS[1:], ("complete", "suspended", "mixed")),
    *rotating(FORMULAS, ("plain",), ("suspended", "mixed", "complete")),
]
SETTINGS = [
    *((str(law), "plain", kind) for law in ONE_OF_EACH for kind in KINDS),
    *INVARIANT,
    *rotating(FORMULAS[:4], ("both",), ("complete", "suspended")),
]


@pytest.mark.parametrize("wrapper", WRAPPERS)
@pytest.mark.parametrize("law", LAWS, ids=str)
def test_the_likelihood_and_its_curvature_are_the_textbook_ones(law, wrapper):
    truth = truth_of(law, wrapper)
    model, values, data = truth.family, values_of(truth), observe(truth, 30, "mixed")
    assert log_likelihood(data, model, values) == pytest.approx(plain_loglik(data, model, values))
    information = observed_information(data, model, values)
    steps = np.minimum(1e-3 / np.sqrt(np.abs(np.diag(information))), 0.1 * np.abs(values))
    if model.has_location:
        gap = np.abs(data.time - truth.params["location"]).min()
        steps[len(law.params)] = min(steps[len(law.params)], 1e-2 * gap)
    hessian = numerical_derivatives(lambda at: plain_loglik(data, model, at), values, steps)[1]
    assert -hessian == pytest.approx(information * steps * steps[:, None], rel=2e-3, abs=2e-9)


@pytest.mark.parametrize("setting", SETTINGS, ids="-".join)
def test_a_fit_is_a_peak_that_recovers_the_truth_or_says_why_not(setting):
    truth, data, result = fitted(*setting)
    model = truth.family
    if result.status == "none":
        # Only a spike at the location, or a limit of a family with many parameters, excuses it.
        assert model.has_location or len(model.base.names) > 2 or "theta" in model.names
        assert result.params is None
        assert "maximum" in result.notes[0]
        return
    values = values_of(result.distribution)
    assert result.loglik == pytest.approx(plain_loglik(data, model, values), abs=1e-6)
    gain = 2 * (result.loglik - plain_loglik(data, model, values_of(truth)))
    assert gain < stats.chi2.isf(1e-4, len(values))
    assert gain > 0 or result.status == "local"
    if None in result.se.values() or "flat" in result.flags:
        return
    information = np.linalg.inv(result.covariance)
    steps = 1e-3 / np.sqrt(np.diag(information))
    gradient, hessian = numerical_derivatives(
        lambda at: plain_loglik(data, model, at), values, steps
    )
    assert np.abs(gradient).max() < 1e-7
    assert -hessian == pytest.approx(information * steps * steps[:, None], rel=2e-3, abs=2e-9)
    assert list(result.se.values()) == pytest.approx(np.sqrt(np.diag(result.covariance)))


@pytest.mark.parametrize("law", ONE_OF_EACH, ids=str)
def test_a_large_sample_gives_the_true_distribution(law):
    result = fit(observe(law.distribution, 20_000, "suspended"), law.family)
    chances = [0.05, 0.5, 0.9]
    assert result.distribution.cdf(law.distribution.quantile(chances)) == pytest.approx(
        chances, abs=0.012
    )


@pytest.mark.parametrize(
    ("setting", "factor"),
    [
        (setting, (1e-9, 3600.0, 1e9)[i % 3])
        for i, setting in enumerate(INVARIANT)
        if not setting[0].startswith(WITHOUT_A_SCALE)
    ],
    ids=str,
)
def test_the_unit_of_time_changes_nothing(setting, factor):
    truth, data, result = fitted(*setting)
    moved = fit(rescaled(data, factor), truth.family)
    assert moved.status == result.status
    if result.params:
        exact = np.count_nonzero((data.state == "F") & (data.time > 0))
        assert moved.loglik + exact * np.log(factor) == pytest.approx(result.loglik, abs=1e-6)
        median = result.distribution.median()
        assert moved.distribution.median() == pytest.approx(factor * median, rel=1e-5)


@pytest.mark.parametrize("setting", INVARIANT[::4], ids="-".join)
def test_counts_are_repeated_rows_in_any_order(setting):
    truth = truth_of(BY_NAME[setting[0]], setting[1])
    data, rng = observe(truth, 40, setting[2]), np.random.default_rng(2)
    count = rng.integers(1, 4, 40)
    rows = rng.permutation(np.repeat(np.arange(40), count))
    counted = LifeData.from_arrays(data.time, data.state, count, data.time_end, data.entry)
    repeated = LifeData.from_arrays(
        data.time[rows], data.state[rows], 1, data.time_end[rows], data.entry[rows]
    )
    first, second = fit(counted, truth.family), fit(repeated, truth.family)
    assert (first.status, first.n) == (second.status, second.n)
    assert first.params == pytest.approx(second.params, rel=1e-9)
    for name, error in first.se.items():
        assert second.se[name] == (error and pytest.approx(error, rel=1e-6))


@pytest.mark.parametrize("law", [law for law in ONE_OF_EACH if len(law.params) > 1], ids=str)
def test_a_bound_that_binds_is_a_fixed_value(law):
    _, data, free = fitted(str(law), "plain", "complete")
    name = law.family.names[0]
    edge = free.params[name] + 0.2 * free.se[name]
    bounded = fit(data, law.family, bounds={name: (edge, edge + 0.1 * free.se[name])})
    fixed = fit(data, law.family, fixed={name: edge})
    assert (bounded.status, fixed.status) == ("boundary", "maximum")
    assert bounded.params == pytest.approx(fixed.params, rel=1e-6)
    assert bounded.se[name] is None
    assert fixed.loglik < free.loglik
    assert fixed.aic == pytest.approx(bounded.aic - 2)


@pytest.mark.parametrize(
    ("family", "peer", "convert"),
    [
        ("exponential", stats.expon, lambda scale: [1 / scale]),
        ("weibull", stats.weibull_min, lambda shape, scale: [shape, scale]),
        ("gamma", stats.gamma, lambda shape, scale: [shape, 1 / scale]),
        ("lognormal", stats.lognorm, lambda sigma, scale: [np.log(scale), sigma]),
        ("loglogistic", stats.fisk, lambda shape, scale: [shape, scale]),
        ("gumbel2", stats.invweibull, lambda shape, scale: [shape, scale**shape]),
    ],
)
def test_censored_fits_agree_with_scipy(family, peer, convert):
    data = observe(get_family("weibull")(shape=2, scale=3), 60, "mixed")
    time, state = data.time, data.state
    censored = stats.CensoredData(
        uncensored=time[state == "F"],
        left=time[state == "L"],
        right=time[state == "S"],
        interval=np.c_[time, data.time_end][state == "I"],
    )
    *shapes, _, scale = peer.fit(censored, floc=0)
    result = fit(LifeData.from_arrays(time, state, 1, data.time_end), family)
    assert list(result.params.values()) == pytest.approx(convert(*shapes, scale), rel=5e-4)
