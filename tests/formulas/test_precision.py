"""Higher precision and slow series, against scipy and closed forms."""

import numpy as np
import pytest
from scipy import special

from lifeaudit.formulas.calculator import Calculator, Uncomputable
from lifeaudit.formulas.functions import FUNCTIONS
from lifeaudit.formulas.precise import precise_log, precise_number
from lifeaudit.formulas.syntax import parse


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_has_a_precise_form(name):
    function, rng = FUNCTIONS[name], np.random.default_rng(0)
    node = parse(f"{name}({', '.join(function.arguments)})")
    for _ in range(8):
        values = [*rng.uniform(0.05, 3, function.arity - 1), rng.uniform(0.01, 0.99)]
        found = precise_number(node, dict(zip(function.arguments, values, strict=True)))
        assert found == pytest.approx(function.value(*values), rel=1e-12)


def test_enough_digits_survive_cancellation():
    cdf = parse("1 - exp(-r*x)")
    assert precise_log(cdf, "logpdf", 200.0, {"r": 1}, 160) == pytest.approx(-200)
    assert precise_log(cdf, "logpdf", 200.0, {"r": 1}, 40) != pytest.approx(-200)
    upper = precise_log(parse("gammainc(a, x)"), "logsf", 1200.0, {"a": 1000}, 40)
    assert upper == pytest.approx(np.log(special.gammaincc(1000, 1200)))


@pytest.mark.parametrize(
    ("term", "total"),
    [
        ("k^(-1.3)", special.zeta(1.3)),
        ("1/(k*(k + 1))", 1),
        ("(-1)^(k + 1)/k", np.log(2)),
        ("0.97^k", 0.97 / 0.03),
    ],
)
def test_a_slow_series_is_summed(term, total):
    assert Calculator().number(parse(f"sum({term}, k, 1, inf)")) == pytest.approx(total, rel=1e-7)


@pytest.mark.parametrize("term", ["1/k", "k^(-0.5)", "(-1)^k", "(-1.01)^k"])
def test_a_divergent_series_is_not(term):
    with pytest.raises(Uncomputable):
        Calculator().number(parse(f"sum({term}, k, 1, inf)"))
