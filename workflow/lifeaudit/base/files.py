"""Writing outputs whole or not at all."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

_PLAIN_NUMBER = re.compile(r"[-+]?(inf|[\d.,]+([eE][-+]?\d+|\s*[×x*]\s*10\^?[-−+]?\d+)?\s*%?)")


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step, so that a killed run never leaves half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # A fixed name: the next run overwrites what a killed one left.
    partial = path.with_name(f".{path.name}.partial")
    partial.unlink(missing_ok=True)
    partial.write_bytes(content.encode() if isinstance(content, str) else content)
    partial.replace(path)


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
