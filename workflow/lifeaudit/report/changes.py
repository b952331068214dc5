"""Marks the symbols in which a corrected equation departs from the printed one."""

import re
from difflib import SequenceMatcher

from markupsafe import Markup

# Brackets are left out: their shapes change with their depth.
_SYMBOL = re.compile(r"<(m[ino])\b([^>]*)>([^<()\[\]{}]+)</\1>")
_LEAST_ALIKE = 0.6  # below this, marks would cover the whole equation
_MOST_SYMBOLS = 400


def with_changes_marked(printed: Markup, corrected: Markup) -> tuple[Markup, Markup]:
    before, after = ([found[3] for found in _SYMBOL.finditer(xml)] for xml in (printed, corrected))
    if max(len(before), len(after)) > _MOST_SYMBOLS:
        return printed, corrected
    matcher = SequenceMatcher(None, before, after, autojunk=False)
    if matcher.ratio() < _LEAST_ALIKE:
        return printed, corrected
    blocks = matcher.get_matching_blocks()
    return (
        _marked(printed, {block.a + k for block in blocks for k in range(block.size)}),
        _marked(corrected, {block.b + k for block in blocks for k in range(block.size)}),
    )


def _marked(xml: Markup, kept: set[int]) -> Markup:
    text = str(xml)
    for position, found in reversed(list(enumerate(_SYMBOL.finditer(text)))):
        if position not in kept:
            text = f'{text[: found.end(1)]} class="changed"{text[found.end(1) :]}'
    return Markup(text)
