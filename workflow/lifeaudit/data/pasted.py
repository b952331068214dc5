"""A plain list of times, parted by commas, semicolons, spaces or lines.

Commas and spaces also occur inside numbers, and a list on several lines can be a table without a
header. Each doubt is settled by evidence in the text, or refused.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.data.header import named_top, refuse_data_above, unnamed_top
from lifeaudit.data.numerals import SET_DECIMAL, THIN_SPACES, is_number, plain
from lifeaudit.data.options import Options
from lifeaudit.data.table import RawTable, Row, is_index, single_column
from lifeaudit.data.vocabulary import heading

# While the text is taken apart, this stands between two values on a line.
_GAP = ";"
_TOKEN = re.compile(r"[^;\n]+")
_SPACE_GROUPED = re.compile(r"[1-9]\d{0,2}(?: \d{3})++(?:[.,]\d+)?[+*]?")
_COMMA_GROUPED = re.compile(r"[1-9]\d{0,2}(?:,\d{3})++(?:\.\d+)?[+*]?")


def list_table(text: str, lines: list[tuple[int, str]], source: str, options: Options) -> RawTable:
    head: list[Row] = [(number, [line.strip().strip('"')]) for number, line in lines]
    top = named_top(head, options) or unnamed_top(head)
    if top.names and top.data and not re.search(r"\d", top.data[0][1][0]):
        top = top if len(top.data) > 1 else unnamed_top(head)
    refuse_data_above(top, source)
    for number, (title,) in top.titles:
        if not title.startswith("#") and re.fullmatch(r"[\d\s.,;+*]+", title):
            raise InputError(f"{source}, row {number}: this looks like data, above the header")
    if not top.data:
        raise InputError(f"{source}: there are no numbers in it; it starts {excerpt(lines[0][1])}")
    if not top.names and top.titles and heading(top.titles[-1][1][0]).role:
        name = excerpt(top.titles[-1][1][0])
        raise InputError(
            f"{source}: the only column is {name}; a column of times is needed. If these are "
            f"times, set the option columns to time={name}"
        )
    first = top.data[0][0]
    body = _Body(text.split("\n", first - 1)[-1], first, source, options, bool(top.names))
    body.part()
    table = single_column(source, body.cells(), "\n", top.names[0] if top.names else "time")
    table.notes, table.units = top.notes() + body.notes, top.units
    return table


class _Body:
    """The values of a list. `part` rewrites the text until only gaps and line ends part them."""

    def __init__(self, text: str, first: int, source: str, options: Options, named: bool) -> None:
        self.text, self.first, self.source = text, first, source
        self.decimal, self.named = options.decimal, named
        self.notes: list[str] = []

    def part(self) -> None:
        spaces = self.text.count(" ") - 2 * self.text.count("  ")
        if max(spaces, *map(self.text.count, ",;\t")) > limits.ROWS:
            raise InputError(f"{self.source}: more than the limit of {limits.ROWS:,} values")
        has_thin_spaces = any(space in self.text for space in THIN_SPACES)
        self.text = plain(self.text).strip()
        self._substitute(r"\A(?:[\w.]{1,40} ?(?:<-|=) ?)?c?(?=[(\[])", "")  # x <- c(1, 2)
        if self.text[:1] + self.text[-1:] in ("[]", "()", "{}"):
            self.text = self.text[1:-1]
        if not re.search(r'[,; \t"]', self.text):
            return
        self._substitute(r"  +", " ")
        self._substitute(r"(?m)^[,; \t]+| $", "")
        self._substitute(r"(?<=\d) (?=[+*](?![\d.]))", "")
        wraps = bool(re.search(r"[,;]\n", self.text)) and self.text[-1] not in ",;"
        wraps_at_comma = wraps and ",\n" in self.text
        self._substitute(r"(?m)(?<![,; \t])[,; \t]++$", "")
        by_commas = wraps_at_comma or bool(re.search(r", | ,", self.text))
        if by_commas or _GAP in self.text:  # a sentence ends with a full stop
            self._substitute(r"(?<=[\d+*])\.\Z", "")
        self._substitute(r' ?[;\t] ?| ,(?!\d) ?|, |(?<=\d) ,(?=\d)|(?<="),|,(?=")', _GAP)
        is_quoted = '"' in self.text
        self._substitute(r'"([^";\n]*)"', lambda cell: cell[1].strip() or "NA")
        self._part_at_spaces(has_thin_spaces or is_quoted)
        self._part_at_commas(by_commas, is_quoted)
        if not wraps:
            self._refuse_table()

    def cells(self) -> Iterator[Row]:
        for number, line in enumerate(self.text.split("\n"), self.first):
            if line.strip():
                for cell in line.split(_GAP):
                    yield number, [cell]

    def _substitute(self, pattern: str, replacement: str | Callable[[re.Match[str]], str]) -> None:
        self.text = re.sub(pattern, replacement, self.text)

    def _tokens(self) -> list[str]:
        return _TOKEN.findall(self.text)

    def _refuse(self, token: str, doubt: str) -> InputError:
        match = re.search(rf"(?<![^;\n]){re.escape(token[:100])}", self.text)
        row = self.first + self.text.count("\n", 0, match.start() if match else 0)
        return InputError(f"{self.source}, row {row}: {excerpt(token)} {doubt}")

    def _part_at_spaces(self, is_bound: bool) -> None:
        if " " not in self.text:
            return
        tokens = self._tokens()
        spaced = [token for token in tokens if " " in token]
        if all(map(_SPACE_GROUPED.fullmatch, spaced)) and not self._is_run(spaced, tokens, " "):
            shown = is_bound or self.named or self.decimal or _GAP in self.text
            if not shown and not any(" 0" in token for token in spaced):
                raise self._refuse(
                    spaced[0],
                    f"could be one number or several; {SET_DECIMAL} if it is one, "
                    "or else put one value on each line",
                )
            self.notes.append(f"{spaced[0]} is read as one number")
            return
        self._refuse_split_thousands(spaced, " ")
        # Words stay with their number, so that a message shows the whole cell.
        self._substitute(r"(?<=[\d+*.]) (?=[-+.]?\d)", _GAP)

    def _part_at_commas(self, by_commas: bool, is_quoted: bool) -> None:
        if "," not in self.text or self.decimal == "," or is_quoted:
            return
        tokens = self._tokens()
        doubtful = [token for token in tokens if "," in token]
        numbers = [token for token in doubtful if is_number(token, self.decimal)]
        if len(numbers) == len(doubtful) and not self._is_run(doubtful, tokens, ","):
            self._refuse_doubtful_decimals(doubtful, tokens, by_commas)
            return
        is_column = self.named and _GAP not in self.text and 2 * len(numbers) > len(doubtful)
        if is_column and len(numbers) < len(doubtful):
            return  # one value a line, and the odd one is a mistake
        if numbers and _GAP in self.text and not self._is_run(numbers, tokens, ","):
            raise self._refuse(
                numbers[0], "could be one number or two; part all the values in the same way"
            )
        self._refuse_split_thousands(doubtful, ",")
        self.text = self.text.replace(",", _GAP)

    def _is_run(self, grouped: list[str], tokens: list[str], mark: str) -> bool:
        """Whether 100,200,300 is three values. A group such as 050 shows that it is one."""
        if any(f"{mark}0" in token for token in grouped):
            return False
        if len(tokens) == 1:
            return tokens[0].count(mark) > 1 or (mark == " " and not self.decimal)
        if self.decimal or (mark == " " and _GAP in self.text):
            return False
        long = [token for token in grouped if token.count(mark) > 1]
        is_wrapped = all(token.count(mark) > 1 for token in tokens[:-1])
        return is_wrapped and any(token.index(mark) == 3 for token in long)

    def _refuse_split_thousands(self, tokens: list[str], mark: str) -> None:
        for token in tokens:
            if re.search(rf"\d{mark}0\d\d(?!\d)", token):
                raise self._refuse(
                    token, "has values and thousands parted alike; put one value on each line"
                )

    def _refuse_doubtful_decimals(
        self, doubtful: list[str], tokens: list[str], by_commas: bool
    ) -> None:
        """17,5 is a number with a decimal comma only where nothing else explains the comma."""
        pairs = [t for t in doubtful if "." not in t and not _COMMA_GROUPED.fullmatch(t)]
        if self.decimal or not pairs:
            return
        if by_commas or len(tokens) == 1:
            raise self._refuse(pairs[0], f"could be one number or two; {SET_DECIMAL}")
        every_line = all("," in token for token in tokens[:-1])
        if every_line and not self.named and _GAP not in self.text:
            raise self._refuse(
                pairs[0],
                "could be one number or two columns; set the option decimal to ',', or add a "
                "header, or set the option columns, as in time=1,count=2",
            )

    def _refuse_table(self) -> None:
        if _GAP not in self.text:
            return
        lines = [line for line in self.text.split("\n") if line.strip()]
        rows = [line.split(_GAP) for line in lines[: limits.HEAD_ROWS]]
        if len(rows) > 1 and _could_be_table(rows):
            raise InputError(
                f"{self.source}, row {self.first}: these numbers could be a list of times or a "
                "table without a header; for a table, add a header or set the option columns, as "
                "in time=1,state=2; for a list, put the values on one line, or one on each line"
            )
        if len(rows) > 1:
            self.notes.append("every number is read as a time, several to a line")


def _could_be_table(rows: list[list[str]]) -> bool:
    widths = [len(cells) for cells in rows]
    if max(widths) <= 2:
        return len(rows) > 2 or widths == [2, 2]
    if len(rows) == 2 and widths[0] != widths[1]:
        return False
    width = max(set(widths), key=widths.count)
    full = [cells for cells in rows if len(cells) == width]
    if width == 1 or len(full) < max(2, 0.7 * len(rows)):
        return False
    try:
        grid = [[float(cell.rstrip("+*").replace(",", ".")) for cell in cells] for cells in full]
    except ValueError:
        return width <= 3
    if width > 2 and _ascends([value for values in grid for value in values]):
        return False
    columns = [list(column) for column in zip(*grid, strict=True)]
    if len(full) == len(rows) and width <= 3:
        return True
    if len(grid) > 2 and any(map(is_code, columns)):
        return True
    # The columns of a wrapped list overlap, unless it was sorted down them.
    apart = max(map(min, columns)) > min(map(max, columns))
    return len(grid) > 4 and apart and not _ascends([v for column in columns for v in column])


def _ascends(values: list[float]) -> bool:
    return all(low <= high for low, high in pairwise(values))


def is_code(column: Sequence[float]) -> bool:
    """Whether a column looks like states or row numbers."""
    return set(column) <= {0, 1, 2} or is_index(column)
