"""What holds for every family, wrapper and formula."""

import math
import pickle

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, special

from families.catalogue import FORMULAS, LAWS, NAMED, Law
from lifeaudit.families import get_family

pytestmark = pytest.mark.filterwarnings("error")
every_law = pytest.mark.parametrize("law", LAWS, ids=str)
every_wrapping = pytest.mark.parametrize(
    "wrapping", [(False, False), (True, False), (False, True), (True, True)], ids=str
)
KINDS = ("logpdf", "logcdf", "logsf")
STEEP = [
    Law("tessg2", {"alpha": 0.15, "eta": 11.4, "lam": 362}),
    Law("tessg2", {"alpha": 2, "eta": 1, "lam": -3000}),
    Law("tessg2", {"alpha": 2, "eta": 1, "lam": 1e-9}),
    Law("uniform_exponential", {"theta": 2000, "rate": 1}),
    Law("uniform_exponential", {"theta": -5000, "rate": 1}),
    Law("uniform_exponential", {"theta": -0.26, "rate": 1}),
    Law("gamma", {"shape": 900, "rate": 1}),
]


def wrapped(law, wrapping):
    location, zero_inflated = wrapping
    family = get_family(law.family, location=location, zero_inflated=zero_inflated)
    shift = 0.3 * law.distribution.median()
    return family, law.values + (shift,) * location + (0.15,) * zero_inflated


def times_at(law, log_odds):
    odds = np.array(log_odds, dtype=float)
    with np.errstate(all="ignore"):
        return law.family.invert(special.log_expit(odds), special.log_expit(-odds), *law.values)


def exact_logs(law, x, **changed):
    x, step = mp.mpf(x), mp.mpf(x) * mp.mpf(10) ** -45
    left, right = law.exact_cdf(x - step, **changed), law.exact_cdf(x + step, **changed)
    cdf = (left + right) / 2
    return [mp.log((right - left) / (2 * step)), mp.log(cdf), mp.log(1 - cdf)]


@pytest.mark.parametrize("law", LAWS + STEEP, ids=str)
def test_log_functions_and_quantiles_match_mpmath_in_both_tails(law):
    # A reliability of exp(-800) is below the smallest float.
    log_odds = [-120, -30, -9, -0.5, 0.7, 9, 30, 800 if law.index > 2 else 300]
    if law.name == "tessg2" and law.params["alpha"] < 1:
        log_odds[-1] = 300
    for odds, x in zip(log_odds, times_at(law, log_odds), strict=True):
        with mp.workdps(150 + max(odds, 0)):
            log_pdf, log_cdf, log_sf = exact_logs(law, x)
            hazard = mp.exp(log_pdf - log_sf)
        distribution = law.distribution
        assert float(log_cdf - log_sf) == pytest.approx(odds, rel=1e-10)
        assert distribution.logpdf(x) == pytest.approx(float(log_pdf), rel=1e-10, abs=1e-10)
        assert distribution.logcdf(x) == pytest.approx(float(log_cdf), rel=1e-10, abs=1e-300)
        assert distribution.logsf(x) == pytest.approx(float(log_sf), rel=1e-10, abs=1e-300)
        assert distribution.hazard(x) == pytest.approx(float(hazard), rel=1e-9, abs=0)


@pytest.mark.parametrize("law", LAWS + STEEP, ids=str)
def test_derivatives_match_mpmath_in_both_tails(law):
    """Along one direction in the parameters, so that every entry takes part."""
    names, values = law.family.names, np.array(law.values)
    direction = np.maximum(np.abs(values), 0.001) * np.cos(1 + np.arange(values.size))
    for x in times_at(law, [-40, 0.3, 60]):
        with mp.workdps(200):
            step = mp.mpf(10) ** -15
            below, centre, above = (
                exact_logs(
                    law,
                    x,
                    **{
                        n: v + side * step * d
                        for n, v, d in zip(names, values, direction, strict=True)
                    },
                )
                for side in (-1, 0, 1)
            )
            for i, kind in enumerate(KINDS):
                value, gradient, hessian = law.family.derivatives(kind, x, *values)
                first = float((above[i] - below[i]) / (2 * step))
                second = float((above[i] - 2 * centre[i] + below[i]) / step**2)
                assert value == pytest.approx(float(centre[i]), rel=1e-10, abs=1e-10)
                assert direction @ np.array(gradient) == pytest.approx(first, rel=1e-8, abs=1e-8)
                assert direction @ np.array(hessian) @ direction == pytest.approx(
                    second, rel=1e-6, abs=1e-6
                )


@every_law
@every_wrapping
def test_derivatives_match_differences(law, wrapping):
    family, values = wrapped(law, wrapping)
    x = family.quantile([0.1, 0.3, 0.6, 0.95, 1 - 1e-8], *values)
    size = np.maximum(np.abs(values), 1e-3)

    def scaled(kind, point):
        value, gradient, hessian = family.derivatives(kind, x, *point)
        return value, *(
            np.array([np.broadcast_arrays(x, *row)[1:] for row in rows]) * size[:, None]
            for rows in ([gradient], hessian)
        )

    for kind in KINDS:
        value, gradient, hessian = scaled(kind, values)
        assert_allclose(value, getattr(family, kind)(x, *values), rtol=1e-9, atol=1e-12)
        for i, step in enumerate(np.diag(1e-6 * size)):
            above, below = scaled(kind, values + step), scaled(kind, values - step)
            assert_allclose(gradient[0, i], (above[0] - below[0]) / 2e-6, rtol=1e-4, atol=1e-6)
            by_difference = (above[1] - below[1])[0] / 2e-6
            assert_allclose(hessian[i] * size[i], by_difference, rtol=1e-3, atol=1e-5)


@every_law
@every_wrapping
def test_functions_agree_with_each_other(law, wrapping):
    family, values = wrapped(law, wrapping)
    distribution = family(**dict(zip(family.names, values, strict=True)))
    p = np.array([0.2, 0.5, 0.9, 0.9999])
    x = distribution.quantile(p)
    assert_allclose(distribution.cdf(x), p, rtol=1e-11)
    assert_allclose(distribution.sf(x), 1 - p, rtol=1e-10)
    assert_allclose(distribution.reliable_life(1 - p), x, rtol=1e-11)
    assert_allclose(distribution.hazard(x), distribution.pdf(x) / (1 - p), rtol=1e-10)
    assert_allclose(distribution.cumulative_hazard(x), -np.log1p(-p), rtol=1e-10)
    assert distribution.conditional_reliability(x[2] - x[1], x[1]) == pytest.approx(0.2)
    assert integrate.fixed_quad(distribution.pdf, x[1], x[2], n=40)[0] == pytest.approx(0.4)
    assert distribution.median() == pytest.approx(x[1])


@every_law
@every_wrapping
def test_the_ends_of_the_support(law, wrapping):
    family, values = wrapped(law, wrapping)
    x = np.array([-np.inf, -1, np.inf, np.nan])
    assert_allclose(family.logpdf(x, *values), [-np.inf, -np.inf, -np.inf, np.nan])
    assert_allclose(family.logcdf(x, *values), [-np.inf, -np.inf, 0, np.nan])
    assert_allclose(family.logsf(x, *values), [0, 0, -np.inf, np.nan])
    assert np.exp(family.logcdf(0, *values)) == pytest.approx(0.15 * family.has_zero_mass)
    first = values[-1] if wrapping == (True, False) else 0
    assert_allclose(family.quantile([0, 1, -0.1, 1.1], *values), [first, np.inf, np.nan, np.nan])


@every_law
def test_no_time_is_too_extreme(law):
    x = np.geomspace(1e-300, 1e300, 301)
    distribution = law.distribution
    log_cdf, log_sf = distribution.logcdf(x), distribution.logsf(x)
    assert (distribution.logpdf(x) < np.inf).all()
    assert (log_cdf[1:] >= log_cdf[:-1]).all() and log_cdf.max() <= 0
    assert (log_sf[1:] <= log_sf[:-1]).all() and log_sf.max() <= 0
    assert_allclose(np.exp(log_cdf) + np.exp(log_sf), 1, rtol=1e-10)


@every_law
def test_a_batch_equals_its_rows(law):
    family = law.family
    table = np.array(law.values) * np.array([[1], [0.8], [1.15]])
    p = np.array([1e-30, 0.2, 0.7, 1 - 1e-12])
    x = family.quantile(p, *table.T[..., None])
    for row, values in enumerate(table):
        assert_allclose(x[row], family.quantile(p, *values), rtol=1e-10)
        for kind in KINDS:
            batch = getattr(family, kind)(x, *table.T[..., None])
            assert_allclose(batch[row], getattr(family, kind)(x[row], *values), rtol=1e-12)
    assert family.logpdf(np.empty(0), *law.values).shape == (0,)


@every_law
def test_a_large_sample_is_the_quantile_of_uniform_draws(law):
    sample = law.distribution.sample((120, 50), np.random.default_rng(4))
    uniform = np.random.default_rng(4).random((120, 50))
    assert_allclose(law.distribution.cdf(sample), uniform, rtol=1e-10)


@every_law
def test_summaries_match_integrals_of_the_density(law):
    distribution = law.distribution
    log_times = np.log(distribution.median()) + np.arange(-90, 90, 0.01)
    x = np.exp(log_times)
    weights = np.exp(distribution.logpdf(x) + log_times) * 0.01
    for order in (0.5, 1, 2, 3, 4):
        expected = weights @ x**order if order < law.index else math.inf
        assert distribution.moment(order) == pytest.approx(expected, rel=1e-8)
    if law.index > 4:
        central = [weights @ (x - weights @ x) ** order for order in (2, 3, 4)]
        assert distribution.sd() == pytest.approx(central[0] ** 0.5, rel=1e-8)
        assert distribution.skewness() == pytest.approx(central[1] / central[0] ** 1.5, rel=1e-7)
        assert distribution.kurtosis() == pytest.approx(central[2] / central[0] ** 2, rel=1e-7)
    t = -1 / distribution.median()
    assert distribution.mgf(t) == pytest.approx(weights @ np.exp(t * x), rel=1e-8)
    age = distribution.quantile(0.8)
    residual = distribution.sf(age + x) @ x * 0.01 / 0.2 if law.index > 1 else math.inf
    assert distribution.mean_residual_life(age) == pytest.approx(residual, rel=1e-8)
    heights = distribution.logpdf(x)
    assert distribution.logpdf(distribution.mode()) >= heights.max() - 1e-10
    assert distribution.mode() == pytest.approx(x[heights.argmax()], rel=0.01, abs=1e-6)


@pytest.mark.parametrize("law", NAMED, ids=str)
@every_wrapping
def test_rescaling_gives_the_same_law_in_another_unit(law, wrapping):
    family, values = wrapped(law, wrapping)
    p = [0.3, 0.9]
    rescaled = family.quantile(p, *family.rescaled(values, 3600))
    assert_allclose(rescaled, 3600 * family.quantile(p, *values), rtol=1e-11)


@pytest.mark.parametrize("unit", [1e-8, 1, 1e8])
@every_law
def test_the_first_start_is_close_in_any_unit(law, unit):
    p = (np.arange(15) + 0.5) / 15
    times = unit * law.distribution.quantile(p)
    starts = law.family.starts(times, p)
    has_scale = law.name not in ("lindley", "chen")
    tolerance = 0.01 if law in FORMULAS and has_scale else 0.1
    assert_allclose(np.exp(law.family.logcdf(times, *starts[0])), p, atol=tolerance)
    for start in starts:
        distribution = law.family(**dict(zip(law.family.names, start, strict=True)))
        assert np.isfinite(distribution.logpdf(times)).all()


@every_law
@pytest.mark.parametrize(("times", "p"), [([7e3], [0.001]), ([5.0, 5.0, 5.0], [0.2, 0.5, 0.8])])
def test_one_distinct_time_is_enough_for_a_start(law, times, p):
    start = law.family.starts(times, p)[0]
    assert np.isfinite(law.family.logpdf(times, *start)).all()


@every_law
def test_a_family_can_go_to_another_process(law):
    family, values = wrapped(law, (True, True))
    median = family.quantile(0.5, *values)
    assert pickle.loads(pickle.dumps(family)).logcdf(median, *values) == pytest.approx(-math.log(2))
