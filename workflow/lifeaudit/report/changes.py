"""Marks the symbols in which a corrected equation departs from the printed one."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from xml.etree.ElementTree import Element, fromstring, tostring

from markupsafe import Markup

_LEAST_ALIKE = 0.6  # below this, marks would cover the whole equation
_MOST_SYMBOLS = 400


def with_changes_marked(printed: Markup, corrected: Markup) -> tuple[Markup, Markup]:
    roots = [fromstring(f"<mrow>{xml}</mrow>") for xml in (printed, corrected)]
    symbols = [list(_symbols(root, "")) for root in roots]
    before, after = ([(leaf.text, place) for leaf, place in side] for side in symbols)
    if max(len(before), len(after)) > _MOST_SYMBOLS:
        return printed, corrected
    matcher = SequenceMatcher(None, before, after, autojunk=False)
    if matcher.ratio() < _LEAST_ALIKE:
        return printed, corrected
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        if change != "equal":
            for leaf, _ in symbols[0][start:end] + symbols[1][new_start:new_end]:
                leaf.set("class", "changed")
    return _written(roots[0]), _written(roots[1])


def _symbols(element: Element, place: str) -> Iterator[tuple[Element, str]]:
    """Each symbol with the denominators and exponents that it lies in, since a move is a change.

    Brackets are left out: their shapes change with their depth.
    """
    if element.text and element.text not in "()[]{}":
        yield element, place
    for position, child in enumerate(element):
        last = position == len(element) - 1
        step = {"mfrac": "/", "msup": "^", "msubsup": "^"}.get(element.tag, "") * last
        yield from _symbols(child, place + step)


def _written(root: Element) -> Markup:
    return Markup("".join(tostring(part, "unicode", short_empty_elements=False) for part in root))
