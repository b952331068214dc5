"""The claims of an audit as a table."""

from lifeaudit.auditing.outcome import Outcome
from lifeaudit.base.files import csv_text

COLUMNS = (
    "id", "where", "kind", "published", "computed", "verdict", "cause", "explanation",
    "label", "relative_difference", "standard_errors",
)  # fmt: skip


def claims_csv(outcome: Outcome) -> str:
    rows = [
        (
            claim.id,
            claim.where,
            claim.kind,
            claim.published,
            claim.computed,
            claim.verdict,
            "; ".join(dict.fromkeys(cause.name for cause in claim.causes)),
            claim.explanation,
            claim.label,
            claim.relative,
            claim.standard_errors,
        )
        for claim in outcome.claims
    ]
    return csv_text([COLUMNS, *rows])
