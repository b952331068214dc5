"""What a sheet shows besides its values: hidden rows and columns, merged cells, marks, totals."""

import io
import posixpath
import re
import zipfile
from dataclasses import dataclass, field
from functools import cache
from xml.etree import ElementTree

from lifeaudit.base import limits

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|[eE][-+]|([+<>≥≤†])')
_SUMMARY = re.compile(
    r"\b(SUM\w*|SUBTOTAL|AGGREGATE|AVERAGE\w*|MEDIAN|STDEV\w*|VAR\w*|COUNT\w*|MIN|MAX|GEOMEAN"
    r"|QUARTILE|PERCENTILE)[.(]"
)
_NAMED_RANGE = re.compile(r"\[(?![@#\[])[^\]]+\]|\([A-Z_]{3,}\)")  # Lives[Hours], or (Hours)


@dataclass(frozen=True)
class Merge:
    """Rows count from 1, as a user sees them, and columns from 0."""

    rows: range
    columns: range


@dataclass
class Markup:
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merges: list[Merge] = field(default_factory=list)


def read_markup(content: bytes, title: str) -> Markup:
    """openpyxl gives none of this unless it holds every cell in memory."""
    from openpyxl.utils import range_boundaries

    markup, row = Markup(), 0
    with (
        zipfile.ZipFile(io.BytesIO(content)) as archive,
        archive.open(_part(archive, title)) as part,
    ):
        for _, element in ElementTree.iterparse(part):
            given = element.attrib
            is_hidden = given.get("hidden") in ("1", "true")
            match element.tag.rpartition("}")[2]:
                case "row":
                    row = int(float(given.get("r", row + 1)))
                    if is_hidden or given.get("ht") == "0":
                        markup.hidden_rows.add(row)
                    element.clear()
                case "col" if is_hidden or given.get("width") == "0":
                    last = min(int(given["max"]), limits.COLUMNS)
                    markup.hidden_columns.update(range(int(given["min"]) - 1, last))
                case "mergeCell":
                    left, top, right, bottom = range_boundaries(given["ref"])
                    markup.merges.append(Merge(range(top, bottom + 1), range(left - 1, right)))
    return markup


def _part(archive: zipfile.ZipFile, title: str) -> str:
    book = next(name for name in archive.namelist() if name.endswith("workbook.xml"))
    folder, name = posixpath.split(book)
    sheets = ElementTree.fromstring(archive.read(book)).iterfind(".//{*}sheet")
    sheet = next(each for each in sheets if each.get("name") == title)
    link = next(value for key, value in sheet.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    return posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")


def as_shown(number: str, number_format: str) -> str:
    """A number with the marks of censoring that its format adds, or the word shown in its place."""
    sections = number_format.split(";")
    section = sections[2 if number == "0" and len(sections) > 2 else 0]
    if "[" not in number_format and (word := re.fullmatch(r'"([^\W\d][^"]*)"', section)):
        return word[1]
    before, after = _marks(section)
    return before + number + after


@cache
def _marks(positive: str) -> tuple[str, str]:
    # Blanked in place, so that a digit inside a literal is not taken for the number's place.
    bare = _LITERAL.sub(lambda found: " " * len(found[0]), positive)
    digits = re.search(r"[0#?]|General", bare, re.IGNORECASE)
    before, after = "", ""
    for found in _LITERAL.finditer(positive):
        text = (found[1] or found[2] or found[3] or "").strip()
        if digits and found.start() < digits.start():
            before += text if re.fullmatch("[<>≥≤]=?", text) else ""
        elif re.fullmatch(r"[+*†]|\(?(S|(?i:susp\w*|cens\w*|run.?out))\)?", text):
            after = "+"
    return before, after


def sums_up_its_column(formula: str, column: int) -> bool:
    from openpyxl.utils import get_column_letter

    own = rf"(?<![\w!$:])\$?{get_column_letter(column + 1)}"
    # A range on another sheet is some other column.
    formula = re.sub(r"!\$?[A-Z]+\$?\d*(:\$?[A-Z]+\$?\d*)?", "!", formula.upper())
    has_range = re.search(rf"{own}\$?\d*:\$?[A-Z]", formula) or (
        _NAMED_RANGE.search(formula) and "#THIS ROW" not in formula
    )
    cells = set(re.findall(rf"{own}\$?(\d+)", formula))
    return bool(has_range and _SUMMARY.search(formula)) or len(cells) > 2
