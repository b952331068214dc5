import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifeaudit import InputError
from lifeaudit.paper.printed import read_printed


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("0.2500", 0.25, 1e-4),
        ("−1.5410", -1.541, 1e-4),
        ("1.2e-3", 0.0012, 1e-4),
        ("1.2×10^-3", 0.0012, 1e-4),
        ("1.2 × 10⁻³", 0.0012, 1e-4),
        ("3.40x10^5", 340_000, 1e3),
        ("910,000", 910_000, 1),
        ("81.945%", 0.81945, 1e-5),
        ("(0.0254)", 0.0254, 1e-4),
        (".05", 0.05, 1e-2),
    ],
)
def test_a_printed_number_is_half_a_unit_each_way(text, value, unit):
    printed = read_printed(text)
    assert printed.interval == pytest.approx((value - unit / 2, value + unit / 2))
    assert printed.matches(value + 0.49 * unit)
    assert not printed.matches(value - 0.51 * unit)


def test_a_bound_is_one_sided():
    assert read_printed("< 0.001").matches(1e-9)
    assert not read_printed("< 0.001").matches(0.0012)
    assert read_printed("≥ 0.99").matches(0.995)


def test_truncation_cuts_towards_zero():
    assert read_printed("-2.71").truncates(-2.718)
    assert not read_printed("-2.72").truncates(-2.711)


@pytest.mark.parametrize("text", ["0,25", "1.2.3", "about 3", "", "1e999", "nan"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        read_printed(text)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.floats(-1e9, 1e9), st.integers(0, 8), st.sampled_from("fe"))
def test_a_value_matches_its_own_rounding(value, decimals, style):
    if style == "f" or abs(value) > 1e-200:
        assert read_printed(f"{value:.{decimals}{style}}").matches(value)


def test_a_whole_unit_is_never_cut_off():
    assert read_printed("0.6").truncates(0.699)
    assert not read_printed("0.6").truncates(0.7)
