"""Which column is which."""

import re
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from lifeaudit.base.errors import InputError, did_you_mean, excerpt
from lifeaudit.data.numerals import MISSING, is_number
from lifeaudit.data.options import Options
from lifeaudit.data.table import RawTable
from lifeaudit.data.vocabulary import (
    ALSO_AN_INDEX,
    ROLES,
    STATE_WORDS,
    heading,
    name_key,
    state_key,
)

_CATEGORIES = 20  # a column with more values than this in its first rows holds no states
# A column with such a word in its header changes the fit, so it is not ignored unasked.
_TELLING_WORDS = {
    "state": re.compile(r"censor|suspen|\b(status|failed|event|surviv(ed|ors?)|runouts?)\b"),
    "count": re.compile(
        r"\b(count|qty|quantity|freq|frequency|events|failures|deaths)\b|^(number|no|num) (of|in)\b"
    ),
    "entry": re.compile(r"truncat|\b(entry|enter|t?start)\b"),
    "time_end": re.compile(r"\b(end|t?stop|upper|time ?2)\b"),
}


@dataclass(frozen=True)
class ColumnRoles:
    columns: dict[str, int]  # by role, from 0
    bounds: bool = False  # `time` and `time_end` are the lower and upper bounds of every row


def find_layout(table: RawTable, options: Options) -> ColumnRoles:
    chosen = {
        role: _locate(table, role, column)
        for role, column in options.columns.items()
        if column is not None
    }
    if len(set(chosen.values())) < len(chosen):
        raise InputError(f"{table.source}: the option columns gives one column two roles")
    if table.names:
        layout = _by_name(table, table.names, chosen, options)
        _refuse_telling_columns(table, table.names, layout, options)
        return layout
    return ColumnRoles(chosen if "time" in chosen else _by_content(table, chosen, options))


def possible_states(table: RawTable, layout: ColumnRoles, options: Options) -> list[int]:
    """Unused columns that may hold the states, to be judged once they are read in full."""
    if "state" in layout.columns or "state" in options.columns:
        return []
    return [
        column
        for column in range(table.width)
        if column not in layout.columns.values() and len(set(table.sampled(column))) <= _CATEGORIES
    ]


def unused(table: RawTable, layout: ColumnRoles) -> list[int]:
    taken = layout.columns.values()
    return [c for c in range(table.width) if c not in taken and any(table.sampled(c))]


def _locate(table: RawTable, role: str, column: str | int) -> int:
    names = table.names or []
    if isinstance(column, str):
        for simplify in (str.strip, name_key, lambda name: heading(name).key):
            wanted = simplify(column)
            matches = [i for i, name in enumerate(names) if wanted and simplify(name) == wanted]
            if len(matches) > 1:
                raise InputError(
                    f"{table.source}: several columns are named {excerpt(column)}; "
                    f"give the option columns a number, as in {role}={matches[0] + 1}"
                )
            if matches:
                return matches[0]
        if not re.fullmatch("[0-9]{1,9}", column):
            hint = did_you_mean(column, filter(None, names)) if names else "; there is no header"
            raise InputError(f"{table.source}: there is no column {excerpt(column)}{hint}")
    if not 1 <= int(column) <= table.width:
        raise InputError(
            f"{table.source}: there is no column {column}; they run from 1 to {table.width}"
        )
    return int(column) - 1


def _by_name(
    table: RawTable, names: list[str], chosen: dict[str, int], options: Options
) -> ColumnRoles:
    headings = {i: heading(name) for i, name in enumerate(names) if i not in chosen.values()}

    def best(role: str) -> int | None:
        ranks = {i: found.rank for i, found in headings.items() if found.role == role}
        surest = [i for i, rank in ranks.items() if rank == min(ranks.values())]
        if len(surest) > 1 and role != "group":
            raise InputError(
                f"{table.source}: {' and '.join(map(table.label, surest[:4]))} could each be the "
                f"{role}; set the option columns, as in {role}={surest[0] + 1}"
            )
        return surest[0] if surest else None

    columns = dict(chosen)
    for role in ROLES:
        if role not in options.columns and (column := best(role)) is not None:
            columns[role] = column
    if "count" in columns and "count" not in chosen:
        is_leading = columns["count"] < columns.get("time", table.width)
        _refuse_row_numbers(table, columns["count"], headings[columns["count"]].key, is_leading)
    if not {"time", "time_end"} & options.columns.keys() and (lower := best("lower")) is not None:
        upper = best("upper") if "time" not in columns else None
        if upper is None and headings[lower].key.startswith("last"):
            upper = columns.get("time_end", columns.get("time"))
        if upper is not None:
            return ColumnRoles(columns | {"time": lower, "time_end": upper}, bounds=True)
    if "time" not in columns:
        if table.width == 1:
            return ColumnRoles({"time": 0})
        found = ", ".join(excerpt(name, 30) for name in names[:12] if name)
        raise InputError(
            f"{table.source}: no column is named as the time (found {found}); "
            "set the option columns, as in time=NAME"
        )
    is_lower = heading(names[columns["time"]]).role == "lower"
    return ColumnRoles(columns, bounds=is_lower and "time_end" in columns)


def _refuse_row_numbers(table: RawTable, column: int, key: str, is_leading: bool) -> None:
    values = _whole(table.sampled(column)) or []
    # Row numbers usually come first. After the time, a short run is counts by chance.
    is_long = len(values) > (2 if is_leading else 5)
    if key in ALSO_AN_INDEX and is_long and _is_index(sorted(values)):
        raise InputError(
            f"{table.source}: {table.label(column)} could be counts or row numbers; "
            f"set the option columns to count={column + 1} or count=none"
        )


def _refuse_telling_columns(
    table: RawTable, names: list[str], layout: ColumnRoles, options: Options
) -> None:
    for column in unused(table, layout):
        key, cells = name_key(names[column]), table.sampled(column)
        is_numeric = all(is_number(cell) or cell.lower() in MISSING for cell in cells)
        is_worded = all(state_key(cell) in STATE_WORDS for cell in cells)
        for role, words in _TELLING_WORDS.items():
            if role in layout.columns or role in options.columns or not words.search(key):
                continue
            if is_numeric or (role == "state" and not is_worded):
                raise InputError(
                    f"{table.source}: {table.label(column)} may hold the {role}; "
                    f"set the option columns to {role}={column + 1} or {role}=none"
                )


def _by_content(table: RawTable, chosen: dict[str, int], options: Options) -> dict[str, int]:
    """Without a header, only the clean file's order and plain cases of it are taken."""
    left = unused(table, ColumnRoles(chosen))
    columns = dict(chosen)

    def mostly(column: int, known: set[str] | None = None) -> bool:
        cells = [cell for cell in table.sampled(column) if cell.lower() not in MISSING]
        hits = (state_key(cell) in known if known else is_number(cell) for cell in cells)
        return 2 * sum(hits) > len(cells)

    def take(role: str, candidates: list[int]) -> None:
        if len(candidates) == 1 and role not in options.columns:
            columns[role] = candidates[0]
            left.remove(candidates[0])

    if len(left) > 1:
        take("state", [c for c in left if mostly(c, {*STATE_WORDS, *options.states})])
    if "state" in columns:
        is_interval = [
            STATE_WORDS.get(state_key(cell)) == "I" for cell in table.sampled(columns["state"])
        ]
        filled = {c: [cell.lower() not in MISSING for cell in table.sampled(c)] for c in left}
        if any(is_interval):
            take("time_end", [c for c in left[1:] if filled[c] == is_interval][-1:])
        take("group", [c for c in left[-1:] if not mostly(c) and len(left) > 1])
        if len(left) == 2 and left[0] < columns["state"] < left[1] and _are_counts(table, *left):
            take("count", left[1:])
    if len(left) > 1 or (not left and table.width > 1):
        raise InputError(
            f"{table.source}: there is no header to say what the {table.width} columns are; "
            "add one, or set the option columns, as in time=1,state=2,count=3"
        )
    return columns | {"time": left[0] if left else 0}


def _are_counts(table: RawTable, first: int, second: int) -> bool:
    """Whether two columns are time then count. Weibull++ writes them the other way round."""
    times, counts = _whole(table.sampled(first)), _whole(table.sampled(second))
    if counts is None:
        return False
    if times is None:
        return True
    is_index = len(times) > 2 and _is_index(times)
    return set(counts) == {1} or (not is_index and 1 in counts and median(times) > median(counts))


def _whole(cells: list[str]) -> list[int] | None:
    whole = all(re.fullmatch(r"[0-9]{1,15}(\.0*)?", cell) for cell in cells)
    return [int(float(cell)) for cell in cells] if whole else None


def _is_index(values: list[int]) -> bool:
    return all(high - low == 1 for low, high in pairwise(values))
