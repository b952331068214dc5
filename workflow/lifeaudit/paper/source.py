"""A paper file as plain text, lists and mappings, with the line of each part.

Scalars stay text, so that 0.2500 keeps its decimals. This module imports only YAML: the workflow
reads every paper file through it each time it starts.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.base.yaml_text import CURLY_QUOTES, not_yaml, yaml_text

KeyPath = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_THOUSANDS = re.compile(r"\d{3}(\.\d+)?%?")
_ONE_NUMBER = re.compile(r"(\d{1,3}(,\d{3})+(\.\d+)?|\d+,\d+)[+*]?")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


@dataclass
class Source:
    path: Path
    tree: dict[str, Any]
    lines: dict[KeyPath, int]
    mistakes: list[tuple[int, str]] = field(default_factory=list)
    hints: dict[KeyPath, str] = field(default_factory=dict)  # likely causes of a mistake there
    # Where a list's entries stand in the file, once its faulty ones are taken out of `tree`.
    positions: dict[str | int, list[int]] = field(default_factory=dict)

    def line(self, place: KeyPath) -> int:
        """The line of a part, or of the nearest part around it."""
        if len(place) > 1 and place[0] in self.positions:
            place = (place[0], self.positions[place[0]][int(place[1])], *place[2:])
        while place and place not in self.lines:
            place = place[:-1]
        return self.lines.get(place, 1)

    def complain(self, place: KeyPath, cause: str) -> None:
        line = self.line(place)
        hints = {
            hint
            for at, hint in self.hints.items()
            if self.lines[at] == line or (at[:-1] == place and f"'{at[-1]}'" in cause)
        }
        self.mistakes.append((line, " ".join([cause, *(f"({hint})" for hint in sorted(hints))])))

    def raise_mistakes(self) -> None:
        if self.mistakes:
            found = sorted(set(self.mistakes))
            raise InputError("\n".join(f"{self.path}, line {n}: {cause}" for n, cause in found))


def load_source(path: Path) -> Source:
    text = _text(path)
    builder = _Builder(path, yaml.parse(text, Loader=_LOADER))
    try:
        tree = builder.document()
    except yaml.YAMLError as error:
        raise not_yaml(error, text, path) from None
    if not isinstance(tree, dict):
        raise InputError(f"{path}, line 1: a paper file is a mapping, with a title, data and fits")
    return Source(path, tree, builder.lines, builder.mistakes, builder.hints)


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(limits.PAPER_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read the paper file: {error.strerror}") from None
    if len(raw) > limits.PAPER_FILE_BYTES:
        raise InputError(f"{path}: a paper file may have at most {limits.PAPER_FILE_BYTES:,} bytes")
    return yaml_text(raw, path)


class _Builder:
    """Builds the tree from parser events, so that limits bite before anything has grown."""

    def __init__(self, path: Path, events: Iterator[Any]) -> None:
        self.path = path
        self.events = events
        self.lines: dict[KeyPath, int] = {}
        self.mistakes: list[tuple[int, str]] = []
        self.hints: dict[KeyPath, str] = {}
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # value, size, height
        self.size = 0
        self.deepest = 0

    def document(self) -> Any:
        found: list[Any] = []
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if found:
                    raise self._refusal(event, "a paper file holds one YAML document")
                found.append(self._node(next(self.events), ()))
        return found[0] if found else None

    def _refusal(self, event: Any, cause: str) -> InputError:
        return InputError(f"{self.path}, line {_line(event)}: {cause}")

    def _grow(self, event: Any, size: int, depth: int) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise self._refusal(event, f"nested more than {limits.YAML_DEPTH} levels deep")
        if self.size > limits.YAML_NODES:
            raise self._refusal(
                event, f"more than {limits.YAML_NODES:,} entries, counting each alias in full"
            )

    def _node(self, event: Any, place: KeyPath) -> Any:
        self.lines.setdefault(place, _line(event))
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self._refusal(event, f"the alias {excerpt(event.anchor)} has no anchor above")
            value, size, height = self.anchors[str(event.anchor)]
            self._grow(event, size, len(place) + height)
            return value
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise self._refusal(event, f"YAML tags such as {excerpt(event.tag)} are not allowed")
        size_before, deepest_outside = self.size, self.deepest
        self.deepest = 0
        # Long text counts by its length, or an alias could repeat it without limit.
        self._grow(event, 1 + len(getattr(event, "value", "")) // 100, len(place))
        if isinstance(event, yaml.ScalarEvent):
            empty = not event.style and event.value in ("", "~", "null")
            value = None if empty else _CONTROL.sub("\ufffd", event.value)
            if not event.style and event.value.startswith(("“", "‘", "„")):
                self.hints[place] = CURLY_QUOTES
            elif empty and event.value:
                self.hints[place] = f'YAML reads {event.value} as nothing, so write "{event.value}"'
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._list(place)
        else:
            value = self._mapping(place)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.size - size_before, self.deepest - len(place))
        self.deepest = max(self.deepest, deepest_outside)
        return value

    def _items(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def _list(self, place: KeyPath) -> list[Any] | str:
        events, items = [], []
        for position, event in enumerate(self._items()):
            events.append(event)
            items.append(self._node(event, (*place, position)))
        is_times = len(place) == 3 and place[::2] == ("data", "values")
        return (is_times and _as_typed(events)) or items

    def _mapping(self, place: KeyPath) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        previous = ""
        for event in self._items():
            if not isinstance(event, yaml.ScalarEvent):
                raise self._refusal(event, "a key must be plain text")
            key, line = event.value, _line(event)
            self.lines.setdefault((*place, key), line)
            value = self._node(next(self.events), (*place, key))
            before = mapping.get(previous)
            sources = value if isinstance(value, list) else [value]
            if key == "<<" and all(isinstance(source, dict) for source in sources):
                for source in reversed(sources):  # the first has the last word
                    merged |= source
            elif value is None and isinstance(before, str) and _continues(before, key):
                mapping[previous] = f"{before},{key}"
            elif key in mapping:
                self.mistakes.append((line, f"{excerpt(key)} is given twice"))
            else:
                mapping[key], previous = value, key
        return merged | mapping


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _as_typed(events: list[Any]) -> str | None:
    """[850, 1,250] as its text, where YAML may have split a number at a comma.

    The reader of pasted lists then settles what the comma means, or asks.
    """
    if not all(isinstance(event, yaml.ScalarEvent) and not event.style for event in events):
        return None
    runs: list[str] = []
    is_spaced = False
    for before, event in zip([None, *events], events, strict=False):
        is_same_line = before is not None and before.end_mark.line == event.start_mark.line
        if is_same_line and before and event.start_mark.index == before.end_mark.index + 1:
            runs[-1] += f",{event.value}"
        else:
            runs.append(event.value)
            is_spaced |= is_same_line
    tight = [run for run in runs if "," in run]
    is_parted = is_spaced or (len(runs) > 1 and all(run.count(",") == 1 for run in tight))
    could_be_numbers = tight and all(map(_ONE_NUMBER.fullmatch, tight))
    return ", ".join(runs) if is_parted and could_be_numbers else None


def _continues(before: str, key: str) -> bool:
    """Inside {...} YAML splits 910,000 and f(a, b) at the comma; such a key is the value's rest."""
    open_bracket = before.count("(") > before.count(")")
    return open_bracket or (before[-1:].isdigit() and bool(_THOUSANDS.fullmatch(key)))
