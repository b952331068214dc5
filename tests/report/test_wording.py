"""The sentences that open a report."""

import pytest

from lifeaudit.report.typography import capital, prose
from lifeaudit.report.wording import claims_sentence, conclusions_sentence
from report.made_up import claim, outcome

VERDICTS = {"r": "reproduced", "c": "consistent", "d": "differs", "u": "unverifiable"}


def audit(letters, kind):
    return outcome(claims=[claim(f"c{k}", VERDICTS[v], kind=kind) for k, v in enumerate(letters)])


@pytest.mark.parametrize(
    ("letters", "expected"),
    [
        ("", ""),
        ("d", "The one conclusion examined does not stand."),
        ("rc", "Both conclusions examined stand."),
        ("dd", "Neither conclusion examined stands."),
        ("uuu", "None of the 3 conclusions examined can be checked."),
        ("rrdu", "Of 4 conclusions examined, 2 stand, 1 does not stand and 1 cannot be checked."),
    ],
)
def test_conclusions(letters, expected):
    assert conclusions_sentence(audit(letters, "conclusion")) == expected


@pytest.mark.parametrize(
    ("letters", "expected"),
    [
        ("", "The paper file lists no claim to check."),
        ("uu", "No claim can be checked from what the text gives."),
        ("ru", "Of 2 claims, none differs from the recomputation and 1 cannot be checked."),
        ("rcdd", "Of 4 claims, 2 differ from the recomputation."),
    ],
)
def test_claims(letters, expected):
    assert claims_sentence(audit(letters, "number")) == expected


def test_prose_changes_signs_but_not_ranges_or_names():
    text = "K-S, 63-75, Section 5-1: the paper's (-2.5) at α = -1"
    assert prose(text) == "K-S, 63-75, Section 5-1: the paper’s (−2.5) at α\u00a0=\u00a0−1"


def test_a_symbol_keeps_its_case():
    labels = ["log-logistic", "p", "α = 2", "lam = 2", "exp(x)", "p-value"]
    assert [capital(label) for label in labels] == ["Log-logistic", *labels[1:]]
