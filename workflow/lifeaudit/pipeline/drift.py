"""Accepted results, and how new ones differ from them.

An accepted file is a CSV with a row for each claim: id, verdict, computed.
"""

import csv
import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.base.files import csv_text
from lifeaudit.judging.outcome import VERDICTS, Claim, Outcome

COLUMNS = ("id", "verdict", "computed")
_DIGITS = 12


@dataclass(frozen=True)
class Accepted:
    verdict: str
    computed: float | None

    def __str__(self) -> str:
        return self.verdict if self.computed is None else f"{self.verdict} {_text(self.computed)}"


@dataclass(frozen=True)
class Change:
    claim: str
    what: str  # new, gone, verdict or value
    accepted: Accepted | None
    now: Accepted | None
    allowed: float | None = None  # how far the value might have moved


def read_accepted(path: Path) -> dict[str, Accepted]:
    """Columns that a later version adds are ignored."""
    accepted: dict[str, Accepted] = {}
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = csv.DictReader(file)
            if not set(COLUMNS) <= set(rows.fieldnames or ()):
                raise InputError(f"{path}, line 1: the header should be {','.join(COLUMNS)}")
            for row in rows:
                place = f"{path}, line {rows.line_num}"
                if row["id"] in accepted:
                    raise InputError(f"{place}: the claim {excerpt(row['id'])} is listed twice")
                accepted[row["id"]] = _entry(row, place)
    except (OSError, UnicodeDecodeError, csv.Error) as error:
        raise InputError(f"{path}: cannot read the accepted results: {error}") from None
    return accepted


def accepted_text(outcome: Outcome, before: Mapping[str, Accepted]) -> str:
    """Values that have hardly moved keep their digits, so that a diff shows only real changes."""
    rows: list[tuple[str, ...]] = [COLUMNS]
    for claim in outcome.claims:
        old = before.get(claim.id)
        steady = old is not None and _within(old.computed, claim.computed, _allowed(claim) / 2)
        value = old.computed if old and steady else claim.computed
        rows.append((claim.id, claim.verdict, _text(value)))
    return csv_text(rows)


def changes(outcome: Outcome, accepted: Mapping[str, Accepted]) -> list[Change]:
    found = []
    for claim in outcome.claims:
        old, now = accepted.get(claim.id), Accepted(claim.verdict, claim.computed)
        if old is None:
            found.append(Change(claim.id, "new", None, now))
        elif old.verdict != now.verdict:
            found.append(Change(claim.id, "verdict", old, now))
        elif not _within(old.computed, now.computed, _allowed(claim)):
            found.append(Change(claim.id, "value", old, now, _allowed(claim)))
    current = {claim.id for claim in outcome.claims}
    gone = [
        Change(name, "gone", old, None) for name, old in accepted.items() if name not in current
    ]
    return found + gone


def _entry(row: Mapping[str, str | None], place: str) -> Accepted:
    verdict, computed = row["verdict"], row["computed"]
    if verdict is None or computed is None:
        raise InputError(f"{place}: a row has a claim's id, its verdict and its computed value")
    if verdict not in VERDICTS:
        raise InputError(f"{place}: {excerpt(verdict)} is not a verdict")
    try:
        return Accepted(verdict, float(computed) if computed else None)
    except ValueError:
        raise InputError(f"{place}: {excerpt(computed)} is not a number") from None


def _text(value: float | None) -> str:
    return "" if value is None else f"{value:.{_DIGITS}g}"


def _allowed(claim: Claim) -> float:
    """The claim's own noise, and the rounding of the accepted file."""
    size = abs(claim.computed or 0.0)
    terms = (claim.noise, size * 2 * 10.0 ** (1 - _DIGITS))
    # A noise that is not finite would let any value through.
    return sum(term for term in terms if math.isfinite(term))


def _within(old: float | None, new: float | None, allowed: float) -> bool:
    if old is None or new is None or not (math.isfinite(old) and math.isfinite(new)):
        return _text(old) == _text(new)
    return abs(old - new) <= allowed
