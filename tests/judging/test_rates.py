"""The engine on made-up papers whose numbers come from scipy."""

from collections import Counter

from planted import causes, correct_papers, simulation_tables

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


def tallied(study, folder, seeds):
    return sum((study(folder, seed) for seed in seeds), Counter())


def test_correct_numbers_pass_and_small_errors_are_found(tmp_path):
    tally = tallied(correct_papers, tmp_path, range(6))
    assert tally["correct", "all"] >= 200
    assert tally["correct", "differs"] == tally["correct", "unverifiable"] == 0
    assert tally["beside", "differs"] == 0 < tally["beside", "all"]
    large = [kind for kind, part in tally if kind.endswith(" 0.1") and part == "all"]
    assert large
    assert all(tally[kind, "found"] == tally[kind, "all"] for kind in large)


def test_errors_get_their_causes(tmp_path):
    tally = tallied(causes, tmp_path, range(2))
    assert tally["beside", "differs"] == 0 < tally["beside", "all"]
    for cause in [*CAUSES, "random"]:
        assert tally[cause, "found"] == tally[cause, "all"] >= 2, cause
        assert tally[cause, "right"] >= 0.5 * tally[cause, "all"], cause


def test_a_correct_simulation_table_is_seldom_accused(tmp_path):
    tally = tallied(simulation_tables, tmp_path, range(10))
    assert tally["simulated", "papers accused"] <= 1
    assert tally["MSE doubled", "papers accused"] == tally["MSE doubled", "papers"] == 2
