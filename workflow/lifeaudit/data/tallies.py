"""Rows that count two kinds of unit: failed and suspended, or failed out of inspected."""

import re
from itertools import pairwise

import numpy as np

from lifeaudit.base.errors import InputError
from lifeaudit.data.lifedata import LifeData
from lifeaudit.data.options import Options
from lifeaudit.data.table import RawTable
from lifeaudit.data.validation import LARGEST_COUNT, Floats, Mistakes
from lifeaudit.data.vocabulary import TALLIES

_NUMBER_OF = r"(?:(?:n|no|num|number|qty|units)(?: of)? )"
_NAMES = {
    "count": rf"{_NUMBER_OF}?(fail|failed|failures|events|dead|deaths|died|cracked)|n event",
    "suspended": rf"{_NUMBER_OF}?(suspended|suspensions|censored|removed|withdrawn)|n censor",
    "inspected": rf"{_NUMBER_OF}?(inspected|examined|tested)",
}


def find_tallies(table: RawTable, chosen: dict[str, int], options: Options) -> dict[str, int]:
    """The columns of failures and of the other tally, where their names and values show them."""
    found = {}
    for role, pattern in _NAMES.items():
        columns = [
            column
            for column in range(table.width)
            if re.fullmatch(pattern, table.key(column))
            and column not in chosen.values()
            and table.whole_numbers(column)
        ]
        if len(columns) == 1 and role not in options.columns:
            found[role] = columns[0]
    if chosen.keys() & TALLIES:
        return {role: column for role, column in found.items() if role == "count"}
    if "state" in chosen or "count" not in found or len(found) != 2:
        return {}
    failed, others = map(table.whole_numbers, found.values())
    if "inspected" in found:
        _refuse_life_table(table, found["inspected"], failed, others)
    elif max(others) <= 1 and any(map(min, failed, others)):
        return {}  # the second column may be the state of the first one's units
    return found


def _refuse_life_table(table: RawTable, column: int, failed: list[int], seen: list[int]) -> None:
    """The same units, inspected again and again, give counts that fall or that add up."""
    survivors = [total - lost for total, lost in zip(seen, failed, strict=True)]
    falls = all(now <= before for before, now in zip(survivors, seen[1:], strict=False))
    adds_up = len(set(seen)) == 1 and all(low <= high for low, high in pairwise(failed))
    if len(seen) > 1 and (falls or adds_up):
        raise InputError(
            f"{table.source}: {table.label(column)} could count the same units each time, or new "
            f"ones. If each unit was inspected once, set the option columns to "
            f"inspected={column + 1}; if not, give the failures as intervals, with lower and upper"
        )


def other_units(role: str, tally: Floats, failed: Floats, found: Mistakes) -> Floats:
    """How many units of each row had not failed."""
    found.add(
        ~((tally >= 0) & (tally <= LARGEST_COUNT) & (tally == np.floor(tally))),
        lambda _: f"the number {role} is not a whole number, 0 or more",
    )
    if role == "suspended":
        return tally
    found.add(failed > tally, lambda i: f"{failed[i]:g} failed of {tally[i]:g} inspected")
    return tally - failed


def with_suspensions(data: LifeData, suspended: Floats) -> LifeData:
    """Each row, followed by a row of its suspensions at the row's last time."""
    doubled = data._rows(np.arange(len(suspended)).repeat(2))
    doubled.time[1::2], doubled.state[1::2] = np.fmax(data.time, data.time_end), "S"
    doubled.count[1::2], doubled.time_end[1::2] = suspended, np.nan
    return doubled
