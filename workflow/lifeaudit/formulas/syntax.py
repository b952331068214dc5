"""Formulas and expressions as trees, read by an allow-list. No text is ever executed."""

import ast
import keyword
import math
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from operator import add, mul, neg, sub, truediv

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError, excerpt


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Attribute:
    owner: "Node"
    name: str


@dataclass(frozen=True)
class Call:
    function: "Name | Attribute"
    arguments: tuple["Node", ...] = ()
    keywords: tuple[tuple[str, "Node"], ...] = ()


@dataclass(frozen=True)
class Operation:
    """`operator` is one of + - * / ** < <= > >= == and or, or `neg` with one operand."""

    operator: str
    operands: tuple["Node", ...]


Node = Number | Name | Attribute | Call | Operation

_OPERATORS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.And: "and",
    ast.Or: "or",
}
_ARITHMETIC: dict[str, Callable[..., float]] = {"+": add, "-": sub, "*": mul, "/": truediv}
_ARITHMETIC |= {"neg": neg, "**": math.pow}
_TYPOGRAPHY = str.maketrans({"^": "**", "−": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">="})
# Python reserves words such as `lambda`, which are ordinary names here.
_RESERVED = re.compile(rf"\b({'|'.join(sorted(set(keyword.kwlist) - {'and', 'or'}))})\b")
_ESCAPE = "_reserved_"


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """The tree of an expression, or an InputError that says what is wrong with it."""
    if len(text) > limits.FORMULA_LENGTH:
        raise InputError(f"the formula is longer than {limits.FORMULA_LENGTH} characters")
    if "#" in text:
        raise InputError(f"'#' is not allowed in {excerpt(text)}")
    if "\\" in text:
        raise InputError(f"{excerpt(text)} looks like LaTeX; write it as in 1 - exp(-(x/b)^a)")
    source = _RESERVED.sub(rf"{_ESCAPE}\1", " ".join(text.translate(_TYPOGRAPHY).split()))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(source, mode="eval")
    except (RecursionError, MemoryError):
        raise _too_deep() from None
    except (SyntaxError, ValueError) as error:
        reason = getattr(error, "msg", str(error))
        if "nested" in reason:
            raise _too_deep() from None
        if re.search(r"[\d)]\s*[^\W\d]|\w\s+\w", source) and "invalid" in reason:
            reason = "an operator is missing; write 2*x, not 2x"
        elif "leading zeros" in reason:
            reason = "a whole number starts with a zero; write 10 or 0.10, not 010"
        raise InputError(f"cannot read {excerpt(text)}: {reason}") from None
    return _convert(tree.body, 0)


def children(node: Node) -> tuple[Node, ...]:
    """The parts of a node. A plain function's name is not one of them."""
    match node:
        case Attribute(owner, _):
            return (owner,)
        case Call(function, arguments, keywords):
            owner_part = (function.owner,) if isinstance(function, Attribute) else ()
            return (*owner_part, *arguments, *(value for _, value in keywords))
        case Operation(_, operands):
            return operands
    return ()


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def names(node: Node) -> list[str]:
    """The variables in an expression, in order of first appearance."""
    return list(dict.fromkeys(part.name for part in walk(node) if isinstance(part, Name)))


def _too_deep() -> InputError:
    return InputError(f"the formula is nested more than {limits.FORMULA_DEPTH} levels deep")


def _identifier(name: str) -> str:
    name = name.removeprefix(_ESCAPE)
    if name.startswith("_"):
        raise InputError(f"a name cannot start with an underscore: {excerpt(name)}")
    return name


def _convert(node: ast.expr, depth: int) -> Node:
    if depth > limits.FORMULA_DEPTH:
        raise _too_deep()

    def inner(child: ast.expr) -> Node:
        return _convert(child, depth + 1)

    match node:
        case ast.Constant(value=int() | float() as value):
            if abs(value) > 1e308:
                raise InputError("a number in the formula is too large")
            return Number(float(value))
        case ast.Name(id=name):
            return Name(_identifier(name))
        case ast.Attribute(value=owner, attr=name):
            return Attribute(inner(owner), _identifier(name))
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return inner(operand)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return Operation("neg", (inner(operand),))
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            operation = Operation(_OPERATORS[type(op)], (inner(left), inner(right)))
            if operation.operator == "**":
                _check_power(operation)
            return operation
        case ast.Compare(left, [op], [right]) if type(op) in _OPERATORS:
            return Operation(_OPERATORS[type(op)], (inner(left), inner(right)))
        case ast.BoolOp(op, values):
            return Operation(_OPERATORS[type(op)], tuple(map(inner, values)))
        case ast.Call(func, arguments, keywords) if all(item.arg for item in keywords):
            function = inner(func)
            if isinstance(function, Name | Attribute):
                named = tuple((_identifier(str(k.arg)), inner(k.value)) for k in keywords)
                return Call(function, tuple(map(inner, arguments)), named)
            raise InputError("a bracket follows a term with no operator between; write a*(b)")
    shown = ast.unparse(node).replace(_ESCAPE, "")
    raise InputError(f"{excerpt(shown)} is not allowed in a formula")


def _check_power(power: Operation) -> None:
    exponent = constant_value(power.operands[1])
    if exponent is not None and abs(exponent) > limits.FORMULA_EXPONENT:
        raise InputError(f"an exponent in the formula is larger than {limits.FORMULA_EXPONENT}")
    if constant_value(power) in (math.inf, -math.inf):
        raise InputError("a power in the formula is too large")


def constant_value(node: Node) -> float | None:
    """The value of plain arithmetic on numbers; None if it has a name in it, or no real value."""
    if isinstance(node, Number):
        return node.value
    if not isinstance(node, Operation):
        return None
    values = [constant_value(operand) for operand in node.operands]
    arity = 1 if node.operator == "neg" else 2
    if None in values or node.operator not in _ARITHMETIC or len(values) != arity:
        return None
    try:
        return float(_ARITHMETIC[node.operator](*values))
    except OverflowError:
        return math.inf
    except (ZeroDivisionError, ValueError):
        return None
