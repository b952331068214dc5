"""Rows of text cells: what every kind of source becomes before it is understood."""

import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress, islice, pairwise
from operator import itemgetter

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.data.vocabulary import name_key

Row = tuple[int, list[str]]  # its number, as the user's editor shows it, and its cells
Batch = tuple[Sequence[int], list[list[str]]]
BATCH_ROWS = 500


@dataclass
class RawTable:
    source: str
    names: list[str] | None  # None without a header
    sample: list[list[str]]  # the first rows of data
    batches: Iterable[Batch]  # all rows of data, to be read once
    separator: str | None = None  # None where cells come already apart, as in a workbook
    notes: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)  # a row of units below the header
    doubts: dict[tuple[str, int], str] = field(default_factory=dict)  # against a role for a column

    @property
    def width(self) -> int:
        return len(self.names) if self.names else max(map(len, self.sample), default=1)

    def place(self, row: int) -> str:
        return f"{self.source}, row {row}"

    def label(self, column: int) -> str:
        name = self.names[column] if self.names else ""
        return f"column {excerpt(name, 40)}" if name else f"column {column + 1}"

    def key(self, column: int) -> str:
        return name_key(self.names[column]) if self.names else ""

    def sampled(self, column: int) -> list[str]:
        return [cells[column] if column < len(cells) else "" for cells in self.sample]

    def filled(self) -> list[int]:
        return [column for column in range(self.width) if any(self.sampled(column))]

    def whole_numbers(self, column: int) -> list[int]:
        """A column's first values if all are whole numbers, and otherwise none."""
        cells = self.sampled(column)
        whole = all(re.fullmatch(r"[0-9]{1,15}(\.0*)?", cell) for cell in cells)
        return [int(float(cell)) for cell in cells] if whole else []

    def collect(self, wanted: Sequence[int]) -> tuple[Sequence[int], dict[int, str]]:
        """The row numbers and the wanted columns, without the blank rows.

        A column is one string with a cell a line: a tenth of the memory of a list of cells.
        """
        width = self.width
        numbers = array("q")
        pieces: dict[int, list[str]] = {column: [] for column in wanted}
        for batch_numbers, rows in self.batches:
            if set(map(len, rows)) != {width}:
                rows = [self._fitted(*row, width) for row in zip(batch_numbers, rows, strict=True)]
            if not all(map(str.strip, map(itemgetter(wanted[0]), rows))):
                filled = [bool("".join(cells).strip()) for cells in rows]
                batch_numbers = list(compress(batch_numbers, filled))
                rows = list(compress(rows, filled))
            if rows:
                numbers.extend(batch_numbers)
                for column, piece in pieces.items():
                    piece.append(_joined(list(map(str.strip, map(itemgetter(column), rows)))))
        if not numbers:
            raise InputError(f"{self.source}: there are no rows of data")
        columns = {column: "\n".join(piece) for column, piece in pieces.items()}
        return numbers, columns

    def _fitted(self, number: int, cells: list[str], width: int) -> list[str]:
        if (self.separator or not self.names) and "".join(cells[width:]).strip():
            hint = "; quote any number or text that has a comma" if self.separator == "," else ""
            raise InputError(
                f"{self.place(number)}: {len(cells)} cells, in a table of {width}{hint}"
            )
        if self.separator == " " and 0 < len(cells) < width:
            raise InputError(
                f"{self.place(number)}: {len(cells)} of {width} cells, and the gaps do not show "
                "which is empty; write NA there"
            )
        return cells[:width] + [""] * (width - len(cells))


def _joined(cells: list[str]) -> str:
    text = "\n".join(cells)
    if text.count("\n") >= len(cells):
        return "\n".join(cell.replace("\n", " ") for cell in cells)
    return text


def batched(rows: Iterable[Row]) -> Iterator[Batch]:
    stream = iter(rows)
    while batch := list(islice(stream, BATCH_ROWS)):
        yield [number for number, _ in batch], [cells for _, cells in batch]


def head_of(rows: Iterable[Row]) -> list[Row]:
    """The first rows that are not blank, their cells stripped."""
    filled = (row for row in rows if "".join(row[1]).strip())
    return [(n, [cell.strip() for cell in cells]) for n, cells in islice(filled, limits.HEAD_ROWS)]


def single_column(
    source: str, cells: Iterable[Row], separator: str | None, name: str = "time"
) -> RawTable:
    """A table of times alone. A blank among them is a missing time, not a blank row."""
    rows = ((number, [cell.strip() or "NA"]) for number, (cell,) in cells)
    first = list(islice(rows, limits.HEAD_ROWS))
    sample = [cells for _, cells in first]
    return RawTable(source, [name], sample, batched(chain(first, rows)), separator)


def is_index(values: Sequence[float]) -> bool:
    return all(high - low == 1 for low, high in pairwise(values))
