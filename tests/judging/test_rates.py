"""The engine on made-up papers whose numbers come from scipy."""

import pytest

from planted import measure

CAUSES = [
    "digit-slip",
    "decimal-shift",
    "sign",
    "other-cell",
    "other-reading",
    "inherited",
    "implied-n",
    "above-maximum",
    "not-at-maximum",
    "outside-support",
    "contradiction",
]


def test_correct_numbers_pass_and_errors_get_their_causes(tmp_path):
    # Twelve seeds give each of the six families once complete and once censored.
    tally = measure(tmp_path, range(12), random_each=5)
    assert tally["correct", "all"] >= 300
    assert tally["correct", "right"] == tally["correct", "all"]
    assert tally["beside", "right"] == tally["beside", "all"] > 1000
    for cause in CAUSES:
        assert tally[cause, "found"] == tally[cause, "all"] >= 12, cause
        assert tally[cause, "right"] >= 0.9 * tally[cause, "all"], cause
    assert tally["random", "found"] == tally["random", "all"] == 60
    assert tally["random", "right"] / 60 == pytest.approx(1, abs=0.1)
