"""Where, in the first rows of a file, the titles end and the data begin."""

import re
from dataclasses import dataclass, field

from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.data.numerals import MISSING, is_number
from lifeaudit.data.options import Options
from lifeaudit.data.table import Row
from lifeaudit.data.vocabulary import (
    DEFAULT_NAME,
    STATE_WORDS,
    heading,
    name_key,
    state_key,
    unit_in,
)

_RULE = re.compile(r"[-=:+_ ]*")
_WORD = re.compile(r"[^\W\d_]{2,}")
_RUN_OF_NUMBERS = re.compile(r"\d[+*]?[,;\s]+\d[\d.]*+[+*]?[,;\s]+\d")


@dataclass(frozen=True)
class Top:
    """The top of a table: its titles, its header if any, and the first rows of data."""

    titles: list[Row]
    names: list[str] | None
    data: list[Row]
    units: list[str] = field(default_factory=list)
    roles: int = 0  # how many kinds of column the header names

    def notes(self) -> list[str]:
        if not self.titles:
            return []
        first, last = self.titles[0][0], self.titles[-1][0]
        rows = f"row {first} is" if first == last else f"rows {first} to {last} are"
        shown = excerpt(" ".join(filter(None, self.titles[-1][1])))
        return [f"{rows} taken for a title and skipped: {'… ' * (first < last)}{shown}"]


def named_top(head: list[Row], options: Options) -> Top | None:
    """The top of a table whose header has a known name for the time."""
    best, best_roles = None, 0
    for index, (_, cells) in enumerate(head):
        if best is not None and any(map(is_number, cells)):
            if is_data(cells) or best_roles > 1:
                break
            continue
        roles = _roles(cells, options)
        if roles and roles >= best_roles and not (best == index - 1 and _is_units(cells)):
            best, best_roles = index, roles
    if best is None:
        return None
    data, units = head[best + 1 :], []
    if data and _RULE.fullmatch(rule := "".join(data[0][1])) and len(rule) > 2:
        data = data[1:]
    if data and _is_units(data[0][1]):
        data, units = data[1:], data[0][1]
    return Top(head[:best], head[best][1], data, units, best_roles)


def unnamed_top(head: list[Row]) -> Top:
    """The top of a table with no header, or with one whose names are unknown."""
    if _is_numbered_header(head):
        return Top([], head[0][1], head[1:])
    start = 0
    while start < len(head) and _is_title(head, start):
        start += 1
    titles, data = head[:start], head[start:]
    last = titles[-1][1] if titles and data else []
    is_comment = bool(last) and last[0].startswith("# ") and any(map(is_number, last))
    # The column of row names has no heading.
    named = _filled(last) + (last[:1] == [""] and len(last) == 2 == _filled(data[0][1]))
    if last and not is_comment and named >= max(2, _filled(data[0][1]) - 1):
        return Top(titles[:-1], last, data)
    return Top(titles, None, data)


def refuse_data_above(top: Top, source: str) -> None:
    for number, cells in top.titles:
        if is_data(cells) and _filled(cells) >= min(2, _filled(top.names or [])):
            raise InputError(f"{source}, row {number}: this looks like data, above the header")


def is_data(cells: list[str]) -> bool:
    """Whether a row holds numbers, and nothing but numbers and states."""
    others = [cell for cell in cells if cell and not is_number(cell)]
    return len(others) < _filled(cells) and all(state_key(c) in STATE_WORDS for c in others)


def _is_numbered_header(head: list[Row]) -> bool:
    """pandas heads unnamed columns 0, 1, 2, and its index not at all."""
    names = head[0][1] if head else []
    rows = [cells for _, cells in head[1:]]
    if len(names) < 2 or names != ["", *map(str, range(len(names) - 1))] or len(rows) < 2:
        return False
    index = [cells[0] for cells in rows]
    are_flags = all(cells[1:2] in (["0"], ["1"]) for cells in rows)
    return all(index) and len(set(index)) == len(index) and not are_flags


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _roles(cells: list[str], options: Options) -> int:
    chosen = {name_key(c): role for role, c in options.columns.items() if isinstance(c, str)}
    roles = {
        chosen.get(name_key(cell)) or heading(cell).role
        for cell in cells
        if cell and not is_number(cell)
    } - {None}
    if not ("time" in roles or {"lower", "upper"} <= roles):
        return 0
    # "Duration,1000" is a line about the test, and "12,hours,failed" a row of data.
    numbers = sum(map(is_number, cells))
    return 0 if numbers and (len(roles) <= numbers + 1) else len(roles)


def _is_units(cells: list[str]) -> bool:
    """Whether a row holds a unit of time, and no number or state."""
    if any(is_number(cell) or state_key(cell) in STATE_WORDS.keys() - {"s"} for cell in cells):
        return False
    return any(unit_in(cell) and cell != "S" for cell in cells) and not any(
        heading(cell).role == "state" for cell in cells
    )


def _is_title(head: list[Row], index: int) -> bool:
    """Whether a row is surely not data. A mistyped first value must not pass for a title."""
    number, cells = head[index]
    text = " ".join(cells).strip()
    if text.startswith("# ") or all(map(DEFAULT_NAME.fullmatch, text.split())):
        return True
    if any(map(is_number, cells)) or _RUN_OF_NUMBERS.search(text):
        set_apart = index + 1 < len(head) and head[index + 1][0] > number + 1
        return set_apart and _is_about_the_file(cells)
    if any(cell.lower() in MISSING - {""} or re.fullmatch("#.*[!?]|inf", cell) for cell in cells):
        return False
    if _filled(cells) < len(cells) and is_data([*cells, "0"]):
        return False
    if any(cell in ("F", "S") for cell in cells):
        return False
    if not re.search(r"\d", text):
        return True
    if _filled(cells) > 1:
        return not any(re.match(r"[\W_]*\d", cell) for cell in cells)
    words = len(_WORD.findall(text))
    set_apart = index + 1 < len(head) and head[index + 1][0] > number + 1
    return words >= 1 if set_apart else words >= 2 and not re.search(r"\d[+*,;]?$", text)


def _is_about_the_file(cells: list[str]) -> bool:
    """A title with a comma and a number in it, such as "Pump test, 2024"."""
    return (
        len(_WORD.findall(cells[0])) >= 2
        and sum(map(is_number, cells)) == 1
        and not any(state_key(cell) in STATE_WORDS for cell in cells)
    )
