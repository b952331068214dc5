"""Typeset maths says what the expression says."""

import math
import random
import re
from xml.etree import ElementTree

import pytest

from lifeaudit.report.changes import with_changes_marked
from lifeaudit.report.mathml import typeset

VALUES = {"a": 1.3, "b": 0.7, "c": 2.1}
FUNCTIONS = {"exp": math.exp, "ln": math.log, "log": math.log, "sqrt": math.sqrt, "e": math.e}


def elements(right, left=""):
    return ElementTree.fromstring(f"<mrow>{typeset(right, left)}</mrow>")


def signs(element):
    """What a reader sees, left to right. An mrow is invisible, so it groups nothing."""
    inner = [signs(child) for child in element]
    match element.tag:
        case "mi" | "mn" | "mo":
            return [element.text]
        case "mfrac":
            return ["(", "(", *inner[0], ")", "/", "(", *inner[1], ")", ")"]
        case "msup":
            return [*inner[0], "**", "(", *inner[1], ")"]
        case "msqrt":
            return ["sqrt", "(", *inner[0], ")"]
    return [sign for part in inner for sign in part]


def read_back(expression):
    """The typeset form as Python. Factors side by side after a slash would be ambiguous."""
    source, previous = "", "("
    for sign in signs(elements(expression)):
        sign = sign.translate(str.maketrans("−⋅[{]}", "-*(())"))
        ends_factor = previous == ")" or previous in "abce" or previous[0].isdigit()
        if ends_factor and (sign == "(" or sign[0].isalnum()):
            assert not sign[0].isdigit(), f"a number follows a factor with no sign: {expression}"
            source += "*"
        source, previous = source + sign, sign
    return source


def random_expression(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["a", "b", "c", "2", "0.5"])
    form = rng.choice(["{}+{}", "{}-{}", "{}*{}", "{}/{}", "{}**{}", "-{}", "exp{}", "log{}"])
    return form.format(*(f"({random_expression(rng, depth - 1)})" for _ in range(2)))


def text_of(right, left=""):
    return "".join(elements(right, left).itertext())


def test_what_is_typeset_has_the_value_of_the_expression():
    rng, compared = random.Random(1), 0
    for _ in range(1500):
        expression = random_expression(rng, 4)
        try:
            expected = eval(expression, FUNCTIONS | VALUES)
        except (ArithmeticError, ValueError, TypeError):
            continue
        if isinstance(expected, complex) or not 1e-6 < abs(expected) < 1e6:
            continue
        found = eval(read_back(expression), FUNCTIONS | VALUES)
        assert found == pytest.approx(expected, rel=1e-7), expression
        compared += 1
    assert compared > 800


@pytest.mark.parametrize(
    ("left", "expected"),
    [
        ("F(x)", "F(x)"),
        ("d(l, alpha)", "∂ℓ∂α"),
        ("d(l, alpha, beta)", "∂2ℓ∂α∂β"),
        ("d(l, alpha, alpha)", "∂2ℓ∂α2"),
        ("hat(alpha)", "αˆ"),
        ("entry(I, alpha, lam)", "Iαλ"),
        ("inverse(I)", "I−1"),
        ("det(I)", "det(I)"),
        ("E(X**r)", "E(Xr)"),
        ("Var(X)", "Var(X)"),
        ("R(given(t, T))", "R(t|T)"),
    ],
)
def test_left_sides_use_the_usual_notation(left, expected):
    assert text_of("1", left) == f"{expected}=1"


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("lambda * exp(-lambda * x)", "λe−λx"),
        ("sum(log(x))", "∑iln(xi)"),
        ("sum(k**2, k, 1, n)", "∑k=1nk2"),
        ("integral(x, x, 0, inf)", "∫0∞xdx"),
        ("gamma(1 + gamma)", "Γ(1+γ)"),
        ("a * (1 + b * (1 + c * (1 + x)))", "a{1+b[1+c(1+x)]}"),
        ("1.5e-7", "1.5×10−7"),
        ("m.moment(2) - m.mean", "E(X2)−E(X)"),
        ("a.mean - b.mean", "mean(a)−mean(b)"),
        ("a < b", "a<b"),
    ],
)
def test_symbols(expression, expected):
    assert text_of(expression) == expected


@pytest.mark.parametrize("expression", ["2 * (1/3)", "-2 * (1/3)", "a * 2 * ((1/3) * b)"])
def test_a_number_before_a_fraction_is_no_mixed_number(expression):
    assert re.search("2⋅1", text_of(expression))


def test_a_matrix_keeps_its_rows():
    rows = elements([["a", "-b"], ["-b", "1/c"]]).iter("mtr")
    cells = [["".join(cell.itertext()) for cell in row] for row in rows]
    assert cells == [["a", "−b"], ["−b", "1c"]]


def test_a_long_sum_can_break_between_its_terms():
    assert len(elements("a*b + c - a/b", "f(x)")) == 4


@pytest.mark.parametrize(
    ("printed", "corrected", "expected"),
    [
        ("a * exp(b * x)", "a * exp(-b * x)", ["", "−"]),
        ("n * log(b) - sum(x**b)", "n * log(b) - sum(x**a)", ["b", "a"]),
        ("a / (b * c) + x - y", "a * b / c + x - y", ["b", "b"]),
        ("a * b + c", "x / (1 - y)", ["", ""]),
    ],
)
def test_a_small_correction_is_marked(printed, corrected, expected):
    pair = with_changes_marked(typeset(printed), typeset(corrected))
    roots = [ElementTree.fromstring(f"<mrow>{xml}</mrow>") for xml in pair]
    assert ["".join(e.text for e in root.findall(".//*[@class]")) for root in roots] == expected
    assert ["".join(root.itertext()) for root in roots] == [text_of(printed), text_of(corrected)]
