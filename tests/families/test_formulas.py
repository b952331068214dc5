"""Reading formulas: what is refused, supports that end, and the weight of the tail."""

import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import special, stats

from families.catalogue import BUILT_IN, FORMULAS, NAMED
from lifeaudit.base.errors import InputError
from lifeaudit.families import Parameter, formula_family, get_family
from lifeaudit.formulas.functions import FUNCTIONS

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("law", NAMED, ids=str)
def test_a_formula_equals_the_built_in_family(law):
    ranges = {p.name: (p.low, p.high) for p in law.family.parameters}
    ours, named = formula_family(BUILT_IN[law.name], ranges)(**law.params), law.distribution
    x = named.quantile([1e-40, 0.01, 0.5, 1 - 1e-15])
    assert_allclose(ours.logpdf(x), named.logpdf(x), rtol=1e-9)
    t = 0.2 / named.median()
    for name, arguments in [
        ("mean", ()),
        ("variance", ()),
        ("kurtosis", ()),
        ("mode", ()),
        ("mgf", (t,)),
    ]:
        assert_allclose(
            getattr(ours, name)(*arguments), getattr(named, name)(*arguments), rtol=1e-6
        )


def test_parameters_come_as_declared_then_as_they_appear():
    cdf = "(1 - exp(-lambda * x^beta))^gamma"
    assert formula_family(cdf).names == ("lambda", "beta", "gamma")
    assert formula_family(cdf, {"gamma": [1, 5], "beta": "positive"}).parameters == (
        Parameter("gamma", 1, 5),
        Parameter("beta", 0, math.inf),
        Parameter("lambda", 0, math.inf),
    )


@pytest.mark.parametrize(
    ("cdf", "reason"),
    [
        ("exp(-a*x)", r"with a = .* decreases: F\(.*\) = .* but F.*survival function"),
        ("a*exp(-a*x)", "decreases"),
        ("a*x*exp(-x)", "decreases"),
        ("1 - exp(-x) + sin(5*x)*exp(-x)/2", "decreases"),
        ("(1 - exp(-a*x))/2", "tends to 0.5 as x grows, and never reaches 1"),
        ("2*(1 - exp(-a*x))", "tends to 2 as x grows"),
        ("p*(1 - exp(-a*x))", "with p = .*as x grows"),
        ("1 - exp(-t*(1 - exp(-a*x)))", "never reaches 1"),
        ("Phi((x - m)/s)", "as x nears 0"),
        ("(1 + t)*(1 - exp(-x)) - t*(1 - exp(-x))^2", "exceeds 1.*declare the range"),
        ("1 - exp(-a*t)", "does not contain x"),
        ("1 - exp(-x)", "no parameter to estimate"),
        ("x - x", "never reaches 1"),
        ("0.5 + 0.5*(x - 3)/sqrt((x - 3)^2)", "jumps at x = 3"),
        ("log(-a)*x", "no value"),
        ("1 - ln(x)", "did you mean 'log'"),
        ("1 - exp(-a(x))", r"write a\*\(...\)"),
        ("1 - e^(-a*x)", r"write exp\(...\)"),
        ("1 - exp*x", "is a function"),
        ("gammainc(x)", "takes 2"),
        ("exp(x=x)", "takes 1"),
        ("gammainc(x, a)", "last argument"),
        ("x.real", "dot"),
        ("np.exp(x)", "dot"),
        ("x > a", "'>' cannot"),
        ("x and a", "'and' cannot"),
        ("__import__('os')", "underscore"),
        ("x * 9**9**9", "exponent"),
        ("x" + "+x" * 1000, "longer"),
        ("exp(" * 70 + "x" + ")" * 70, "nested"),
        ("x*" + "*".join("abcdfghijklmn"), "limit is 12"),
        (0.5, "must be a formula"),
    ],
    ids=lambda each: str(each)[:30],
)
def test_refusals_give_the_reason(cdf, reason):
    with pytest.raises(InputError, match=reason):
        formula_family(cdf)


@pytest.mark.parametrize(
    ("ranges", "reason"),
    [
        ({"rat": "positive"}, "did you mean 'rate'"),
        ({"x": "real"}, "cannot be a parameter"),
        ({"rate": "postive"}, "must be positive, real or"),
        ({"rate": (2, 1)}, "low below high"),
        ({"rate": None}, "must be positive, real or"),
        ({"rate": "real"}, "with rate = -"),
    ],
)
def test_bad_declarations(ranges, reason):
    with pytest.raises(InputError, match=reason):
        formula_family("1 - exp(-rate*x)", ranges)


def test_a_wrapper_cannot_reuse_a_name():
    with pytest.raises(InputError, match="already has a parameter named 'location'"):
        get_family(formula_family("1 - exp(-x/location)"), location=True)


@pytest.mark.parametrize(
    ("cdf", "params", "theirs"),
    [
        ("1 - (k/x)^a", {"k": 2, "a": 5}, stats.pareto(5, scale=2)),
        ("(x/b)^a", {"b": 3, "a": 2.5}, stats.powerlaw(2.5, scale=3)),
        ("x/b", {"b": 3}, stats.uniform(0, 3)),
        ("1 - (1 - x^a)^b", {"a": 1, "b": 2}, stats.beta(1, 2)),
        ("betainc(a, b, x)", {"a": 2, "b": 0.7}, stats.beta(2, 0.7)),
        ("1 - exp(-((x - m)/s)^k)", {"m": 2, "s": 3, "k": 2}, stats.weibull_min(2, 2, 3)),
        ("1 - exp(-r*(x - m))", {"r": 0.5, "m": 2}, stats.expon(2, 2)),
        ("1 - (1 - k*x/s)^(1/k)", {"k": 0.25, "s": 2}, stats.genpareto(-0.25, scale=2)),
        ("(1 - exp(-r*x))/(1 - exp(-r*b))", {"r": 0.5, "b": 3}, stats.truncexpon(1.5, scale=2)),
        ("(1 - exp(-r*x))/(1 - exp(-r))", {"r": 2}, stats.truncexpon(2, scale=0.5)),
        ("(x*(2 - x))^a", {"a": 1}, stats.beta(1, 2)),
        ("(x/b*(2 - x/b))^a", {"b": 3, "a": 1}, stats.beta(1, 2, scale=3)),
        ("1 - exp(-a*(-log(1 - x))^b)", {"a": 2, "b": 1}, stats.beta(1, 2)),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_support_that_ends(cdf, params, theirs):
    family = formula_family(cdf)
    ours, p = family(**params), np.array([0.001, 0.3, 0.6, 0.999])
    x = np.array([1e-3, 0.4, 0.9, 1.5, 2.5, 7, 50])
    assert_allclose(ours.cdf(x), theirs.cdf(x), rtol=1e-10)
    assert_allclose(ours.sf(x), theirs.sf(x), rtol=1e-10)
    assert_allclose(ours.pdf(x), theirs.pdf(x), rtol=1e-10)
    assert_allclose(ours.quantile(p), theirs.ppf(p), rtol=1e-10)
    assert_allclose(ours.quantile([0, 1]), theirs.support(), rtol=1e-10)
    assert_allclose([ours.mean(), ours.variance()], theirs.stats(), rtol=1e-8)
    assert_allclose(
        theirs.cdf(ours.sample(5000, 1)), np.random.default_rng(1).random(5000), atol=1e-9
    )
    _, gradient, hessian = family.derivatives("logsf", x, *ours.params.values())
    assert np.isfinite(np.broadcast_arrays(*gradient, *hessian[0])).all()
    inner = np.linspace(0.1, 0.9, 9)
    starts = family.starts(theirs.ppf(inner), inner)
    assert any(np.isfinite(family.logpdf(theirs.ppf(p), *start)).all() for start in starts)


@pytest.mark.parametrize(
    ("cdf", "ends"),
    [
        ("1 - (k/x)^a", ("k", None)),
        ("(x/b)^a", (None, "b")),
        ("(1 - exp(-r*x))/(1 - exp(-r*b))", (None, "b")),
        ("1 - exp(-((x - m)/s)^k)", ("m", None)),
        ("1 - (1 - k*x/s)^(1/k)", (None, None)),
        ("1 - exp(-a*x)", (None, None)),
    ],
)
def test_parameters_that_are_ends_of_the_support(cdf, ends):
    assert formula_family(cdf).support_parameters == ends


@pytest.mark.parametrize(
    ("cdf", "params", "index", "rate"),
    [
        ("1 - (1 + x)^-a", {"a": 200}, 200, 0),
        ("1 - (1 + x^c)^-k", {"c": 0.1, "k": 10}, 1, 0),
        ("1 - 1/((1 + x)^a * (1 + log1p(x)))", {"a": 2}, 2, 0),
        ("1 - (1 + log1p(x))^-a", {"a": 50}, 0, 0),
        ("(1 + t/((1 + t)*x))*exp(-t/x)", {"t": 30}, 1, 0),
        ("1 - gammainc(a, b/x)", {"a": 3, "b": 100}, 3, 0),
        ("betainc(a, b, x/(s + x))", {"a": 3, "b": 2.5, "s": 50}, 2.5, 0),
        ("(1 - exp(-x))^a/((1 - exp(-x))^a + (1 - (1 - exp(-x)))^a)", {"a": 0.8}, math.inf, 0.8),
        ("0.5 + atan(log(x)/s)/pi", {"s": 0.01}, 0, 0),
        ("1 - (1 - 1e-9)*exp(-x) - 1e-9*(1 + x)^-a", {"a": 1.5}, 1.5, 0),
        ("1 - exp(-log1p(x)^k)", {"k": 1.05}, math.inf, 0),
        ("Phi(log(x)/s)", {"s": 30}, math.inf, 0),
        ("1 - exp(-x^k)", {"k": 0.999}, math.inf, 0),
        ("1 - exp(-x^k)", {"k": 1}, math.inf, 1),
        ("1 - exp(-x^k)", {"k": 1.001}, math.inf, math.inf),
        ("(exp(x^a) - 1)/(exp(x^a) - 1 + b)", {"a": 2, "b": 3}, math.inf, math.inf),
        ("(exp(a*x) - 1)/(exp(a*x) + 1)", {"a": 1e-7}, math.inf, 1e-7),
    ],
)
def test_the_weight_of_the_tail(cdf, params, index, rate):
    tail = formula_family(cdf).tail(*params.values())
    assert (tail.index, tail.rate) == pytest.approx((index, rate), rel=1e-10, abs=0)


def test_moments_on_either_side_of_the_index():
    lomax = formula_family("1 - (1 + x/s)^-a")
    assert lomax(s=1e6, a=1).mean() == math.inf
    assert lomax(s=1e6, a=1.001).mean() == pytest.approx(1e9, rel=1e-8)
    assert lomax(s=1e6, a=300).mgf(1e-12) == math.inf
    lognormal = formula_family("Phi(log(x)/s)")
    assert lognormal(s=8).moment(4) == pytest.approx(math.exp(512), rel=1e-8)
    assert lognormal(s=30).moment(4) in (math.inf, pytest.approx(math.nan, nan_ok=True))


def test_the_inverse_gaussian_has_an_mgf_on_the_edge():
    law = next(law for law in FORMULAS if law.name == "inverse-gaussian").distribution
    assert law.mgf(0.3) == pytest.approx(math.exp(1.5 * (1 - math.sqrt(0.2))), rel=1e-9)
    assert law.mgf(0.375) == pytest.approx(math.exp(1.5), rel=1e-5)
    assert law.mgf(0.376) == math.inf


def test_a_tail_lost_to_cancellation_is_not_taken_for_a_light_one():
    hidden = formula_family("x/sqrt(s^2 + x^2)")(s=3)  # the reliability falls as x^-2
    assert hidden.mean() == pytest.approx(3, rel=1e-6)
    assert hidden.variance() == hidden.mgf(0.1) == math.inf
    two_of_three = formula_family("3*(x/(s + x))^2 - 2*(x/(s + x))^3")(s=1)
    assert two_of_three.mean() == pytest.approx(2, rel=1e-6)
    assert two_of_three.variance() == math.inf


@pytest.mark.parametrize(
    ("cdf", "theirs", "mode"),
    [
        ("1 - exp(-a*x^2)*(1 + a*x^2 + (a*x^2)^2/2)", stats.gengamma(3, 2), math.sqrt(2.5)),
        ("erf(x/a/sqrt(2)) - sqrt(2/pi)*x/a*exp(-(x/a)^2/2)", stats.maxwell(), math.sqrt(2)),
    ],
    ids=["erlang", "maxwell"],
)
def test_a_lower_tail_lost_to_cancellation(cdf, theirs, mode):
    ours = formula_family(cdf)(a=1)
    assert ours.pdf(0) == 0
    assert ours.mode() == pytest.approx(mode)
    assert ours.moment(-1) == pytest.approx(theirs.expect(lambda x: 1 / x))
    assert ours.moment(-7) == math.inf


@pytest.mark.parametrize("m", [2, -3, -8, -12])
@pytest.mark.parametrize(
    "cdf",
    [
        "(Phi(x - m) - Phi(-m))/(1 - Phi(-m))",
        "(erf((x - m)/sqrt(2)) + erf(m/sqrt(2)))/(1 + erf(m/sqrt(2)))",
    ],
)
def test_a_constant_that_cancels_as_in_the_truncated_normal(cdf, m):
    ours = formula_family(cdf.replace("m", "(6*m)"), {"m": "real"})(m=m / 6)
    theirs, x = stats.truncnorm(-m, math.inf, loc=m), np.array([0.01, 0.3, 3])
    assert_allclose(ours.pdf(x), theirs.pdf(x), rtol=1e-9)
    assert_allclose(ours.sf(x), theirs.sf(x), rtol=1e-9)


def test_a_hazard_that_overflows_is_infinite():
    gompertz = formula_family("1 - exp(-a*(exp(x) - 1))")(a=2)
    assert_allclose(gompertz.hazard([600, 2000]), [2 * math.exp(600), math.inf])


def test_functions_are_scipys_in_scipys_order():
    assert FUNCTIONS["gammainc"].value(1, 2) == pytest.approx(1 - math.exp(-2))
    assert FUNCTIONS["betainc"].value(2, 1, 0.5) == pytest.approx(0.25)
    assert FUNCTIONS["Phi"].value(1) == special.ndtr(1)


def test_a_formula_at_the_limits_works():
    """Sixty nested operations and twelve parameters; each layer keeps it a CDF."""
    cdf, exact = "1 - exp(-x)", -math.expm1(-0.7)
    for layer in range(18):
        cdf, exact = f"(1 - ({cdf})^p{layer % 12})", 1 - exact**1.1
    family = formula_family(cdf)
    value, gradient, _ = family.derivatives("logcdf", np.array([0.7, 900]), *[1.1] * 12)
    assert value[0] == pytest.approx(math.log(exact))
    assert np.isfinite(family.derivatives("logpdf", 900, *[1.1] * 12)[2]).all()
    assert np.isfinite(gradient).all()


def family_or_refusal(text):
    try:
        family = formula_family(text)
    except InputError:
        return False
    values = [1.3, 0.6, 2.1, 0.9][: len(family.names)] + [1.0] * (len(family.names) - 4)
    distribution = family(**dict(zip(family.names, values, strict=True)))
    x = np.array([0.0, 1e-200, 0.37, 1.9, 1e200])
    assert_allclose((distribution.cdf(x) + distribution.sf(x))[2:4], 1, rtol=1e-8)
    for kind in ("logpdf", "logcdf", "logsf"):
        family.derivatives(kind, x, *values)
    assert not distribution.mean() < 0
    assert not distribution.mode() < 0
    assert family.starts([1.0, 2.0, 5.0], [0.2, 0.5, 0.8])
    return True


TOKENS = [*FUNCTIONS, *"xxxab()()+-*/^,.<", "**", "1", "0", "1e308", "lambda", "pi", "1-", " "]


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.text(max_size=40) | st.lists(st.sampled_from(TOKENS), max_size=12).map("".join))
def test_any_text_gives_a_family_or_a_refusal(text):
    family_or_refusal(text)


def random_expression(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["x", "x", "x", "x", "a", "b", "1", "2", "0", "0.5", "1e300", "pi"])
    parts = [random_expression(rng, depth - 1) for _ in range(2)]
    if rng.random() < 0.6:
        return f"({rng.choice(['', '', '', '-'])}{parts[0]} {rng.choice('++-**/^')} {parts[1]})"
    name = rng.choice(list(FUNCTIONS))
    shapes = "".join(f"{shape}, " for shape in FUNCTIONS[name].arguments[:-1])
    return f"{name}({shapes}{parts[0]})"


def test_any_well_formed_formula_gives_a_family_or_a_refusal():
    rng = random.Random(5)
    frames = ["{0}", "1 - exp(-{0})", "{0}/(1 + {0})", "Phi(log({0}))"]
    texts = [rng.choice(frames).format(random_expression(rng, 3)) for _ in range(500)]
    accepted = sum(map(family_or_refusal, texts))
    assert 10 < accepted < 150


@pytest.mark.parametrize("unit", [1e-8, 150, 1e8])
@pytest.mark.parametrize(
    ("cdf", "shape"),
    [
        ("1 - exp(-(x/s)^k)", 3000),
        ("1 - exp(-a*x^b)", 12),
        ("1 - exp(-a*x - b*x^c)", 0.4),
        ("betainc(a, b, (1 - exp(-(r*x)^c))^d)", 2),
    ],
)
def test_starts_for_weibull_times_of_any_spread(cdf, shape, unit):
    family, p = formula_family(cdf), (np.arange(15) + 0.5) / 15
    times = stats.weibull_min(shape, scale=unit).ppf(p)
    assert_allclose(np.exp(family.logcdf(times, *family.starts(times, p)[0])), p, atol=0.01)
