"""Each entry of the table of functions, against mpmath."""

import math

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from lifeaudit import InputError, formula_family
from lifeaudit.formulas.calculator import Calculator
from lifeaudit.formulas.calculus.graph import Derivative, variable
from lifeaudit.formulas.calculus.program import Program
from lifeaudit.formulas.fast_cdf import FastCdf
from lifeaudit.formulas.functions import FUNCTIONS
from lifeaudit.formulas.syntax import parse
from lifeaudit.formulas.tail_safe_cdf import TailSafeCdf
from lifeaudit.report.mathml import typeset
from papers import claims_of

EXACT = {
    "exprel": lambda u: mp.expm1(u) / u,
    "abs": abs,
    "Phi": mp.ncdf,
    "lgamma": mp.loggamma,
    "trigamma": lambda u: mp.psi(1, u),
    "gammainc": lambda a, u: mp.gammainc(a, 0, u, regularized=True),
    "betainc": lambda a, b, u: mp.betainc(a, b, 0, u, regularized=True),
}


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("x", [0.03, 0.4, 0.93])
def test_value_and_derivative_in_each_arithmetic(name, x):
    shapes = [1.7, 0.6][: FUNCTIONS[name].arity - 1]
    tree = parse(f"{name}({''.join(f'{shape}, ' for shape in shapes)}x)")

    def exact(u):
        return (EXACT.get(name) or getattr(mp, name))(*shapes, u)

    expected = [float(exact(x)), float(mp.diff(exact, x))]
    assert Calculator({"x": x}).number(tree) == pytest.approx(expected[0], rel=1e-12)
    with np.errstate(all="ignore"):
        for value in (FastCdf(tree, {}).cdf, TailSafeCdf(tree, {}, []).cdf.value):
            program = Program([value, Derivative(variable(0))(value)], 1)
            assert_allclose(program(np.float64(x)), expected, rtol=1e-9)


@pytest.mark.parametrize("cdf", ["(2/pi*asin(sqrt(x)))^a", "(1 - 2/pi*acos(sqrt(x)))^a"])
def test_the_arcsine_law_in_both_tails(cdf):
    ours, x = formula_family(cdf)(a=1), np.array([1e-30, 1e-4, 0.3, 1 - 1e-6])
    assert_allclose(ours.pdf(x), stats.beta(0.5, 0.5).pdf(x), rtol=1e-8)
    assert_allclose(ours.cdf(x), stats.beta(0.5, 0.5).cdf(x), rtol=1e-8)
    assert_allclose(ours.sf([*x, 2]), stats.beta(0.5, 0.5).sf([*x, 2]), rtol=1e-8)


def test_inverse_sines_in_a_claim_and_typeset(tmp_path):
    claim = {"id": "c", "where": "Text", "published": "1.5708", "compute": "asin(0.3) + acos(0.3)"}
    assert claims_of(tmp_path, {"claims": [claim]})["c"].computed == pytest.approx(math.pi / 2)
    assert "<mi>arcsin</mi>" in typeset("asin(x)")
    assert "<mi>arccos</mi>" in typeset("acos(x)")


def test_a_greek_letter_is_a_parameter_or_a_function():
    family = formula_family("1 - exp(-beta(beta, gamma)*x)")
    assert family(beta=2, gamma=3).mean() == pytest.approx(12)
    with pytest.raises(InputError, match=r"for a product write beta\*"):
        formula_family("1 - exp(-beta(x + x^2))")
