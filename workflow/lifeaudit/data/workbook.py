"""An xlsx workbook as a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import dropwhile, repeat
from typing import Any

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError, did_you_mean, excerpt
from lifeaudit.data.frames import cell_text
from lifeaudit.data.header import Top, is_data, named_top, refuse_data_above, unnamed_top
from lifeaudit.data.markup import Markup, Merge, as_shown, read_markup, sums_up_its_column
from lifeaudit.data.numerals import are_numbers, is_number
from lifeaudit.data.options import Options
from lifeaudit.data.pasted import is_code
from lifeaudit.data.summaries import is_summary_label
from lifeaudit.data.table import RawTable, Row, batched, head_of, single_column
from lifeaudit.data.vocabulary import ROLES, TALLIES, heading

# Each costs a second pass over the sheet, which most workbooks are spared.
_FEATURES = {
    "formulas": re.compile(rb"<(?:\w{1,20}:)?f[ >]"),
    "markup": re.compile(rb"""mergeCell |hidden=["'][1t]| (?:ht|width)=["']0["']"""),
}
_SET_HIDDEN = "set the option hidden to read or skip"


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def workbook_table(
    content: bytes, source: str, sheet: str | int | None, options: Options
) -> RawTable:
    with _reading(source):
        features = _inspect_archive(content, source)
        book = _open(content, values=True)
        sheets = {page.title: page for page in book.worksheets}
        if len(sheets) > limits.SHEETS:
            raise InputError(f"{source}: more than the limit of {limits.SHEETS} sheets")
        title = _chosen_sheet(sheets, sheet, source, options)
        formulas = _open(content, values=False)[title] if "formulas" in features else None
        markup = read_markup(content, title) if "markup" in features else Markup()
    place = f"{source}, sheet {excerpt(title)}" if len(sheets) > 1 else source

    def rows() -> Iterator[Row]:
        found = _rows(sheets[title], formulas, place, options)
        return _visible(found, markup) if options.hidden == "skip" else found

    head = head_of(rows())
    top = named_top(head, options) or unnamed_top(head)
    refuse_data_above(top, place)
    if not top.data:
        raise InputError(f"{place}: there are no rows of data")
    first = top.data[0][0]
    tall = [merge for merge in markup.merges if len(merge.rows) > 1 and merge.rows[0] >= first]

    def data() -> Iterator[Row]:
        below = _filled_down(dropwhile(lambda row: row[0] < first, rows()), tall)
        return below if options.hidden else _refusing_hidden(below, markup, place)

    sample = [cells for _, cells in head_of(data())]
    # Unlike text, a sheet does not pad its header to the width of its rows.
    names = top.names and top.names + [""] * (max(map(len, sample)) - len(top.names))
    table = RawTable(place, names, sample, batched(data()), None, [], top.units)
    if not options.columns and _is_list(table, top, markup):
        if not options.hidden and markup.hidden_columns.intersection(table.filled()):
            raise InputError(f"{place}: some of the times are in a hidden column; {_SET_HIDDEN}")
        cells = ((number, [cell]) for number, row in data() for cell in row if cell.strip())
        table = single_column(place, cells, None, "".join(names or ["time"]))
        table.notes += ["every number below the heading is read as a time"] * bool(names)
    else:
        table.doubts = _doubts(markup, tall, options)
    table.notes[:0] = [f"read from sheet {excerpt(title)}"] * (len(sheets) > 1) + top.notes()
    if options.hidden and (markup.hidden_rows or markup.hidden_columns):
        done = "read" if options.hidden == "read" else "left out"
        table.notes.append(f"hidden rows and columns are {done}")
    return table


def _is_list(table: RawTable, top: Top, markup: Markup) -> bool:
    """Whether the times run along one row, or fill a block under one merged heading."""
    filled = table.filled()
    if not all(are_numbers(table.sampled(column)) for column in filled):
        return False
    if not table.names:
        return len(table.sample) == 1 and len(filled) > 3
    below = top.titles[-1][0] if top.titles else 0
    is_merged = any(
        below < merge.rows[0] < top.data[0][0] and all(c in merge.columns for c in filled)
        for merge in markup.merges
    )
    named = [name for name in table.names if name]
    if not is_merged or [heading(name).role for name in named] != ["time"]:
        return False
    # Two columns are as likely to be times and counts.
    columns = [numbers for column in filled if len(numbers := table.whole_numbers(column)) > 2]
    return len(filled) > 2 and not any(map(is_code, columns))


def _doubts(markup: Markup, tall: list[Merge], options: Options) -> dict[tuple[str, int], str]:
    doubts = {
        (role, merge.columns[0]): (
            f"has one count for the rows {merge.rows[0]} to {merge.rows[-1]}; unmerge it, or set "
            f"the option columns to {role}=none, or to {role}={merge.columns[0] + 1} if each has it"
        )
        for merge in tall
        for role in ("count", *TALLIES)
    }
    hidden = () if options.hidden else markup.hidden_columns
    return doubts | {(role, c): f"is hidden; {_SET_HIDDEN}" for c in hidden for role in ROLES}


def _visible(rows: Iterable[Row], markup: Markup) -> Iterator[Row]:
    for number, cells in rows:
        if number not in markup.hidden_rows:
            yield number, ["" if i in markup.hidden_columns else c for i, c in enumerate(cells)]


def _refusing_hidden(rows: Iterable[Row], markup: Markup, place: str) -> Iterator[Row]:
    for number, cells in rows:
        if number in markup.hidden_rows:
            raise InputError(
                f"{place}, row {number}: this row is hidden or filtered out; {_SET_HIDDEN}"
            )
        yield number, cells


def _filled_down(rows: Iterable[Row], merges: list[Merge]) -> Iterator[Row]:
    """A merged cell stands in each of its rows that has something of its own."""
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        starting.setdefault(merge.rows[0], []).append(merge)
    values: dict[int, tuple[range, str]] = {}
    for number, cells in rows:
        for merge in starting.get(number, ()):
            if merge.columns[0] < len(cells):
                values[merge.columns[0]] = merge.rows, cells[merge.columns[0]]
        for column, (span, value) in values.items():
            if number in span and any(cells):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = value
        yield number, cells


@contextmanager
def _reading(source: str) -> Iterator[None]:
    """A damaged workbook can raise nearly anything from inside the libraries."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except InputError:
        raise
    except Exception as error:
        reason = excerpt(error, 100)
        raise InputError(f"{source}: cannot read it as an xlsx workbook: {reason}") from None


def _open(content: bytes, values: bool) -> Any:
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)


def _inspect_archive(content: bytes, source: str) -> set[str]:
    """Refuse what would unpack to too much, and say which features any sheet may have."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        # zipfile never returns more of a part than the size declared here.
        unpacked = sum(part.file_size for part in parts)
        allowed = max(limits.WORKBOOK_SMALL_BYTES, limits.WORKBOOK_RATIO * len(content))
        if unpacked > min(allowed, limits.WORKBOOK_UNPACKED_BYTES):
            raise InputError(
                f"{source}: it unpacks to {unpacked / 1e6:,.0f} MB; the limit is "
                f"{limits.WORKBOOK_UNPACKED_BYTES // 10**6} MB, and {limits.WORKBOOK_RATIO} times "
                "the size of the file; save the data as CSV"
            )
        if not any(part.filename.endswith("workbook.xml") for part in parts):
            raise InputError(f"{source}: this is not an xlsx workbook; save it as xlsx or CSV")
        features: set[str] = set()
        for part in parts:
            with archive.open(part) as file:
                tail = b""
                while piece := file.read(1 << 20):
                    if b"<!ENTITY" in tail + piece:
                        raise InputError(f"{source}: the workbook defines XML entities")
                    if "sheet" in part.filename:
                        features |= {
                            n for n, sign in _FEATURES.items() if sign.search(tail + piece)
                        }
                    tail = piece[-30:]
        return features


def _chosen_sheet(
    sheets: dict[str, Any], sheet: str | int | None, source: str, options: Options
) -> str:
    titles = list(sheets)
    if sheet is not None:
        names = {str(number): title for number, title in enumerate(titles, 1)}
        names |= {title.casefold(): title for title in titles}
        if str(sheet).casefold() not in names:
            hint = did_you_mean(str(sheet), titles)
            raise InputError(f"{source}: there is no sheet {excerpt(sheet)}{hint}")
        return names[str(sheet).casefold()]
    visible = [title for title in titles if sheets[title].sheet_state == "visible"] or titles
    if len(visible) == 1:
        return visible[0]
    heads = {title: head_of(_rows(sheets[title], None, source, options)) for title in visible}
    numeric = [
        title
        for title, head in heads.items()
        if any(is_number(cell) for _, cells in head for cell in cells)
    ]
    found = [title for title in numeric if _holds_data(heads[title], options)] or numeric
    if len(found) > 1:
        raise InputError(
            f"{source}: the sheets {', '.join(map(excerpt, found[:12]))} all hold data; "
            "set the option sheet to one of them"
        )
    return (found or visible)[0]


def _holds_data(head: list[Row], options: Options) -> bool:
    """Not so a cover sheet, or a sheet of totals and means."""
    rows = [cells for _, cells in head if any(map(is_number, cells))]
    if 2 * sum(any(map(is_summary_label, cells)) for cells in rows) > len(rows):
        return False
    bare = sum(sum(map(is_number, cells)) for cells in rows if is_data(cells))
    return bool(named_top(head, options)) or bare > 2 or len(rows) > 5 or all(map(is_data, rows))


def _rows(sheet: Any, formulas: Any, source: str, options: Options) -> Iterator[Row]:
    # Some programs declare too small a range, and the rows outside it would be lost.
    sheet.reset_dimensions()
    if formulas is not None:
        formulas.reset_dimensions()
    twins = repeat(()) if formulas is None else formulas.iter_rows()
    pairs = enumerate(zip(sheet.iter_rows(), twins, strict=False), 1)
    while True:
        rows = []
        with _reading(source):
            for number, (cells, written) in pairs:
                if number > limits.SHEET_ROWS or len(cells) > limits.COLUMNS:
                    raise InputError(
                        f"{source}, row {number}: beyond the limit of {limits.SHEET_ROWS:,} rows "
                        f"and {limits.COLUMNS:,} columns"
                    )
                if texts := _texts(cells, written, options):
                    rows.append((number, texts))
                if len(rows) == limits.HEAD_ROWS:
                    break
        if not rows:
            return
        yield from rows


def _texts(cells: Any, written: Any, options: Options) -> list[str]:
    texts = ["" if cell.value is None else _shown(cell, options) for cell in cells]
    for column, twin in enumerate(written):
        if twin.data_type != "f":
            continue
        formula = str(getattr(twin.value, "text", twin.value))
        if sums_up_its_column(formula, column):
            texts[column] = f"{formula[:30]} (a total or other summary)"
        # A formula that was never calculated has no value, and must not pass for a blank.
        elif cells[column].value is None and cells[column].data_type == "n":
            texts[column] = f"{formula} (never calculated)"
    while texts and not texts[-1]:
        texts.pop()
    return texts


def _shown(cell: Any, options: Options) -> str:
    text = cell_text(cell.value, options.decimal)
    if cell.data_type != "n" or not cell.has_style:
        return text
    return as_shown(text, cell.number_format or "")
