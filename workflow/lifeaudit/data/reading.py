"""From a file, a pasted list, a frame or an array to life data."""

import csv
import io
from pathlib import Path
from typing import Any

from lifeaudit.data.lifedata import LifeData


def read(source: Any, *, unit: str | None = None, **options: Any) -> LifeData:
    if isinstance(source, LifeData):
        return source
    if isinstance(source, str | Path):
        return read_text(Path(source).read_text(), source=Path(source).name, unit=unit)
    return LifeData.from_arrays(source, unit=unit)


def read_text(
    text: str, *, source: str = "pasted list", unit: str | None = None, **options: Any
) -> LifeData:
    if not text.startswith(("time", "group")):
        cells = text.replace(",", " ").split()
        states = ["S" if cell[-1] in "+*" else "F" for cell in cells]
        times = [cell.rstrip("+*") for cell in cells]
        return LifeData.from_arrays(times, states, unit=unit, source=source)
    rows = list(csv.DictReader(io.StringIO(text)))
    names = {"time", "state", "count", "time_end", "entry", "group"} & set(rows[0])
    columns: dict[str, Any] = {name: [row[name] or "nan" for row in rows] for name in names}
    return LifeData.from_arrays(**columns, unit=unit, source=source)
