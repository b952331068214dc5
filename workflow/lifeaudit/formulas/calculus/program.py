"""Run an expression graph over numpy arrays."""

from collections.abc import Callable, Sequence
from typing import Any, Literal

from lifeaudit.formulas.calculus.graph import Derivative, Expr, ordered, variable

Kind = Literal["logpdf", "logcdf", "logsf"]


class Program:
    """The steps that compute some expressions. An array is released after its last use."""

    def __init__(self, outputs: Sequence[Expr], inputs: int) -> None:
        nodes = ordered(outputs)
        slots = {variable(index): index for index in range(inputs)}
        self._registers: list[Any] = []
        for node in nodes:
            if node.value is not None:
                slots[node] = inputs + len(self._registers)
                self._registers.append(node.value)
        last_user = {operand: node for node in nodes for operand in node.operands}
        kept = {*outputs, *slots}
        spare: list[int] = []
        self._steps: list[tuple[Callable[..., Any], tuple[int, ...], int]] = []
        for node in nodes:
            if node.primitive is None:
                continue
            for operand in dict.fromkeys(node.operands):
                if last_user[operand] is node and operand not in kept:
                    spare.append(slots[operand])
            if not spare:
                spare.append(inputs + len(self._registers))
                self._registers.append(None)
            slots[node] = spare.pop()
            sources = tuple(slots[operand] for operand in node.operands)
            self._steps.append((node.primitive.evaluate, sources, slots[node]))
        self._outputs = [slots[output] for output in outputs]

    def __len__(self) -> int:
        return len(self._steps)

    def __call__(self, *inputs: Any) -> list[Any]:
        """Inputs are numpy arrays or numpy scalars. The caller silences numpy's warnings."""
        registers = [*inputs, *self._registers]
        for evaluate, sources, target in self._steps:
            if len(sources) == 2:
                registers[target] = evaluate(registers[sources[0]], registers[sources[1]])
            elif len(sources) == 1:
                registers[target] = evaluate(registers[sources[0]])
            else:
                registers[target] = evaluate(*[registers[source] for source in sources])
        return [registers[slot] for slot in self._outputs]


def with_derivatives(value: Expr, variables: Sequence[Expr]) -> list[Expr]:
    """The value, its gradient, and the lower triangle of its Hessian row by row."""
    by = [Derivative(each) for each in variables]
    gradient = [differentiate(value) for differentiate in by]
    triangle = [by[j](gradient[i]) for i in range(len(by)) for j in range(i + 1)]
    return [value, *gradient, *triangle]


def unpack(outputs: Sequence[Any], size: int) -> tuple[Any, list[Any], list[list[Any]]]:
    """The value, gradient and full Hessian from the layout of `with_derivatives`."""
    triangle = outputs[1 + size :]
    hessian = [
        [triangle[max(i, j) * (max(i, j) + 1) // 2 + min(i, j)] for j in range(size)]
        for i in range(size)
    ]
    return outputs[0], list(outputs[1 : 1 + size]), hessian
