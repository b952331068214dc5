import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifeaudit import InputError
from lifeaudit.formulas.rewriting import unparse
from lifeaudit.formulas.syntax import constant_value, names, parse

TOKENS = ["x", "lambda", "2", "0.5", "+", "-", "*", "/", "^", "(", ")", "exp(", ".a", ",", "<", " "]


@pytest.mark.parametrize(
    ("text", "value"), [("-2^2", -4), ("2^3^2", 512), ("2*3^2", 18), ("8 − 2×3", 2), ("2^-1", 0.5)]
)
def test_arithmetic_has_its_usual_precedence(text, value):
    assert math.isclose(constant_value(parse(text)), value)


def test_reserved_words_are_ordinary_names():
    assert names(parse("lambda * in + gamma(is)")) == ["lambda", "in", "is"]


@settings(derandomize=True, max_examples=500, deadline=None)
@given(st.text() | st.lists(st.sampled_from(TOKENS), max_size=9).map("".join))
def test_any_text_is_refused_or_survives_a_round_trip(text):
    try:
        tree = parse(text)
    except InputError as error:
        assert str(error)
    else:
        assert parse(unparse(tree)) == tree
