"""Expressions with shared subexpressions, and their exact derivatives."""

import operator
from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass
from typing import Any
from weakref import WeakValueDictionary

import numpy as np


@dataclass(frozen=True, eq=False)
class Primitive:
    """A numpy function. `slope(result, operand_slopes)` is its chain rule."""

    evaluate: Callable[..., Any]
    slope: Callable[["Expr", list["Expr"]], "Expr"]

    def __call__(self, *arguments: "Expr | float") -> "Expr":
        operands = tuple(map(lift, arguments))
        if all(operand.value is not None for operand in operands):
            with np.errstate(all="ignore"):
                return lift(self.evaluate(*(operand.value for operand in operands)))
        return _shared((self, *map(id, operands)), self, operands)


class Expr:
    """A node of the graph. Equal expressions are the same object, so each is computed once."""

    __slots__ = ("__weakref__", "inputs", "operands", "primitive", "value")
    __array_ufunc__ = None

    def __init__(self, primitive: Primitive | None, operands: tuple["Expr", ...]) -> None:
        self.primitive = primitive
        self.operands = operands
        self.value: np.float64 | None = None
        self.inputs = 0  # a bit for each variable that it depends on
        for operand in operands:
            self.inputs |= operand.inputs

    @property
    def varies(self) -> bool:
        """Whether it depends on the time, and so costs an operation on a whole array."""
        return bool(self.inputs & 1)

    def __add__(self, other: "Expr | float") -> "Expr":
        other = lift(other)
        if self is ZERO or other is ZERO:
            return other if self is ZERO else self
        return ADD(self, other)

    def __sub__(self, other: "Expr | float") -> "Expr":
        other = lift(other)
        if other is ZERO or other is self:
            return self if other is ZERO else ZERO
        return -other if self is ZERO else SUBTRACT(self, other)

    def __mul__(self, other: "Expr | float") -> "Expr":
        other = lift(other)
        if self is ZERO or other is ZERO:
            return ZERO
        if self is ONE or other is ONE:
            return other if self is ONE else self
        cheap, dear = (other, self) if _cost(other) < _cost(self) else (self, other)
        if dear.primitive is MULTIPLY and max(_cost(cheap), _cost(dear.operands[0])) < _cost(dear):
            return (cheap * dear.operands[0]) * dear.operands[1]
        return MULTIPLY(cheap, dear)

    def __truediv__(self, other: "Expr | float") -> "Expr":
        other = lift(other)
        if self is other and self.primitive is None and self.inputs:
            return ONE
        return self if self is ZERO or other is ONE else DIVIDE(self, other)

    def __neg__(self) -> "Expr":
        return self * -1.0

    def __rsub__(self, other: float) -> "Expr":
        return lift(other) - self

    def __rtruediv__(self, other: float) -> "Expr":
        return lift(other) / self

    __radd__ = __add__
    __rmul__ = __mul__


_NODES: WeakValueDictionary[object, Expr] = WeakValueDictionary()


def _shared(key: object, primitive: Primitive | None, operands: tuple[Expr, ...]) -> Expr:
    node = _NODES.get(key)
    if node is None:
        node = _NODES[key] = Expr(primitive, operands)
    return node


def _cost(node: Expr) -> int:
    return 2 if node.varies else 1 if node.inputs else 0


def lift(value: Expr | float) -> Expr:
    if isinstance(value, Expr):
        return value
    number = float(value) + 0.0
    node = _shared(number.hex(), None, ())
    node.value = np.float64(number)
    return node


def variable(index: int) -> Expr:
    """Variable 0 is the time; the parameters follow."""
    node = _shared(index, None, ())
    node.inputs = 1 << index
    return node


def ordered(roots: Iterable[Expr], known: Container[Expr] = ()) -> list[Expr]:
    """Every node under the roots and not yet known, each after its operands."""
    order: dict[Expr, None] = {}
    stack = [(root, False) for root in roots][::-1]
    while stack:
        node, ready = stack.pop()
        if ready:
            order[node] = None
        elif node not in order and node not in known:
            stack.append((node, True))
            stack.extend((operand, False) for operand in reversed(node.operands))
    return list(order)


class Derivative:
    """Differentiation by one variable, or by its log, remembering what it has done."""

    def __init__(self, by: Expr, in_logs: bool = False) -> None:
        self._mask = by.inputs
        self._slopes = {by: by if in_logs else ONE}

    def __call__(self, root: Expr) -> Expr:
        slopes = self._slopes
        for node in ordered([root], slopes):
            slopes[node] = ZERO
            if node.primitive is not None and node.inputs & self._mask:
                inner = [slopes[operand] for operand in node.operands]
                if any(slope is not ZERO for slope in inner):
                    slopes[node] = node.primitive.slope(node, inner)
        return slopes[root]


def unary(evaluate: Callable[..., Any], slope: Callable[[Expr, Expr], Expr]) -> Primitive:
    """A function of one argument; `slope(argument, result)` is its derivative."""
    return Primitive(evaluate, lambda node, inner: slope(node.operands[0], node) * inner[0])


def stepwise(evaluate: Callable[..., Any]) -> Primitive:
    """A function that is constant wherever it is differentiable."""
    return Primitive(evaluate, lambda node, inner: ZERO)


ZERO = lift(0.0)
ONE = lift(1.0)
ADD = Primitive(operator.add, lambda node, d: d[0] + d[1])
SUBTRACT = Primitive(operator.sub, lambda node, d: d[0] - d[1])
MULTIPLY = Primitive(operator.mul, lambda n, d: d[0] * n.operands[1] + n.operands[0] * d[1])
DIVIDE = Primitive(operator.truediv, lambda n, d: (d[0] - n * d[1]) / n.operands[1])
