"""Python objects as a table: frames, series, arrays, lists and mappings of columns."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from lifeaudit.base.errors import InputError
from lifeaudit.data.options import Options
from lifeaudit.data.table import RawTable, Row, batched, head_of, single_column


def cell_text(value: Any, decimal: str | None) -> str:
    """A value as a cell. A float is written exactly, and with the decimal mark in force."""
    if isinstance(value, float | np.floating):
        text = "" if value != value else repr(float(value)).removesuffix(".0")
        return text.replace(".", ",") if decimal == "," else text
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return ""
    return str(value)


def object_table(data: Any, source: str, options: Options) -> RawTable:
    if isinstance(data, np.ndarray) and data.dtype.names:
        data = {name: data[name] for name in data.dtype.names}
    if isinstance(data, Mapping) or (hasattr(data, "columns") and hasattr(data, "items")):
        named = [(name, _values(column, source)) for name, column in data.items()]
        if len({len(column) for _, column in named}) > 1:
            raise InputError(f"{source}: the columns differ in length")
        # A frame made without names numbers its columns.
        is_named = not all(isinstance(name, int) for name, _ in named)
        rows = zip(*(column for _, column in named), strict=True)
        names = [str(name).strip() for name, _ in named]
        return _table(rows, names if is_named else None, source, options)
    values = _values(data, source)
    if values and all(isinstance(value, Mapping) for value in values):
        keys = list(dict.fromkeys(chain.from_iterable(values)))
        records = ([value.get(key) for key in keys] for value in values)
        return _table(records, [str(key) for key in keys], source, options)
    if values and all(isinstance(value, list | tuple | np.ndarray) for value in values):
        return _table([_values(row, source) for row in values], None, source, options)
    name = getattr(data, "name", None)
    cells = _numbered(([value] for value in values), options)
    return single_column(source, cells, None, name if isinstance(name, str) else "time")


def _values(data: Any, source: str) -> list[Any]:
    is_array = hasattr(data, "tolist") and getattr(data, "ndim", 1) > 0
    if not is_array and (not isinstance(data, Sequence) or isinstance(data, str | bytes)):
        raise InputError(
            f"{source}: expected a path, a frame, an array or a list, not {type(data).__name__}"
        )
    # tolist would turn dates and spans into bare numbers of nanoseconds.
    is_dated = getattr(getattr(data, "dtype", None), "kind", "") in ("m", "M")
    return list(data.tolist() if is_array and not is_dated else data)


def _numbered(rows: Iterable[Sequence[Any]], options: Options) -> Iterable[Row]:
    for number, row in enumerate(rows, 1):
        yield number, [cell_text(value, options.decimal) for value in row]


def _table(
    rows: Iterable[Sequence[Any]], names: list[str] | None, source: str, options: Options
) -> RawTable:
    cells = iter(_numbered(rows, options))
    first = next(cells, None)
    if first is None:
        raise InputError(f"{source}: there are no rows of data")
    if len(names or first[1]) == 1 and names:
        return single_column(source, chain([first], cells), None, names[0])
    if len(first[1]) == 1:
        cells = ((n, row if any(row) else ["NA"]) for n, row in chain([first], cells))
    else:
        cells = chain([first], cells)
    head = head_of(cells)
    return RawTable(source, names, [row for _, row in head], batched(chain(head, cells)))
