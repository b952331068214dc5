"""An xlsx workbook as a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import dropwhile, repeat
from typing import Any

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError, did_you_mean, excerpt
from lifeaudit.data.frames import cell_text
from lifeaudit.data.header import named_top, refuse_data_above, unnamed_top
from lifeaudit.data.numerals import is_number
from lifeaudit.data.options import Options
from lifeaudit.data.table import RawTable, Row, batched, head_of, single_column

_FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[ >]")


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def workbook_table(
    content: bytes, source: str, sheet: str | int | None, options: Options
) -> RawTable:
    with _reading(source):
        has_formulas = _inspect_archive(content, source)
        book = _open(content, values=True)
        sheets = {page.title: page for page in book.worksheets}
        if len(sheets) > limits.SHEETS:
            raise InputError(f"{source}: more than the limit of {limits.SHEETS} sheets")
        title = _chosen_sheet(sheets, sheet, source, options)
        formulas = _open(content, values=False)[title] if has_formulas else None
    place = f"{source}, sheet {excerpt(title)}" if len(sheets) > 1 else source

    def rows() -> Iterator[Row]:
        return _rows(sheets[title], formulas, place, options)

    head = head_of(rows())
    top = named_top(head, options) or unnamed_top(head)
    refuse_data_above(top, place)
    if not top.data:
        raise InputError(f"{place}: there are no rows of data")
    first, cells = top.data[0]
    if len(top.data) == 1 and not top.names and not options.columns:
        filled = [cell for cell in cells if cell]
        if len(filled) > 3 and all(map(is_number, filled)):
            table = single_column(place, ((first, [cell]) for cell in filled), None)
            table.notes = top.notes()
            return table
    data = batched(dropwhile(lambda row: row[0] < first, rows()))
    sample = [cells for _, cells in top.data]
    # Unlike text, a sheet does not pad its header to the width of its rows.
    names = top.names and top.names + [""] * (max(map(len, sample)) - len(top.names))
    notes = [f"read from sheet {excerpt(title)}"] if len(sheets) > 1 else []
    return RawTable(place, names, sample, data, None, notes + top.notes(), top.units)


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


def _inspect_archive(content: bytes, source: str) -> bool:
    """Refuse what would unpack to too much, and say whether any cell may hold a formula."""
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
        has_formulas = False
        for part in parts:
            with archive.open(part) as file:
                tail = b""
                while piece := file.read(1 << 20):
                    if b"<!ENTITY" in tail + piece:
                        raise InputError(f"{source}: the workbook defines XML entities")
                    is_sheet = "sheet" in part.filename
                    has_formulas |= is_sheet and bool(_FORMULA.search(tail + piece))
                    tail = piece[-30:]
        return has_formulas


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
    found = [title for title in numeric if named_top(heads[title], options)] or numeric
    if len(found) > 1:
        raise InputError(
            f"{source}: the sheets {', '.join(map(excerpt, found[:12]))} all hold data; "
            "set the option sheet to one of them"
        )
    return (found or visible)[0]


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
    texts = ["" if c.value is None else cell_text(c.value, options.decimal) for c in cells]
    for column, twin in enumerate(written):
        # A formula that was never calculated has no value, and must not pass for a blank.
        if twin.data_type == "f" and cells[column].value is None and cells[column].data_type == "n":
            texts[column] = f"{twin.value} (never calculated)"
    while texts and not texts[-1]:
        texts.pop()
    return texts
