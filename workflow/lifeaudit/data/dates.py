"""Columns of dates. They are never the time, but a missing date can say that a unit still runs."""

import re

from lifeaudit.data.numerals import present
from lifeaudit.data.table import RawTable

_DATE = re.compile(r"\d{1,4}([-/. ])(\d{1,2}|[^\W\d]{3,9})\1\d{1,4}\b.*|[^\W\d]{3,9} \d\d?, \d{4}")
# Databases write these for "not yet".
_NO_DATE = re.compile(r"\b(9999|2999|1899|0000|0001)\b|^1900-01-0[01]|^0?1.0?1.1900")


def holds_calendar_years(table: RawTable, column: int) -> bool:
    cells = present(table.sampled(column))
    return bool(re.search(r"\b(years?|yr)\b", table.key(column)) and cells) and all(
        re.fullmatch(r"(19|20)\d\d(\.\d*)?", cell) for cell in cells
    )


def is_dated(table: RawTable, column: int) -> bool:
    cells = [cell for cell in present(table.sampled(column)) if is_date(cell)]
    if re.search(r"\bdate\b", table.key(column)) and not re.search("to date", table.key(column)):
        return bool(cells) and all(len(cell) > 3 for cell in cells)
    return holds_calendar_years(table, column) or (bool(cells) and all(map(_DATE.fullmatch, cells)))


def is_date(cell: str) -> bool:
    """Whether a cell in a column of dates has one."""
    return bool(re.search("[1-9]", cell)) and not _NO_DATE.search(cell)
