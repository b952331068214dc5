"""Verdicts on the results of simulations, against closed forms and scipy."""

import numpy as np
from scipy import optimize

from papers import claims_of, ruling


def rulings(folder, simulation, cells, **sections):
    claims = [
        {"id": f"c{i}", "where": "Table 1", "published": published, "compute": compute}
        for i, (published, compute) in enumerate(cells)
    ]
    paper = {"simulations": {"s": simulation}, "claims": claims} | sections
    return list(claims_of(folder, paper, simulate=True).values())


def test_replicates_on_an_edge_may_be_kept_or_dropped(tmp_path):
    """The rate of an exponential cut off at 1 is estimated as 0 if the mean is above a half."""
    draws = -np.log1p(np.random.default_rng(0).random((1500, 10)) * np.expm1(-0.5)) / 0.5
    roots = [
        optimize.brentq(lambda r, m=m: 1 / r - 1 / np.expm1(r) - m, 1e-5, 99)
        for m in draws.mean(1)
        if m < 0.4999
    ]
    means = np.sum(roots) / 1500, np.mean(roots), 1.5 * np.mean(roots)
    kept, dropped, neither = rulings(
        tmp_path,
        {"from": "cut(r=0.5)", "n": 10, "repeats": 1500},
        [(f"{mean:.3f}", "mean(s.r)") for mean in means],
        families={"cut": {"cdf": "(1 - exp(-r*x))/(1 - exp(-r))"}},
    )
    assert [claim.verdict for claim in (kept, dropped, neither)] == ["consistent"] * 2 + ["differs"]
    share = float(kept.explanation.partition("% of our replicates")[0].split()[-1])
    assert abs(share - 100 * (1 - len(roots) / 1500)) < 5


def test_without_repeats_only_a_gross_error_differs(tmp_path):
    # The mean is 10/9, with a standard error of 0.039 over 100 replicates.
    cells = [("1.18", "mean(s.rate)"), ("1.40", "mean(s.rate)")]
    found = rulings(tmp_path, {"from": "exponential(rate=1)", "n": 10}, cells)
    assert [ruling(claim) for claim in found] == [
        "unverifiable: no-settings",
        "differs: unexplained",
    ]


def test_a_mean_squared_error_is_held_against_its_bias(tmp_path):
    unsaid = {"where": "Table 1", "missing": "its sample size"}
    paper = {
        "simulations": {"s": {"from": "exponential(rate=1)", "n": 10}},
        "claims": [
            {"id": "bias", "published": "0.30", "compute": "bias(s.rate, 1)", **unsaid},
            {"id": "mse", "published": "0.05", "compute": "mse(s.rate, 1)", **unsaid},
        ],
    }
    found = claims_of(tmp_path, paper, simulate=True)
    assert ruling(found["mse"]) == "differs: contradiction"
    assert found["bias"].verdict == "unverifiable"
