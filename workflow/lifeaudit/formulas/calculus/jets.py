"""Two orders of derivatives carried through a graph as it runs.

Slower than a compiled Program, but it builds no graph for them, so it suits a large graph that is
run on few points.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from lifeaudit.formulas.calculus.graph import (
    ADD,
    MULTIPLY,
    SUBTRACT,
    ZERO,
    Expr,
    Primitive,
    ordered,
    variable,
)
from lifeaudit.formulas.calculus.primitives import WHERE
from lifeaudit.formulas.calculus.program import Program, with_derivatives


class JetProgram:
    """Returns what a Program of `with_derivatives(root, by)` would, for 1-d inputs."""

    def __init__(self, root: Expr, by: Sequence[int]) -> None:
        self._root = root
        self._by = by
        self._nodes = ordered([root])
        last_user = {operand: node for node in self._nodes for operand in node.operands}
        self._finished = [
            {o for o in node.operands if last_user[o] is node} for node in self._nodes
        ]
        self._rows, self._columns = np.tril_indices(len(by))

    def __call__(self, *inputs: Any) -> list[Any]:
        count = len(self._by)
        values: dict[Expr, Any] = {
            variable(index): np.atleast_1d(each) for index, each in enumerate(inputs)
        }
        # A jet stacks the gradient on the Hessian's triangle. A node with none has no entry.
        identity = np.eye(count, count + self._rows.size)[:, :, None]
        jets = {variable(index): identity[i] for i, index in enumerate(self._by)}
        for node, finished in zip(self._nodes, self._finished, strict=True):
            if node.primitive is None:
                if node.value is not None:
                    values[node] = node.value
                continue
            operands = [values[operand] for operand in node.operands]
            inner = [jets.get(operand) for operand in node.operands]
            values[node], jet = self._step(node.primitive, operands, inner)
            if jet is not None:
                jets[node] = jet
            for operand in finished:
                del values[operand]
                jets.pop(operand, None)
        return [values[self._root], *jets.get(self._root, np.zeros(count + self._rows.size))]

    def _step(self, primitive: Primitive, operands: list[Any], jets: list[Any]) -> tuple[Any, Any]:
        moving = tuple(i for i, jet in enumerate(jets) if jet is not None)
        if not moving:
            return primitive.evaluate(*operands), None
        if primitive is WHERE or primitive is ADD or primitive is SUBTRACT:
            filled = [0.0 if jet is None else jet for jet in jets]
            if primitive is WHERE:
                filled[0] = operands[0]
            return primitive.evaluate(*operands), primitive.evaluate(*filled)
        if primitive is MULTIPLY and len(moving) == 1:
            return operands[0] * operands[1], operands[1 - moving[0]] * jets[moving[0]]
        program, pairs = _partials(primitive, len(operands), moving)
        if program is None:
            return primitive.evaluate(*operands), None
        value, *partials = program(*operands)
        jet = partials[0] * jets[moving[0]]
        for partial, i in zip(partials[1:], moving[1:], strict=False):
            jet = jet + partial * jets[i]
        for partial, (i, j) in zip(partials[len(moving) :], pairs, strict=True):
            first, second = partial * jets[i][: len(self._by)], jets[j]
            curvature = first[self._rows] * second[self._columns]
            if i != j:
                curvature += first[self._columns] * second[self._rows]
            jet[len(self._by) :] += curvature
        return value, jet


@cache
def _partials(
    primitive: Primitive, arity: int, moving: tuple[int, ...]
) -> tuple[Program | None, list[tuple[int, int]]]:
    """A program for a primitive's partial derivatives, and the pairs whose second is not zero."""
    operands = [variable(index) for index in range(arity)]
    outputs = with_derivatives(primitive(*operands), [operands[i] for i in moving])
    first, second = outputs[: 1 + len(moving)], outputs[1 + len(moving) :]
    if all(each is ZERO for each in first[1:]):
        return None, []
    pairs = [(i, j) for i in moving for j in moving if j <= i]
    curved = {pair: each for pair, each in zip(pairs, second, strict=True) if each is not ZERO}
    return Program([*first, *curved.values()], arity), list(curved)
