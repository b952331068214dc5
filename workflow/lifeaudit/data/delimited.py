"""Text as a table: which separator it has, and its rows."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, islice

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError
from lifeaudit.data.header import Top, named_top, refuse_data_above, unnamed_top
from lifeaudit.data.numerals import is_number
from lifeaudit.data.options import Options
from lifeaudit.data.pasted import list_table
from lifeaudit.data.table import BATCH_ROWS, Batch, RawTable, Row, head_of
from lifeaudit.data.vocabulary import STATE_WORDS, heading, state_key, unit_in

_SEPARATORS = ("\t", ";", "|", ",", " ")  # the least likely to occur by chance come first
_SNIFFED_LENGTH = 20_000
_SNIFFED_TOTAL = 200_000
_BLOCK = 1 << 20
_LABELLED_VALUES = re.compile(  # "Times: 10, 20,"
    r"[^\W\d][^\t,;]{0,200}(?::| are| were) ?\d[\d.+*]*+(?:[,;] \d[\d.+*]*+)++[,;]?(?: and)?$"
)


def text_table(text: str, source: str, options: Options) -> RawTable:
    """The table in tidy text. Text that has no columns is a list of times."""
    separators: Sequence[str] = _SEPARATORS
    if declared := re.match(r'"?sep=([^\w"\n])"?[;,\t]*\n', text):
        separators, text = [declared[1]], text[declared.end() - 1 :]
    lines = _first_lines(text)
    if not lines:
        raise InputError(f"{source}: there are no data; it is empty")
    if _LABELLED_VALUES.match(lines[0][1]):
        raise InputError(
            f"{source}, row {lines[0][0]}: this could be a title or hold times; leave only the "
            "times in it, or begin it with '# '"
        )
    if _is_lined_up_by_tabs(lines):
        table = text_table(re.sub(r"(?m)^\t+|(?<=\t)\t+|\t+$", "", text), source, options)
        table.separator = " "  # so that a row which lacks a cell is refused
        return table
    heads = {mark: head_of(_sniffed(lines, mark)) for mark in separators}
    for mark, head in heads.items():
        if _has_row_names(head, lines, mark, source):
            head[0][1].insert(0, "")
            heads = {mark: head}
            break
    found = _with_header(heads, options) or _without_header(heads, options)
    if found is None:
        return list_table(text, lines, source, options)
    separator, top = found
    refuse_data_above(top, source)
    if not top.data:
        raise InputError(f"{source}: there are no rows of data below the header")
    sample = [cells for _, cells in top.data]
    table = RawTable(source, top.names, sample, (), separator, top.notes(), top.units)
    if table.width > limits.COLUMNS:
        raise InputError(f"{source}: more than the limit of {limits.COLUMNS:,} columns")
    table.batches = _batches(text, top.data[0][0], separator, table)
    return table


def _lines(text: str) -> Iterator[str]:
    return chain.from_iterable(io.StringIO(block, newline="\n") for block in _blocks(text))


def _blocks(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        yield text[start:end]
        start = end


def _first_lines(text: str) -> list[tuple[int, str]]:
    """The first lines that hold more than separators, with their numbers."""
    lines: list[tuple[int, str]] = []
    number, counted, total = 1, 0, 0
    for match in islice(re.finditer(r"(?m)^[ \t,;]*+[^\n].*", text), limits.HEAD_ROWS):
        number += text.count("\n", counted, match.start())
        counted = match.start()
        lines.append((number, text[counted : min(match.end(), counted + _SNIFFED_LENGTH)]))
        if (total := total + len(lines[-1][1])) > _SNIFFED_TOTAL:
            break
    return [(number, _unit_bracketed(line)) for number, line in lines if line.strip()]


def _unit_bracketed(line: str) -> str:
    """The header "Time, hours" is one name. Without the space it is two."""
    name, _, rest = line.partition(", ")
    unit = unit_in(rest.removeprefix("in "))
    found = heading(name)
    return f"{name} ({unit})" if unit and found.role == "time" and not found.unit else line


def _is_lined_up_by_tabs(lines: list[tuple[int, str]]) -> bool:
    """Whether each row fills as many cells as the header does, but some fill other ones."""
    rows = [line.split("\t") for _, line in lines if "\t" in line.strip()]
    filled = {tuple(i for i, cell in enumerate(cells) if cell) for cells in rows}
    is_named = bool(rows) and not any(map(is_number, rows[0]))
    return is_named and len(filled) > 1 and len(set(map(len, filled))) == 1


def _has_row_names(
    head: list[Row], lines: list[tuple[int, str]], separator: str, source: str
) -> bool:
    """Whether the header is one cell short, as R writes it above a column of row names."""
    names, rows = head[0][1] if head else [], [cells for _, cells in head[1:]]
    if len(rows) < 2 or {len(cells) for cells in rows} != {len(names) + 1}:
        return False
    labels, (_, header), (number, first) = [cells[0] for cells in rows], *lines[:2]
    if not all(names) or any(map(is_number, names)) or len(set(labels)) < len(labels):
        return False
    if not any(cells[-1] for cells in rows):
        return False  # a separator ends each line
    is_quoted = header.startswith('"') and first.startswith('"')
    is_printed = separator == " " and header.startswith(
        " " * (first.find(labels[0]) + len(labels[0]) + 1)
    )
    is_counted = len(rows) > 2 and labels == [str(i + (labels[0] != "0")) for i in range(len(rows))]
    if is_quoted or is_printed or not is_counted:
        return is_quoted or is_printed
    # Only spaces and commas also stand inside a number.
    if separator == " " and all(is_number(" ".join(cells[:2])) for cells in rows):
        raise InputError(
            f"{source}, row {number}: {first.strip()!r} could be one number, or a row's name and "
            "a time; take out the space, or give the first column a heading"
        )
    return separator != "," and (
        separator != " " or len(names) == 1 or any(heading(name).role == "state" for name in names)
    )


def _spaced(line: str) -> str:
    return " ".join(line.split()) + "\n" if line.strip() else "\n"


def _sniffed(lines: list[tuple[int, str]], separator: str) -> Iterator[Row]:
    """A lenient reading of the first lines, where a title may have any quotes."""
    index = 0
    while index < len(lines):
        ahead = [line + "\n" for _, line in lines[index : index + 4]]
        if separator == " ":
            ahead = [_spaced(line) for line in ahead]
        try:
            reader = csv.reader(ahead, delimiter=separator, skipinitialspace=True, strict=True)
            cells = next(reader)
        except csv.Error:
            reader = csv.reader(ahead[:1], delimiter=separator, skipinitialspace=True)
            cells = next(reader)
        yield lines[index][0], cells
        index += reader.line_num


def _with_header(heads: dict[str, list[Row]], options: Options) -> tuple[str, Top] | None:
    found = []
    for separator, head in heads.items():
        top = named_top(head, options)
        if top and top.names and len(top.names) > 1 and _has_columns(top, top.names, separator):
            found.append((separator, top))
    # Spaces come last whatever they find: "Time to failure" is not three columns.
    return max(found, key=lambda item: (item[0] != " ", item[1].roles), default=None)


def _has_columns(top: Top, names: list[str], separator: str) -> bool:
    """Whether a header is several names, and not one phrase above a list."""
    widths = [len(cells) for _, cells in top.data]
    if separator == " ":
        whole = heading(" ".join(names))
        is_one_name = (
            names[0] and whole.role == "time" and (whole.rank < 3 or whole.unit or top.roles < 2)
        )
        has_words = any(c.isalpha() for _, cells in top.data[:1] for c in cells)
        return widths[:1] == [len(names)] and (has_words or not is_one_name)
    return top.roles > 1 or max(widths, default=0) > 1


def _without_header(heads: dict[str, list[Row]], options: Options) -> tuple[str, Top] | None:
    for separator, head in heads.items():
        top = unnamed_top(head)
        rows = [cells for _, cells in top.data]
        if separator == options.decimal or 2 * sum(len(cells) > 1 for cells in rows) <= len(rows):
            continue
        if any(
            heading(cells[0]).role == "time" and len(cells) == 1 for _, cells in top.titles[-1:]
        ):
            return None
        has_header = top.names is not None and len(top.names) == len(rows[0])
        if separator == " " and not options.columns:
            has_header = has_header and len(rows) > 1 and len(set(map(len, rows))) == 1
        if has_header or options.columns or _has_column_of_words(rows):
            if not has_header and top.names is not None and len(top.names) != len(rows[0]):
                top = Top(head[: len(top.titles) + 1], None, top.data)
            return separator, top
    return None


def _has_column_of_words(rows: list[list[str]]) -> bool:
    def is_word(cell: str) -> bool:
        return bool(re.search(r"[^\W\d_]", cell)) and not is_number(cell)

    if len(rows) == 1:
        return any(state_key(cell) in STATE_WORDS for cell in rows[0])
    return 2 * sum(any(map(is_word, cells)) for cells in rows) > len(rows) and any(
        is_number(cell) for cells in rows for cell in cells
    )


def _batches(text: str, first: int, separator: str, table: RawTable) -> Iterator[Batch]:
    """The rows from line `first` on. Quotes are strict: a stray one would swallow rows."""
    if long_line := re.search(rf"(?m)^.{{{limits.LINE_LENGTH}}}", text):
        row = text.count("\n", 0, long_line.start()) + 1
        raise InputError(f"{table.place(row)}: longer than {limits.LINE_LENGTH:,} characters")
    if '" ' in text and separator != " ":
        text = re.sub(rf'(?m)" ++(?={re.escape(separator)}|$)', '"', text)
    lines: Iterator[str] = islice(_lines(text), first - 1, None)
    if separator == " ":
        lines = map(_spaced, lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    while True:
        start = first + reader.line_num
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, BATCH_ROWS))
        except csv.Error as error:
            row = start + sum(map(_height, rows))
            cause = "a cell is too long, or " if "limit" in str(error) else ""
            raise InputError(f"{table.place(row)}: {cause}a quote is not closed properly") from None
        if not rows:
            return
        numbers: Sequence[int] = range(start, first + reader.line_num)
        if len(numbers) != len(rows):
            numbers = list(accumulate(map(_height, rows[:-1]), initial=start))
            _refuse_swallowed_rows(numbers, rows, separator, table)
        yield numbers, rows


def _height(cells: list[str]) -> int:
    return 1 + "".join(cells).count("\n")


def _refuse_swallowed_rows(
    numbers: Sequence[int], rows: list[list[str]], separator: str, table: RawTable
) -> None:
    """Two ditto marks, one below the other, make valid CSV that hides a row in a cell."""
    for number, cells in zip(numbers, rows, strict=True):
        for line in chain.from_iterable(cell.split("\n")[1:] for cell in cells):
            parts = line.split(separator)
            if len(parts) >= len(cells) and any(is_number(part.strip()) for part in parts):
                raise InputError(
                    f"{table.place(number)}: a quote opens here and takes in the next row; "
                    "remove it"
                )
