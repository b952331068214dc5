"""The named families against scipy and closed forms."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

from lifeaudit.base.errors import InputError
from lifeaudit.families import FAMILIES, get_family

pytestmark = pytest.mark.filterwarnings("error")


def law(name, *values, **wrapping):
    family = get_family(name, **wrapping)
    return family(**dict(zip(family.names, values, strict=True)))


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (law("exponential", 0.25), stats.expon(scale=4)),
        (law("weibull", 2.2, 30), stats.weibull_min(2.2, scale=30)),
        (law("weibull", 2.2, 30, -4, location=True), stats.weibull_min(2.2, -4, 30)),
        (law("weibull", 60, 1e-9), stats.weibull_min(60, scale=1e-9)),
        (law("gamma", 0.7, 5), stats.gamma(0.7, scale=0.2)),
        (law("gamma", 4e4, 5), stats.gamma(4e4, scale=0.2)),
        (law("lognormal", 1, 2), stats.lognorm(2, scale=math.e)),
        (law("loglogistic", 6, 3), stats.fisk(6, scale=3)),
        (law("exponentiated_exponential", 3, 0.5), stats.exponweib(3, 1, scale=2)),
        (law("gumbel2", 5, 32), stats.invweibull(5, scale=2)),
        (law("tessg2", 5, 32, 0), stats.invweibull(5, scale=2)),
        (law("uniform_exponential", 0, 0.25), stats.expon(scale=4)),
    ],
    ids=lambda each: repr(each) if hasattr(each, "family") else "",
)
def test_agrees_with_scipy(ours, theirs):
    p = np.array([1e-6, 0.1, 0.5, 0.99])
    x = theirs.ppf(p)
    assert_allclose(ours.quantile(p), x, rtol=1e-9)
    for name in ("pdf", "cdf", "sf"):
        assert_allclose(getattr(ours, name)(x), getattr(theirs, name)(x), rtol=1e-9)
    summaries = ours.mean(), ours.variance(), ours.skewness(), ours.kurtosis()
    assert_allclose(summaries, np.add(theirs.stats("mvsk"), [0, 0, 0, 3]), rtol=1e-6)


@pytest.mark.parametrize(("name", "at"), [("tessg2", 2), ("uniform_exponential", 0)])
@pytest.mark.parametrize("kind", ["logpdf", "logcdf", "logsf"])
def test_tilted_families_are_smooth_through_zero(name, at, kind):
    """At 0 the slope and curvature in the tilt are those of the transform's Taylor series."""
    family, x = FAMILIES[name], np.array([0.3, 1.0, 4.0])
    g = np.exp(-1 / x) if name == "tessg2" else -np.expm1(-x)
    slope = {"logpdf": 0.5 - g, "logcdf": (1 - g) / 2, "logsf": -g / 2}[kind]
    curvature = {"logpdf": -1 + 0 * g, "logcdf": g**2 - 1, "logsf": (1 - g) ** 2 - 1}[kind] / 12
    for tilt in (0.0, 1e-300, -1e-13, 1e-10):
        values = [1.0] * len(family.names)
        values[at] = tilt
        _, gradient, hessian = family.derivatives(kind, x, *values)
        assert_allclose(gradient[at], slope, atol=1e-10)
        assert_allclose(hessian[at][at], curvature, atol=1e-10)
        assert_allclose(family.quantile(g, *values), x, rtol=1e-9)


def test_a_negative_lam_weights_the_density_by_the_reliability():
    x = np.array([2.0, 20.0, 300.0])
    base = law("gumbel2", 0.9, 5)
    expected = base.pdf(x) * 5 * np.exp(-5 * base.sf(x)) / -math.expm1(-5)
    assert_allclose(law("tessg2", 0.9, 5, -5).pdf(x), expected, rtol=1e-12)


@pytest.mark.parametrize("name", ["weibull", "gamma", "exponentiated_exponential", "loglogistic"])
def test_the_density_at_zero_is_its_limit(name):
    assert [law(name, shape, 1).pdf(0) for shape in (0.5, 1, 2)] == [math.inf, pytest.approx(1), 0]


def test_the_hazard_keeps_its_digits_where_the_logs_are_huge():
    assert law("weibull", 5, 1).hazard(1e4) == pytest.approx(5e16, rel=1e-12)
    assert law("gamma", 3, 2).hazard(1e15) == pytest.approx(2, rel=1e-12)
    assert law("lognormal", 0, 1e-6).hazard(math.e) == pytest.approx(1e12 / math.e, rel=1e-9)
    assert law("exponentiated_exponential", 3, 2).hazard(1e15) == pytest.approx(2, rel=1e-12)


def test_moments_that_do_not_exist():
    assert law("gumbel2", 1, 3).mean() == math.inf
    assert law("loglogistic", 2, 3).variance() == math.inf
    assert math.isnan(law("loglogistic", 2, 3).skewness())
    assert law("loglogistic", 3, 3).skewness() == math.inf
    assert law("tessg2", 4, 3, 1).kurtosis() == math.inf
    assert law("tessg2", 0.15, 11, 362).mean() == math.inf
    assert law("tessg2", 0.15, 11, 362).mean_residual_life(10) == math.inf
    assert law("exponential", 1).moment(-1) == math.inf
    assert law("exponentiated_exponential", 2, 1).moment(-2) == math.inf


def test_moments_that_barely_exist():
    assert law("tessg2", 1.0001, 1, 0).mean() == pytest.approx(special.gamma(1 - 1 / 1.0001))
    assert law("exponential", 1).moment(-0.999) == pytest.approx(special.gamma(0.001))


def test_mgf():
    assert_allclose(
        law("gamma", 2.5, 2).mgf([-1e6, -1, 0, 1, 1.9999]),
        [500001**-2.5, 1.5**-2.5, 1, 2**2.5, 2e4**2.5],
        rtol=1e-8,
    )
    rayleigh = 1 + 9 * math.exp(81 / 4) * math.sqrt(math.pi) / 2 * (1 + math.erf(4.5))
    assert law("weibull", 2, 1).mgf(9) == pytest.approx(rayleigh, rel=1e-10)
    for distribution, t in [
        (law("exponential", 2), 2),
        (law("gamma", 0.01, 2), 2),
        (law("uniform_exponential", 30, 2), 2),
        (law("weibull", 0.99, 1), 1e-9),
        (law("lognormal", 0, 0.01), 1e-9),
        (law("gumbel2", 50, 1), 1e-9),
    ]:
        assert distribution.mgf(t) == math.inf


def test_mean_residual_life_at_any_age():
    ages = np.array([0, 1e-9, 1, 50, 900, 9e3, 2e4, 1e9, 1e30])
    assert_allclose(law("gamma", 2, 1).mean_residual_life(ages), (2 + ages) / (1 + ages), rtol=1e-9)
    rayleigh = math.sqrt(math.pi) / 2 * special.erfcx(ages)
    assert_allclose(law("weibull", 2, 1).mean_residual_life(ages), rayleigh, rtol=1e-9)
    assert law("gumbel2", 3, 1).mean_residual_life(1e100) == pytest.approx(5e99)
    assert law("exponential", 0.5).mean_residual_life(-3) == pytest.approx(5)


def test_a_location_and_a_mass_at_zero():
    mixed = law("exponential", 0.5, 3, 0.25, location=True, zero_inflated=True)
    raw = [0.75 * stats.expon(3, 2).moment(order) for order in (1, 2, 3)]
    variance = raw[1] - raw[0] ** 2
    assert_allclose([mixed.moment(order) for order in (1, 2, 3)], raw)
    assert mixed.variance() == pytest.approx(variance)
    assert mixed.skewness() == pytest.approx(
        (raw[2] - 3 * raw[0] * variance - raw[0] ** 3) / variance**1.5
    )
    assert mixed.mgf(0.25) == pytest.approx(0.25 + 0.75 * 2 * math.exp(0.75))
    assert_allclose(mixed.mean_residual_life([-1, 0, 10]), [raw[0] + 1, 5, 2])
    assert_allclose(mixed.quantile([0.1, 0.25, 0.625]), [0, 0, 3 + 2 * math.log(2)])
    assert_allclose(mixed.pdf([0, 1, 3]), [0.25, 0, 0.375])
    assert mixed.mode() == 0


def test_a_mass_at_zero_inside_the_continuous_part():
    mixed = law("exponential", 1, -math.log(2), 0.2, location=True, zero_inflated=True)
    p = [0.2, 0.45, 0.55, 0.8]
    assert_allclose(mixed.quantile(p), [math.log(2 / 3), 0, 0, math.log(2)])
    assert_allclose(mixed.cdf([-1e-12, 0]), [0.4, 0.6])


def test_no_mass_is_the_plain_family():
    x = np.array([1e-30, 2.0])
    plain, mixed = law("weibull", 2, 3), law("weibull", 2, 3, 0, zero_inflated=True)
    assert_allclose(mixed.logcdf(x), plain.logcdf(x))
    assert_allclose(mixed.quantile(plain.cdf(x)), x)


@pytest.mark.parametrize(
    "name", [name for name, family in FAMILIES.items() if family.probability_paper]
)
def test_probability_paper_makes_the_cdf_a_line(name):
    family, p = FAMILIES[name], np.array([0.05, 0.4, 0.97])
    values = (1.7, 3.0)[: len(family.names)]
    x, y = family.probability_paper.x(family.quantile(p, *values)), family.probability_paper.y(p)
    slope, intercept = np.polyfit(x, y, 1)
    assert_allclose(family.probability_paper.y_inverse(intercept + slope * x), p)
    assert_allclose(family.probability_paper.params(intercept, slope), values)


def test_wrappers_keep_their_order_and_are_not_repeated():
    family = get_family(get_family("weibull", zero_inflated=True), location=True)
    assert family.names == ("shape", "scale", "location", "zero_mass")
    assert family.base is FAMILIES["weibull"]
    assert get_family(family, location=True) is family


def test_mistakes_are_named():
    with pytest.raises(InputError, match="did you mean 'weibull'"):
        get_family("Wiebull")
    with pytest.raises(InputError) as caught:
        FAMILIES["weibull"](shap=1, scale=-2)
    for part in ("did you mean 'shape'", "needs a value for 'shape'", "scale must be positive"):
        assert part in str(caught.value)
    with pytest.raises(InputError, match="finite, not nan"):
        FAMILIES["lognormal"](mu=math.nan, sigma=1)


def test_a_number_gives_a_float():
    distribution = law("gamma", 2, 1, 0.1, zero_inflated=True)
    for name in (
        "pdf",
        "cdf",
        "sf",
        "hazard",
        "cumulative_hazard",
        "quantile",
        "mgf",
        "mean_residual_life",
    ):
        assert type(getattr(distribution, name)(0.5)) is float
    for name in ("mean", "variance", "skewness", "kurtosis", "median", "mode"):
        assert type(getattr(distribution, name)()) is float


@pytest.mark.parametrize("size", [1e6, 1e12, 1e20, 1e100])
def test_a_huge_tilt_gives_the_extreme_value_limits(size):
    """As theta falls the law is that of a largest value, and as it grows that of a smallest."""
    family, z = get_family("uniform_exponential"), np.array([-2.0, 0.3, 5.0])
    largest, x = family(theta=-size, rate=1), math.log(size) + z
    assert_allclose(largest.logpdf(x), stats.gumbel_r.logpdf(z), rtol=1e-9)
    assert_allclose(largest.logcdf(x), stats.gumbel_r.logcdf(z), rtol=1e-9)
    smallest, x = family(theta=size, rate=1 / size), np.exp(z)
    assert_allclose(smallest.logpdf(x), -x, rtol=1e-3)
    assert_allclose(smallest.logsf(x), -x, rtol=1e-3)
    by_theta = family.derivatives("logpdf", x, size, 1 / size)[1][0]
    assert_allclose(by_theta * size, 1 - x, rtol=1e-3)
