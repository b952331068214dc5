"""The one small edit, if there is one, that makes a wrong equation right."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from lifeaudit.base.wording import greek
from lifeaudit.formulas.rewriting import unparse, with_children
from lifeaudit.formulas.syntax import Name, Node, Number, Operation, children

_MOST_EDITS = 600
_OPPOSITE = {"+": "-", "-": "+"}


def mend(
    node: Node, symbols: Sequence[str], holds: Callable[[Node], bool]
) -> tuple[Node, str] | None:
    """The mended equation, and words that complete "It holds with"."""
    return next(
        (edit for edit in islice(_edits(node, symbols), _MOST_EDITS) if holds(edit[0])), None
    )


def _edits(node: Node, symbols: Sequence[str]) -> Iterator[tuple[Node, str]]:
    yield from _own_edits(node, symbols)
    parts = list(children(node))
    for i, part in enumerate(parts):
        for edited, words in _edits(part, symbols):
            yield with_children(node, [*parts[:i], edited, *parts[i + 1 :]]), words


def _own_edits(node: Node, symbols: Sequence[str]) -> Iterator[tuple[Node, str]]:
    match node:
        case Name(name) if name in (*symbols, "pi"):
            for other in symbols:
                if other != name and name != "pi":
                    yield Name(other), f"{greek(other)} in place of one {greek(name)}"
            yield Operation("**", (node, Number(2.0))), f"one {greek(name)} squared"
            yield Operation("neg", (node,)), "one sign changed"
        case Operation("neg", (inner,)):
            yield inner, "one sign changed"
        case Operation("+" | "-" as operator, (_, _) as operands):
            yield Operation(_OPPOSITE[operator], operands), "one sign changed"
        case Operation("*", (left, right)):
            for kept, dropped in ((left, right), (right, left)):
                if isinstance(dropped, Name | Number):
                    yield kept, f"one factor {greek(unparse(dropped))} taken out"
        case Number(value) if value:
            yield Operation("neg", (node,)), "one sign changed"
