"""What the values of a state column mean."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.data.options import Options
from lifeaudit.data.table import RawTable
from lifeaudit.data.validation import Mistakes, Texts
from lifeaudit.data.vocabulary import (
    FLAGS,
    MEANS_FAILED,
    MEANS_STATE,
    MEANS_SUSPENDED,
    STATE_WORDS,
    heading,
    name_key,
    state_key,
)

_NAMES = {"F": "a failure", "S": "a suspension"}
_SUSPENDED = re.compile(
    r"suspen|censor|surviv|\b(alive|running|run ?out|unfailed|(no|not|never) fail\w*)\b"
)


def coded(column: str) -> tuple[list[str], NDArray[np.intp]]:
    """A column's distinct values, and for each row the position of its value among them."""
    cells = column.split("\n")
    positions = {value: position for position, value in enumerate(dict.fromkeys(cells))}
    return list(positions), np.fromiter(map(positions.__getitem__, cells), np.intp, len(cells))


def find_state_column(table: RawTable, candidates: dict[int, str], options: Options) -> int | None:
    """The column that holds the states under an unknown name. One that only might is refused."""
    for column, text in candidates.items():
        keys = {state_key(value) for value in set(text.split("\n"))}
        meanings = {(STATE_WORDS | options.states).get(key) for key in keys}
        if {"F", "S"} <= meanings and None not in meanings:
            return column
        name = name_key(table.names[column]) if table.names else ""
        if {"F", "S"} <= meanings or _hints_at_suspensions(keys, name):
            raise InputError(
                f"{table.source}: {table.label(column)} may say which units failed; "
                f"set the option columns to state={column + 1} or state=none"
            )
    return None


def _hints_at_suspensions(keys: set[str], name: str) -> bool:
    filled = keys - {""}
    if {FLAGS.get(key) for key in filled} == {True, False}:
        return True
    if any(map(_SUSPENDED.search, filled)) or keys == {"s", ""}:
        return True
    if len(keys) == 2 and any(len(key) > 1 and STATE_WORDS.get(key) == "F" for key in keys):
        return True  # Fail beside Pass, or beside blanks
    # Among causes of failure, 0 is by custom a suspension.
    return len(keys) == 2 if name in ("result", "outcome") else "0" in keys and "cause" in name


def parse_states(
    text: str, column: int, table: RawTable, options: Options, found: Mistakes
) -> Texts:
    values, codes = coded(text)
    keys = [state_key(value) for value in values]
    open_keys = [key for key in dict.fromkeys(keys) if key and key not in options.states]
    meanings = _meanings(open_keys, column, table, bool(options.states)) | options.states
    states = np.array([meanings.get(key, "?") for key in keys], "<U1")[codes]

    def cause(row: int) -> str:
        value = values[codes[row]]
        if not value:
            return "the state is missing"
        shown = excerpt(value, 20)[1:-1]
        counts = f", or the option columns to count={column + 1}" if value.isdigit() else ""
        return (
            f"the state {excerpt(value)} is not known; write F, S, L or I, or set the option "
            f"states, as in {shown}=F or {shown}=S{counts}"
        )

    found.add(states == "?", cause)
    return states


def _meanings(keys: Sequence[str], column: int, table: RawTable, is_given: bool) -> dict[str, str]:
    words = {key: STATE_WORDS[key] for key in keys if key in STATE_WORDS}
    if "c" in keys and "F" in words.values():  # beside failures, C is censored and not complete
        words["c"] = "S"
    # F is a failure, unless it stands beside T.
    if is_given or words.keys() - {"f"} or ("f" in keys and "t" not in keys):
        return words
    flags = {key: FLAGS[key] for key in keys if key in FLAGS}
    codes = [key for key in keys if key.lstrip("-").isdigit()]
    true_means = _true_means(table.names[column] if table.names else "")
    is_coded = bool(set(codes) - flags.keys()) and (len(flags) < 2 or true_means is None)
    if is_coded or (flags and true_means is None):
        shown = sorted(keys)[:6]
        example = ",".join(f"{key}={state}" for key, state in zip(shown, "SF", strict=False))
        if len(shown) == 1:
            example = f"{shown[0]}=F or {example}"
        counts = f", or the option columns to count={column + 1}" if len(codes) > 2 else ""
        raise InputError(
            f"{table.source}: {table.label(column)} holds {', '.join(shown)}, which does not say "
            f"which units failed; set the option states, as in {example}{counts}"
        )
    false_means = "S" if true_means == "F" else "F"
    meanings = {key: str(true_means) if flag else false_means for key, flag in flags.items()}
    if meanings:
        said = " and ".join(f"{key} as {_NAMES[state]}" for key, state in sorted(meanings.items()))
        table.notes.append(f"{table.label(column)} is read with {said}")
    return meanings


def _true_means(name: str) -> str | None:
    """The state for which a column of this name holds 1 or TRUE."""
    found = heading(name)
    # A legend, as in "status (1 = censored)", may overturn the usual meaning.
    if found.unit and set(name_key(found.unit).split()) - FLAGS.keys() - {"or", "s"}:
        return None
    if found.key in MEANS_SUSPENDED:
        return "S"
    return "F" if found.key in MEANS_FAILED | MEANS_STATE else None
