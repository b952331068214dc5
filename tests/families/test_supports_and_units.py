"""Where a formula holds, and how its parameters follow the unit of time."""

import numpy as np
import pytest
from scipy import stats

from lifeaudit import InputError, formula_family

TIMES = np.array([0.2, 0.9, 1.7, 2.4, 9.0])


@pytest.mark.parametrize(
    ("cdf", "support", "params", "law"),
    [
        ("betainc(a, b, x^2/x)", None, {"a": 2, "b": 3}, stats.beta(2, 3)),
        ("sin(pi/2*x/b)^2", None, {"b": 2}, stats.anglit(1, 4 / np.pi)),
        ("1 - exp(-((x - m)/s)^2)", None, {"m": 1, "s": 2}, stats.weibull_min(2, 1, 2)),
        ("sin(r*x)^2", (0, "pi/2/r"), {"r": np.pi / 4}, stats.anglit(1, 4 / np.pi)),
        ("((x - 0.5)/2)^a", (0.5, 2.5), {"a": 2}, stats.powerlaw(2, 0.5, 2)),
    ],
)
def test_a_formula_is_used_only_on_its_support(cdf, support, params, law):
    found = formula_family(cdf, support=support)(**params)
    assert found.cdf(TIMES) == pytest.approx(law.cdf(TIMES))
    assert found.pdf(TIMES) == pytest.approx(law.pdf(TIMES))
    assert found.quantile([0, 0.3, 1]) == pytest.approx(law.ppf([0, 0.3, 1]))


@pytest.mark.parametrize(
    ("support", "message"),
    [
        ((0, 0.5), "does not reach 1"),
        ((0, "c"), "'c', which is not a parameter"),
        ((2, 1), "end after it starts"),
        ("01", "first time, last time"),
    ],
)
def test_a_wrong_support_is_refused(support, message):
    with pytest.raises(InputError, match=message):
        formula_family("x^a", support=support)


@pytest.mark.parametrize(
    "cdf",
    ["1 - exp(-a*x^b - c*x^d)", "1 - (m/(m + (x/k)^a))^b", "gammainc(a, sqrt(r*x))"],
)
def test_rescaled_parameters_give_the_same_law_in_another_unit(cdf):
    family, rng = formula_family(cdf), np.random.default_rng(0)
    for factor in (1e-3, 60):
        params = rng.uniform(0.5, 2, len(family.names))
        assert family.logsf(factor * TIMES, *family.rescaled(params, factor)) == pytest.approx(
            family.logsf(TIMES, *params)
        )


def test_a_lindley_has_no_scale():
    assert formula_family("1 - (1 + r*x/(1 + r))*exp(-r*x)").rescaled([1.0], 2) is None
