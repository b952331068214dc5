"""Verdicts on numbers, against closed forms and scipy."""

import numpy as np
import pytest
from scipy import integrate, stats

from papers import claims_of, outcome_of, ruling, write_paper

TIMES = np.array([12, 25, 31, 47, 58, 66, 79, 93, 108, 131, 164, 210])
RATE = 12 / 1024
LOGLIK = 12 * np.log(RATE) - 12


def paper(*claims, **sections):
    listed = [
        {"id": f"c{i}", "where": "Text", "published": published, "compute": compute} | dict(*more)
        for i, (published, compute, *more) in enumerate(claims)
    ]
    data = {"d": {"values": " ".join(map(str, TIMES))}}
    fits = {"m": {"data": "d", "family": "exponential"}}
    return {"data": data, "fits": fits, "claims": listed} | sections


def rulings(tmp_path, *claims, **sections):
    return [ruling(claim) for claim in claims_of(tmp_path, paper(*claims, **sections)).values()]


@pytest.mark.parametrize(
    ("published", "expected"),
    [
        ("85.33", "reproduced"),
        ("85", "reproduced"),
        ("8.533×10^1", "reproduced"),
        ("> 80", "reproduced"),
        ("< 80", "differs: unexplained"),
        ("85.330", "differs: unexplained"),
        ("-85.33", "differs: sign"),
        ("853.3", "differs: decimal-shift"),
        ("58.33", "differs: digit-slip"),
        ("86.33", "differs: digit-slip"),
        ("8.33", "differs: digit-slip"),
        ("85.36", "differs: unexplained"),
        ("87", "differs: unexplained"),
    ],
)
def test_the_mean_as_printed(tmp_path, published, expected):
    # So exact a standard deviation shows that the times were not rounded for print.
    sharp = f"{TIMES.std(ddof=1):.5f}", "d.sd"
    assert rulings(tmp_path, (published, "d.mean"), sharp) == [expected, "reproduced"]


def test_harmless_differences(tmp_path):
    claims = [("0.01171", "m.rate"), ("0.0119", "m.rate")]
    assert rulings(tmp_path, *claims) == ["consistent: truncated", "consistent: near-maximum"]
    assert rulings(tmp_path, ("0.012", "m.rate"), ("83.3", "m.mean")) == [
        "reproduced",
        "consistent: printed-inputs",
    ]
    assert rulings(tmp_path, ("83.3", "m.mean")) == ["differs: unexplained"]


def test_a_difference_has_its_size(tmp_path):
    claim = claims_of(tmp_path, paper(("0.0200", "m.rate")))["c0"]
    assert claim.computed == pytest.approx(RATE)
    assert claim.relative == pytest.approx(0.02 / RATE - 1)
    assert claim.standard_errors == pytest.approx((0.02 - RATE) / (RATE / np.sqrt(12)))


def test_inherited_errors_join_their_root(tmp_path):
    loglik = 12 * np.log(0.02) - 0.02 * 1024
    claims = [
        ("0.0200", "m.rate"),
        (f"{loglik:.2f}", "m.loglik"),
        (f"{2 - 2 * loglik:.2f}", "m.aic"),
    ]
    outcome = outcome_of(write_paper(tmp_path, paper(*claims)), simulate=False)
    (finding,) = outcome.findings
    assert (finding.claims, finding.inherited) == (["c0"], ["c1", "c2"])


def test_a_multiple_of_a_quantity_is_still_that_quantity(tmp_path):
    claims = [("120.00", "-2*m.loglik"), ("122.00", "m.aic")]
    assert rulings(tmp_path, *claims) == ["differs: above-maximum", "differs: inherited"]


def test_two_numbers_cannot_excuse_each_other(tmp_path):
    found = rulings(tmp_path, ("50.0", "d.sd"), ("2500", "d.variance"))
    assert sorted(found) == ["differs: inherited", "differs: unexplained"]


def test_a_lone_criterion_must_imply_a_believable_n(tmp_path):
    def bic(n):
        return [(f"{LOGLIK:.3f}", "m.loglik"), (f"{np.log(n) - 2 * LOGLIK:.3f}", "m.bic")]

    assert rulings(tmp_path, *bic(50))[1] == "differs: implied-n"
    assert rulings(tmp_path, *bic(70_000))[1] == "differs: unexplained"


@pytest.mark.parametrize(
    ("compute", "value", "definition"),
    [
        ("d.q1", np.quantile(TIMES, 0.25, method="weibull"), "(n + 1)p"),
        ("d.quantile(0.3)", np.quantile(TIMES, 0.3, method="hazen"), "np + 0.5"),
        ("d.skewness", stats.skew(TIMES), "plain moment"),
        ("d.kurtosis", stats.kurtosis(TIMES, bias=False), "bias-corrected excess"),
        ("d.sd", TIMES.std(), "divisor n."),
        ("d.position(3)", 2.7 / 12.4, "Benard"),
        ("ks_critical(12, 0.05)", stats.kstwo.isf(0.05, 12), "exact"),
        ("ad_critical(1e9, 0.05)", 2.492367, ""),
    ],
)
def test_the_definition_used_is_named(tmp_path, compute, value, definition):
    claim = claims_of(tmp_path, paper((f"{value:.4f}", compute)))["c0"]
    assert claim.verdict == "reproduced"
    assert definition in claim.explanation


def test_quantities_of_a_fit(tmp_path):
    law = stats.expon(scale=1 / RATE)
    below = integrate.quad(lambda x: law.pdf(x) * stats.gamma(2, scale=20).cdf(x), 0, np.inf)[0]
    expected = {
        "m.aicc": 2 - 2 * LOGLIK + 4 / 10,
        "m.cvm": stats.cramervonmises(TIMES, law.cdf).statistic,
        "m.ks_p": stats.kstest(TIMES, law.cdf).pvalue,
        "m.lower.rate(0.9)": RATE * (1 - stats.norm.ppf(0.95) / np.sqrt(12)),
        "m.mean_residual_life(30)": 1 / RATE,
        "m.reliable_life(0.9)": law.isf(0.9),
        "stress_strength(m, gamma(shape=2, rate=0.05))": below,
        "integral(m.sf(t), t, 0, 50)": law.cdf(50) / RATE,
        "sum(d.time(i), i, 1, 3)": 68,
    }
    exact = claims_of(tmp_path, paper(*((f"{v:.7g}", k) for k, v in expected.items())))
    assert {claim.verdict for claim in exact.values()} == {"reproduced"}


def test_the_usual_confidence_limits(tmp_path):
    se, logs = RATE / np.sqrt(12), np.log(TIMES)
    limits = {
        "m.upper.rate": RATE + 1.96 * se,
        "m.lower.rate(0.99)": stats.chi2(24).ppf(0.005) / 2048,
        "m.lower.rate(0.9999)": 0,
        "g.lower.mu": stats.ttest_1samp(logs, 0).confidence_interval().low,
    }
    fits = {
        name: {"data": "d", "family": f} for name, f in (("m", "exponential"), ("g", "lognormal"))
    }
    claims = [(f"{value:.8f}", compute) for compute, value in limits.items()]
    assert rulings(tmp_path, *claims, fits=fits) == ["reproduced"] * 4


def test_both_criteria_called_caic(tmp_path):
    for penalty in (np.log(12) + 1, 2 + 4 / 10):
        assert rulings(tmp_path, (f"{penalty - 2 * LOGLIK:.4f}", "m.caic")) == ["reproduced"]


def test_a_miscounted_parameter_is_no_digit_slip(tmp_path):
    assert rulings(tmp_path, (f"{4 - 2 * LOGLIK:.2f}", "m.aic")) == ["differs: contradiction"]


def test_correct_mean_squared_errors_rarely_differ(tmp_path):
    rng = np.random.default_rng(1)
    errors = ((10 / rng.gamma(10, size=(60, 200)) - 1) ** 2).mean(axis=1)
    simulations = {"s": {"from": "exponential(rate=1)", "n": 10, "repeats": 200}}
    claims = [(f"{error:.4f}", "mse(s.rate, 1)") for error in errors]
    found = claims_of(tmp_path, paper(*claims, simulations=simulations), simulate=True)
    assert sum(claim.verdict == "consistent" for claim in found.values()) >= 57


def test_a_moment_that_does_not_exist_is_no_number(tmp_path):
    claims = [("3.1", f"gumbel2(alpha=0.8, eta=1).{name}") for name in ("mean", "skewness")]
    assert rulings(tmp_path, *claims) == ["differs: contradiction"] * 2


def test_one_claim_that_cannot_be_computed_loses_no_other(tmp_path):
    claims = [("1", "d.time(99)"), ("1", "log(-d.mean)"), ("1", "m.slope"), ("12", "d.n")]
    assert rulings(tmp_path, *claims) == ["unverifiable: not-computable"] * 3 + ["reproduced"]


def test_what_the_data_cannot_identify_is_not_accused(tmp_path):
    sections = {
        "families": {"f": {"cdf": "1 - exp(-a*b*x)"}},
        "fits": {"m": {"data": "d", "family": "f"}},
    }
    found = rulings(tmp_path, ("0.1", "m.a"), ("0.1", "m.se.b"), ("85.33", "m.mean"), **sections)
    assert [each.partition(":")[0] for each in found] == [
        "consistent",
        "unverifiable",
        "reproduced",
    ]


def test_few_digits_make_no_borrowed_cell(tmp_path):
    assert rulings(tmp_path, ("12", "d.n"), ("12", "d.q1"))[1] == "differs: unexplained"
    assert rulings(tmp_path, ("85.33", "d.mean"), ("85.33", "d.q1"))[1] == "differs: other-cell"


def test_facts_about_the_copy_make_a_number_unverifiable(tmp_path):
    claims = [("85.33", "d.mean", {"missing": "its weights"}), ("8", "d.n", {"illegible": True})]
    assert rulings(tmp_path, *claims) == ["unverifiable: no-settings", "unverifiable: illegible"]


def test_a_simulated_result_is_set_in_its_sampling_distribution(tmp_path):
    # The estimate of an exponential's rate from 10 times is 10 over a gamma(10) variable.
    low, high = 10 / stats.gamma(10).ppf([1 - 0.035 / 10, 0.035 / 10])  # five cells share 3.5%
    simulations = {
        "s": {"from": "exponential(rate=1)", "n": 10},
        "study": {"from": "exponential(rate=1)", "n": 10, "repeats": 1000},
    }
    claims = [
        (f"{0.9 * high:.3f}", "s.rate"),
        (f"{1.2 * high:.3f}", "s.rate"),
        (f"{1 / 9:.3f}", "bias(study.rate, 1)"),
        ("0.021", "bias(study.rate, 1)"),
        ("1.111", "mean(s.rate)"),
    ]
    found = claims_of(tmp_path, paper(*claims, simulations=simulations), simulate=True)
    assert [claim.verdict for claim in found.values()] == [
        *["consistent", "differs"] * 2,
        "unverifiable",
    ]
    ends = found["c0"].sampling
    assert (ends.low, ends.high) == pytest.approx((low, high), rel=0.15)


def test_a_changed_datum_moves_the_computed_values(tmp_path):
    before = paper(("0.01172", "m.rate"), ("85.33", "d.mean"))
    after = before | {"data": {"d": {"values": before["data"]["d"]["values"] + "0"}}}
    claims = claims_of(tmp_path, after).values()
    assert [claim.computed for claim in claims] == pytest.approx([12 / 2914, 2914 / 12])
    assert {claim.verdict for claim in claims} == {"differs"}


def test_a_changed_published_number_moves_only_its_verdict(tmp_path):
    others = [(f"{LOGLIK:.2f}", "m.loglik"), ("85.33", "m.mean")]
    before = claims_of(tmp_path, paper(("0.01172", "m.rate"), *others))
    after = claims_of(tmp_path, paper(("0.1172", "m.rate"), *others))
    assert [c.computed for c in after.values()] == [c.computed for c in before.values()]
    assert [c.verdict for c in before.values()] == ["reproduced"] * 3
    assert [c.verdict for c in after.values()] == ["differs", "reproduced", "reproduced"]


def test_a_table_keeps_its_shape_and_gains_corrections(tmp_path):
    table = {
        "id": "t",
        "where": "Table 1",
        "columns": [
            {"label": "t", "variable": "t"},
            {"id": "r", "label": "R", "compute": "m.sf(t)"},
            {"label": "F", "compute": "m.cdf(t)", "printed": False},
        ],
        "rows": [["50", "0.557"], ["100", "0.130"], ["150", None]],
    }
    outcome = outcome_of(write_paper(tmp_path, paper(tables=[table])), simulate=False)
    assert [(c.id, c.verdict) for c in outcome.claims] == [
        ("t-1-r", "reproduced"),
        ("t-2-r", "differs"),
    ]
    assert [[cell.corrected for cell in row] for row in outcome.tables[0].rows] == [
        ["50", "0.557", "0.4434"],
        ["100", "0.310", "0.6902"],
        ["150", "", "0.8276"],
    ]
