"""Files as each system names, encodes and locks them, and writing them whole or not at all."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from lifeaudit.base.errors import InputError

# UTF-32 first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN_NUMBER = re.compile(r"[-+]?(inf|[\d.,]+([eE][-+]?\d+|\s*[×x*]\s*10\^?[-−+]?\d+)?\s*%?)")


def unicode_encoding(content: bytes, stated: str | None = None) -> str | None:
    """The encoding by the file's mark, else as stated, else by the zero bytes of UTF-16."""
    if known := next((name for mark, name in _MARKS if content.startswith(mark)), stated):
        return known
    even, odd = content[0:2000:2], content[1:2000:2]
    for high, low, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return name
    return None


def composed(name: str) -> str:
    """One spelling for a name, whose accents macOS may write apart from their letters."""
    return unicodedata.normalize("NFC", name)


def as_spelt_on_disk(path: Path) -> Path:
    if path.exists() or str(path).isascii() or path == path.parent:
        return path
    folder = as_spelt_on_disk(path.parent)
    files = folder.iterdir() if folder.is_dir() else ()
    return next((f for f in files if composed(f.name) == composed(path.name)), folder / path.name)


def held_open(path: Path) -> InputError:
    return InputError(
        f"{path}: cannot replace this file; if it is open in Excel or another program, close it "
        "and run again"
    )


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step, so that a killed run never leaves half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # A fixed name: the next run overwrites what a killed one left.
    partial = path.with_name(f".{path.name}.partial")
    partial.unlink(missing_ok=True)
    written = content.encode() if isinstance(content, str) else content
    partial.write_bytes(written)
    try:
        partial.replace(path)
    except PermissionError:  # Windows locks an open file, though it can still be read
        partial.unlink()
        if path.read_bytes() != written:
            raise held_open(path) from None


def inert_cell(cell: object) -> str:
    """A CSV cell that a spreadsheet shows as it stands and never runs as a formula."""
    text = "" if cell is None else str(cell)
    if text.lstrip().startswith(("=", "+", "-", "@")) and not _PLAIN_NUMBER.fullmatch(text):
        return "'" + text
    return text


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(map(inert_cell, row) for row in rows)
    return buffer.getvalue()
